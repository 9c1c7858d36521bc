// Sets the new entries of one section in paragraphs.
import { compareText, groupBy, unique } from '../collections.js';
import type { Section } from '../model/catalog.js';
import { isHeading } from './comments.js';

/** Entries that stood together before. */
export interface EntryGroup {
  /** The map, object or file that had it. Without one, the group stands apart, after all others. */
  readonly holder?: string;
  readonly order: number;
  /** Comments about all that follows, with a blank line after them. */
  readonly preface: readonly string[];
  readonly heading: readonly string[];
}

interface Placed {
  readonly alias: string;
  readonly section: Section;
  readonly module?: string | undefined;
  readonly group?: EntryGroup | undefined;
}

export interface Paragraph<T> extends Pick<EntryGroup, 'preface' | 'heading'> {
  readonly entries: readonly T[];
}

export const byAlias = (a: Placed, b: Placed): number => compareText(a.alias.toLowerCase(), b.alias.toLowerCase());

/** `room` for `room-ktx` and `roomKtx`, and `androidx-room` for `androidx-room-ktx`. */
export const familyOf = ({ alias }: Pick<Placed, 'alias'>): string =>
  (/^(androidx-?[A-Z]?)?[a-z]*/.exec(alias)?.[0] ?? '').toLowerCase();

const plain = <T>(entries: readonly T[]): Paragraph<T> => ({ preface: [], heading: [], entries });

const hasComments = ({ preface, heading }: Pick<EntryGroup, 'preface' | 'heading'>): boolean =>
  preface.length + heading.length > 0;

/** Entries that would each stand alone share a paragraph. */
function withSinglesJoined<T>(paragraphs: readonly Paragraph<T>[]): Paragraph<T>[] {
  const joined: Paragraph<T>[] = [];
  let singles: T[] | undefined;
  for (const paragraph of paragraphs) {
    const isSingle = paragraph.entries.length === 1 && !hasComments(paragraph);
    if (isSingle && singles) singles.push(...paragraph.entries);
    else {
      singles = isSingle ? [...paragraph.entries] : undefined;
      joined.push(singles ? plain(singles) : paragraph);
    }
  }
  return joined;
}

/** `json` and `json-path` only start alike, if no two of them have one maker. `commons-io` and `commons-cli` have their own groups. */
function areRelated(entries: readonly Placed[]): boolean {
  const makers = entries.map(
    ({ module = '' }) => /^(?:(?:com|io)\.git\w+|[^.:]+(?=\.))\.[^.:]+|^[a-z]+/.exec(module)?.[0],
  );
  return new Set(makers).size < entries.length || entries.length > 2;
}

function byFamily<T extends Placed>(entries: readonly T[]): Paragraph<T>[] {
  if (entries.length === 0) return [];
  if (entries[0]?.section !== 'libraries') return [plain(entries)];
  const families = [...groupBy(entries.toSorted(byAlias), familyOf).values()];
  return withSinglesJoined(
    families.flatMap((each) => (areRelated(each) ? [each] : each.map((entry) => [entry]))).map(plain),
  );
}

/** The groups of a holder from its first heading on. Without a heading, the old order would look like none. */
function underHeadings<T extends Paragraph<unknown>>(groups: readonly T[]): T[] {
  const first = groups.findIndex(({ heading }) => heading.length > 0);
  return first < 0 ? [] : groups.slice(first);
}

/** The entries under no heading by family, then the old groups in their order. Each paragraph is sorted, as `format` would leave it. */
export function paragraphsOf<T extends Placed>(entries: readonly T[]): Paragraph<T>[] {
  const groups = [...groupBy(entries, ({ group }) => group)]
    .flatMap(([group, members]) => (group ? { ...group, entries: members } : []))
    .sort((a, b) => a.order - b.order);
  const apart = groups.filter(({ holder }) => holder === undefined);
  const byHolder = groupBy(
    groups.filter((group) => !apart.includes(group)),
    ({ holder }) => holder,
  );
  const old = [...byHolder.values()].flatMap(underHeadings);
  const placed = new Set([...old, ...apart].flatMap((group) => group.entries));
  // A remark is about the lines that stood under it, and a bundle has no family.
  const labelled = old.filter(({ heading, entries: [first] }) => isHeading(heading) && first?.section !== 'bundles');
  const homes = groupBy(labelled, (group) => unique(group.entries.map(familyOf)).join());
  const twins = new Map(labelled.flatMap((group) => group.entries.map(({ module }) => [module, [group]] as const)));
  const homeless: T[] = [];
  for (const entry of entries.filter((each) => !placed.has(each))) {
    // It joins the group that has another version of its module, or its family and nothing else.
    const [home, other] = (entry.module && twins.get(entry.module)) || homes.get(familyOf(entry)) || [];
    (home && !other ? home.entries : homeless).push(entry);
  }
  const prefaces = groups.filter((group) => !old.includes(group)).flatMap(({ preface }) => preface);
  const others = byFamily(homeless).map((paragraph, index) =>
    index > 0 ? paragraph : { ...paragraph, preface: prefaces },
  );
  return [...others, ...withSinglesJoined(old), ...apart].map((paragraph) => ({
    ...paragraph,
    entries: paragraph.entries.toSorted(byAlias),
  }));
}
