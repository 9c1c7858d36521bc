// Reads Groovy's operators, assignments and commands.

import { incrementNode, otherNode } from '../../concrete.js';
import { wordSet } from '../../kotlin/tokens.js';
import type { NameNode, Node } from '../../tree.js';
import { assignmentNode, binaryNode, callNode, giveUp, levelsOf, tight } from '../reader.js';
import { argument, primary, selector, withSuffixes } from './operands.js';
import type { Scanner } from './scanner.js';
import { block } from './statements.js';
import { isPrimitive, isUnmistakable, path, type, typeBefore } from './types.js';

const levels = levelsOf(
  '? ?:',
  '||',
  '&&',
  '|',
  '^',
  '&',
  '=~ ==~',
  '== != === !== <=>',
  '< <= > >= in as instanceof',
  '<< >> >>> .. ..<',
  '+ -',
  '* / %',
);
const prefixes = wordSet('! ~ + - ++ --');
const assignments = wordSet('= += -= *= %= &= |= ^= <<= >>= ?=');

/** Whether an operand starts here that cannot continue the one before it, as `(`, `[`, `{`, `-` and `/` would. */
function atSeparateOperand(code: Scanner): boolean {
  const { kind, token } = code;
  if (kind === 'symbol') return code.atQuote || token === '!' || token === '~';
  return kind !== 'keyword' || !(levels.has(token) || token === 'else' || token === 'while');
}

function endsCast(code: Scanner, type: string): boolean {
  if (!code.take(')') || code.afterLineBreak) return false;
  if (/^[-+]/.test(code.token)) return isPrimitive(type) && giveUp();
  return code.is('(') || code.is('[') || code.is('{') ? isUnmistakable(type) : atSeparateOperand(code);
}

/** `(String) a`. Undefined where the parenthesis starts something else. */
function cast(code: Scanner): Node | undefined {
  const { start } = code;
  const mark = code.mark();
  code.advance();
  const type = typeBefore(code, endsCast);
  if (type === undefined) return void code.reset(mark);
  const value = unary(code);
  return { kind: 'cast', start, end: value.end, value, type };
}

function prefixed(code: Scanner): Node | undefined {
  const { start, token } = code;
  if (token === '(') return cast(code);
  if (!prefixes.has(token)) return undefined;
  code.advance();
  const value = unary(code);
  const span = { start, end: value.end };
  return token.length === 2 ? incrementNode(span, token, value) : otherNode(span, [value], token);
}

function unary(code: Scanner): Node {
  const depth = code.descend();
  let node = code.kind === 'symbol' ? prefixed(code) : undefined;
  if (!node) {
    node = withSuffixes(primary(code), code);
    const { token } = code;
    if ((token === '++' || token === '--') && !code.onNewLine) {
      code.advance();
      node = incrementNode({ start: node.start, end: code.end }, token, node);
    }
  }
  code.depth = depth;
  return node;
}

/** What follows the operator. */
function operated(left: Node, operator: string, level: number, code: Scanner): Node {
  const { start } = left;
  if (operator === 'as') {
    const spelled = type(code);
    return { kind: 'cast', start, end: code.end, value: left, type: spelled };
  }
  if (operator === 'instanceof') {
    const tested = path(code);
    while (code.is('[') && code.follower === ']' && !code.afterLineBreak) code.resumeAt(code.start + 2);
    return code.is('<') ? giveUp() : otherNode({ start, end: code.end }, [left, tested], operator);
  }
  if (operator !== '?') return binaryNode(left, operator, operation(code, operator === '?:' ? level : level + 1));
  const consequence = expression(code);
  code.expect(':');
  const arms = [[consequence], [operation(code)]];
  return { kind: 'branch', start, end: code.end, flavour: 'if', conditions: [left], arms };
}

/** Takes the operators from a level upwards. */
export function operation(code: Scanner, lowest = 1, first = unary(code)): Node {
  const { depth } = code;
  let node = first;
  for (let level; (level = levels.get(code.token) ?? 0) >= lowest;) {
    const { token } = code;
    if (code.onNewLine && (token === '+' || token === '-' || token === '/')) break;
    code.descend();
    code.advance();
    node = operated(node, token, level, code);
  }
  code.depth = depth;
  return node;
}

function assignment(target: Node, code: Scanner, value: (code: Scanner) => Node): Node {
  const { token } = code;
  const depth = code.descend();
  code.advance();
  const node = assignmentNode(target, token, value(code));
  code.depth = depth;
  return node;
}

/** `a -> b`, from the arrow on. */
function lambda({ start, end, name }: NameNode, code: Scanner): Node {
  const depth = code.descend();
  code.advance();
  const body = code.is('{') ? block(code) : [expression(code)];
  code.depth = depth;
  return { kind: 'lambda', start, end: code.end, parameters: [{ start, end, name }], body };
}

export function expression(code: Scanner): Node {
  const first = unary(code);
  if (first.kind === 'name' && code.is('->')) return lambda(first, code);
  return assignments.has(code.token) ? assignment(first, code, expression) : operation(code, 1, first);
}

const isJuxtaposed = (code: Scanner): boolean => !code.onNewLine && atSeparateOperand(code);

/** `api 'g:a:1', deps.b` */
function command(callee: Node, code: Scanner): Node {
  const args = [argument(code)];
  while (code.take(',')) args.push(argument(code));
  return callNode(callee, code.end, tight(args));
}

/** `id 'x' version '1' apply false` has the shape of `id('x').version('1').apply(false)`. */
function chain(head: Node, code: Scanner): Node {
  const { depth } = code;
  let node = head;
  let takesArguments = head.kind !== 'call';
  while (isJuxtaposed(code)) {
    code.descend();
    if (takesArguments) node = command(node, code);
    const link = takesArguments ? undefined : code.kind === 'keyword' ? giveUp() : selector(node, code);
    if (link) node = withSuffixes(link, code);
    takesArguments = node === link;
  }
  code.depth = depth;
  return node;
}

const heads = new Set<Node['kind']>(['name', 'member', 'index', 'string', 'parentheses', 'call']);

export function expressionOrCommand(code: Scanner): Node {
  const isConstruction = code.is('new');
  const first = unary(code);
  if (assignments.has(code.token)) return assignment(first, code, expressionOrCommand);
  if (!isJuxtaposed(code)) return operation(code, 1, first);
  return heads.has(first.kind) && !isConstruction ? chain(first, code) : giveUp();
}

/** `(a)` */
export function condition(code: Scanner): Node {
  const outer = code.open('(');
  const value = expressionOrCommand(code);
  code.close(')', outer);
  return value;
}
