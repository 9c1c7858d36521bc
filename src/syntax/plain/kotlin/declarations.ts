// Reads Kotlin's modifiers, properties and functions.

import { otherNode } from '../../concrete.js';
import { isModifier, type Prefix, readPrefixes } from '../../kotlin/prefixes.js';
import type { Enclosure } from '../../kotlin/statement-state.js';
import type { Node, Parameter, VariableNode } from '../../tree.js';
import { giveUp, NONE } from '../reader.js';
import type { Cursor } from './cursor.js';
import { expression } from './expressions.js';
import { argument } from './operands.js';
import { block } from './statements.js';

/** What stands before the keyword of a declaration. */
export interface Head {
  readonly start: number;
  readonly modifiers: readonly string[];
  /** Those of parameters and accessors are added to it. */
  readonly annotationArguments: Node[];
}

/** Reads an annotation or a modifier, and gives the values of its arguments. */
export function prefixArguments({ kind, text, next }: Prefix, code: Cursor): readonly Node[] {
  if (kind === 'label' || text === 'context') giveUp();
  while (code.index < next && !code.is('(')) {
    if (code.is('[') || code.is('<')) giveUp();
    code.advance();
  }
  return code.index === next ? [] : code.inParentheses(annotationValue);
}

function annotationValue(code: Cursor): Node {
  const { value } = argument(code);
  return value.kind === 'other' && value.label === '*' ? giveUp() : value;
}

export function prefixesAt(code: Cursor, memberWords: readonly string[] = NONE): readonly Prefix[] {
  const { tokens, token } = code;
  if (token === '@' && code.peek(1).text === 'file') giveUp();
  if (token !== '@' && token !== 'fun' && token !== 'context' && !isModifier(token)) return NONE;
  const startsMember = (index: number): boolean => memberWords.includes(tokens[index]?.text ?? '');
  return readPrefixes(tokens, code.index, { allowsOperators: false, allowsModifiers: true, startsMember });
}

export function head(code: Cursor, prefixes = prefixesAt(code)): Head {
  const { start } = code;
  const annotationArguments = prefixes.flatMap((prefix) => prefixArguments(prefix, code));
  return { start, modifiers: prefixes.map(({ text }) => text), annotationArguments };
}

/** `a` and `a: B` */
export function binding(code: Cursor): Parameter {
  const { start } = code;
  const name = isModifier(code.token) && code.peek(1).kind !== 'symbol' ? giveUp() : code.name();
  const type = code.declaredType();
  return { start, end: code.end, name, type, defaultValue: undefined, vararg: undefined };
}

/** One, or `(a, b)`. */
export function bindings(code: Cursor): readonly Parameter[] {
  const all = code.is('(') ? code.inParentheses(binding) : [binding(code)];
  return all.length === 0 ? giveUp() : all;
}

export function bareVariable({ start, end, name, type }: Parameter): VariableNode {
  return { kind: 'variable', start, end, name, modifiers: NONE, annotationArguments: NONE, type };
}

/** One of a primary constructor may also declare a property. */
export function parameter(code: Cursor, owner: Head, mayBeProperty = false): Parameter {
  const { start, modifiers, annotationArguments } = head(code);
  owner.annotationArguments.push(...annotationArguments);
  if (mayBeProperty && !code.take('val')) code.take('var');
  const { name, type = giveUp() } = binding(code);
  const defaultValue = code.take('=') ? expression(code) : undefined;
  return { start, end: code.end, name, type, defaultValue, vararg: modifiers.includes('vararg') || undefined };
}

/** Undefined where there is none. */
function functionBody(code: Cursor): readonly Node[] | undefined {
  if (code.is('{')) return block(code);
  if (!code.take('=')) return undefined;
  const value = expression(code);
  return [{ kind: 'return', start: value.start, end: value.end, value }];
}

const ACCESSORS = ['get', 'set'];

/** Outside a class, only its body tells an accessor from a call. One without a body changes nothing about the value. */
function accessorBody(code: Cursor, keyword: string, enclosure: Enclosure): readonly Node[] | undefined {
  code.advance();
  if (!code.is('(') || code.afterLineBreak) return enclosure === 'members' && !code.is('(') ? undefined : giveUp();
  code.advance();
  if (keyword === 'set') binding(code);
  code.expect(')');
  code.declaredType();
  return functionBody(code) ?? giveUp();
}

function accessors(code: Cursor, owner: Head, enclosure: Enclosure): Map<string, readonly Node[] | undefined> {
  const bodies = new Map<string, readonly Node[] | undefined>();
  while (enclosure !== 'block') {
    const isApart = code.is(';');
    if (isApart) code.advance();
    const prefixes = prefixesAt(code, ACCESSORS);
    const keyword = code.tokens[prefixes.at(-1)?.next ?? code.index]?.text ?? '';
    if (isApart) code.moveTo(code.index - 1);
    if (!ACCESSORS.includes(keyword)) break;
    if (isApart || bodies.has(keyword)) giveUp();
    owner.annotationArguments.push(...head(code, prefixes).annotationArguments);
    bodies.set(keyword, accessorBody(code, keyword, enclosure));
  }
  return bodies;
}

/** `val (a, b) = c` */
function destructuring({ start, annotationArguments }: Head, modifiers: readonly string[], code: Cursor): Node {
  const variables = bindings(code).map((each) => ({ ...bareVariable(each), modifiers }));
  code.expect('=');
  const value = annotationArguments.length > 0 ? giveUp() : expression(code);
  return otherNode({ start, end: code.end }, [value, ...variables]);
}

export function property(declared: Head, code: Cursor, enclosure: Enclosure): Node {
  const { start, annotationArguments } = declared;
  const modifiers = [...declared.modifiers, code.token];
  code.advance();
  const receiver = code.receiver();
  if (code.is('(')) {
    const variables = destructuring(declared, modifiers, code);
    return enclosure === 'members' || accessors(code, declared, enclosure).size > 0 ? giveUp() : variables;
  }
  const { name, type } = binding(code);
  const value = code.take('=') ? expression(code) : undefined;
  const delegate = !value && code.take('by') ? expression(code) : undefined;
  const bodies = accessors(code, declared, enclosure);
  const [getter, setter] = [bodies.get('get'), bodies.get('set')];
  const { end } = code;
  return {
    kind: 'variable',
    start,
    end,
    name,
    modifiers,
    annotationArguments,
    type,
    receiver,
    value,
    delegate,
    getter,
    setter,
  };
}

export function functionDeclaration(declared: Head, code: Cursor): Node {
  const { start, modifiers, annotationArguments } = declared;
  code.advance();
  const receiver = code.receiver();
  const name = code.name();
  const parameters = code.inParentheses(() => parameter(code, declared));
  const returnType = code.declaredType();
  const body = functionBody(code) ?? NONE;
  const { end } = code;
  return { kind: 'function', start, end, name, modifiers, annotationArguments, receiver, returnType, parameters, body };
}
