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

/**
 * At every error the grammar's scanner reads ahead to the next `$a`, as if in a raw string. A name that holds one, now
 * and then, keeps a file with many errors from taking quadratic time.
 */
function wordText({ spelling }: Word, index: number): string {
  return spelling === NAME && index % 31 === 30 ? '`$a`' : spelling;
}

export function outlineText({ words }: Outline): string {
  return words.map(wordText).join(' ');
}

/** Maps an offset in the outline's text to one in the source. */
export function sourceOffset({ words }: Outline, offset: number): number {
  let end = -1;
  const found = words.find((word, index) => (end += wordText(word, index).length + 1) > offset);
  return (found ?? words.at(-1))?.start ?? 0;
}
