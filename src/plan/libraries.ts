import { groupBy } from '../collections.js';
import {
  type Coordinates,
  formatVersion,
  isPlain,
  moduleOf,
  parseCoordinates,
  parseVersion,
  type Version,
} from '../model/coordinates.js';
import { codeOf, type Declaration, isTextList, type Sink, type Site } from '../model/model.js';
import { isHardCoded } from '../model/queries.js';
import { definitionsIn, holdersOf, isKnown, readsCatalog, type Text } from '../model/text.js';
import { blockOf, contains } from '../syntax/walk.js';
import { bulkDeclaration, isOnlyPassedWhole } from './bundles.js';
import { constantText, type Draft } from './draft.js';
import type { Entry, Explanation, Link, Replacement } from './plan.js';
import { type Acceptance, acceptanceOf, admit } from './providers.js';
import { atLeast, since } from './release.js';
import { moveVersions } from './versions.js';

/** A version from a `version { }` block, with the texts that it is made of. */
interface Constraint {
  readonly version: Version;
  readonly texts: readonly Text[];
}

const identity = (module: string | undefined, version: Version): string => `${module} ${formatVersion(version)}`;

/** The coordinates in a text, if an entry may stand for them. */
export function movableCoordinates(text: Text, draft: Draft): Coordinates | undefined {
  const coordinates = isKnown(text) && !readsCatalog(text) ? parseCoordinates(text) : undefined;
  if (!coordinates || draft.blockage([text]) || draft.isExcludedModule(moduleOf(coordinates))) return undefined;
  // "org.typelevel:cats_$scala:1.0" has to follow its variable.
  if (definitionsIn(coordinates.name).some((definition) => /^\d/.test(definition.text?.text ?? ''))) return undefined;
  // So does "g:a:$kotlin-1.0", where no holder would have to stay for that.
  const inHolder =
    definitionsIn(text).some(({ kind }) => kind === 'constant') ||
    holdersOf(text).some(({ kind }) => kind === 'member');
  return coordinates.version && !inHolder && draft.hasSharedPart([coordinates.version], true) ? undefined : coordinates;
}

export function libraryEntry(
  text: Text,
  coordinates: Coordinates,
  link: Link,
  draft: Draft,
  constraint?: Constraint,
): Entry {
  const module = moduleOf(coordinates);
  const texts = constraint?.texts ?? (coordinates.version ? [coordinates.version] : []);
  const holders = holdersOf(text);
  draft.noteVersions(texts, module);
  for (const holder of holders) draft.movedLibraries.add(holder);
  const version = constraint?.version ?? parseVersion(coordinates.version?.text ?? '');
  const entry = draft.entries(link.target).module('libraries', module, version, texts, holders);
  // An item of a list has no name, but it may have a comment.
  const written = text.marks[0]?.origin;
  if (written?.kind === 'literal' && written.site.role.kind === 'item')
    entry.predecessors.push({
      source: written.site.source,
      start: written.site.node.start,
      end: written.site.node.end,
    });
  return entry;
}

/** Chooses how to write a library: as a provider where that is accepted, or else as text. */
function replacementFor(
  text: Text,
  site: Site,
  link: Link,
  accepted: Acceptance | undefined,
  draft: Draft,
  constraint?: Constraint,
): Replacement | undefined {
  const coordinates = movableCoordinates(text, draft);
  if (!coordinates) return undefined;
  const { classifier, extension } = coordinates;
  const version = constraint?.version ?? parseVersion(coordinates.version?.text ?? '');
  const entry = (): Entry => libraryEntry(text, coordinates, link, draft, constraint);
  const hasPlainVersion = isPlain(version) && version.require !== undefined;

  if (accepted && (hasPlainVersion || !accepted.sinks.some((sink) => sink.plainOnly))) {
    const exact = accepted.sinks.some((sink) => sink.provider === 'exact' || (accepted.indirect && sink.overloaded));
    if (!classifier && !extension) return { form: 'provider', entry: entry(), exact };
    if (!accepted.indirect && accepted.sinks.every((sink) => sink.takesVariant))
      return { form: 'variant', entry: entry(), classifier, extension };
  }
  if (!hasPlainVersion || constraint || !atLeast(link.target.release, since.stable)) return undefined;
  return {
    form: 'text',
    entry: entry(),
    suffix: `${classifier ? `:${classifier}` : ''}${extension ? `@${extension}` : ''}`,
  };
}

/** Replaces an expression whose value is one library. */
export function rewriteLibrary(
  site: Site,
  draft: Draft,
  constraint?: Constraint,
  known?: Acceptance,
): Entry | undefined {
  const text = constantText(site);
  const link = draft.linkAt(site);
  if (!text || typeof link !== 'object') return undefined;
  const accepted = known ?? acceptanceOf(site, link.target.release, draft);
  const replacement = replacementFor(text, site, link, accepted, draft, constraint);
  if (!replacement || replacement.form === 'list') return undefined;
  if (accepted && replacement.form !== 'text') admit(accepted, site, draft);
  draft.rewrite(site, link, replacement);
  return replacement.entry;
}

/** Where the value of an expression comes from, one step back. */
function sourcesOf(site: Site, draft: Draft): Site[] {
  const { node, reads, exposes, problem } = site;
  if (node.kind === 'cast' || node.kind === 'parentheses') return [draft.model.siteOf(node.value) ?? []].flat();
  const isChoice = reads.length > 1 && problem !== undefined && problem !== 'varying-value';
  return [...site.items, ...(isChoice ? [] : [...reads, ...exposes]).flatMap((definition) => definition.inputs)];
}

class Mover {
  private readonly placed = new Map<Site, readonly Entry[]>();

  constructor(private readonly draft: Draft) {}

  /** Rewrites the expression, or else those that it gets its values from. Gives the entries that it now uses. */
  move(site: Site): readonly Entry[] {
    const known = this.placed.get(site);
    if (known) return known;
    this.placed.set(site, []);
    const single = rewriteLibrary(site, this.draft);
    const entries = single ? [single] : (this.moveList(site) ?? this.moveSources(site));
    this.placed.set(site, entries);
    return entries;
  }

  private moveSources(site: Site): Entry[] {
    // What cannot be written here as an entry cannot be at its source either.
    const refused = constantText(site) && typeof this.draft.linkAt(site) === 'object';
    const link = this.draft.linkAt(site);
    if (refused || link === 'excluded' || link === 'verification-failed') return [];
    return sourcesOf(site, this.draft).flatMap((source) => this.move(source));
  }

  private moveList(site: Site): Entry[] | undefined {
    const { draft } = this;
    const link = draft.linkAt(site);
    const isLiteral = site.items.length > 0 && site.node.kind !== 'binary';
    if (
      !isTextList(site.value) ||
      site.value.length === 0 ||
      site.problem ||
      site.impure ||
      isLiteral ||
      typeof link !== 'object'
    )
      return undefined;
    const texts = site.value;
    const all = texts.map((text) => movableCoordinates(text, draft));
    if (all.includes(undefined)) return undefined;
    const isFixedList = this.comesFromConstant(site);

    const bulk = bulkDeclaration(site, draft);
    const isWhole = bulk ?? (site.role.kind === 'notation' && site.role.sink.takesBundle);
    if (
      isWhole &&
      all.every((each) => !each?.classifier && !each?.extension) &&
      (isFixedList || isOnlyPassedWhole(site, draft))
    ) {
      const members = texts.map((text, index) => libraryEntry(text, all[index] as Coordinates, link, draft));
      const entry = draft
        .entries(link.target)
        .bundle(
          members,
          site.reads.filter(({ kind }) => kind !== 'parameter').slice(0, 1),
          /(\w+)\W*(?:values\W*)?$/.exec(codeOf(site).replace(/\.values\W*$/, ''))?.[1] ?? 'all',
        );
      if (bulk)
        draft.rewrite(site, link, { form: 'declaration', entry, before: bulk.before, after: bulk.after }, bulk.span);
      else draft.rewrite(site, link, { form: 'provider', entry, exact: false });
      return members;
    }
    const isArray = site.reads
      .flatMap(({ inputs }) => inputs)
      .some((input) => /^arrayOf\b|toTypedArray|^\{|^new /.test(codeOf(input)));
    if (!isFixedList || isArray || site.source.language === 'java') return undefined;
    const accepted = acceptanceOf(site, link.target.release, draft);
    const indirect = accepted && { ...accepted, indirect: true };
    const items = texts.flatMap((text) => replacementFor(text, site, link, indirect, draft) ?? []);
    if (items.length < texts.length) return undefined;
    if (accepted) admit(accepted, site, draft);
    draft.rewrite(site, link, { form: 'list', items });
    return items.flatMap((item) => (item.form === 'list' ? [] : item.entry));
  }

  /** Whether the list is written where no catalog can be read. */
  private comesFromConstant(site: Site, seen = new Set<Site>()): boolean {
    if (seen.has(site)) return false;
    seen.add(site);
    return (
      typeof this.draft.linkAt(site) !== 'object' ||
      (!constantText(site) && sourcesOf(site, this.draft).some((source) => this.comesFromConstant(source, seen)))
    );
  }
}

/** Moves `version { strictly '1' }` into the entry. */
function moveWithConstraint(site: Site, declarations: readonly Declaration[], draft: Draft): Entry[] | undefined {
  const [first] = declarations;
  const { role } = site;
  if (!first?.versionBlock || role.kind !== 'notation' || role.outer || role.sink.provider === 'none') return undefined;
  const { version, versionTexts: texts, versionBlock } = first;
  const agree = declarations.every((each) => !each.problem && formatVersion(each.version) === formatVersion(version));
  if (!agree || texts.some(readsCatalog) || draft.blockage(texts) || draft.hasSharedPart(texts, false))
    return undefined;

  // listOf("g:a", "g:b").forEach { api(it) { version { … } } }
  const [variable] = site.reads;
  const inLoop =
    variable?.kind === 'parameter' &&
    variable.readers.length === 1 &&
    variable.inputs.length === 1 &&
    variable.type === undefined;
  const sites = inLoop ? (variable.inputs[0]?.items ?? []) : [site];
  const link = draft.linkAt(site);
  const isMovable = (each: Site): boolean => {
    const text = constantText(each);
    const coordinates = text && movableCoordinates(text, draft);
    return (
      coordinates !== undefined && !coordinates.classifier && !coordinates.extension && draft.linkAt(each) === link
    );
  };
  if (
    typeof link !== 'object' ||
    sites.length === 0 ||
    !sites.every(isMovable) ||
    !atLeast(link.target.release, role.sink.since ?? '0')
  )
    return undefined;

  const block = blockOf(role.sink.call);
  const previous = role.sink.call.parentheses?.end ?? role.sink.call.arguments.at(-2)?.end ?? Infinity;
  const goesWhole =
    block?.body.length === 1 &&
    previous <= block.start &&
    !site.source.comments.some((comment) => contains(block, comment));
  const sink: Sink =
    goesWhole && first.kind === 'constraint' ? { ...role.sink, provider: 'any', overloaded: false } : role.sink;
  const accepted: Acceptance = { sinks: [sink], widened: [], indirect: inLoop };
  const entries = sites.flatMap((each) => rewriteLibrary(each, draft, { version, texts }, accepted) ?? []);
  const key =
    entries.length > 1 ? draft.entries(link.target).sharedKey(version, first.module.split(':')[0] ?? '') : undefined;
  for (const entry of entries) entry.key ??= key;

  if (goesWhole) draft.change(site.source, { start: previous, end: block.end }, '');
  else draft.remove({ source: site.source, node: versionBlock });
  return entries;
}

function explain(declaration: Declaration, draft: Draft): Explanation {
  const { site, problem, versionTexts, coordinates } = declaration;
  const link = draft.linkAt(site);
  const texts = [
    ...versionTexts,
    ...(coordinates ? [coordinates.group, coordinates.name] : []),
    ...[site.value ?? []].flat(),
  ];
  const reason = typeof link === 'string' ? link : (versionTexts.find((text) => text.reason)?.reason ?? problem);
  return (reason ? undefined : draft.blockage(texts)) ?? { reason: reason ?? site.problem ?? 'unsupported-notation' };
}

/** Plans every declaration that is not a plugin. */
export function moveLibraries(draft: Draft): void {
  const mover = new Mover(draft);
  const open = draft.model.declarations.filter((each) => !each.request && !draft.obstacles.has(each));
  const unplaced: Declaration[] = [];
  for (const [site, declarations] of groupBy(open, (each) => each.site)) {
    // `kotlin("test")` says all there is to say.
    const isShorthand = site.node.kind === 'call' && site.node.arguments.length === 1 && /^kotlin\b/.test(codeOf(site));
    const wanted = declarations.some(
      (each) =>
        each.coordinates && !each.entry && (isHardCoded(each) || (each.versionTexts.length === 0 && !isShorthand)),
    );
    const entries = wanted ? (moveWithConstraint(site, declarations, draft) ?? mover.move(site)) : [];
    const placed = new Set(entries.map(({ module, version }) => identity(module, version)));
    unplaced.push(...declarations.filter((each) => !placed.has(identity(each.module, each.version))));
  }
  for (const declaration of unplaced) {
    if (isHardCoded(declaration)) moveVersions(declaration, draft);
    draft.obstacles.set(declaration, explain(declaration, draft));
  }
}
