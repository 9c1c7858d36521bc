/**
 * Reads Groovy and Kotlin as builds are usually written, many times faster than tree-sitter and without loading a grammar.
 * It gives the same tree as the grammars do, or none: at anything rare or doubtful, and at any error, the whole file goes
 * to the grammar.
 */

import { SyntaxFault } from '../concrete.js';
import type { Span, SyntaxTree } from '../tree.js';
import { readGroovy } from './groovy/statements.js';
import { readKotlin } from './kotlin/statements.js';
import { NOT_PLAIN } from './reader.js';

export function parsePlain(language: 'groovy' | 'kotlin', text: string): SyntaxTree | undefined {
  const comments: Span[] = [];
  try {
    return { language, statements: (language === 'groovy' ? readGroovy : readKotlin)(text, comments), comments };
  } catch (thrown) {
    if (thrown === NOT_PLAIN || thrown instanceof SyntaxFault || thrown instanceof RangeError) return undefined;
    throw thrown;
  }
}
