/**
 * Finds where types and annotations end. Each function takes the index of a first token, and gives the index after the
 * last, or `undefined` when the tokens are something else.
 */

import { type Token, tokenAt, wordSet } from './tokens.js';

const projectionModifiers = wordSet('in out reified');

function isDot({ text }: Token): boolean {
  return text === '.' || text === '?.';
}

/** `A`, `a.B<C>` and `A(b)` after an `@`. */
function skipAnnotationCall(tokens: readonly Token[], start: number, inType: boolean): number | undefined {
  if (tokenAt(tokens, start).kind !== 'name') return undefined;
  let index = start + 1;
  while (tokenAt(tokens, index).text === '.' && tokenAt(tokens, index + 1).kind === 'name') index += 2;
  index = skipTypeArguments(tokens, index) ?? index;
  const next = tokenAt(tokens, index);
  if (next.text !== '(' || next.afterLineBreak) return index;
  // In `@Composable () -> Unit` the parentheses belong to the type.
  const startsType = next.start > tokenAt(tokens, index - 1).end || tokenAt(tokens, next.closer + 1).text === '->';
  return inType && startsType ? index : next.closer + 1;
}

/** `@A`, `@get:A(b)` and `@[A B(c)]`. */
export function skipAnnotation(tokens: readonly Token[], start: number, inType = false): number | undefined {
  if (tokenAt(tokens, start).text !== '@') return undefined;
  const index = tokenAt(tokens, start + 2).text === ':' ? start + 3 : start + 1;
  const first = tokenAt(tokens, index);
  return first.text === '[' ? first.closer + 1 : skipAnnotationCall(tokens, index, inType);
}

function skipTypeModifiers(tokens: readonly Token[], start: number): number {
  for (let index = start; ;) {
    const next = tokenAt(tokens, index + 1);
    const suspends =
      tokenAt(tokens, index).text === 'suspend' && (next.kind === 'name' || next.text === '(' || next.text === '@');
    const end = suspends ? index + 1 : skipAnnotation(tokens, index, true);
    if (end === undefined) return index;
    index = end;
  }
}

/** `(A)` and the `(a: A, B)` of a function type. */
function skipParenthesizedTypes(tokens: readonly Token[], start: number): number | undefined {
  const { closer } = tokenAt(tokens, start);
  for (let index = start + 1; index < closer;) {
    const end = skipType(tokens, tokenAt(tokens, index + 1).text === ':' ? index + 2 : index);
    if (end === undefined || (end < closer && tokenAt(tokens, end).text !== ',')) return undefined;
    index = end + 1;
  }
  return closer + 1;
}

/** What stands between the dots of a type: `A<B>?` or `(A)`. */
function skipSegment(tokens: readonly Token[], start: number): number | undefined {
  const first = tokenAt(tokens, start);
  let index: number | undefined;
  if (first.kind === 'name') index = skipTypeArguments(tokens, start + 1) ?? start + 1;
  else if (first.text === '(') index = skipParenthesizedTypes(tokens, start);
  while (index !== undefined && tokenAt(tokens, index).text === '?') index++;
  return index;
}

export function skipType(tokens: readonly Token[], start: number): number | undefined {
  for (let index = skipTypeModifiers(tokens, start); ;) {
    const end = skipSegment(tokens, index);
    if (end === undefined) return undefined;
    const next = tokenAt(tokens, end);
    if (next.text === '&' || (next.text === '->' && tokenAt(tokens, index).text === '(')) {
      return skipType(tokens, end + 1);
    }
    if (!isDot(next)) return end;
    index = end + 1;
  }
}

/** The `List<T>.` of `fun List<T>.f()`, with its last dot. */
export function skipReceiver(tokens: readonly Token[], start: number): number | undefined {
  let afterDot: number | undefined;
  for (;;) {
    const end = skipSegment(tokens, afterDot ?? skipTypeModifiers(tokens, start));
    if (end === undefined || !isDot(tokenAt(tokens, end))) return afterDot;
    afterDot = end + 1;
  }
}

/** `<A, out B, *>`, and type parameters such as `<reified T : A>`. Reports the token range of each one. */
export function skipTypeArguments(
  tokens: readonly Token[],
  start: number,
  report?: (first: number, end: number) => void,
): number | undefined {
  if (tokenAt(tokens, start).text !== '<') return undefined;
  for (let first = start + 1; ;) {
    let index = skipTypeModifiers(tokens, first);
    while (projectionModifiers.has(tokenAt(tokens, index).text) && !',>.'.includes(tokenAt(tokens, index + 1).text)) {
      index++;
    }
    let end = tokenAt(tokens, index).text === '*' ? index + 1 : skipType(tokens, index);
    if (end !== undefined && tokenAt(tokens, end).text === ':') end = skipType(tokens, end + 1);
    if (end === undefined) return undefined;
    report?.(first, end);
    first = tokenAt(tokens, end).text === ',' ? end + 1 : end;
    if (tokenAt(tokens, first).text === '>') return first + 1;
    if (first === end) return undefined;
  }
}
