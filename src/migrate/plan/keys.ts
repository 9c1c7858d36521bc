// Decides which entries share a key, once all are known.
import { getOrCreate, groupBy, memoizedFor, unique } from '../../collections.js';
import { personalGroup, umbrellaGroups } from '../../knowledge/families.js';
import { type Catalog, entryKey, getterName, versionOf } from '../../model/catalog.js';
import { formatVersion } from '../../model/coordinates.js';
import type { Model } from '../../model/model.js';
import type { Entry, PlanOptions, Predecessor, Target } from '../../model/plan.js';
import { contains } from '../../syntax/walk.js';
import { camelCase, wordsIn } from '../../syntax/words.js';
import { newEntry } from './entries.js';
import { familyLabels, familyWords, isDefinite, knownFamily, narrowerLabels, projectInName } from './families.js';
import { versionKeyName, versionKeyWords } from './former-names.js';
import { lookupEntries } from './lookup-entries.js';
import { groupOf, projectWords } from './naming.js';
import { holdsBack } from './version-comments.js';

/** The catalog's own entries that have a key, as members of their families. */
function existingMembers(target: Target, entries: readonly Entry[]): Entry[] {
  const { catalog } = target;
  if (!catalog) return [];
  const keys = new Map(entries.map((each) => [each.existing, each]));
  return [...catalog.entries.values()].flatMap((existing) => {
    const { section, module, versionRef = '' } = existing;
    const known = catalog.entries.get(entryKey('versions', versionRef));
    if (!known) return [];
    const version = versionOf(catalog, existing);
    const key = getOrCreate(keys, known, () => newEntry(target, { section: 'versions', version, existing: known }));
    return newEntry(target, { section, module, version, existing, key });
  });
}

const keysByGetter = memoizedFor(({ entries }: Catalog) =>
  groupBy(
    [...entries.values()].filter(({ section }) => section === 'versions'),
    ({ alias }) => getterName(alias),
  ),
);

function familyKey(target: Target, members: readonly Entry[]): Entry {
  const [{ version, module: subject }] = members as [Entry];
  const preferred = familyWords(members.map(({ module = '' }) => module));
  const existing = (target.catalog && keysByGetter(target.catalog).get(getterName(camelCase(preferred))))?.find(
    (each) => formatVersion(each.version) === formatVersion(version),
  );
  return newEntry(target, { section: 'versions', version, subject, preferred, existing });
}

function takeOver(key: Entry, successor: Entry): void {
  successor.uses += key.uses;
  key.uses = 0;
  key.successor = successor;
}

/** The build had no name for it: it was written out in `toolVersion = '1'` or `[group: 'g', name: 'a', version: '1']`. */
const isNameless = ({ formerName, existing }: Entry): boolean =>
  !existing && (!formerName || (formerName.at(-1) === 'version' && formerName.length > 2));

/**
 * The members without a key of consequence take the one that most of the family has, or a new one. A key that one entry
 * alone has, and that no script reads, is of no consequence. Keys that the build shared or read stay apart, as it had them.
 */
function shareKey(
  target: Target,
  members: readonly Entry[],
  referrers: ReadonlyMap<Entry | undefined, readonly Entry[]>,
): void {
  const weightOf = (key: Entry): number =>
    (referrers.get(key)?.length ?? 0) + ((key.uses > 0 && !isNameless(key)) || key.existing ? 1 : 0);
  const keys = unique(members.flatMap(({ key }) => key ?? [])).sort((a, b) => weightOf(b) - weightOf(a));
  const joining = members.filter(({ key, existing }) => !existing && (!key || weightOf(key) <= 1));
  if (members.length === 1 && !target.catalog) return;
  const made = familyKey(target, members);
  const hasFamilyName = (key: Entry): boolean =>
    versionKeyName(key.formerName, key.subject ?? '').toLowerCase() === made.preferred?.join('').toLowerCase();
  const isAlone = unique(members.map(({ module }) => module)).length < 2;
  // `serializationPlugin` cannot be the name of all of Kotlin.
  const fitsAll = ({ formerName, subject = '' }: Entry): boolean =>
    wordsIn(versionKeyName(formerName, subject)).every(
      (word) => !wordsIn(subject).includes(word) || members.every(({ module = '' }) => wordsIn(module).includes(word)),
    );
  const [best] = keys;
  const isKept = best && (weightOf(best) > 1 || (keys.length === 1 && (isAlone || fitsAll(best))));
  const shared = isKept ? best : (keys.find(hasFamilyName) ?? (isAlone && !made.existing ? undefined : made));
  for (const member of shared ? joining : []) {
    if (member.key && member.key !== shared) {
      if (shared && member.key.uses > 0) takeOver(member.key, shared);
      member.predecessors.push(...member.key.predecessors);
      shared?.predecessors.push(...member.key.predecessors.slice(0, shared.predecessors.length > 0 ? 0 : 1));
    }
    member.key = shared;
  }
}

/** A family that is only guessed from its names is none if its libraries stand at several versions, each at one. */
function isSeenToDiverge(family: readonly Entry[]): boolean {
  const libraries = family.filter(
    ({ module = '' }) => module.includes(':') && !/gradle|plugin|bom|tcnative/.test(module),
  );
  const modules = unique(libraries.map(({ module = '' }) => module));
  const versions = groupBy(libraries, ({ version }) => formatVersion(version));
  const largest = Math.max(0, ...[...versions.values()].map(({ length }) => length));
  const isCertain = modules.some((module) => knownFamily(module) || module.startsWith('androidx.'));
  // One straggler among many is an oversight.
  return (
    !isCertain &&
    modules.length === libraries.length &&
    versions.size > 1 &&
    largest < libraries.length * 0.85 &&
    libraries.length > 2
  );
}

/** The family, or else the narrower ones in it that do keep one version: `activemq-*` and `artemis-*` in one group. */
function undivided(family: readonly Entry[], [narrower, ...rest] = narrowerLabels): (readonly Entry[])[] {
  if (!isSeenToDiverge(family)) return [family];
  return narrower
    ? [...groupBy(family, ({ module = '' }) => narrower(module)).values()].flatMap((each) => undivided(each, rest))
    : [];
}

/** Three that have one first word and one version are released together, unless the project's core goes its own way. */
function unmistakableFamilies(entries: readonly Entry[]): Entry[][] {
  const cores = groupBy(
    entries.filter(({ module = '' }) => /:\w+-core$/.test(module)),
    ({ module = '' }) => projectInName(module),
  );
  const goesWithCore = ({ module = '', version }: Entry): boolean =>
    cores.get(projectInName(module))?.some((core) => formatVersion(core.version) === formatVersion(version)) ?? true;
  const isTelling = ({ module = '', version }: Entry): boolean =>
    projectInName(module) !== undefined && !/^\d+(\.0)*$/.test(formatVersion(version));
  const labelOf = ({ module = '', version }: Entry): string => `${projectInName(module)} ${formatVersion(version)}`;
  return [...groupBy(entries.filter(isTelling).filter(goesWithCore), labelOf).values()].filter(
    ({ length }) => length > 2,
  );
}

/** Where the build gave three modules of a group one definition, a literal of that group and version belongs to it too. */
function joinKeysOfGroups(members: readonly Entry[]): void {
  const isCandidate = ({ module = '' }: Entry): boolean =>
    module.includes(':') &&
    !umbrellaGroups.has(groupOf(module)) &&
    !personalGroup.test(groupOf(module)) &&
    !knownFamily(module);
  const labelOf = ({ module = '', version }: Entry): string => `${groupOf(module)} ${formatVersion(version)}`;
  for (const same of groupBy(members.filter(isCandidate), labelOf).values()) {
    const keyed = same.filter(({ key }) => key?.formerName);
    const [key, other] = unique(keyed.map((each) => each.key));
    if (keyed.length > 2 && !other) for (const each of same) if (!each.existing) each.key ??= key;
  }
}

/** A version that is held where it is must not move with its family. */
const isHeldBack = ({ isPinned, predecessors }: Entry): boolean =>
  isPinned === true ||
  predecessors.some((each) => each.isComment && holdsBack(each.source.text.slice(each.start, each.end)));

function shareWithinFamilies(target: Target, entries: readonly Entry[]): void {
  const contained = new Set(entries.flatMap(({ contains }) => contains ?? []));
  const members = [
    ...existingMembers(target, entries),
    ...entries.filter((entry) => entry.module && !entry.existing && isDefinite(entry.version) && !isHeldBack(entry)),
  ].filter(({ alias, contains = [] }) => alias === '' && contains.length === 0);
  const labelOf = familyLabels(entries.concat(members).flatMap(({ module }) => module ?? []));
  const referrers = groupBy(entries, ({ key }) => key);
  // Another version has this one written out inside it, and a comment there names its key.
  for (const key of contained) key.uses++;
  const families = [...groupBy(members, ({ module = '' }) => labelOf(module)).values()].flatMap((family) =>
    undivided(family),
  );
  for (const family of families)
    for (const each of groupBy(family, ({ version }) => formatVersion(version)).values())
      shareKey(target, each, referrers);
  for (const each of unmistakableFamilies(members.filter(({ key }) => !key))) shareKey(target, each, referrers);
  joinKeysOfGroups(members);
  for (const entry of entries) if (entry.contains) entry.contains = entry.contains.map((key) => key.successor ?? key);
}

/** A key that has only the name of its first entry, as one from a `version-ref` does, is named after all that it governs. */
function nameAfterFamily(key: Entry, referrers: readonly Entry[]): void {
  const { formerName, subject = '', predecessors } = key;
  const isInEntry = (own: Predecessor): boolean =>
    own.source.language === 'yaml' &&
    referrers.some((entry) => entry.predecessors.some((each) => each.source === own.source && contains(each, own)));
  const isBorrowed =
    predecessors.some(isInEntry) || versionKeyName(formerName, subject) === versionKeyName(undefined, subject);
  const wasChosen = formerName
    ?.at(-1)
    ?.toLowerCase()
    .replace(/_/g, '')
    .includes(versionKeyName(undefined, subject).toLowerCase());
  const modules = unique(referrers.map(({ module = '' }) => module));
  // A definition that several makers' modules share is no family's, and keeps whatever name it had.
  if (
    formerName &&
    unique(modules.map((module) => projectWords(groupOf(module)).at(-1)?.join())).length > 1 &&
    isBorrowed &&
    !predecessors.some(isInEntry)
  ) {
    key.preferred ??= versionKeyWords(formerName, '');
    return;
  }
  if (isBorrowed && modules.length > 1 && (!wasChosen || predecessors.some(isInEntry)))
    key.preferred ??= familyWords(modules);
}

function withKeysIn(target: Target, given: readonly Entry[], model: Model, options: PlanOptions): Entry[] {
  const entries = [...given, ...lookupEntries(target, given, model)];
  if (!options.separateVersions) shareWithinFamilies(target, entries);
  const referrers = groupBy(
    entries.filter(({ existing }) => !existing),
    ({ key }) => key,
  );
  for (const [key, each] of referrers) if (key) nameAfterFamily(key, each);
  const isNeeded = (entry: Entry): boolean => {
    if (entry.section === 'versions') return entry.uses > 0 || referrers.has(entry);
    const others = referrers.get(entry.key) ?? [];
    return !entry.isOnlyForTools || (others.every(({ isOnlyForTools }) => isOnlyForTools) && others[0] === entry);
  };
  return unique([...entries, ...referrers.keys()])
    .filter((entry) => entry !== undefined)
    .filter(isNeeded);
}

/** The entries to write, with the keys that they have in the end. */
export const withKeys = (entries: readonly Entry[], model: Model, options: PlanOptions): Entry[] =>
  [...groupBy(entries, ({ target }) => target)].flatMap(([target, own]) => withKeysIn(target, own, model, options));
