import { compareVersions } from './version-order.js';

/** From the smallest step to the largest. */
export const levels = ['patch', 'minor', 'major'] as const;

export type Level = (typeof levels)[number];

/** The newest version at each level that has one. */
export type NewerVersions = Partial<Record<Level, string>>;

const preReleaseWord =
  /^(alpha|beta|rc|cr|milestone|dev|snapshot|preview|pre|pr|eap?|nightly|canary|next|unstable|experimental|test)$/;
/** Words that only number a release, and so may come and go between versions. */
const releaseWord = /^(final|ga|release|stable|sp|sr|v|r|rev|build|patch|hotfix|fix|sec|t)$/;
const platformWord = /^(jre|jdk|java|groovy|scala|kotlin|api)$/;

interface Qualifier {
  readonly word: string;
  /** The digits after the word, with any separator before them. */
  readonly number: string;
}

function qualifiersOf(version: string): Qualifier[] {
  const matches = version.toLowerCase().matchAll(/([a-z]+)([._-]?\d+(?:\.\d+)*)?/g);
  return [...matches].map(([, word = '', number = '']) => ({ word, number }));
}

const marksPreRelease = ({ word, number }: Qualifier): boolean =>
  preReleaseWord.test(word) || (/^[abm]$/.test(word) && number !== '');

export const isSnapshot = (version: string): boolean => /snapshot|-\d{8}\.\d{6}-\d+$/i.test(version);

export const isStable = (version: string): boolean =>
  !isSnapshot(version) && !qualifiersOf(version).some(marksPreRelease);

/** `android`, `jre11` or `groovy-3.0`. In `redhat-00002` the number counts builds, and is no part of it. */
export function flavourOf(version: string): string {
  return qualifiersOf(version)
    .filter((each) => !marksPreRelease(each) && !releaseWord.test(each.word))
    .map(({ word, number }) => (/^\d|\d\./.test(number) || platformWord.test(word) ? word + number : word))
    .join('-');
}

/** Commits have no order. */
export const isCommit = (version: string): boolean => /^(?=.*[a-f])[\da-f]{7,40}$/.test(version);

/** Text that is safe inside a TOML string and a dependency notation, and that names one version. */
export const isVersionText = (text: string): boolean => /^\w[\w.+~-]{0,199}$/.test(text) && !/\+$|^latest\./.test(text);

const leadingNumbers = (version: string): number[] =>
  /^[vVrR]?(\d+(?:\.\d+)*)/.exec(version)?.[1]?.split('.').map(Number) ?? [];

/** The first of the leading numbers that differs: its position, and by how much it grows. */
function firstStep(from: string, to: string): { position: number; growth: number } {
  const [before, after] = [leadingNumbers(from), leadingNumbers(to)];
  for (let position = 0; position < Math.max(before.length, after.length); position++) {
    const growth = (after[position] ?? 0) - (before[position] ?? 0);
    if (growth !== 0) return { position, growth };
  }
  return { position: Infinity, growth: 0 };
}

export function levelOf(from: string, to: string): Level {
  const { position } = firstStep(from, to);
  return position === 0 ? 'major' : position === 1 ? 'minor' : 'patch';
}

/** Gradle puts `1.0` after `v2.0`, since any number beats any word; that would be a downgrade all the same. */
export const isUpgrade = (from: string, to: string): boolean =>
  compareVersions(to, from) > 0 && firstStep(from, to).growth >= 0;

/** Old libraries have releases such as `20040616`, which sort after all their later ones. */
const isDate = (version: string): boolean => /^\d{6}/.test(version);

export function newerVersions(current: string, available: Iterable<string>, preReleases: boolean): NewerVersions {
  const flavour = flavourOf(current);
  const takesUnstable = preReleases || !isStable(current);
  const newer: NewerVersions = {};
  for (const version of available) {
    if (!isUpgrade(current, version) || isCommit(version) || isDate(version) !== isDate(current)) continue;
    if (isSnapshot(version) ? !isSnapshot(current) : !takesUnstable && !isStable(version)) continue;
    if (flavourOf(version) !== flavour) continue;
    const level = levelOf(current, version);
    if (isUpgrade(newer[level] ?? current, version)) newer[level] = version;
  }
  return newer;
}
