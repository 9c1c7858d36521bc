// Opens a repository even where a catalog is not valid TOML.
import { CatalogizeError } from '../errors.js';
import { readOnDemand, type ReadOptions, type Workspace } from '../reading/workspace.js';
import { nextLineStart } from '../syntax/lines.js';
import { openTree } from '../workspace/disk.js';
import { type FileTree, withChanges } from '../workspace/tree.js';
import type { MalformedCatalog } from './rule.js';

export interface LenientWorkspace extends Workspace {
  readonly malformed: readonly MalformedCatalog[];
}

function malformedCatalog(message: string, tree: FileTree): MalformedCatalog | undefined {
  const [, file, line, column, cause] = /^(.*?):(\d+):(\d+): (not valid TOML.*)$/s.exec(message) ?? [];
  if (file === undefined || cause === undefined) return undefined;
  const text = tree.read(file) ?? '';
  let start = 0;
  for (let passed = 1; passed < Number(line); passed++) start = nextLineStart(text, start);
  start = Math.min(text.length, start + Number(column) - 1);
  return { place: { file, start, end: start }, cause };
}

/** As `readOnDemand`, but a catalog that is not TOML counts as empty, so that the rest can still be checked. */
export async function readLeniently(source: string | FileTree, options: ReadOptions): Promise<LenientWorkspace> {
  const malformed: MalformedCatalog[] = [];
  let tree: FileTree | undefined;
  for (;;) {
    try {
      const emptied =
        tree &&
        withChanges(
          tree,
          malformed.map(({ place }) => ({ path: place.file, after: '' })),
        );
      const workspace = await readOnDemand(emptied ?? source, options);
      return { ...workspace, model: tree ? { ...workspace.model, tree } : workspace.model, malformed };
    } catch (error) {
      if (!(error instanceof CatalogizeError) || error.code !== 'invalid-catalog') throw error;
      tree ??= typeof source === 'string' ? openTree(source) : source;
      const found = malformedCatalog(error.message, tree);
      if (!found || malformed.some(({ place }) => place.file === found.place.file)) throw error;
      malformed.push(found);
    }
  }
}
