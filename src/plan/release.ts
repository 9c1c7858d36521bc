/** What a build without a wrapper is taken to run on. */
export const CURRENT_RELEASE = '9.0';

export function atLeast(release: string, wanted: string): boolean {
  const [major = 0, minor = 0] = release.split('.').map((part) => parseInt(part, 10));
  const [wantedMajor = 0, wantedMinor = 0] = wanted.split('.').map(Number);
  return major > wantedMajor || (major === wantedMajor && minor >= wantedMinor);
}

/** The first Gradle release that has each. */
export const since = {
  catalogs: '7.0',
  /** Plugin aliases, and accessors in `buildscript { }`. */
  earlyBlocks: '7.2',
  /** Aliases that end in `plugin`, `version` or `bundle`. */
  anySuffix: '7.3',
  /** No preview flag; `findLibrary`; a library's text; a prefix accessor wherever a provider goes. */
  stable: '7.4',
  /** The IDE stops marking `libs` in Kotlin's `plugins { }`. */
  quietPluginsBlock: '8.1',
} as const;
