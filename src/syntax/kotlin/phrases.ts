import type { TreeCursor } from 'web-tree-sitter';
import { copyConcreteTree, SyntaxFault } from '../concrete.js';
import type { ConcreteParser } from '../parser.js';
import type { Span } from '../tree.js';
import { type Outline, outlineText, sourceOffset, type Word } from './outline.js';

/** A node of the outline's concrete tree, with its span in the source. A leaf's type is its word's spelling. */
export interface Phrase extends Span {
  readonly type: string;
  readonly children: readonly Phrase[];
  readonly first: Word;
  readonly last: Word;
}

const noChildren: readonly Phrase[] = [];

/** The leaves are the words in order, which spares asking WebAssembly for any position. */
function copyPhrases(cursor: TreeCursor, words: readonly Word[]): Phrase[] {
  let next = 0;

  function copyLeaf(): Phrase {
    const word = words[next++];
    if (!word) throw new SyntaxFault(words.at(-1)?.start ?? 0);
    return { type: word.spelling, start: word.start, end: word.end, children: noChildren, first: word, last: word };
  }

  function copyChildren(): Phrase[] {
    const phrases: Phrase[] = [];
    if (!cursor.gotoFirstChild()) return phrases;
    do {
      const type = cursor.nodeType;
      if (type === ';') continue;
      // The grammar has both a keyword and a rule called `import`.
      const isKeyword = type === words[next]?.spelling && !(type === 'import' && cursor.nodeIsNamed);
      if (isKeyword || type === 'identifier' || type === 'number_literal') {
        phrases.push(copyLeaf());
        continue;
      }
      const children = copyChildren();
      const first = children[0]?.first;
      const last = children[children.length - 1]?.last;
      if (!first || !last) throw new SyntaxFault(words[next]?.start ?? 0);
      phrases.push({ type, start: first.start, end: last.end, children, first, last });
    } while (cursor.gotoNextSibling());
    cursor.gotoParent();
    return phrases;
  }

  return copyChildren();
}

export function parseOutline(outline: Outline, parse: ConcreteParser): Phrase[] {
  // Most semicolons are hidden tokens of the grammar, which a cursor passes over.
  const visibleWords = outline.words.filter(({ spelling }) => spelling !== ';');
  return copyConcreteTree(
    parse,
    outlineText(outline),
    (cursor) => copyPhrases(cursor, visibleWords),
    (offset) => sourceOffset(outline, offset),
  );
}

/** A negative index counts from the end. */
export function childAt(phrase: Phrase, index: number): Phrase {
  const child = phrase.children.at(index);
  if (!child) throw new SyntaxFault(phrase.start);
  return child;
}

export function childOfType(phrase: Phrase, type: string): Phrase | undefined {
  return phrase.children.find((child) => child.type === type);
}

export function childrenOfType(phrase: Phrase | undefined, type: string): Phrase[] {
  return phrase?.children.filter((child) => child.type === type) ?? [];
}

/** The child that follows the first one of this type, such as the value after `=`. */
export function childAfter(phrase: Phrase, type: string): Phrase | undefined {
  const index = phrase.children.findIndex((child) => child.type === type);
  return index < 0 ? undefined : phrase.children[index + 1];
}

/** What stands between the brackets of a list, without the commas. */
export function itemsOf(phrase: Phrase, opening = 0): Phrase[] {
  return phrase.children.slice(opening + 1, -1).filter(({ type }) => type !== ',');
}
