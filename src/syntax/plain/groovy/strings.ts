// Reads Groovy's strings.

import { interned } from '../../characters.js';
import { otherNode } from '../../concrete.js';
import { decodeEscapes } from '../../groovy/escapes.js';
import type { Node, StringNode } from '../../tree.js';
import { giveUp, memberNode, tight } from '../reader.js';
import { closureUpToBrace } from './declarations.js';
import type { Scanner } from './scanner.js';

const ESCAPE = String.raw`\\(?:[btnfrs"'\\$0-7\n]|\r\n|u[\da-fA-F]{4})`;
const textOf = (plain: string, special: string): RegExp => new RegExp(`${plain}*(?:(?:${special})${plain}*)*`, 'y');

/** By quote, the text up to the end or to the next interpolation. */
const texts = new Map([
  ["'", textOf(String.raw`[^'\\\r\n]`, ESCAPE)],
  ['"', textOf(String.raw`[^"$\\\r\n]`, ESCAPE)],
  ["'''", textOf(String.raw`[^'\\]`, `${ESCAPE}|'(?!'')`)],
  ['"""', textOf(String.raw`[^"$\\]`, `${ESCAPE}|"(?!"")`)],
  ['/', textOf(String.raw`[^/$\\]`, String.raw`\\/?|\$(?![{A-Za-z_\x80-\uffff])`)],
]);

/** A letter beyond ASCII would belong to the name. */
const interpolatedName = /[A-Za-z_]\w*(?!\w|\.?[^\0-\x7f])/y;

/** `$a.b.c`, from behind the dollar. */
function interpolatedPath(code: Scanner, start: number): Node {
  const { text, depth } = code;
  const end = code.endOf(interpolatedName, start);
  let node: Node = { kind: 'name', start, end, name: interned(text.slice(start, end)) };
  while (text[node.end] === '.' && /[A-Za-z_]/.test(text.charAt(node.end + 1))) {
    code.descend();
    const nameEnd = code.endOf(interpolatedName, node.end + 1);
    node = memberNode(node, interned(text.slice(node.end + 1, nameEnd)), node.end + 1, nameEnd);
  }
  code.depth = depth;
  return node;
}

/** `${a}`, from its brace up to the closing one. With an arrow it stays a closure. */
function interpolatedBlock(code: Scanner, start: number): Node {
  code.resumeAt(start);
  const { closure, hasArrow } = closureUpToBrace(code);
  if (hasArrow) return closure;
  return closure.body.length === 1 ? (closure.body[0] as Node) : otherNode(closure, closure.body);
}

export function string(code: Scanner): StringNode {
  const { text, start } = code;
  const first = text.charAt(start);
  const isTriple = first !== '/' && text[start + 1] === first && text[start + 2] === first;
  const quote = isTriple ? first.repeat(3) : first;
  const pattern = texts.get(quote) ?? giveUp();
  const parts: StringNode['parts'][number][] = [];
  let at = start + quote.length;
  for (;;) {
    const end = code.endOf(pattern, at);
    if (end > at) parts.push({ kind: 'text', start: at, end, text: decodeEscapes(text.slice(at, end), quote) });
    at = end;
    if (text[end] !== '$') break;
    const isBlock = text[end + 1] === '{';
    const value = isBlock ? interpolatedBlock(code, end + 1) : interpolatedPath(code, end + 1);
    at = isBlock ? code.start + 1 : value.end;
    parts.push({ kind: 'interpolation', start: end, end: at, value });
  }
  if (!text.startsWith(quote, at) || text[at + quote.length] === first) giveUp();
  // The grammar may take an arrow in such a string for that of a closure.
  if ((isTriple || quote === '/') && text.slice(start, at).includes('->')) giveUp();
  code.resumeAt(at + quote.length);
  return { kind: 'string', start, end: code.end, quote, parts: tight(parts) };
}
