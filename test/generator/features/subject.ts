import { type Part, text } from '../code.js';
import type { Draft, Fate } from '../draft.js';
import { idOf } from '../modules.js';
import { declaration, expectAt, type Site } from '../scopes.js';

export function declareAt(
  draft: Draft,
  site: Site,
  module: string,
  parts: Part[],
  version: string | null,
  fate?: Fate,
): void {
  site.dependencies.add(declaration(draft, site, 'implementation', text(draft, site.language, `${module}:`, ...parts)));
  expectAt(draft, site, 'implementation', module, version, fate);
}

export function subject(draft: Draft) {
  const module = draft.module();
  const [first, second] = [draft.version(), draft.version()];
  return { module: idOf(module), name: draft.name(module.name, 'Version'), first, second };
}
