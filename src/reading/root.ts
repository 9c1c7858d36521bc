// Finds the root of the build that a folder belongs to, as Gradle does when it is run there.
import { existsSync } from 'node:fs';
import { basename, dirname, join, relative } from 'node:path';
import { CatalogizeError } from '../errors.js';
import { isOwnScript } from '../gradle/boundaries.js';
import { evaluateBuilds } from '../gradle/passes.js';
import type { Model } from '../model/model.js';
import { parseSource, withGrammarsOnDemand } from '../syntax/parser.js';
import { openUnlisted } from '../workspace/disk.js';
import { listFiles } from '../workspace/list-files.js';
import { foldersDownTo, isInside, joinPath } from '../workspace/paths.js';
import { realRoot } from '../workspace/real-path.js';
import type { FileTree } from '../workspace/tree.js';
import { foldersUpFrom, slashed, topOfWorkTree } from '../workspace/work-tree.js';

export interface Root {
  /** Absolute, with links resolved. */
  readonly directory: string;
  /** The folder that was asked about, from the root. Empty if that is the root. */
  readonly startedIn: string;
  /** What to know about settings further up, which were passed over. */
  readonly remark?: string | undefined;
}

/** What the settings in one folder make of a folder below it. */
type Claim = 'project' | 'needs-it' | 'included-build' | 'none';

const scriptsIn = (folder: string, name: string): string[] =>
  [`${name}.gradle`, `${name}.gradle.kts`].filter((file) => existsSync(join(folder, file)));

const hasSettings = (folder: string): boolean => scriptsIn(folder, 'settings').length > 0;

const hasScript = (folder: string): boolean => hasSettings(folder) || scriptsIn(folder, 'build').length > 0;

const isBuildSrc = (folder: string): boolean => basename(folder) === 'buildSrc' && hasScript(dirname(folder));

function scriptsBelow(folder: string): string[] {
  const { files, linksToFiles } = listFiles(folder);
  return [...files, ...linksToFiles].filter((path) => /\.gradle(\.kts)?$/.test(path));
}

/** Runs only settings, and walks only the inner folder: the outer one may be a whole home directory. */
async function layoutOf(outer: string, folder: string): Promise<Model> {
  const onTheWay = foldersDownTo(folder).flatMap((each) =>
    scriptsIn(join(outer, each), 'settings').map((name) => joinPath(each, name)),
  );
  const below = scriptsBelow(join(outer, folder)).map((path) => joinPath(folder, path));
  const disk = openUnlisted(outer);
  const read = (path: string): string | undefined =>
    /(^|\/)build\.gradle(\.kts)?$|\.toml$/.test(path)
      ? existsSync(join(outer, path))
        ? ''
        : undefined
      : disk.read(path);
  const tree = { ...disk, read, paths: [...new Set([...onTheWay, ...below])].sort() };
  return withGrammarsOnDemand(() => evaluateBuilds(tree, parseSource, { styles: [] }));
}

async function claimOf(outer: string, inner: string): Promise<Claim> {
  const folder = slashed(relative(outer, inner));
  const { builds, unfollowed } = await layoutOf(outer, folder);
  const isWithin = (path: string): boolean => isInside(folder, `${path}/`);
  const build = builds.find((each) => each.folder === '');
  const isSeparate = hasSettings(inner);
  const hasProject = build?.projects.some(({ folder: own, script }) =>
    script === undefined ? !isSeparate && own === folder : isInside(folder, script),
  );
  // A script that settings apply, and that cannot be read, may include anything.
  const mayHaveProject =
    !isSeparate && hasScript(inner) && unfollowed.some(({ source }) => source.path === build?.settings);
  if (hasProject || mayHaveProject) return 'project';
  const included = builds.filter((each) => isWithin(each.folder) && each.parent && !isWithin(each.parent.folder));
  const needsOuter = included.some(
    ({ settings, catalogs }) =>
      settings === undefined ||
      catalogs.some(({ path }) => path !== undefined && isInside('', path) && !isWithin(path)),
  );
  return needsOuter ? 'needs-it' : included.length > 0 ? 'included-build' : 'none';
}

/** From `app/src/main` or `gradle`, which hold no build, the folder of the project. */
function projectAround(start: string): string {
  if (hasScript(start) || isBuildSrc(start)) return start;
  const project = foldersUpFrom(start).find((folder) => hasScript(folder) || isBuildSrc(folder));
  if (project === undefined || topOfWorkTree(project) !== topOfWorkTree(start)) return start;
  const isOfProject = /^(src|gradle)(\/|$)/.test(slashed(relative(project, start)));
  return isOfProject && !scriptsBelow(start).some(isOwnScript) ? project : start;
}

function remarkOn(claim: Claim, outer: string, inner: string): string | undefined {
  const settings = join(outer, scriptsIn(outer, 'settings')[0] ?? '');
  if (claim === 'project')
    return `${settings} includes this repository as a project. That build will not read a catalog that is made here.`;
  if (claim !== 'none') return `Using the root ${inner}, which has its own settings. ${settings} includes that build.`;
  if (hasSettings(inner) || !hasScript(inner)) return undefined;
  return `Using the root ${inner}, since ${settings} does not include it. Gradle needs a settings file to run there.`;
}

async function rootOf(folder: string): Promise<Omit<Root, 'startedIn'>> {
  if (isBuildSrc(folder)) return rootOf(dirname(folder));
  let remark: string | undefined;
  for (const outer of foldersUpFrom(folder).slice(1).filter(hasSettings)) {
    const claim = await claimOf(outer, folder);
    const standsAlone = hasSettings(folder) && topOfWorkTree(folder) !== topOfWorkTree(outer);
    if ((claim === 'project' || claim === 'needs-it') && !standsAlone) return rootOf(outer);
    remark ??= remarkOn(claim, outer, folder);
  }
  return { directory: folder, remark };
}

/** The folder to work on. It is the given one, unless that is a part of a build further up. */
export async function findRoot(directory: string): Promise<Root> {
  const start = realRoot(directory);
  const root = await rootOf(projectAround(start));
  return { ...root, startedIn: slashed(relative(root.directory, start)) };
}

/** Gradle would never read a catalog in a module's folder. */
export function assertAtRoot(tree: FileTree): void {
  const { surroundings } = tree;
  if (surroundings?.rootAbove === undefined) return;
  throw new CatalogizeError(
    'not-the-root',
    `This folder is a part of the build in ${surroundings.rootAbove}. Migrate that one, which findRoot gives.`,
  );
}
