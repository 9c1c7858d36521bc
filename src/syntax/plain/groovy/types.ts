// Reads Groovy's types, and tells them from the expressions that look the same.

import { wordSet } from '../../kotlin/tokens.js';
import type { Node } from '../../tree.js';
import { giveUp, memberNode } from '../reader.js';
import type { Scanner } from './scanner.js';

const primitives = wordSet('boolean byte char double float int long short void');

/** They are keywords only before a declaration. */
export const contextualKeywords = wordSet('var sealed non trait record');

export const isPrimitive = (type: string): boolean => primitives.has(type);

/** It is capitalised, primitive, generic or an array, and so no name of a method. */
export function isUnmistakable(type: string): boolean {
  const last = type.slice(type.lastIndexOf('.') + 1);
  return primitives.has(last) || /^[A-Z]|[>\]]$/.test(last);
}

export const isSelf = (code: Scanner): boolean => code.is('this') || code.is('super');

/** `a.b.C` */
export function path(code: Scanner): Node {
  const { start } = code;
  const name = code.name();
  let node: Node = { kind: 'name', start, end: code.end, name };
  const { depth } = code;
  while (code.take('.')) {
    code.descend();
    const nameStart = code.start;
    node = memberNode(node, code.name(), nameStart, code.end);
  }
  code.depth = depth;
  return node;
}

/** `<A, ? extends B>`. Undefined where the tokens turn out to be something else. */
export function typeArguments(code: Scanner): string[] | undefined {
  const types: string[] = [];
  const depth = code.descend();
  code.advance();
  for (let goesOn = !code.token.startsWith('>'); goesOn; goesOn = code.take(',')) {
    const { start } = code;
    const needsType = !code.take('?') || code.take('extends') || code.take('super');
    if (isSelf(code) || code.kind === 'keyword') giveUp();
    if (needsType && tryType(code) === undefined) return undefined;
    if (code.is('.') || code.is('[') || code.is('<')) giveUp();
    types.push(code.text.slice(start, code.end));
  }
  code.depth = depth;
  if (!code.token.startsWith('>')) return undefined;
  code.resumeAt(code.start + 1);
  return types;
}

/** Undefined where the tokens turn out to be something else. The caller then goes back. */
function tryType(code: Scanner): string | undefined {
  const { start } = code;
  if (isSelf(code)) return undefined;
  for (;;) {
    if (!code.atWord || (code.start === start && !code.atName)) return undefined;
    code.advance();
    if (!code.is('.') || code.afterLineBreak) break;
    code.advance();
    if (code.start > code.end) return undefined;
  }
  if (code.is('<') && !code.afterLineBreak && !(typeArguments(code)?.length ?? 0)) return undefined;
  while (code.is('[') && !code.afterLineBreak) {
    if (code.follower !== ']') return undefined;
    code.resumeAt(code.start + 2);
  }
  return code.text.slice(start, code.end);
}

export function type(code: Scanner): string {
  const found = tryType(code);
  return found === undefined || code.is('<') ? giveUp() : found;
}

/** Reads a type only if what follows it passes the test. */
export function typeBefore(code: Scanner, follows: (code: Scanner, type: string) => boolean): string | undefined {
  const { depth } = code;
  const mark = code.mark();
  const found = tryType(code);
  if (found !== undefined && follows(code, found)) return found;
  code.reset(mark);
  code.depth = depth;
  return undefined;
}

function isAtDeclaredName(code: Scanner, type: string): boolean {
  if (!code.atName && !code.atQuote && !code.is('...')) return false;
  // A method may have its name on the next line.
  if (
    code.atQuote ||
    isSelf(code) ||
    contextualKeywords.has(type.replace(/\W[^]*/, '')) ||
    (code.afterLineBreak && isUnmistakable(type))
  )
    giveUp();
  return !code.afterLineBreak;
}

/** The type of a parameter or a member, or after a modifier: where no command can stand. */
export const declaredType = (code: Scanner): string | undefined => typeBefore(code, isAtDeclaredName);

/** `String a` and `a b = c` declare, whereas `api a` and `Api a.b` are commands. */
function startsDeclaration(code: Scanner, type: string): boolean {
  const isType = isUnmistakable(type);
  if (!code.atWord && !code.atQuote) return false;
  if (code.afterLineBreak || code.atQuote) return isType && giveUp();

  if (!code.atName || isSelf(code)) return false;
  const mark = code.mark();
  code.advance();
  const { token, afterLineBreak } = code;
  code.reset(mark);
  if (token === '=' || !isType) return token === '=';
  if (afterLineBreak ? /^[.?*&|]/.test(token) : token === 'else') giveUp();
  return afterLineBreak || ['', ';', '}', ',', '('].includes(token);
}

/** Most statements show at once that they declare nothing. */
const plainlyNoType = /[a-z]\w*(?:\.[a-z]\w*)*(?:\(| *[{=]| +\w+\.\w)|(?:\w+\.)*[a-z]\w* *['"(]/y;

/** The type at the start of a statement. */
export function leadingType(code: Scanner): string | undefined {
  return code.sees(plainlyNoType) && !isPrimitive(code.token) ? undefined : typeBefore(code, startsDeclaration);
}
