// The report of a migration, as data.
import { compareText, groupBy, unique } from '../collections.js';
import { accepts, CURRENT_RELEASE } from '../knowledge/releases.js';
import type { CatalogFile } from '../model/catalog.js';
import { formatVersion } from '../model/coordinates.js';
import { type Build, type Model, placeOf, placeOfDefinition } from '../model/model.js';
import type { Link, PlanOptions } from '../model/plan.js';
import {
  distinct,
  formatLocation,
  locate,
  needsAttention,
  outermost,
  readable,
  versionConflicts,
} from '../model/queries.js';
import { areasLeftAlone } from '../reading/areas.js';
import { counted } from '../report/terminal.js';
import { globMatcher } from '../workspace/paths.js';
import { type Leftover, leftoversOf } from './leftovers.js';
import { Locations } from './locations.js';
import { stepsBeforeMerging } from './merging/index.js';
import { listed, type MergeStep } from './merging/step.js';
import { type ConvertedPlugins, convertibleEntries } from './plugins-dsl/index.js';
import { newHostNotes, type PluginsDslReport, pluginsDslReport } from './plugins-dsl/report.js';
import { remarksOf, separateBuilds } from './remarks.js';
import type { VerifiedPlan } from './verified-plan.js';

export interface VersionConflict {
  readonly module: string;
  readonly versions: readonly { readonly version: string; readonly locations: readonly string[] }[];
}

/** A folder with Gradle scripts that are not this repository's to change, or one such script. */
export interface LeftAlone {
  readonly path: string;
  readonly reason: 'other-repository' | 'ignored-by-git' | 'test-data';
}

/** What `migrate --format json` prints. */
export interface MigrationReport {
  readonly formatVersion: 1;
  /** Hard-coded versions, counted once for each place and module. */
  readonly versions: { readonly before: number; readonly moved: number; readonly left: number };
  /** The catalogs that gain entries, with the number added to each section. */
  readonly catalogs: readonly {
    readonly path: string;
    readonly name: string;
    readonly versions: number;
    readonly libraries: number;
    readonly bundles: number;
    readonly plugins: number;
  }[];
  readonly files: readonly { readonly path: string; readonly change: 'created' | 'modified' | 'deleted' }[];
  readonly leftovers: readonly Leftover[];
  /** Constants that nothing read, which went with their holder. Their locations are in the files as they were. */
  readonly unused: readonly {
    readonly name: string;
    /** With the maps and objects that it was in, as `Deps.Test.core`. */
    readonly qualifiedName?: string;
    readonly value: string;
    readonly location: string;
  }[];
  readonly conflicts: readonly VersionConflict[];
  readonly notes: readonly string[];
  readonly leftAlone: readonly LeftAlone[];
  /** What a reviewer would ask about the diff. */
  readonly remarks: readonly string[];
  readonly beforeMerging: readonly MergeStep[];
  /** What `pluginsDsl` converted and kept. Null without that option. */
  readonly pluginsDsl: PluginsDslReport | null;
  /** Options that would do more for this build. */
  readonly suggestions: readonly string[];
}

function releaseNote(
  { gradleVersion: wrapper }: Build,
  links: readonly Link[],
  { gradle }: PlanOptions,
): string | undefined {
  if (wrapper === undefined && gradle === undefined)
    return `There is no wrapper, so this is written for Gradle ${CURRENT_RELEASE}. Pass --gradle for another release.`;
  const isBehind =
    wrapper !== undefined && !accepts(wrapper, 'without-preview') && accepts(gradle ?? '0', 'without-preview');
  const folders = unique(
    links.filter(({ build }) => build.gradleVersion === wrapper).map(({ build }) => outermost(build).folder),
  );
  const where = folders.includes('') ? '' : ` in ${listed(folders)}`;
  return isBehind ? `The wrapper${where} is Gradle ${wrapper}. Upgrade it to ${gradle} before you build.` : undefined;
}

function nameNote({ build, name, setup }: Link, options: PlanOptions): string | undefined {
  const usual = build.defaultCatalogName;
  if (name === usual || options.catalog !== undefined || setup === 'none' || build.parent) return undefined;
  const taken = build.catalogs.find((catalog) => catalog.name === usual);
  const cause = taken?.partial
    ? `a catalog that cannot be read here is called '${usual}'`
    : taken || setup === 'import'
      ? `the build goes through, publishes or looks for '${usual}', so new entries there would change what it does`
      : `something else in the build is called '${usual}'`;
  return `The catalog is called '${name}', because ${cause}.`;
}

function notesOf({ before, plan }: VerifiedPlan, options: PlanOptions): string[] {
  const hasOutsideBuild = before.builds.some(({ frozen }) => frozen === 'outside-directory');
  const notes = [
    ...plan.links.flatMap((link) => [releaseNote(link.build, plan.links, options), nameNote(link, options)]),
    hasOutsideBuild ? 'An included build lies outside this folder and was left alone.' : undefined,
  ];
  return unique(notes.filter((note) => note !== undefined));
}

/** An option that matches nothing is probably misspelled. */
function idleOptionNotes(
  { before, plan }: VerifiedPlan,
  { excludePaths = [], excludeModules = [], aliases = {}, pluginMarkers = {} }: PlanOptions,
  plugins: ConvertedPlugins | undefined,
): string[] {
  const declared = [...before.declarations, ...plan.entries, ...(plugins?.after.declarations ?? [])];
  const modules = unique([
    ...declared.flatMap(({ module }) => module ?? []),
    ...(plugins ? before.builds.flatMap(({ appliedPlugins }) => [...appliedPlugins]) : []),
  ]);
  // Once an entry is converted its module is no longer declared, and `verify` still needs the row.
  const hasIdleMarkers = ([module, ids]: [string, readonly string[]]): boolean =>
    plugins !== undefined && ![module, ...ids].some((name) => modules.includes(name));
  return [
    ...excludePaths
      .filter((glob) => !before.tree.paths.some(globMatcher([glob])))
      .map((glob) => `No file matches the excluded '${glob}'.`),
    ...excludeModules
      .filter((glob) => !modules.some(globMatcher([glob], ':')))
      .map((glob) => `No module or plugin matches the excluded '${glob}'.`),
    ...Object.keys(aliases)
      .filter((module) => !modules.includes(module))
      .map((module) => `An alias is chosen for '${module}', which the build does not declare.`),
    ...Object.entries(pluginMarkers)
      .filter(hasIdleMarkers)
      .map(([module]) => `Plugin markers are named for '${module}', which the build does not declare.`),
  ];
}

/** Names the code that could not be read, where a property stays for it. */
function unreadNotes({ before, plan }: VerifiedPlan, locations: Locations): string[] {
  const causes = new Set([...plan.readOutside.values()].map(({ place }) => place));
  const notes = before.propertyTakers.flatMap(({ kind, place, project }) => {
    if (!causes.has(place) || plan.rewrites.length === 0) return [];
    if (kind === 'unread-project')
      return `The files of the project ${project} are not here, so every property that it may read stays.`;
    const where = formatLocation(locations.before(place));
    return kind === 'unread-script'
      ? `The script applied at ${where} could not be read, so every property that it may read stays.`
      : [];
  });
  return unique(notes);
}

function countsOf(entries: readonly { section: string }[]): Omit<MigrationReport['catalogs'][number], 'path' | 'name'> {
  const count = (section: string): number => entries.filter((entry) => entry.section === section).length;
  return {
    versions: count('versions'),
    libraries: count('libraries'),
    bundles: count('bundles'),
    plugins: count('plugins'),
  };
}

function plannedAdditions({ plan }: VerifiedPlan): MigrationReport['catalogs'] {
  return [
    ...groupBy(
      plan.entries.filter(({ existing }) => !existing),
      ({ target }) => target,
    ),
  ].map(([target, entries]) => {
    const name = plan.links.find((link) => link.target === target)?.name ?? 'libs';
    return { path: target.path, name, ...countsOf(entries) };
  });
}

/** The second pass adds entries and takes some out, so what both have added is read from the files. */
function additionsBetween(
  before: Model,
  after: Model,
  planned: MigrationReport['catalogs'],
): MigrationReport['catalogs'] {
  const filesOf = ({ builds }: Model): Map<string, { file: CatalogFile; name: string }> =>
    new Map(
      builds.flatMap(({ catalogs }) =>
        catalogs.flatMap(({ file, name }) => (file ? [[file.path, { file, name }] as const] : [])),
      ),
    );
  const olds = filesOf(before);
  return [...filesOf(after)].flatMap(([path, { file, name }]) => {
    const old = olds.get(path)?.file.entries ?? [];
    const added = file.entries.filter(
      ({ section, alias }) => !old.some((each) => each.section === section && each.alias === alias),
    );
    const earlier = planned.find((each) => each.path === path);
    return added.length === 0 ? [] : { path, name: earlier?.name ?? name, ...countsOf(added) };
  });
}

function suggestionsFor(verified: VerifiedPlan, options: PlanOptions): string[] {
  const count = options.pluginsDsl === undefined ? convertibleEntries(verified, options) : 0;
  const entries = counted(count, 'classpath entry', 'classpath entries');
  const examples = unique(
    separateBuilds(verified.plan).flatMap((folder) => /^(example|sample|demo)s?(?=\/|$)/.exec(folder)?.[0] ?? []),
  );
  return [
    ...(count > 0 ? [`--plugins-dsl would also move ${entries} from buildscript { } to plugins { }.`] : []),
    ...examples.map(
      (folder) => `--exclude '${folder}/**' would leave the builds there as they are, for those who copy from them.`,
    ),
  ];
}

export function migrationReport(
  verified: VerifiedPlan,
  options: PlanOptions,
  dryRun = false,
  plugins?: ConvertedPlugins,
): MigrationReport {
  const { before, after, plan } = verified;
  const { after: last, changes } = plugins ?? verified;
  const locations = new Locations(verified, dryRun, last);
  const [total = 0, left = 0] = [before, after].map(
    (model) => distinct(model.declarations.filter(needsAttention)).length,
  );
  const planned = plannedAdditions(verified);
  const catalogs = last === after ? planned : additionsBetween(before, last, planned);
  const leftAlone = areasLeftAlone(before);
  const { leftovers, undeclared } = leftoversOf(verified, locations, leftAlone);
  const moved = Math.max(0, total - left);
  return {
    formatVersion: 1,
    versions: { before: moved + left + undeclared, moved, left: left + undeclared },
    catalogs: catalogs.toSorted((a, b) => compareText(a.path, b.path)),
    files: changes.map(({ path, before: old, after: now }) => ({
      path,
      change: old === undefined ? 'created' : now === undefined ? 'deleted' : 'modified',
    })),
    leftovers,
    unused: plan.unused.map((each) => ({
      name: each.name,
      qualifiedName: plan.pathOf(each).join('.'),
      value: readable(each.text?.text ?? ''),
      location: formatLocation(locate(before, placeOfDefinition(each))),
    })),
    conflicts: versionConflicts(after)
      .map((declarations) => ({
        module: declarations[0]?.module ?? '',
        versions: [...groupBy(declarations, ({ version }) => formatVersion(version))].map(([version, each]) => ({
          version,
          locations: each.map(({ site }) => formatLocation(locations.after(placeOf(site)))),
        })),
      }))
      .sort((a, b) => compareText(a.module, b.module)),
    notes: [
      ...notesOf(verified, options),
      ...unreadNotes(verified, locations),
      ...idleOptionNotes(verified, options, plugins),
      ...(plugins ? newHostNotes(plugins.plan) : []),
      ...unique(plan.exits.flatMap(({ notes }) => notes)),
    ],
    leftAlone,
    beforeMerging: stepsBeforeMerging({ ...verified, after: last, changes }),
    pluginsDsl: plugins ? pluginsDslReport(plugins.plan, locations) : null,
    suggestions: suggestionsFor(verified, options),
    remarks: remarksOf(verified),
  };
}
