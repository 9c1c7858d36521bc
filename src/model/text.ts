// Text that remembers where each piece of it came from.
import type { Span } from '../syntax/tree.js';
import type { CatalogEntry } from './catalog.js';
import type { Definition, Site } from './model.js';
import type { ReasonCode } from './reasons.js';

/** Stands in a text for a part that is not known. */
export const HOLE = '\0';

export type Origin =
  | { readonly kind: 'definition'; readonly definition: Definition }
  /** `offset` is where the marked text starts in the file. */
  | { readonly kind: 'literal'; readonly site: Site; readonly offset: number }
  | { readonly kind: 'catalog'; readonly entry: CatalogEntry }
  /** It came through a read for which there is no proof. That read has to stay, whatever becomes of its definition. */
  | { readonly kind: 'doubt' }
  | ChoiceOrigin;

/** A hole that a condition fills, or a lookup with a default. */
export interface ChoiceOrigin {
  readonly kind: 'choice';
  /** The texts that it is known that it may be. */
  readonly alternatives: readonly Text[];
  /** The definitions that have held the choice. */
  readonly holders: readonly Definition[];
}

/** Says where a range of a text came from. */
export interface Mark extends Span {
  readonly origin: Origin;
}

/** Text that remembers where each piece came from. */
export interface Text {
  readonly kind: 'text';
  readonly text: string;
  /** Of two marks on one range, the earlier is nearer to where the text was written. */
  readonly marks: readonly Mark[];
  /** Why it has a hole. */
  readonly reason?: ReasonCode | undefined;
  /** It is a number, which `+` adds. */
  readonly numeric?: boolean | undefined;
}

const NO_MARKS: readonly Mark[] = [];

export const plainText = (text: string): Text => ({
  kind: 'text',
  text,
  marks: NO_MARKS,
  reason: undefined,
  numeric: undefined,
});

export const holeText = (reason: ReasonCode): Text => ({
  kind: 'text',
  text: HOLE,
  marks: NO_MARKS,
  reason,
  numeric: undefined,
});

/** The text as it is written at a place in a file. */
export const literalAt = (text: string, site: Site, offset: number): Text => ({
  kind: 'text',
  text,
  marks: [{ start: 0, end: text.length, origin: { kind: 'literal', site, offset } }],
  reason: undefined,
  numeric: undefined,
});

export const asNumber = ({ text, marks, reason }: Text, numeric: boolean): Text => ({
  kind: 'text',
  text,
  marks,
  reason,
  numeric,
});

export const isKnown = (text: Text): boolean => text.reason === undefined;

export function marked(text: Text, origin: Origin): Text {
  const mark = { start: 0, end: text.text.length, origin };
  const marks = text.marks.length === 0 ? [mark] : text.marks.concat([mark]);
  return { kind: 'text', text: text.text, marks, reason: text.reason, numeric: text.numeric };
}

/** An array that was pushed to has room for 16 more, and a large build keeps a million of these. */
const tight = (marks: readonly Mark[]): readonly Mark[] => (marks.length === 0 ? NO_MARKS : marks.slice());

export function concat(pieces: readonly Text[]): Text {
  const marks: Mark[] = [];
  let text = '';
  let reason: ReasonCode | undefined;
  for (const piece of pieces) {
    const shift = text.length;
    for (const mark of piece.marks)
      marks.push(shift === 0 ? mark : { start: mark.start + shift, end: mark.end + shift, origin: mark.origin });
    text += piece.text;
    reason ??= piece.reason;
  }
  return { kind: 'text', text, marks: tight(marks), reason, numeric: undefined };
}

/** Keeps the marks that lie in the range, and the part of a literal or catalog entry that does. */
export function slice(whole: Text, from: number, to: number): Text {
  const marks: Mark[] = [];
  for (const mark of whole.marks) {
    const start = Math.max(mark.start, from);
    const end = Math.min(mark.end, to);
    if (start >= end || (mark.origin.kind === 'definition' && end - start < mark.end - mark.start)) continue;
    const origin =
      mark.origin.kind === 'literal'
        ? { kind: mark.origin.kind, site: mark.origin.site, offset: mark.origin.offset + start - mark.start }
        : mark.origin;
    marks.push({ start: start - from, end: end - from, origin });
  }
  const text = whole.text.slice(from, to);
  const reason = whole.reason && text.includes(HOLE) ? whole.reason : undefined;
  return { kind: 'text', text, marks: tight(marks), reason, numeric: undefined };
}

function definitionsOf(marks: readonly Mark[]): Definition[] {
  const definitions: Definition[] = [];
  for (const { origin } of marks) if (origin.kind === 'definition') definitions.push(origin.definition);
  return definitions;
}

/** Every definition that gave a piece of the text. */
export const definitionsIn = (text: Text): Definition[] => definitionsOf(text.marks);

/** The marks that cover the whole text. */
export const wholeMarks = (text: Text): Mark[] =>
  text.marks.filter((mark) => mark.start === 0 && mark.end === text.text.length);

/** The named definitions whose value is the whole text, from the one that spelled it out to its last alias. */
export function holdersOf({ text, marks }: Text): Definition[] {
  const holders: Definition[] = [];
  for (const { start, end, origin } of marks)
    if (start === 0 && end === text.length && origin.kind === 'definition' && origin.definition.kind !== 'parameter')
      holders.push(origin.definition);
  return holders;
}

export const isDoubted = (text: Text): boolean => text.marks.some((mark) => mark.origin.kind === 'doubt');

export const readsCatalog = (text: Text): boolean => text.marks.some((mark) => mark.origin.kind === 'catalog');

/** The choices in a text, and those inside their alternatives. */
export function choicesIn({ marks }: Text): ChoiceOrigin[] {
  const choices: ChoiceOrigin[] = [];
  for (const { origin } of marks)
    if (origin.kind === 'choice') choices.push(origin, ...origin.alternatives.flatMap(choicesIn));
  return choices;
}

/** It is a version, and neither a suffix such as `-SNAPSHOT` nor read from a catalog. */
export const isHardCodedAlternative = (text: Text): boolean =>
  isKnown(text) && !readsCatalog(text) && /^([v[(]?\d|latest\.)/.test(text.text);
