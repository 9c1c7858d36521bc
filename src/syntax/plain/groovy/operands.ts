// Reads Groovy's operands: literals and names, with their members, subscripts and calls.

import { otherNode } from '../../concrete.js';
import { constantText } from '../../groovy/strings.js';
import type { Argument, MapEntry, Node } from '../../tree.js';
import { argumentOf, callNode, giveUp, memberNode, NONE, tight, withBlock } from '../reader.js';
import { anonymousClass } from './classes.js';
import { closure } from './declarations.js';
import { condition, expression, operation } from './expressions.js';
import type { Scanner } from './scanner.js';
import { string } from './strings.js';
import { path, typeArguments } from './types.js';

const bareKey = /\w+\s*:(?!:)/y;

function keyOrValue(code: Scanner): Node {
  const { start, token: text } = code;
  if (code.take('*')) {
    const value = operation(code);
    return otherNode({ start, end: value.end }, [value], '*');
  }
  if (!code.atWord || !code.sees(bareKey)) return expression(code);
  code.advance();
  const { end } = code;
  return { kind: 'string', start, end, quote: '', parts: [{ kind: 'text', start, end, text }] };
}

/** What follows a key. */
function entryOf(key: Node, code: Scanner): MapEntry {
  if (key.kind !== 'string' && key.kind !== 'number' && key.kind !== 'parentheses') giveUp();
  code.expect(':');
  const value = expression(code);
  return { start: key.start, end: value.end, key, value };
}

export function argument(code: Scanner): Argument {
  const first = keyOrValue(code);
  if (!code.is(':')) return argumentOf(first);
  const entry = entryOf(first, code);
  const name = first.kind === 'string' ? constantText(first) : undefined;
  return argumentOf(name === undefined ? otherNode(entry, [first, entry.value], ':') : entry.value, first.start, name);
}

function collection(code: Scanner): Node {
  const { start } = code;
  const outer = code.open('[');
  const items: Node[] = [];
  const entries: MapEntry[] = [];
  const isEmptyMap = code.take(':');
  while (!isEmptyMap && !code.is(']')) {
    const first = keyOrValue(code);
    if (code.is(':')) entries.push(entryOf(first, code));
    else items.push(first);
    if (!code.take(',')) break;
  }
  code.close(']', outer);
  const { end } = code;
  if (!isEmptyMap && entries.length === 0) return { kind: 'list', start, end, items: tight(items) };
  return items.length > 0 ? giveUp() : { kind: 'map', start, end, entries: tight(entries) };
}

/** `new byte[8]` */
function arrayCreation(start: number, type: Node, code: Scanner): Node {
  const outer = code.open('[');
  const length = expression(code);
  code.close(']', outer);
  return code.is('[') || code.is('{') ? giveUp() : otherNode({ start, end: code.end }, [type, length], 'new');
}

/** `new a.B<C>(d)` */
function construction(code: Scanner): Node {
  const { start } = code;
  code.advance();
  const callee = path(code);
  if (code.is('[')) return arrayCreation(start, callee, code);
  const typesStart = code.start;
  const types = code.is('<') ? (typeArguments(code) ?? giveUp()) : undefined;
  const supertype = code.text.slice(callee.start, callee.end) + (types ? code.text.slice(typesStart, code.end) : '');
  const opening = code.start;
  const args = code.inParentheses(argument);
  const call = callNode(callee, code.end, args, { start: opening, end: code.end }, types ?? NONE, start);
  return code.is('{') ? anonymousClass(code, call, supertype) : call;
}

function keywordOperand(code: Scanner): Node {
  const { start, token } = code;
  if (token === 'new') return construction(code);
  code.advance();
  if (token === 'null') return { kind: 'null', start, end: code.end };
  return token === 'true' || token === 'false'
    ? { kind: 'boolean', start, end: code.end, value: token === 'true' }
    : giveUp();
}

export function primary(code: Scanner): Node {
  const { start, token, kind } = code;
  if (kind === 'name' || kind === 'number') {
    code.advance();
    return kind === 'name' ? { kind, start, end: code.end, name: token } : { kind, start, end: code.end, text: token };
  }
  if (kind === 'keyword') return keywordOperand(code);
  if (token === '[') return collection(code);
  if (token === '{') return closure(code);
  if (token !== '(') return string(code);
  const value = condition(code);
  return { kind: 'parentheses', start, end: code.end, value };
}

/** What follows a dot. */
export function selector(target: Node, code: Scanner): Node {
  const { start, token } = code;
  if (code.atWord) {
    code.advance();
    return memberNode(target, token, start, code.end);
  }
  const index = code.atQuote ? string(code) : giveUp();
  const name = constantText(index);
  if (name !== undefined) return memberNode(target, name, start, code.end);
  return { kind: 'index', start: target.start, end: code.end, target, index };
}

function subscript(target: Node, code: Scanner): Node {
  const outer = code.open('[');
  const index = expression(code);
  code.close(']', outer);
  return { kind: 'index', start: target.start, end: code.end, target, index };
}

/** Undefined where none follows. */
function suffix(node: Node, code: Scanner): Node | undefined {
  const { token, start } = code;
  switch (token) {
    case '.':
    case '?.':
      code.advance();
      return selector(node, code);
    case '(': {
      if (code.onNewLine) return undefined;
      const args = code.inParentheses(argument);
      return callNode(node, code.end, args, { start, end: code.end });
    }
    case '{':
      return withBlock(node, closure(code));
    case '[':
      return code.onNewLine ? undefined : subscript(node, code);
    case '*.':
      code.advance();
      return selector(otherNode({ start: node.start, end: start + 1 }, [node], token), code);
    case '.&':
    case '.@':
    case '::': {
      code.advance();
      const member = selector(node, code);
      return otherNode(member, [member], token);
    }
    default:
      return undefined;
  }
}

export function withSuffixes(head: Node, code: Scanner): Node {
  const { depth } = code;
  let node = head;
  while (code.kind === 'symbol') {
    code.descend();
    const longer = suffix(node, code);
    if (!longer) break;
    node = longer;
  }
  code.depth = depth;
  return node;
}
