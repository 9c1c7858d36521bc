// Tells apart the entries that want one name.
import { groupBy, unique } from '../../collections.js';
import { formatVersion } from '../../model/coordinates.js';
import type { Entry } from '../../model/plan.js';
import { compareVersions } from '../../model/version-order.js';
import { camelCase, wordsIn } from '../../syntax/words.js';
import { knownFamily } from './families.js';
import { formerQualifier } from './former-names.js';
import { generationOf, groupOf, projectWords } from './naming.js';
import { endsInItsNumber, isForBuildscript, isForced, isNamedByNumber, purposesOf } from './purposes.js';

export interface Rival extends Pick<
  Entry,
  'module' | 'version' | 'subject' | 'formerName' | 'declarations' | 'usedIn' | 'key' | 'isOnlyForTools'
> {
  readonly uses?: number;
  /** It is the build's usual version of the module, and stays out of the catalog. */
  readonly staysInScripts?: boolean;
}

/** More than this many entries with one name are told apart by number. */
export const MOST_RIVALS = 50;

/** With more versions of one module than this, the build is about those versions, and none is the usual one. */
const MOST_CASUAL_TWINS = 3;

const subjectOf = ({ module, subject }: Rival): string => module ?? subject ?? '';

export const isNamesake = (module: string | undefined, base: readonly string[]): boolean =>
  projectWords(groupOf(module ?? ''))[0]?.[0] === base[0];

const partsOf = ({ version }: Rival): string[] =>
  /\d+(\.\d+){0,3}/.exec(version.prefer ?? formatVersion(version))?.[0].split('.') ?? [];

/** `v2`, `v28` and `v281` for 2.8.1. */
function numberSuffixes(entry: Rival, separator: string): string[] {
  const numbers = partsOf(entry);
  return numbers.map((_number, index) => `v${numbers.slice(0, index + 1).join(separator)}`);
}

/** Beside 8.1, 8.10 cannot be `v810`. An alias has no separator that would not split its accessor. */
function numberSeparator(all: readonly Rival[]): string {
  const byMajor = groupBy(all.map(partsOf), ([major]) => major);
  const isMixed = (versions: readonly string[][]): boolean =>
    unique(versions.map(([, minor]) => minor?.length)).length > 1;
  return [...byMajor.values()].some(isMixed) ? 'dot' : '';
}

/** The kind of a version, which an upgrade does not make false. */
function kindOf({ version }: Rival): string | undefined {
  const written = formatVersion(version);
  if (written === '') return 'managed';
  if (version.strictly !== undefined) return 'strict';
  if (/^latest\.|^\+$/.test(written)) return 'latest';
  return /SNAPSHOT$/.test(written) ? 'snapshot' : version.prefer !== undefined ? 'preferred' : undefined;
}

const numbersOf = ({ version }: Rival): string => /\d[\d.]*/.exec(version.prefer ?? formatVersion(version))?.[0] ?? '';

/** What the entry is for, or else how it stands to its only twin. These stay true when it is upgraded, and `v3277` does not. */
function* lastingWords(entry: Rival, twins: readonly Rival[]): Generator<string> {
  const theirs = twins.map(purposesOf);
  // `forApp` says nothing where the app has both.
  const isAlone = !twins.some(({ usedIn = [] }) => entry.usedIn?.some((path) => usedIn.includes(path)));
  for (const [index, words] of purposesOf(entry).entries())
    if (words.length > 0 && (isAlone || index > 0) && theirs.every((each) => each[index]?.join() !== words.join()))
      yield camelCase(['for', ...words]);
  const [twin, other] = twins;
  const order = twin && !other ? compareVersions(numbersOf(entry), numbersOf(twin)) : 0;
  if (order !== 0) yield order < 0 ? 'older' : 'newer';
}

/** The entry by which `toolVersion = '1'` can be looked up. Its key is the version of a tool, and not of a module. */
const isToolsOwn = ({ isOnlyForTools, key }: Rival): boolean =>
  isOnlyForTools === true && key?.subject?.includes(':') === false;

/** What sets an entry apart from the other versions of its module, best first. */
function* suffixes(entry: Rival, twins: readonly Rival[], base: readonly string[]): Generator<string[]> {
  const isOwn = (describe: (each: Rival) => string | undefined): boolean =>
    Boolean(describe(entry)) && !twins.some((twin) => describe(twin) === describe(entry));
  const kind = kindOf(entry);
  if (isOwn(kindOf)) yield [kind ?? ''];
  if (isOwn(({ formerName }) => formerQualifier(formerName, base).join()))
    yield formerQualifier(entry.formerName, base);
  if (twins.length > 0 && twins.every((twin) => kindOf(twin) === 'managed')) yield ['versioned'];
  if (twins.length > 0 && isForced(entry) && !twins.some(isForced)) yield ['forced'];
  if (twins.length > 0 && isToolsOwn(entry)) yield ['tool'];
  const separator = numberSeparator([entry, ...twins]);
  const numbers = numberSuffixes(entry, separator);
  const sameKind = twins.filter((twin) => kindOf(twin) === kind);
  const telling = numbers.filter(
    (suffix, index) => suffix !== 'v0' && !sameKind.some((twin) => numberSuffixes(twin, separator)[index] === suffix),
  );
  const isAnotherMajor = telling[0] !== undefined && telling[0] === numbers[0];
  if (
    (!isAnotherMajor || (isForBuildscript(entry) && !twins.some(isForBuildscript))) &&
    !isNamedByNumber(entry) &&
    sameKind.length <= MOST_CASUAL_TWINS
  )
    for (const word of lastingWords(entry, sameKind)) yield [...(kind ? [kind] : []), word];
  for (const suffix of telling) yield [...(kind ? [kind] : []), suffix];
  // 33.0-jre and 33.0-android, or 2.3-groovy-3.0 and 2.3-groovy-4.0
  const flavourOf = ({ version }: Rival): string =>
    /[A-Za-z]+(-?\d+)?/
      .exec(version.require ?? '')?.[0]
      .replace('-', '')
      .toLowerCase() ?? '';
  if (isOwn(flavourOf)) yield [flavourOf(entry)];
  yield [...(kind ? [kind] : []), numbers.at(-1) ?? 'other'];
}

/** Names for an entry, best first. `rivals` are the other entries that want the same one. */
export function* candidates(
  entry: Rival & Pick<Entry, 'section' | 'formerName'>,
  base: string[],
  rivals: readonly Rival[],
): Generator<string[]> {
  if (rivals.length === 0) yield base;
  const { section } = entry;
  const subject = subjectOf(entry);
  const group = groupOf(subject);
  const ownerOf = (each: Rival): string =>
    section === 'versions' ? (knownFamily(subjectOf(each))?.key ?? groupOf(subjectOf(each))) : subjectOf(each);
  const others = rivals.filter((rival) => ownerOf(rival) !== ownerOf(entry));
  const projects = projectWords(group).filter((words) => !words.every((word) => base.includes(word)));
  const qualified =
    section === 'bundles'
      ? [[...wordsIn(entry.formerName?.at(-2) ?? ''), ...base]]
      : projects.map((words) => [...words, ...base]);
  const isFromOtherGroup = others.some((other) => groupOf(subjectOf(other)) !== group);
  const generation = generationOf(group);
  if (generation && isFromOtherGroup) yield [generation, ...base.slice(generation.startsWith(base[0] ?? '-') ? 1 : 0)];
  const scala = /_([23])\.?(\d*)$/.exec(subject);
  if (scala && others.length > 0 && section === 'libraries') yield [...base, `scala${scala[1]}${scala[2]}`];
  // Of two artifacts with one name, only the one that its group is named after keeps it bare.
  const keepsItBare = isNamesake(subject, base) && !others.some(({ module }) => isNamesake(module, base));
  if (section === 'libraries' && isFromOtherGroup && !keepsItBare) yield* qualified.slice(0, 1);
  const twins = rivals.filter((rival) => !others.includes(rival));
  const isOneOfMany =
    section === 'libraries' &&
    twins.length > MOST_CASUAL_TWINS &&
    twins.some(({ uses = 0 }) => uses * 2 > (entry.uses ?? 0));
  const areAllNumbered = section === 'libraries' && twins.length > 0 && [entry, ...twins].every(endsInItsNumber);
  if (!isOneOfMany && !areAllNumbered && !twins.some(({ staysInScripts }) => staysInScripts)) yield base;
  if (others.length > 0 || rivals.length === 0) yield* qualified;
  if (section !== 'bundles') for (const suffix of suffixes(entry, twins, base)) yield [...base, ...suffix];
  for (let number = 2; ; number++) yield [...base, String(number)];
}
