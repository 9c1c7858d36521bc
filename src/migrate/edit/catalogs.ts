// Writes the planned entries into their catalogs, with the comments and groups that they had.
import { compareText, getOrCreate, groupBy, unique } from '../../collections.js';
import type { EntryGroup } from '../../edit/catalog-layout.js';
import { type NewEntry, writeCatalog } from '../../edit/catalog.js';
import { commentsWithin, explanationsIn, isHeading, ownComments } from '../../edit/comments.js';
import { licenceLines, usualLicence } from '../../edit/licence.js';
import type { Output } from '../../edit/output.js';
import type { Section } from '../../model/catalog.js';
import type { Definition, Model, Source } from '../../model/model.js';
import type { Entry, Predecessor } from '../../model/plan.js';
import { SpanSet } from '../../model/spans.js';
import { lineBreakOf } from '../../syntax/lines.js';
import type { Span } from '../../syntax/tree.js';
import { nameOf } from '../../workspace/paths.js';
import type { Plan } from '../plan/plan.js';
import { HolderLayout, type HolderPlace } from './holder-layout.js';
import type { Pointers } from './pointers.js';

const FOR_TOOLS: EntryGroup = {
  order: Number.MAX_SAFE_INTEGER,
  preface: [],
  heading: ['For update tools: the scripts read only the version.'],
};

/** "also in buildSrc", now that buildSrc takes its version from this very entry. */
function asksToRepeat(line: string, { declarations = [] }: Entry): boolean {
  const place =
    /^(?:(?:also|keep in sync|must match|same as|duplicated)\b[a-z ]{0,24})\b(buildSrc|build-logic)\b[\w ./]{0,30}$/i.exec(
      line,
    )?.[1];
  return place !== undefined && declarations.some(({ site }) => site.source.path.startsWith(`${place}/`));
}

/** The files in which a definition of the entry stays with its own value, for a script outside the build. */
function copiesOf({ predecessors }: Entry, { kept }: Plan): string[] {
  const isCopy = (each: Predecessor): boolean =>
    (kept.get(each as Definition)?.reason ?? 'never-read') !== 'never-read';
  return unique(predecessors.filter(isCopy).map(({ source }) => source.path));
}

/** What the old files say about the entries. A comment moves only if it is deleted where it was. */
class Heritage {
  private readonly layouts = new Map<Source, HolderLayout>();
  private readonly edited = new SpanSet();
  /** A long comment over a group is written once, although the group may have entries in several sections. */
  private readonly sectionOfProse = new Map<EntryGroup, Section>();
  private readonly labelsOnly = new Map<EntryGroup, EntryGroup>();

  constructor(
    model: Model,
    entries: readonly Entry[],
    private readonly output: Output,
  ) {
    for (const [source, edits] of output.edits) for (const edit of edits) this.edited.add(source, edit);
    const all = [...entries, ...entries.flatMap(({ key }) => key ?? [])].flatMap(({ predecessors }) => predecessors);
    const items = groupBy(
      all.filter(({ source, isBlock, isComment }) => source.language !== 'yaml' && !isBlock && !isComment),
      ({ source }) => source,
    );
    const definitions = groupBy(
      model.definitions.filter(({ kind }) => kind !== 'parameter'),
      ({ source }) => source,
    );
    const atDeclarations = new SpanSet();
    for (const each of all.filter(({ isBlock, isComment }) => isBlock || isComment))
      atDeclarations.add(each.source, each);
    let order = 0;
    for (const [source, spans] of [...items].sort(
      ([a, these], [b, those]) => those.length - these.length || compareText(a.path, b.path),
    )) {
      const isDeleted = (comment: Span): boolean =>
        this.isDeleted(source, comment) && !atDeclarations.covers(source, comment);
      this.layouts.set(source, new HolderLayout(source, spans, definitions.get(source) ?? [], isDeleted, order));
      order += spans.length;
    }
  }

  explanationsOf({ predecessors, alias, module = '' }: Entry): string[] {
    return unique(
      predecessors.flatMap((each) => explanationsIn(each.source, this.commentsOf(each), `${alias} ${module}`)),
    );
  }

  groupOf(entry: Entry): EntryGroup | undefined {
    if (entry.isOnlyForTools) return FOR_TOOLS;
    const group = this.placeInHolder(entry)?.group;
    if (!group || getOrCreate(this.sectionOfProse, group, () => entry.section) === entry.section) return group;
    return getOrCreate(this.labelsOnly, group, () => ({
      ...group,
      preface: [],
      heading: isHeading(group.heading) ? group.heading : [],
    }));
  }

  /** A library has no place of its own where only its version had a name. */
  private placeInHolder({ section, predecessors }: Entry): HolderPlace | undefined {
    const isVersion = (each: Predecessor): boolean => 'text' in each && !(each as Definition).text?.text.includes(':');
    const own = predecessors.filter((each) => section === 'versions' || section === 'bundles' || !isVersion(each));
    return own.flatMap((each) => this.layouts.get(each.source)?.placeOf(each) ?? [])[0];
  }

  private commentsOf(predecessor: Predecessor): readonly Span[] {
    const { source, isBlock, isComment } = predecessor;
    const comments =
      isBlock || isComment
        ? commentsWithin(source, predecessor)
        : (this.layouts.get(source)?.placeOf(predecessor)?.comments ?? ownComments(source, predecessor));
    return comments.filter((comment) => predecessor.isCopied === true || this.isDeleted(source, comment));
  }

  private isDeleted(source: Source, comment: Span): boolean {
    return this.output.isDeleted(source.path) || this.edited.covers(source, comment);
  }
}

export function writeCatalogs(model: Model, plan: Plan, output: Output, pointers: Pointers): void {
  const heritage = new Heritage(model, plan.entries, output);
  const written = new Set(plan.entries);
  const referrers = groupBy(plan.entries, ({ key }) => key);
  // That plugin deletes the keys which no entry refers to, and the entries which no configuration has.
  const prunes = model.builds.some(({ appliedPlugins }) =>
    appliedPlugins.has('nl.littlerobots.version-catalog-update'),
  );
  const eol = lineBreakOf([...output.edits.keys()].find(({ text }) => text.includes('\n'))?.text ?? '');
  for (const [target, entries] of groupBy(plan.entries, (entry) => entry.target)) {
    const known = new Map<Entry, string[]>();
    // What all the entries of a key say is said once, at the key.
    const explanationsOf = (entry: Entry): string[] =>
      getOrCreate(known, entry, () => {
        const [first = [], ...others] = (entry.existing ? [] : (referrers.get(entry) ?? [])).map(explanationsOf);
        const common = others.length > 0 ? first.filter((line) => others.every((each) => each.includes(line))) : [];
        return unique([...heritage.explanationsOf(entry), ...common]);
      });
    const commentsOf = (entry: Entry): string[] => [
      ...explanationsOf(entry).filter(
        (line) => !(entry.key && explanationsOf(entry.key).includes(line)) && !asksToRepeat(line, entry),
      ),
      ...(entry.because ? [entry.because] : []),
      ...(entry.repeats ? [`The key ${entry.repeats.alias} is for this module too; update them together.`] : []),
      ...(entry.contains ?? []).map(({ alias }) => `Contains the ${alias} version; update them together.`),
      ...copiesOf(entry, plan).map((path) => `${nameOf(path)} has a copy; update them together.`),
      ...(entry.isPinned ? ['@pin'] : []),
      ...(prunes && (entry.isOnlyForTools || (entry.section === 'versions' && !referrers.has(entry))) ? ['@keep'] : []),
    ];
    const added = entries
      .filter(({ existing }) => !existing)
      .map((entry): NewEntry => ({
        ...entry,
        versionRef: entry.key?.alias,
        members: entry.members?.map(({ alias }) => alias),
        comments: commentsOf(entry).map((line) => pointers.inCatalog(line)),
        group: heritage.groupOf(entry),
      }));
    const remarks = new Map(
      entries.flatMap((entry) => {
        // The key that the old definition would have had is not written, so its comments go to the entry.
        const unwritten = entry.key && !written.has(entry.key) ? explanationsOf(entry.key) : [];
        const lines = unique([...unwritten, ...explanationsOf(entry), ...(entry.isPinned ? ['@pin'] : [])]);
        return entry.existing ? [[entry.existing, lines] as const] : [];
      }),
    );
    const builds = plan.links.filter((link) => link.target === target).map(({ build }) => build);
    const licence = usualLicence(
      [...output.edits.keys()].filter(({ path }) => builds.some(({ files }) => files.has(path))),
    );
    if (added.length > 0 || target.file)
      output.create(target.path, writeCatalog(target.file, added, remarks, eol, licenceLines(licence)));
  }
}
