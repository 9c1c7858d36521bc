// Reads the groups and headings of an old holder, and gives each comment that is deleted there its place in the catalog.
import { countUpTo, unique } from '../../collections.js';
import type { EntryGroup } from '../../edit/catalog-layout.js';
import {
  attachedComments,
  commentLines,
  isBoilerplate,
  isDisabledCode,
  isHeading,
  isSignature,
  ownComments,
} from '../../edit/comments.js';
import { commentParagraphs } from '../../edit/orphans.js';
import type { Definition, Source } from '../../model/model.js';
import { nextLineStart } from '../../syntax/lines.js';
import type { Span } from '../../syntax/tree.js';
import { contains } from '../../syntax/walk.js';
import { wordsIn } from '../../syntax/words.js';

export interface HolderPlace {
  readonly group: EntryGroup;
  /** The comments that are about this definition alone. */
  readonly comments: Span[];
}

interface OpenGroup extends EntryGroup {
  readonly preface: string[];
  readonly heading: string[];
}

/** How far down a comment is taken to reach. */
const LONGEST_RUN = 12;

/** A blank line, or a line that opens or closes a block. */
const breakBetweenGroups = /\n[ \t]*\r?\n|[{[(][ \t]*\r?\n|\n[ \t]*[\]})]/;

/** "All our dependencies" is about the holder, and would say nothing in a catalog. */
const isAboutHolder = (lines: readonly string[]): boolean =>
  lines.join(' ').split(/\s+/).length <= 24 &&
  /version|dependenc|librar|\blibs?\b|\bdeps\b|config|constant|版本|依赖|配置/i.test(lines.join(' ')) &&
  !/https?:|\b(sync|must|keep|not|never|also|todo)\b/i.test(lines.join(' '));

/** `==== network start ====` heads its lines as `network`, and `==== network end ====` heads nothing. */
const withoutRulers = (line: string): string =>
  line
    .replace(/^[-=*#~ ]{3,}|[-=*#~/ ]{3,}$/g, '')
    .replace(/^(\S+) (start|begin)$/i, '$1')
    .replace(/^(?!(front|back) )\S+ end$/i, '');

/** "When you update one of these, also …" holds for the catalog as it does for what stays. */
const isInstruction = (lines: readonly string[]): boolean =>
  /\bwhen(ever)? (you )?(add|updat|upgrad|chang|bump)\w*\b.*\b(version|dependenc|librar)/i.test(lines.join(' '));

export class HolderLayout {
  private readonly places = new Map<number, HolderPlace>();
  private readonly definitions: readonly Definition[];
  private readonly paragraphs: readonly Span[][];
  private readonly hasHeadings: boolean;
  /** Without that, the headings that stay are more likely those of other things than of a list of versions. */
  private readonly losesHeading: boolean;
  private block = '';

  /** `items` are the spans that entries come from. `order` is where the groups of this file start among those of all files. */
  constructor(
    private readonly source: Source,
    items: readonly Span[],
    definitions: readonly Definition[],
    private readonly isDeleted: (comment: Span) => boolean,
    private order: number,
  ) {
    this.definitions = definitions.toSorted((a, b) => a.start - b.start);
    this.paragraphs = commentParagraphs(source);
    const headings = this.paragraphs.flatMap(([first]) =>
      first && isHeading(commentLines(source, first)) ? first : [],
    );
    this.hasHeadings = headings.length > 1;
    this.losesHeading = headings.some(isDeleted);
    let previous: { item: Span; place: HolderPlace } | undefined;
    const sorted = items.toSorted((a, b) => a.start - b.start);
    for (const [index, item] of sorted.entries()) {
      if (this.places.has(item.start)) continue;
      const place = this.place(item, previous, sorted.slice(index + 1, index + LONGEST_RUN));
      this.places.set(item.start, place);
      previous = { item, place };
    }
    if (previous) previous.place.comments.push(...this.trailing(previous.item));
  }

  placeOf(item: Span): HolderPlace | undefined {
    return this.places.get(item.start);
  }

  private place(
    item: Span,
    previous: { item: Span; place: HolderPlace } | undefined,
    next: readonly Span[],
  ): HolderPlace {
    const { source } = this;
    const from = Math.min(previous?.item.end ?? 0, item.start);
    const trailing = previous ? this.trailing(previous.item) : [];
    previous?.place.comments.push(...trailing);
    const startsGroup = !previous || breakBetweenGroups.test(source.text.slice(from, item.start));
    const own = ownComments(source, item).filter(this.isDeleted);
    const above = own.filter(({ end }) => end < item.start);
    const headsRun = startsGroup && this.namesLaterLine(above, item, next);
    const comments = headsRun ? own.filter((each) => !above.includes(each)) : own;
    if (!previous || /\n[ \t]*[\]})]/.test(source.text.slice(from, item.start)))
      this.block = `${source.path}:${item.start}`;
    const group: OpenGroup = { holder: this.block, order: this.order++, preface: [], heading: [] };
    for (const paragraph of this.paragraphsIn(from, item.start)) {
      const isCopied = this.isCopied(paragraph, item);
      const loose = paragraph.filter(
        (each) => (isCopied || this.isDeleted(each)) && !comments.includes(each) && !trailing.includes(each),
      );
      const below = this.definitionBelow(paragraph);
      const isAbove = below
        ? below.start === item.start
        : /^\s*$/.test(source.text.slice(paragraph.at(-1)?.end, item.start)) &&
          !breakBetweenGroups.test(source.text.slice(paragraph.at(-1)?.end, item.start));
      // A lone label in the middle of a list is about the line below it.
      const isPlural = /\b(dependencies|libs|libraries|plugins|tests?|testing|versions)\b/i.test(
        source.text.slice(paragraph[0]?.start, item.start),
      );
      if (isAbove && !startsGroup && !this.hasHeadings && !isPlural) comments.unshift(...loose);
      else this.addHeading(group, isAbove ? loose : this.reaching(item, loose, below), { isFirst: !previous, isAbove });
    }
    const isNew = startsGroup || group.heading.length + group.preface.length > 0;
    return { group: isNew || !previous ? group : previous.place.group, comments };
  }

  /** A comment over `jupnp` that speaks of Jetty, which follows in the same run of lines, is about the run. */
  private namesLaterLine(comments: readonly Span[], item: Span, next: readonly Span[]): boolean {
    if (comments.length === 0) return false;
    const { text } = this.source;
    const said = new Set(
      comments.flatMap((each) => commentLines(this.source, each)).flatMap((line) => line.toLowerCase().split(/\W+/)),
    );
    const own = text.slice(item.start, item.end).toLowerCase();
    return next.some((later) => {
      const [word = ''] = 'name' in later ? wordsIn(String(later.name)) : [];
      const isInRun = !/\n[ \t]*(\r?\n|\/[/*]|#|[\]})])/.test(text.slice(item.end, later.start));
      return isInRun && word.length > 3 && said.has(word) && !own.includes(word);
    });
  }

  /** A heading or an instruction that stays with the lines that stay, and is as true of those that move. */
  private isCopied(paragraph: readonly Span[], item: Span): boolean {
    // The heading over a local is that of the declarations around it.
    if ('kind' in item && item.kind === 'variable') return false;
    const lines = paragraph.flatMap((each) => commentLines(this.source, each));
    const isLabel = paragraph.length === 1 && isHeading(lines) && this.definitionBelow(paragraph) !== undefined;
    return isInstruction(lines) || (isLabel && this.hasHeadings && this.losesHeading && !/[=(]/.test(lines.join()));
  }

  private addHeading(group: OpenGroup, comments: readonly Span[], { isFirst, isAbove }: Record<string, boolean>): void {
    const all = comments.flatMap((comment) => commentLines(this.source, comment));
    // A signed comment is about the code that it stood on.
    const isOfCode = all.some((line) => isBoilerplate(line) || isSignature(line));
    const telling = isOfCode
      ? all
          .slice(0, 1)
          .filter((line) => isHeading([line]) && /^[^<]/.test(line) && !isBoilerplate(line) && !isSignature(line))
      : all.filter((line) => !isDisabledCode(line));
    const lines = unique(telling.map(withoutRulers)).filter((line) => line !== '' && !group.heading.includes(line));
    if (!isAbove && (isFirst || !isHeading(lines)) && isAboutHolder(lines)) return;
    (isFirst && !isAbove && !isHeading(lines) ? group.preface : group.heading).push(...lines);
  }

  /** Those of the comments above something else that are about the item too: a heading over it, or the object that it is in. */
  private reaching(item: Span, comments: readonly Span[], below: Definition | undefined): readonly Span[] {
    const [first] = comments;
    const around = first && this.definitions.find((each) => contains(each, first) && !contains(each, item));
    if (around) return [];
    if (!below) return comments;
    if (contains(below, item)) return below.kind === 'function' ? [] : comments;
    const { above, headingLength, headsUpTo } = attachedComments(this.source, below);
    return headsUpTo >= item.end ? comments.filter((each) => above.slice(0, headingLength).includes(each)) : [];
  }

  private paragraphsIn(start: number, end: number): readonly Span[][] {
    const before = (offset: number): number => countUpTo(this.paragraphs, offset - 1, ([first]) => first?.start ?? 0);
    return this.paragraphs.slice(before(start), before(end));
  }

  private definitionBelow(paragraph: readonly Span[]): Definition | undefined {
    const end = paragraph.at(-1)?.end ?? 0;
    const next = this.definitions[countUpTo(this.definitions, end - 1, ({ start }) => start)];
    return next && /^[ \t]*\r?\n[ \t]*$/.test(this.source.text.slice(end, next.start)) ? next : undefined;
  }

  /** The comments directly under an item, with nothing directly under them. */
  private trailing(item: Span): Span[] {
    const { text } = this.source;
    const [paragraph = []] = this.paragraphsIn(item.end, nextLineStart(text, nextLineStart(text, item.end)));
    const end = paragraph.at(-1)?.end ?? 0;
    const endsGroup = /^[ \t]*(\r?\n[ \t]*(\r?\n|[\]})]|$)|$)/.test(text.slice(end, end + 200));
    return endsGroup ? paragraph.filter(this.isDeleted) : [];
  }
}
