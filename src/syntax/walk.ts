// Walks and questions the shared tree.
import { countUpTo, memoizedFor } from '../collections.js';
import type { CallNode, LambdaNode, Node, Parameter, Span } from './tree.js';

const defaults = (parameters: readonly Parameter[]): Node[] => parameters.flatMap((each) => each.defaultValue ?? []);
const present = (...nodes: (Node | undefined)[]): Node[] => nodes.filter((node) => node !== undefined);

export function childrenOf(node: Node): readonly Node[] {
  switch (node.kind) {
    case 'string':
      return node.parts.filter((part) => part.kind === 'interpolation').map(({ value }) => value);
    case 'member':
      return [node.target];
    case 'index':
      return [node.target, node.index];
    case 'call':
      return [node.callee, ...node.arguments.map((argument) => argument.value)];
    case 'lambda':
      return [...defaults(node.parameters), ...node.body];
    case 'list':
      return node.items;
    case 'map':
      return node.entries.flatMap((entry) => [entry.key, entry.value]);
    case 'binary':
      return [node.left, node.right];
    case 'cast':
    case 'parentheses':
    case 'return':
      return present(node.value);
    case 'assignment':
      return [node.target, node.value];
    case 'variable':
      return [
        ...node.annotationArguments,
        ...present(node.value, node.delegate),
        ...(node.getter ?? []),
        ...(node.setter ?? []),
      ];
    case 'function':
      return [...node.annotationArguments, ...defaults(node.parameters), ...node.body];
    case 'class':
      return [...node.annotationArguments, ...defaults(node.parameters), ...node.members];
    case 'branch':
      return [...node.conditions, ...node.arms.flat()];
    case 'loop':
      return [...present(node.iterable), ...node.header, ...node.body];
    case 'other':
      return node.children;
    default:
      return [];
  }
}

export function walk(nodes: readonly Node[], visit: (node: Node) => void): void {
  for (const node of nodes) walkNode(node, visit);
}

/** The commonest kinds need no list of their children. */
function walkNode(node: Node, visit: (node: Node) => void): void {
  visit(node);
  if (node.kind === 'member') walkNode(node.target, visit);
  else if (node.kind === 'call') {
    walkNode(node.callee, visit);
    for (const { value } of node.arguments) walkNode(value, visit);
  } else if (node.kind === 'string') {
    for (const part of node.parts) if (part.kind === 'interpolation') walkNode(part.value, visit);
  } else if (node.kind !== 'name') walk(childrenOf(node), visit);
}

export const contains = (outer: Span, inner: Span): boolean => outer.start <= inner.start && inner.end <= outer.end;

export const sameSpan = (a: Span, b: Span): boolean => a.start === b.start && a.end === b.end;

const parentsIn = memoizedFor((statements: readonly Node[]) => {
  const parents = new Map<Node, Node>();
  const add = (parent: Node): void => {
    if (parent.kind === 'name') return;
    for (const child of childrenOf(parent)) {
      parents.set(child, parent);
      add(child);
    }
  };
  statements.forEach(add);
  return parents;
});

/** The node that holds `node`, in the file whose top-level statements are given. */
export function parentOf(statements: readonly Node[], node: Node): Node | undefined {
  const isAtTop = statements[countUpTo(statements, node.start, ({ start }) => start) - 1] === node;
  return isAtTop ? undefined : parentsIn(statements).get(node);
}

/** The last name of `a` or `x.y.a`. */
export function lastName(node: Node): string | undefined {
  return node.kind === 'name' || node.kind === 'member' ? node.name : undefined;
}

/** The names of `a.b.c`, when the node is nothing more than that. */
export function namePath(node: Node): string[] | undefined {
  if (node.kind === 'name') return [node.name];
  const start = node.kind === 'member' ? namePath(node.target) : undefined;
  return start && node.kind === 'member' ? [...start, node.name] : undefined;
}

export function literalText(node: Node | undefined): string | undefined {
  if (node?.kind !== 'string' || node.parts.some((part) => part.kind !== 'text')) return undefined;
  return node.parts.map((part) => (part.kind === 'text' ? part.text : '')).join('');
}

export function blockOf(call: CallNode): LambdaNode | undefined {
  const last = call.arguments.at(-1)?.value;
  return last?.kind === 'lambda' ? last : undefined;
}

/** The block of a bare `run { }`, which only gives its statements a scope. */
export function scopeBlockOf(node: Node): LambdaNode | undefined {
  const isRun = node.kind === 'call' && node.callee.kind === 'name' && node.callee.name === 'run';
  return isRun && node.arguments.length === 1 ? blockOf(node) : undefined;
}
