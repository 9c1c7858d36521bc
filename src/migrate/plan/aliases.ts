// Gives each new entry an alias that is legal and free.
import { compareText, groupBy, unique } from '../../collections.js';
import { accepts } from '../../knowledge/releases.js';
import { accessorPath, type CatalogEntry, type Section, versionOf } from '../../model/catalog.js';
import { formatVersion, isPlain, parseVersion } from '../../model/coordinates.js';
import type { Declaration, Model } from '../../model/model.js';
import type { Entry, PlanOptions, Target } from '../../model/plan.js';
import { isHardCoded, outermost, ownSite } from '../../model/queries.js';
import { compareVersions } from '../../model/version-order.js';
import { camelCase, wordsIn } from '../../syntax/words.js';
import { AliasSpace, legalise, withoutLeadingCapitals } from './alias-space.js';
import { isDefinite } from './families.js';
import { bundleWords, formerQualifier } from './former-names.js';
import { keyWishes } from './key-wishes.js';
import { groupOf } from './naming.js';
import { endsInItsNumber, isForced, isOnlyAtTheSide, purposesOf } from './purposes.js';
import { candidates, isNamesake, MOST_RIVALS, type Rival } from './rival-names.js';
import { isOurs, majorOf, moduleWishes, nameOfWish, origins, type Wish } from './wishes.js';

/** What the naming of one catalog works with. */
interface Naming {
  readonly target: Target;
  readonly entries: readonly Entry[];
  readonly referrers: ReadonlyMap<Entry | undefined, readonly Entry[]>;
  readonly model: Model;
  readonly options: PlanOptions;
  /** The repository gets other catalogs too. */
  readonly isOneOfSeveral: boolean;
}

const isCamel = (alias: string): boolean => /^[a-z0-9]+[A-Z]\w*$/.test(alias);

const existingIn = ({ catalog }: Target, section: Section): CatalogEntry[] =>
  [...(catalog?.entries.values() ?? [])].filter((entry) => entry.section === section);

function protectedLeaves(target: Target, section: Section, model: Model): Set<string> {
  const uses = model.catalogUses.filter(
    (use) => use.catalog.path === target.path && use.section === section && use.form !== 'lookup',
  );
  const isPlainDeclaration = (use: (typeof uses)[number]): boolean => {
    const site = model.siteOf(use.node);
    return site?.role.kind === 'notation' && site.role.sink.provider === 'any';
  };
  const unread =
    model.problems.length > 0
      ? [...(target.catalog?.entries.values() ?? [])].map(({ alias }) => accessorPath(alias))
      : [];
  return new Set([...uses.filter((use) => !isPlainDeclaration(use)).map(({ path }) => path), ...unread]);
}

function spaceOf(section: Section, { target, model }: Naming): AliasSpace {
  const allowsPrefixes = accepts(target.release, 'prefix-alias') && section !== 'versions';
  const space = new AliasSpace(protectedLeaves(target, section, model), allowsPrefixes);
  for (const { alias } of existingIn(target, section)) space.add(alias);
  // Code asks whether there is such an entry, and must go on finding none.
  for (const probe of model.catalogProbes)
    if (probe.section === section && probe.catalog === target.catalog) space.reserve(probe.path);
  return space;
}

/** The style of the aliases that the section has. A new one has keys in camel case, and dashes elsewhere. */
function usesCamelCase(section: Section, target: Target): boolean {
  const aliases = existingIn(target, section).map(({ alias }) => alias);
  const [camel, dashed] = [aliases.filter(isCamel).length, aliases.filter((alias) => /[-_.]/.test(alias)).length];
  return section === 'versions' ? dashed <= camel : camel > dashed;
}

/** `spring_framework`, in a section whose aliases are mostly spelled so. */
function usesUnderscores(section: Section, target: Target): boolean {
  const compound = existingIn(target, section).filter(({ alias }) => /[-_.A-Z]/.test(alias));
  return compound.filter(({ alias }) => alias.includes('_')).length * 2 > compound.length;
}

/** A key may not go on from another, so what sets it apart comes first: `sample_spring_boot`. */
function inUnderscoreStyle(words: readonly string[], section: Section): string[] {
  const ending =
    section === 'versions' ? /^(?:for(?=[A-Z])|(?=(old|new)er$))(.+)/.exec(words.at(-1) ?? '')?.[2] : undefined;
  return (ending && words.length > 1 ? [ending, ...words.slice(0, -1)] : words).flatMap(wordsIn);
}

function wishesOf(section: Section, entries: readonly Entry[], naming: Naming): Wish[] {
  if (section === 'versions') return keyWishes(entries, naming.entries, naming.target);
  if (section !== 'bundles') return moduleWishes(section, entries, naming.options, naming.isOneOfSeveral);
  return entries.map((entry) => ({ entry, words: bundleWords(entry.formerName ?? []), origin: 'coordinates' }));
}

/** One line in `subprojects { }` counts for each project. */
const timesUsed = ({ module, uses, declarations = [] }: Entry): number =>
  Math.max(uses, module ? declarations.length : 0);

/** Of entries that want one name, the first is the one whose group has that name, then one with a plain version, then the one used most. */
function inOrderOfClaim(wishes: readonly Wish[], { referrers }: Naming): Wish[] {
  // All of one generation of a project keep their names, or lose them.
  const generationOf = ({ entry: { module, version } }: Wish): string => `${groupOf(module ?? '')} ${majorOf(version)}`;
  const generationUses = new Map(
    [...groupBy(wishes, generationOf)].map(([each, own]) => [
      each,
      own.reduce((sum, { entry }) => sum + (entry.module ? timesUsed(entry) : 0), 0),
    ]),
  );
  const weightOf = (wish: Wish): number => generationUses.get(generationOf(wish)) ?? 0;
  const keyed = wishes.map((wish) => {
    const { entry, words, origin } = wish;
    // The entries of one key get their suffixes alike.
    const owner = entry.key ?? entry;
    const uses = [owner, ...(referrers.get(owner) ?? [])].reduce((sum, each) => sum + timesUsed(each), 0);
    const isUnqualified = formerQualifier(entry.formerName, words).length === 0;
    const merits = [
      isNamesake(entry.module, words),
      formatVersion(entry.version) !== '',
      isPlain(entry.version),
      isUnqualified,
      !isOnlyAtTheSide(owner.declarations ? owner : entry),
      !isForced(entry),
    ];
    return { wish, name: nameOfWish(wish), rank: origins.indexOf(origin), merit: merits.map(Number).join(''), uses };
  });
  keyed.sort(
    (a, b) =>
      a.rank - b.rank ||
      a.name.length - b.name.length ||
      compareText(a.name, b.name) ||
      compareText(b.merit, a.merit) ||
      (a.wish.entry.module === b.wish.entry.module ? weightOf(b.wish) - weightOf(a.wish) : 0) ||
      b.uses - a.uses ||
      Number(b.wish.entry.formerName !== undefined) - Number(a.wish.entry.formerName !== undefined) ||
      compareVersions(formatVersion(b.wish.entry.version), formatVersion(a.wish.entry.version)),
  );
  return keyed.map(({ wish }) => wish);
}

/** The entries of one key are used together. Where half of them end in `-v7`, or one in `-strict`, those that have no twin end so too. */
function sharedSuffixes(entries: readonly Entry[]): Map<Entry, readonly string[]> {
  const byModule = groupBy(entries, ({ module }) => module);
  const shared = new Map<Entry, readonly string[]>();
  for (const [key, members] of groupBy(entries, ({ key }) => key)) {
    const suffixes = members.flatMap(({ suffix }) => (suffix ? [suffix] : []));
    const [suffix] = suffixes;
    if (
      !key ||
      !suffix ||
      (suffixes.length * 2 < members.length && suffix.join() !== 'strict') ||
      suffixes.some((each) => each.join() !== suffix.join())
    )
      continue;
    // `forSolr` has to be true of all of them.
    if (/^for[A-Z]/.test(suffix.at(-1) ?? '') && unique(members.map((each) => purposesOf(each).join())).length > 1)
      continue;
    for (const each of members) if (!each.suffix && byModule.get(each.module)?.length === 1) shared.set(each, suffix);
  }
  return shared;
}

/** The versions of a module that no entry has, where more lines declare them than this entry. */
function mainVersionsLeft(entries: readonly Entry[], { model }: Naming): (entry: Entry) => Rival[] {
  const placed = new Set(entries.flatMap(({ declarations = [] }) => declarations));
  const left = groupBy(
    model.declarations.filter(
      (each) => !placed.has(each) && !each.entry && isDefinite(each.version) && isHardCoded(each),
    ),
    ({ module }) => module,
  );
  const lines = (declarations: readonly Declaration[]): number => unique(declarations.map(ownSite)).length;
  return ({ module = '', version: own, declarations: used = [] }) =>
    [...groupBy(left.get(module) ?? [], ({ version }) => formatVersion(version))].flatMap(([written, declarations]) =>
      used.length > 0 &&
      formatVersion(own) !== '' &&
      written !== formatVersion(own) &&
      lines(declarations) > lines(used) &&
      declarations.every(({ build }) => used.some((each) => outermost(each.build) === outermost(build)))
        ? { module, version: parseVersion(written), declarations, staysInScripts: true }
        : [],
    );
}

function nameSection(section: Section, entries: readonly Entry[], naming: Naming): void {
  giveNames(section, entries, naming, new Map());
  const shared = section === 'libraries' ? sharedSuffixes(entries) : new Map<Entry, string[]>();
  if (shared.size === 0) return;
  for (const entry of entries) Object.assign(entry, { alias: '', suffix: undefined });
  giveNames(section, entries, naming, shared);
}

function giveNames(
  section: Section,
  entries: readonly Entry[],
  naming: Naming,
  suffixes: ReadonlyMap<Entry, readonly string[]>,
): void {
  const { target } = naming;
  const space = spaceOf(section, naming);
  const wishes = inOrderOfClaim(wishesOf(section, entries, naming), naming);
  const isCamelCatalog = usesCamelCase(section, target);
  const separator = usesUnderscores(section, target) ? '_' : '-';
  const sameName = groupBy(wishes, nameOfWish);
  const existingByModule = groupBy(existingIn(target, section), ({ module }) => module);

  const leftBeside = section === 'libraries' ? mainVersionsLeft(entries, naming) : (): Rival[] => [];

  const namesFor = (wish: Wish): Iterable<string[]> => {
    const others = (sameName.get(nameOfWish(wish)) ?? []).slice(0, MOST_RIVALS).filter((each) => each !== wish);
    const existing = (existingByModule.get(wish.entry.module ?? '-') ?? []).map((each) => ({
      module: each.module,
      version: target.catalog ? versionOf(target.catalog, each) : each.version,
    }));
    return candidates(wish.entry, wish.words, [
      ...others.map(({ entry }) => entry),
      ...existing,
      ...leftBeside(wish.entry),
    ]);
  };
  const claim = (wish: Wish, words: readonly string[]): boolean => {
    const { entry, origin } = wish;
    const legal = legalise(
      separator === '_' && origin !== 'option' ? inUnderscoreStyle(words, section) : words,
      section,
      target.release,
    );
    const suffix = wish.words.every((word, index) => words[index] === word) ? words.slice(wish.words.length) : [];
    // A twin that is read as text would need `.asProvider()` if this alias went on from its own.
    const spares =
      suffix.length > 0 &&
      sameName
        .get(nameOfWish(wish))
        ?.some(({ entry: twin }) => twin !== entry && twin.isReadExactly && ![twin, entry].every(endsInItsNumber));
    const mostApart =
      isCamelCatalog && origin !== 'option' ? 0 : Math.max(0, legal.length - 1 - (spares ? suffix.length : 0));
    // Where dashes would make a forbidden prefix, the last words are joined.
    for (let apart = mostApart; apart >= 0 && entry.alias === ''; apart--) {
      const alias = [...legal.slice(0, apart), camelCase(legal.slice(apart))]
        .map(withoutLeadingCapitals)
        .join(origin === 'option' ? '-' : separator);
      if (space.fits(alias)) space.add((entry.alias = alias));
    }
    if (entry.alias !== '' && suffix.length > 0) entry.suffix = suffix;
    return entry.alias !== '';
  };
  for (const wish of wishes) {
    const [firstChoice = []] = isOurs(wish) ? namesFor(wish) : [wish.words];
    claim(wish, [...firstChoice, ...((isOurs(wish) && suffixes.get(wish.entry)) || [])]);
  }
  for (const wish of wishes.filter(({ entry }) => entry.alias === ''))
    for (const words of namesFor(wish)) if (claim(wish, words)) break;
}

/** Gives every entry an alias that is legal, unique, and in the style of the catalog that it joins. */
export function assignAliases(all: readonly Entry[], model: Model, options: PlanOptions): void {
  for (const entry of all) entry.alias = entry.existing?.alias ?? entry.alias;

  const byTarget = groupBy(all, (entry) => entry.target);
  const isOneOfSeveral = byTarget.size > 1;
  for (const [target, entries] of byTarget) {
    const naming = { target, entries, referrers: groupBy(entries, ({ key }) => key), model, options, isOneOfSeveral };
    // Keys come last, since their names depend on those of the modules.
    for (const section of ['libraries', 'plugins', 'bundles', 'versions'] as const)
      nameSection(
        section,
        entries.filter((each) => each.section === section && each.alias === ''),
        naming,
      );
  }
}
