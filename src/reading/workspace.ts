// Opens a repository: its files, configuration and evaluated builds.
import { CatalogizeError } from '../errors.js';
import { scriptsOf } from '../gradle/discovery.js';
import { heartbeat } from '../heartbeat.js';
import type { Model } from '../model/model.js';
import { readModel } from '../sources/index.js';
import { caching } from '../syntax/caching.js';
import { loadGrammars, parseSource, withGrammarsOnDemand } from '../syntax/parser.js';
import type { Parse } from '../syntax/tree.js';
import { openTree } from '../workspace/disk.js';
import { assertNoInterruptedRun } from '../workspace/journal.js';
import type { FileTree } from '../workspace/tree.js';
import { areaNouns, areasLeftAlone } from './areas.js';
import { type Config, readConfig } from './config.js';
import { findRoot } from './root.js';

/** A repository that has been read. */
export interface Workspace {
  /** The folders of its builds. The outermost has the empty path. */
  readonly builds: readonly string[];
  /** @internal */
  readonly model: Model;
  /** @internal */
  readonly config: Config;
  /** @internal */
  readonly parse: Parse;
}

export interface ReadOptions {
  /** Called with the path of each file that is parsed. */
  readonly onFile?: ((path: string) => void) | undefined;
  /** As `findRoot` gives it. That folder is the build's even if git ignores it. */
  readonly startedIn?: string | undefined;
}

/** It remembers the files as they are. The trees of edited ones can go with the plan that made them. */
function parserOfWorkspace(onFile: ReadOptions['onFile']): Parse {
  return caching((language, text, path) => {
    heartbeat('Reading scripts');
    const tree = parseSource(language, text);
    onFile?.(path ?? '');
    return tree;
  }, 1);
}

async function openFolder(directory: string, { startedIn }: ReadOptions): Promise<FileTree> {
  const root = await findRoot(directory);
  assertNoInterruptedRun(directory);
  return openTree(directory, { startedIn, rootAbove: root.startedIn === '' ? undefined : root.directory });
}

function noBuild(where: string, model: Model): CatalogizeError {
  const areas = areasLeftAlone(model).map(({ path, reason }) => `\n  ${path}: ${areaNouns[reason]}`);
  const cause =
    areas.length === 0
      ? ': there is no settings.gradle(.kts) or build.gradle(.kts).'
      : ` of its own. To work on one of these, run the command in it:${areas.join('')}`;
  return new CatalogizeError('no-build', `${where} holds no Gradle build${cause}`);
}

/** With more scripts than this, starting tree-sitter costs less than the risk of having to evaluate them again. */
const MOST_SCRIPTS_WITHOUT_GRAMMARS = 100;

/** Reads the builds in a folder, or in a tree that is held in memory. It runs none of their code. */
export async function readWorkspace(source: string | FileTree, options: ReadOptions = {}): Promise<Workspace> {
  await loadGrammars();
  return readOnDemand(source, options);
}

/** @internal As `readWorkspace`, for work that then runs inside `withGrammarsOnDemand`. */
export async function readOnDemand(source: string | FileTree, options: ReadOptions): Promise<Workspace> {
  const tree = typeof source === 'string' ? await openFolder(source, options) : source;
  const config = readConfig(tree);
  const parse = parserOfWorkspace(options.onFile);
  if (scriptsOf(tree).length > MOST_SCRIPTS_WITHOUT_GRAMMARS) await loadGrammars();
  const model = await withGrammarsOnDemand(() => readModel(tree, parse));
  if (model.builds.every(({ frozen }) => frozen === 'unloaded-script'))
    throw noBuild(typeof source === 'string' ? source : 'The tree', model);
  return { builds: model.builds.map(({ folder }) => folder), model, config, parse };
}
