/**
 * The grammar guesses wrongly at line breaks, soft keywords, type arguments, annotations, prefix operators and
 * templates, often without an error. So it parses an outline of the source, in which none of these occur:
 *
 *     @Suppress("x") tasks.named<Jar>("jar$v") { !open }     a . a ( 0 ) { a ; } ;
 *
 * Each word of the outline remembers its token, and what was folded into it.
 */

import type { Span } from '../tree.js';
import type { Prefix } from './prefixes.js';
import type { Token } from './tokens.js';

export const NAME = 'a';
export const LITERAL = '0';

/** The span covers the token and all that was folded into it. */
export interface Word {
  readonly spelling: string;
  readonly token: Token;
  readonly prefixes: readonly Prefix[];
  readonly start: number;
  end: number;
  /** Those that follow the token. */
  typeArguments: readonly string[] | undefined;
  /** On `fun`, `val` and `var`. */
  receiver: string | undefined;
}

export interface Outline {
  /** The file's statements, then one statement for each fragment. */
  readonly words: readonly Word[];
  /** The first tokens of code that was moved out of line: the `${` of templates, the `(` of annotations. */
  readonly fragments: readonly Token[];
  /** The `(` of every annotation, in source order. */
  readonly annotationArguments: readonly Token[];
  readonly fileAnnotations: readonly Span[];
}

export function outlineText({ words }: Outline): string {
  return words.map(({ spelling }) => spelling).join(' ');
}

/** Maps an offset in the outline's text to one in the source. */
export function sourceOffset({ words }: Outline, offset: number): number {
  let end = -1;
  const word = words.find(({ spelling }) => (end += spelling.length + 1) > offset) ?? words.at(-1);
  return word?.start ?? 0;
}
