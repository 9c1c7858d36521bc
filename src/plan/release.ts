/** What a build without a wrapper is taken to run on. */
export const CURRENT_RELEASE = '9.0';

const ordinal = (release: string): number =>
  parseInt(release, 10) * 1000 + (release.includes('.') ? parseInt(release.slice(release.indexOf('.') + 1), 10) : 0);

export function atLeast(release: string, wanted: string): boolean {
  return ordinal(release) >= ordinal(wanted);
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
