// Reads the modifiers, annotations and labels before a Kotlin statement.
import { SyntaxFault } from '../concrete.js';
import type { Span } from '../tree.js';
import { declarationKeywords, nameOf, type Token, tokenAt, wordSet } from './tokens.js';
import { skipAnnotation } from './types.js';

/** What stands before a declaration or an operand. The text of an annotation is its name: `@Suppress`. */
export interface Prefix extends Span {
  readonly kind: 'annotation' | 'modifier' | 'label' | 'operator';
  readonly text: string;
  /** The index of the token after it. */
  readonly next: number;
}

const modifiers = wordSet(`abstract actual annotation companion const crossinline data enum expect external final infix
  inline inner internal lateinit noinline open operator override private protected public sealed suspend tailrec value
  vararg`);
const operators = wordSet('! !! + - ++ --');

export const isModifier = (word: string): boolean => modifiers.has(word);

function annotationName(tokens: readonly Token[], start: number): string {
  let index = tokenAt(tokens, start + 2).text === ':' ? start + 3 : start + 1;
  if (tokenAt(tokens, index).text === '[') index++;
  let name = `@${nameOf(tokenAt(tokens, index))}`;
  for (; tokenAt(tokens, index + 1).text === '.'; index += 2) name += `.${nameOf(tokenAt(tokens, index + 2))}`;
  return name;
}

function makePrefix(kind: Prefix['kind'], tokens: readonly Token[], index: number, next = index + 1): Prefix {
  const { start, text } = tokenAt(tokens, index);
  const { end } = tokenAt(tokens, next - 1);
  return { kind, text: kind === 'annotation' ? annotationName(tokens, index) : text, start, end, next };
}

export function readAnnotation(tokens: readonly Token[], index: number): Prefix {
  const next = skipAnnotation(tokens, index);
  if (next === undefined) throw new SyntaxFault(tokenAt(tokens, index).start);
  return makePrefix('annotation', tokens, index, next);
}

/** Reads what may be a modifier. Only the token after the whole run can tell. */
function readModifier(tokens: readonly Token[], index: number): Prefix | undefined {
  const { text } = tokenAt(tokens, index);
  const next = tokenAt(tokens, index + 1);
  if (text === 'context' && next.text === '(') return makePrefix('modifier', tokens, index, next.closer + 1);
  const modifies = text === 'fun' ? next.text === 'interface' : modifiers.has(text);
  return modifies && (next.kind !== 'symbol' || next.text === '@') ? makePrefix('modifier', tokens, index) : undefined;
}

export interface PrefixPlace {
  readonly allowsOperators: boolean;
  readonly allowsModifiers: boolean;
  /** Whether the soft keyword at this index starts an accessor or a constructor. */
  startsMember(index: number): boolean;
}

function startsDeclaration(tokens: readonly Token[], index: number): boolean {
  const { kind, text } = tokenAt(tokens, index);
  return declarationKeywords.has(text) || (kind === 'name' && tokenAt(tokens, index + 1).text === ':');
}

export function readPrefixes(tokens: readonly Token[], start: number, place: PrefixPlace): Prefix[] {
  const prefixes: Prefix[] = [];
  let index = start;
  for (;;) {
    const { kind, text } = tokenAt(tokens, index);
    let prefix: Prefix | undefined;
    if (text === '@') prefix = readAnnotation(tokens, index);
    else if (kind === 'label') prefix = makePrefix('label', tokens, index);
    else if (place.allowsOperators && operators.has(text)) prefix = makePrefix('operator', tokens, index);
    else if (place.allowsModifiers) prefix = readModifier(tokens, index);
    if (!prefix) break;
    prefixes.push(prefix);
    index = prefix.next;
  }
  const firstModifier = prefixes.findIndex(({ kind }) => kind === 'modifier');
  if (firstModifier < 0 || startsDeclaration(tokens, index) || place.startsMember(index)) return prefixes;
  return prefixes.slice(0, firstModifier);
}
