// Tells from its syntax whether a class only holds what its constructor is given, so that its instances can be followed.
import { memoizedFor } from '../collections.js';
import type { Source } from '../model/model.js';
import type { ClassNode, FunctionNode, Node, Parameter, VariableNode } from '../syntax/tree.js';
import { childrenOf, lastName, namePath, walk } from '../syntax/walk.js';

export interface Constructor {
  readonly parameters: readonly Parameter[];
  /** For each property that holds an argument as it is given, the parameter. */
  readonly fields: ReadonlyMap<string, string>;
}

export const isConstructorOf = (type: ClassNode, member: Node): member is FunctionNode =>
  member.kind === 'function' && (member.name === type.name || member.name === 'constructor');

export const isStatic = ({ modifiers }: VariableNode | FunctionNode): boolean => modifiers.includes('static');

/** `this.version = version`, as the name of the field and that of the parameter. */
function storedBy(statement: Node): [string, string] | undefined {
  if (statement.kind !== 'assignment' || statement.operator !== '=' || statement.value.kind !== 'name')
    return undefined;
  const path = namePath(statement.target) ?? [];
  const [field, deeper] =
    path[0] === 'this' ? path.slice(1) : path.filter((name) => name !== lastName(statement.value));
  return field === undefined || deeper !== undefined ? undefined : [field, statement.value.name];
}

function assignsAnything(members: readonly Node[]): boolean {
  let found = false;
  walk(members, (node) => void (found ||= node.kind === 'assignment'));
  return found;
}

/** Whether nothing can give the property another value once the instance is made. */
function isSettled(member: VariableNode, type: ClassNode, { language }: Source): boolean {
  const { modifiers } = member;
  if (language === 'kotlin') return !modifiers.includes('var');
  if (isStatic(member) || modifiers.includes('final')) return true;
  const methods = type.members.filter((each) => !isConstructorOf(type, each));
  return (type.flavour === 'enum' || modifiers.includes('private')) && !assignsAnything(methods);
}

/** Undefined for a class with an initialiser, several constructors, one that computes, or state that may change. */
export function plainConstructor(type: ClassNode, source: Source): Constructor | undefined {
  const isPlain = (member: Node): boolean =>
    member.kind === 'variable' ? isSettled(member, type, source) : member.kind !== 'other' || member.part !== undefined;
  const [written, another] = type.members.filter((member) => isConstructorOf(type, member));
  const codeOfParameter = ({ start, end }: Parameter): string => source.text.slice(start, end).replace(/:[^]*/, '');
  const isChangeable = (parameter: Parameter): boolean => /\bvar\s/.test(codeOfParameter(parameter));
  const parameters = written?.parameters ?? type.parameters;
  if (!type.members.every(isPlain) || another || parameters.some((each) => each.vararg ?? isChangeable(each)))
    return undefined;
  if (!written) {
    const kept = parameters.filter((each) => source.language !== 'kotlin' || /\bval\s/.test(codeOfParameter(each)));
    return { parameters, fields: new Map(kept.map(({ name }) => [name, name])) };
  }
  const stored = written.body.map(storedBy).filter((pair) => pair !== undefined);
  const isComplete = stored.length === written.body.length && type.parameters.length === 0;
  return isComplete && stored.every(([, from]) => parameters.some(({ name }) => name === from))
    ? { parameters, fields: new Map(stored) }
    : undefined;
}

/** The names that the method assigns, as `a` or `this.a`, where they cannot be anything but properties of its class. */
function assignedBy({ parameters, body, receiver }: FunctionNode): string[] {
  const [locals, bare, qualified] = [new Set(parameters.map(({ name }) => name)), [] as string[], [] as string[]];
  const visit = (node: Node): void => {
    if (node.kind === 'lambda' || node.kind === 'class' || node.kind === 'function') return;
    if (node.kind === 'variable') locals.add(node.name);
    if (node.kind === 'loop') for (const name of node.variables) locals.add(name);
    const [first, second, third] = (node.kind === 'assignment' && namePath(node.target)) || [];
    if (first !== undefined && second === undefined) bare.push(first);
    else if (first === 'this' && second !== undefined && third === undefined) qualified.push(second);
    childrenOf(node).forEach(visit);
  };
  if (receiver === undefined) body.forEach(visit);
  return [...qualified, ...bare.filter((name) => !locals.has(name))];
}

export const assignedByMethods = memoizedFor(
  ({ members }: ClassNode): ReadonlySet<string> =>
    new Set(members.flatMap((member) => (member.kind === 'function' ? assignedBy(member) : []))),
);
