// Finds the builds in a repository, and the script of each project.
import { compareText, memoizedFor } from '../collections.js';
import { CatalogizeError } from '../errors.js';
import { noAccess } from '../interpret/frame.js';
import { ALWAYS } from '../interpret/table.js';
import type { ReasonCode } from '../model/reasons.js';
import { filesUnder, folderOf, isInside, joinPath, nameOf } from '../workspace/paths.js';
import type { FileTree } from '../workspace/tree.js';
import { Boundaries } from './boundaries.js';
import { BuildState, type ProjectState } from './builds.js';
import type { Dynamic } from './frame.js';
import { adoptProjects } from './placing.js';
import { loadProperties } from './properties.js';
import type { GradleRun } from './run.js';
import { runScript } from './scripts.js';
import { SettingsCatalogs } from './settings-catalogs.js';
import { Settings, settleAlternatives } from './settings.js';

const depth = (path: string): number => (path === '' ? 0 : path.split('/').length);

export const isScript = (path: string): boolean => path.endsWith('.gradle') || path.endsWith('.gradle.kts');

export const scriptsOf = memoizedFor(({ paths }: FileTree) => paths.filter(isScript));

export const scriptsUnder = (tree: FileTree, folder: string): readonly string[] =>
  filesUnder({ paths: scriptsOf(tree) }, folder);

/** Gradle prefers the Groovy script where both exist. */
const scriptIn = (folder: string, name: string, run: GradleRun): string | undefined =>
  [`${name}.gradle`, `${name}.gradle.kts`].map((file) => joinPath(folder, file)).find((path) => run.exists(path));

export function contextOf(build: BuildState, run: GradleRun): Dynamic {
  return { run, build, guard: ALWAYS, barred: build.frozen, dormant: build.isDormant };
}

/** Builds that tests run: under a project's `src/`, or in a folder of fixtures. */
function isTestData(folder: string, run: GradleRun): boolean {
  return Boundaries.of(run.tree).testDataAround(folder) !== undefined;
}

/** Unless one of the repository's builds includes it, such a build is read only for what it may need of theirs. */
const isSetAside = (folder: string, run: GradleRun): boolean =>
  Boundaries.of(run.tree).foreignArea(folder) !== undefined || isTestData(folder, run);

/** The `android/` folder of a React Native or Flutter library is a project of the app that uses it. */
function isEmbedded(folder: string, run: GradleRun): boolean {
  const script = scriptIn(folder, 'build', run);
  const text = (script && run.tree.peek(script)) ?? '';
  if (!/com\.android\.library['"]\)?\s*$/m.test(text)) return false;
  const packaged =
    nameOf(folder) === 'android' &&
    ['package.json', 'pubspec.yaml'].some((name) => run.tree.peek(joinPath(folderOf(folder), name)) !== undefined);
  return packaged || /com\.facebook\.react|safeExtGet|io\.flutter/.test(text);
}

/** A broken catalog in test data or in an old copy must not stop work on the real builds. */
function finishCatalogs(catalogs: SettingsCatalogs, build: BuildState, run: GradleRun): BuildState['catalogs'] {
  try {
    return catalogs.finish(run);
  } catch (error) {
    if (build.isDormant && error instanceof CatalogizeError) return [];
    throw error;
  }
}

function wrapperVersion(folder: string, run: GradleRun): string | undefined {
  const text = run.tree.peek(joinPath(folder, 'gradle/wrapper/gradle-wrapper.properties'));
  const version = text && /^\s*distributionUrl.*gradle-(\d+(?:\.\d+)*)/m.exec(text)?.[1];
  return version || (folder === '' || folder.startsWith('..') ? undefined : wrapperVersion(folderOf(folder), run));
}

function frozenBecause(
  folder: string,
  settings: string | undefined,
  isIncluded: boolean,
  run: GradleRun,
): ReasonCode | undefined {
  if (run.tree.realPath(joinPath(folder, 'settings.gradle')) === undefined) return 'outside-directory';
  if (!isIncluded && isSetAside(folder, run)) return 'unloaded-script';
  const foreign = Boundaries.of(run.tree).foreignArea(run.tree.realPath(folder) ?? folder)?.reason;
  if (foreign) return foreign;
  const source = settings === undefined ? undefined : run.source(settings);
  return (source && run.problems.get(source.path)?.reason) ?? (isEmbedded(folder, run) ? 'embedded-build' : undefined);
}

function findScript(project: ProjectState, run: GradleRun): string | undefined {
  const { folder, name, scriptName, build } = project;
  if (scriptName !== undefined) return joinPath(folder, scriptName);
  return scriptIn(folder, 'build', run) ?? (build.hasUnknownProjects ? scriptIn(folder, name, run) : undefined);
}

function openBuild(folder: string, run: GradleRun, isIncluded = false): BuildState | undefined {
  const known = run.builds.get(folder);
  if (known) return known;
  const settings = scriptIn(folder, 'settings', run);
  const hasSources = nameOf(folder) === 'buildSrc' && filesUnder(run.tree, folder).length > 0;
  if (settings === undefined && scriptIn(folder, 'build', run) === undefined && !hasSources) return undefined;

  const build = new BuildState(folder, settings && (run.tree.realPath(settings) ?? settings));
  run.builds.set(folder, build);
  build.styles = run.styles.map((style) => style.open());
  build.frozen = frozenBecause(folder, settings, isIncluded, run);
  build.gradleVersion = wrapperVersion(folder, run);
  loadProperties(joinPath(folder, 'gradle.properties'), build.properties, build, run);

  const include = (other: string): BuildState | undefined => {
    const included = other === folder ? undefined : openBuild(other, run, !build.isDormant);
    if (!included || build.includes.includes(included)) return included;
    build.includes.push(included);
    if (isInside(folder, other) && !build.isDormant) included.parent ??= build;
    return included;
  };
  const catalogs = new SettingsCatalogs(build);
  const source = settings === undefined ? undefined : run.source(settings);
  const subject = new Settings(build, catalogs, include);
  if (source) runScript(source, subject, noAccess('settings-script'), contextOf(build, run));
  settleAlternatives(build, run);
  for (const style of build.styles) style.afterSettings?.(contextOf(build, run));
  include(joinPath(folder, 'buildSrc'));
  build.catalogs = finishCatalogs(catalogs, build, run);

  // A settings plugin may be what includes the projects.
  const hasSettingsPlugin = [...build.appliedPlugins].some((id) =>
    /includ|modul|settings|project/i.test(id.slice('settings '.length)),
  );
  build.hasUnknownProjects ||= hasSettingsPlugin || run.problems.has(source?.path ?? '');
  if (build.hasUnknownProjects) adoptProjects(build, run);
  for (const project of build.projects) {
    const script = findScript(project, run);
    project.script = script && (run.tree.realPath(script) ?? script);
    if (project.parent) loadProperties(joinPath(project.folder, 'gradle.properties'), project.table, build, run);
  }
  return build;
}

/** Runs every settings script, to learn the builds and their projects. */
export function discoverBuilds(run: GradleRun): void {
  const foldersWith = (name: RegExp): string[] =>
    scriptsOf(run.tree)
      .filter((path) => name.test(path))
      .map(folderOf)
      .sort((a, b) => depth(a) - depth(b) || compareText(a, b));
  const withSettings = foldersWith(/(^|\/)settings\.gradle(\.kts)?$/);
  // Those that are set aside come last, when it is known which of them the others include.
  const turnOf = (folder: string): number => Number(isSetAside(folder, run));
  for (const folder of withSettings.sort((a, b) => turnOf(a) - turnOf(b))) {
    const above = nameOf(folder) === 'buildSrc' ? openBuild(folderOf(folder), run) : undefined;
    if (!above) openBuild(folder, run);
  }
  // A build script with no settings above it is a build by itself.
  const claimed = new Set([...run.builds.values()].flatMap((build) => build.projects.map((project) => project.folder)));
  for (const folder of foldersWith(/(^|\/)build\.gradle(\.kts)?$/)) {
    if (claimed.has(folder)) continue;
    const around = [...run.builds.values()].some(
      (build) => build.settings !== undefined && isInside(build.folder, folder),
    );
    if (!around || isEmbedded(folder, run)) openBuild(folder, run);
  }
}
