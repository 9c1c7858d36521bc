import { remarked } from '../code.js';
import type { Draft } from '../draft.js';
import { codeAt, holdCoordinates, holderFor } from '../holders/index.js';
import { idOf, type Module } from '../modules.js';
import { configurationAt, declaration, expectAt, type Site } from '../scopes.js';

export interface Spelling {
  readonly module?: Module;
  readonly version?: string;
  /** The version as Gradle prints it, where that differs. */
  readonly printed?: string;
  readonly suffix?: string;
}

/** Records that the site declares a library, and returns the code for its coordinates. */
export function library(draft: Draft, site: Site, configuration: string, spelling: Spelling = {}): string {
  const { module = draft.module(), version = draft.version(), printed = version, suffix } = spelling;
  expectAt(draft, site, configuration, idOf(module), printed);
  return codeAt(draft, site, holdCoordinates(draft, holderFor(draft, site), site, idOf(module), version, suffix));
}

export function declareLibrary(draft: Draft, site: Site, spelling?: Spelling): void {
  const configuration = configurationAt(draft, site);
  const code = library(draft, site, configuration, spelling);
  site.dependencies.add(remarked(draft, declaration(draft, site, configuration, code)));
}
