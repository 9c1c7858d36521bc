// Writes a new catalog, or adds entries to one in its own style.
import { compareText, countUpTo, groupBy } from '../collections.js';
import { CatalogizeError } from '../errors.js';
import { trailingComments } from '../knowledge/catalog-comments.js';
import { type CatalogEntry, type CatalogFile, type Section, sections } from '../model/catalog.js';
import { isPlain, type Version } from '../model/coordinates.js';
import { indentAt, isBlank, lineBreakOf, lineStart, nextLineStart } from '../syntax/lines.js';
import { type TomlPair, type TomlSection, tomlString } from '../syntax/toml.js';
import { byAlias, type EntryGroup, familyOf, paragraphsOf } from './catalog-layout.js';
import { applyEdits, type Edit, insertion } from './text-edits.js';

/** An entry to write. */
export interface NewEntry extends Omit<CatalogEntry, 'place'> {
  readonly comments: readonly string[];
  readonly group?: EntryGroup | undefined;
}

/** How a catalog writes its entries. */
export interface Notation {
  /** `group = "g", name = "a"` instead of `module = "g:a"`. */
  readonly splitsModule: boolean;
  /** `"g:a:1.0"` instead of a table, where the version is plain. */
  readonly compact: boolean;
}

const LINE_WIDTH = 120;

function versionValue(version: Version): string {
  if (isPlain(version)) return tomlString(version.require ?? '');
  const { reject = [], ...texts } = version;
  const pairs = Object.entries(texts).map(([key, text]) => `${key} = ${tomlString(text)}`);
  const rejected =
    reject.length === 0
      ? []
      : [reject.join() === '+' ? 'rejectAll = true' : `reject = [${reject.map(tomlString).join(', ')}]`];
  return `{ ${[...pairs, ...rejected].join(', ')} }`;
}

export function entryValue(entry: Omit<NewEntry, 'comments'>, notation: Notation, eol: string): string {
  const { section, alias, module = '', version, versionRef, members = [] } = entry;
  if (section === 'versions') return versionValue(version);
  if (section === 'bundles') {
    const inline = `[${members.map(tomlString).join(', ')}]`;
    return alias.length + inline.length + 3 <= LINE_WIDTH
      ? inline
      : `[${members.map((member) => `${eol}    ${tomlString(member)},`).join('')}${eol}]`;
  }
  const hasVersion = versionRef === undefined && Object.keys(version).length > 0;
  if (notation.compact && hasVersion && isPlain(version)) return tomlString(`${module}:${version.require}`);
  const [group = '', name = ''] = module.split(':');
  const identity =
    section === 'plugins'
      ? `id = ${tomlString(module)}`
      : notation.splitsModule
        ? `group = ${tomlString(group)}, name = ${tomlString(name)}`
        : `module = ${tomlString(module)}`;
  const versioned =
    versionRef !== undefined
      ? [`version.ref = ${tomlString(versionRef)}`]
      : hasVersion
        ? [`version = ${versionValue(version)}`]
        : [];
  return `{ ${[identity, ...versioned].join(', ')} }`;
}

const entryTexts = (file: CatalogFile | undefined, section: Section): string[] =>
  file?.entries
    .filter((entry) => entry.section === section)
    .map(({ place }) => file.text.slice(place.start, place.end)) ?? [];

function notationOf(file: CatalogFile | undefined, section: Section): Notation {
  const values = entryTexts(file, section);
  const count = (pattern: RegExp): number => values.filter((value) => pattern.test(value)).length;
  return {
    splitsModule: count(/\bgroup\s*=/) > count(/\bmodule\s*=/),
    compact: count(/^[^={]+=\s*["']/) > count(/\bversion\s*=\s*["']/),
  };
}

/** How wide the aliases are padded, in a section whose equals signs stand in one column. */
function alignedWidth(file: CatalogFile | undefined, section: Section): number {
  const starts = entryTexts(file, section).map((text) => /^[^=]*(?= =)/.exec(text)?.[0] ?? '');
  const isAligned =
    starts.every(({ length }) => length === starts[0]?.length) && starts.some((each) => each.endsWith(' '));
  return isAligned ? (starts[0]?.length ?? 0) : 0;
}

const isTrailer = (line: string): boolean => trailingComments.some(({ pattern }) => pattern.test(line.trimStart()));

/** The start of the next line, after any comment lines that belong to the entry which ends at the offset. */
export function endWithTrailers(text: string, offset: number): number {
  let end = nextLineStart(text, offset);
  while (isTrailer(text.slice(end, nextLineStart(text, end)))) end = nextLineStart(text, end);
  return end;
}

/** Where the comments directly above a line begin, without those that belong to the entry before. */
export function startWithComments(text: string, offset: number): number {
  let start = lineStart(text, offset);
  const isOwn = (line: string): boolean => /^\s*#/.test(line) && !isTrailer(line);
  while (start > 1 && isOwn(text.slice(lineStart(text, start - 1), start))) start = lineStart(text, start - 1);
  return start;
}

type Render = (entry: NewEntry, lead?: string) => string;

function paragraphsText(entries: readonly NewEntry[], render: Render, eol: string): string {
  const commented = (lines: readonly string[]): string => lines.map((line) => `# ${line}${eol}`).join('');
  return paragraphsOf(entries)
    .flatMap(({ preface, heading, entries: members }) => [
      commented(preface),
      commented(heading) + members.map((entry) => render(entry)).join(''),
    ])
    .filter(Boolean)
    .join(eol);
}

function sectionEdits(file: CatalogFile, section: Section, entries: readonly NewEntry[], render: Render): Edit[] {
  const { text, document, path } = file;
  const eol = lineBreakOf(text);
  const table = document.sections.find((each) => each.path.join('.') === section);
  // libraries.okhttp = "…", above any header
  const dotted = document.sections[0]?.pairs.findLast((pair) => pair.path[0] === section);
  if (dotted?.path.length === 1)
    throw new CatalogizeError(
      'invalid-catalog',
      `${path}: entries cannot be added to an inline '${section}' table. Give it a [${section}] header.`,
    );
  if (dotted) return entries.map((entry) => insertion(endWithTrailers(text, dotted.end), render(entry, `${section}.`)));
  if (!table) {
    const later = sections
      .slice(sections.indexOf(section) + 1)
      .filter((each) => each !== 'bundles' || section !== 'plugins');
    // Gradle's reader refuses a [libraries] that comes after a [libraries.a].
    const next =
      document.sections.find(({ path: [first] }) => first === section) ??
      document.sections.find((each) => later.some((name) => name === each.path[0]));
    const block = `[${section}]${eol}${paragraphsText(entries, render, eol)}`;
    return [
      next
        ? insertion(startWithComments(text, next.start), block + eol)
        : insertion(text.length, `${isBlank(text) || /\n\s*\n$/.test(text) ? '' : eol}${block}`),
    ];
  }
  return tableEdits(file, table, entries, render);
}

const aliasOf = (pair: TomlPair): string => (pair.path[1] ?? '').toLowerCase();

/** A sorted table stays sorted. In any other, an entry follows its family, and the rest go to the end. */
function tableEdits({ text }: CatalogFile, table: TomlSection, entries: readonly NewEntry[], render: Render): Edit[] {
  const eol = lineBreakOf(text);
  const { pairs } = table;
  const last = pairs.at(-1);
  const end = endWithTrailers(text, (last ?? table).end);
  const isSorted =
    pairs.length > 1 &&
    pairs.every((pair, index) => index === 0 || aliasOf(pairs[index - 1] as TomlPair) <= aliasOf(pair));
  const lastOfFamily = new Map(pairs.map((pair) => [familyOf({ alias: pair.path[1] ?? '' }), pair]));
  const hasParagraphs = /\n[ \t]*\r?\n/.test(text.slice(pairs[0]?.start ?? end, last?.end ?? end));
  const placeFor = (entry: NewEntry): number | undefined => {
    if (!last || (entry.group?.heading.length ?? 0) + (entry.group?.preface.length ?? 0) > 0) return undefined;
    const sibling = lastOfFamily.get(familyOf(entry));
    if (!isSorted) return sibling ? endWithTrailers(text, sibling.end) : hasParagraphs ? undefined : end;
    const following = pairs[countUpTo(pairs, 0, (pair) => compareText(aliasOf(pair), entry.alias.toLowerCase()))];
    return following ? startWithComments(text, following.start) : end;
  };
  const indent = last ? indentAt(text, last.start) : '';
  const merged = entries.flatMap((entry) =>
    [placeFor(entry) ?? []].flat().map((at) => insertion(at, render(entry, indent))),
  );
  const rest = paragraphsText(
    entries.filter((entry) => placeFor(entry) === undefined),
    render,
    eol,
  );
  // A comment under the header of an empty table is about its entries.
  const comments = last ? '' : (/^(?:[ \t]*#.*\n)*/.exec(text.slice(end))?.[0] ?? '');
  const isOwn = !/^\s*\[/.test(text.slice(end + comments.length, nextLineStart(text, end + comments.length)));
  if (rest === '') return merged;
  // So is a heading at the end of a table, with nothing under it yet.
  const waiting = last && /^\s*\n[ \t]*#.{1,30}\r?\n(?=[ \t]*\r?\n\s*(\[|$)|$)/.exec(text.slice(end))?.[0];
  if (waiting) return [...merged, insertion(end + waiting.length, rest)];
  // Without a heading of their own, the new entries would seem to be under the table's last one.
  const isHeaded = /\n[ \t]*\r?\n[ \t]*#.{1,30}\r?\n(?![^]*\n[ \t]*\r?\n)/.test(
    text.slice(table.end, last?.end ?? table.end),
  );
  const heading = isHeaded && !rest.startsWith('#') ? `# Others${eol}` : '';
  return [...merged, insertion(end + (isOwn ? comments.length : 0), (last ? eol : '') + heading + rest)];
}

/** A new catalog, or an existing one with the entries merged in and everything else as it was. */
export function writeCatalog(
  file: CatalogFile | undefined,
  entries: readonly NewEntry[],
  remarks: ReadonlyMap<CatalogEntry, readonly string[]>,
  newLineBreak: string,
  licence: readonly string[] = [],
): string {
  const eol = file?.text.includes('\n') ? lineBreakOf(file.text) : newLineBreak;
  const bySection = groupBy(entries.toSorted(byAlias), ({ section }) => section);
  const present = sections.filter((section) => bySection.has(section));
  const renderer = (section: Section) => {
    const notation = notationOf(file, section);
    const width = alignedWidth(file, section);
    return (entry: NewEntry, lead = ''): string => {
      const comments = entry.comments.map((comment) => `${lead.replace(/\S/g, '')}# ${comment}${eol}`).join('');
      return `${comments}${lead}${entry.alias.padEnd(width)} = ${entryValue(entry, notation, eol)}${eol}`;
    };
  };
  const header = licence.length > 0 ? licence.map((line) => `# ${line}`.trimEnd() + eol).join('') + eol : '';
  if (!file)
    return (
      header +
      present
        .map((section) => `[${section}]${eol}${paragraphsText(bySection.get(section) ?? [], renderer(section), eol)}`)
        .join(eol)
    );
  const edits = present.flatMap((section) =>
    sectionEdits(file, section, bySection.get(section) ?? [], renderer(section)),
  );
  const atEnd = edits.filter(({ start }) => start === file.text.length);
  const spaced = edits.map((edit) =>
    atEnd.indexOf(edit) > 0 && edit.text.startsWith('[') ? { ...edit, text: eol + edit.text } : edit,
  );
  const needsBreak = atEnd.length > 0 && !isBlank(file.text) && !file.text.endsWith('\n');
  const remarked = [...remarks].flatMap(([{ place }, lines]) =>
    place.file !== file.path
      ? []
      : lines
          .filter((line) => !file.text.includes(line))
          .map((line) =>
            insertion(lineStart(file.text, place.start), `${indentAt(file.text, place.start)}# ${line}${eol}`),
          ),
  );
  return applyEdits(file.text, [...(needsBreak ? [insertion(file.text.length, eol)] : []), ...spaced, ...remarked]);
}
