// Makes the plan, again and again until an attempt learns nothing new.
import { isReadByConvention } from '../../census/unread.js';
import { unique } from '../../collections.js';
import { looksLikeVersion } from '../../model/coordinates.js';
import type { Build, Definition, Model } from '../../model/model.js';
import type { Explanation, Link, PlanOptions, Rewrite } from '../../model/plan.js';
import { isField, outermost } from '../../model/queries.js';
import { marked } from '../../model/text.js';
import { styles } from '../../sources/index.js';
import { assignAliases } from './aliases.js';
import { crowdedBuilds } from './crowding.js';
import { Draft } from './draft.js';
import { emptiedBuilds, removeEmptyBuilds } from './empty-builds.js';
import { withKeys } from './keys.js';
import { moveLibraries } from './libraries.js';
import { libraryEntry, movableCoordinates } from './library-forms.js';
import { assertPlannable, Links } from './links.js';
import { Liveness } from './liveness.js';
import { OutsideReaders } from './outside-readers.js';
import type { Plan, Refusals, StyleObstacle } from './plan.js';
import { movePlugins } from './plugins.js';
import { noteDeclarations } from './purposes.js';
import { convertSettingsCatalogs } from './settings-catalogs.js';
import { Structure } from './structure.js';
import { isUnreadVersion } from './unnamed-versions.js';
import { isDelegate, looksLikeLibrary, unusedDefinitions } from './unused.js';

/** `--sdk-versions`: the definitions that `compileSdk` and the like are given. */
function moveSdkLevels(draft: Draft): void {
  for (const definition of draft.structure.definitions) {
    const isLevel = /^(android_?)?((compile|min|target)_?sdk|build_?tools)(_?version)?$/i.test(definition.name);
    if (isLevel && definition.text && definition.readers.length > 0 && !draft.blocked.has(definition))
      draft.movedVersions.set(definition, definition.name);
  }
}

/** `--keep-unused` */
function keepUnused(unused: readonly Definition[], draft: Draft): void {
  for (const definition of unused) {
    const [build] = draft.structure.buildsOf(definition);
    const link = build && draft.links.of(build);
    const text = definition.text && marked(definition.text, { kind: 'definition', definition });
    if (!text || typeof link !== 'object') continue;
    const coordinates = movableCoordinates(text, draft);
    if (coordinates) libraryEntry(text, coordinates, link, draft).uses++;
    else if (looksLikeVersion(text.text)) draft.entries(link.target).key(text, definition.name).uses++;
  }
}

/** An `ext` that stands among versions which moved is one too, even where its name does not say so. */
function keptVersions(liveness: Liveness, draft: Draft): Map<Definition, Explanation> {
  const migrated = new Set(
    [...draft.movedVersions.keys()].filter(({ kind }) => kind === 'extra').map(({ source }) => source),
  );
  const unread = [...liveness.live.keys()].filter(
    (each) =>
      each.kind === 'extra' &&
      migrated.has(each.source) &&
      isUnreadVersion(each) &&
      !draft.structure.mentioned.has(each) &&
      !liveness.readOutside.has(each) &&
      !isReadByConvention(each, draft.model),
  );
  return new Map([...liveness.duplicates, ...unread.map((each) => [each, { reason: 'never-read' }] as const)]);
}

function withLastingKey(rewrite: Rewrite): Rewrite {
  const { replacement } = rewrite;
  if (replacement.form === 'list' || !replacement.entry.successor) return rewrite;
  return { ...rewrite, replacement: { ...replacement, entry: replacement.entry.successor } };
}

function finish(
  draft: Draft,
  liveness: Liveness,
  unusedSet: ReadonlySet<Definition>,
  links: readonly Link[],
): Omit<Plan, 'exits' | 'styleObstacles'> {
  const { structure, model, options } = draft;
  const removed = structure.definitions.filter((definition) => !liveness.live.has(definition));
  const isUnreadField = (each: Definition): boolean =>
    isField(each) && !draft.movedVersions.has(each) && !draft.movedLibraries.has(each) && !draft.inlined.has(each);
  const unused = removed.filter(
    (each) =>
      each.text &&
      each.name !== '' &&
      !isDelegate(each) &&
      (unusedSet.has(each) ||
        each.text.reason ||
        isUnreadField(each) ||
        (looksLikeLibrary(each.text) && !draft.movedLibraries.has(each) && !draft.inlined.has(each))),
  );
  if (options.keepUnused) keepUnused(unused, draft);
  const emptied = emptiedBuilds(new Set(removed), draft);
  const removedBuilds = removeEmptyBuilds(emptied, draft);
  const survives = ({
    site,
  }: {
    site: { source: Definition['source']; node: Definition['scope'] & object };
  }): boolean => {
    const owner = structure.ownerOf(site.source, site.node);
    return (
      (!owner || liveness.live.has(owner)) &&
      !removedBuilds.some(({ folder }) => site.source.path.startsWith(`${folder}/`))
    );
  };
  const rewrites = [...draft.rewrites.values()];
  for (const { replacement } of rewrites.filter((each) => !survives(each)))
    if (replacement.form !== 'list') replacement.entry.uses--;
  const entries = withKeys(draft.usedEntries(), model, options);
  const lasting = rewrites.filter(survives).map(withLastingKey);
  noteDeclarations(entries, lasting, links, model);
  assignAliases(entries, model, options);
  return {
    links: links.filter(({ build }) => !removedBuilds.includes(build)),
    entries,
    rewrites: lasting,
    changes: [...draft.changes.values()],
    threaded: [...draft.threaded],
    removedDefinitions: removed,
    removedStatements: draft.removedStatements,
    removedBuilds,
    idleBuilds: emptied.filter((build) => !removedBuilds.includes(build)),
    causes: liveness.live,
    pathOf: (definition) => structure.pathOf(definition),
    isFixed: draft.isFixed,
    fileObstacle: (path) => draft.fileObstacle(path),
    openedAt: (path) => structure.namedFiles.openedAt(path),
    isNamed: (path) => structure.namedFiles.isNamed(path),
    obstacles: draft.obstacles,
    kept: keptVersions(liveness, draft),
    readOutside: liveness.readOutside,
    unused: options.keepUnused ? [] : unused,
  };
}

/** The links of the builds that use a catalog now, and of the builds that own it. */
function linksInUse(draft: Draft, own: readonly Link[]): Link[] {
  const builds = unique([...draft.rewrites.values()].flatMap(({ site }) => site.builds));
  const linked = (each: readonly Build[]): Link[] =>
    each.map((build) => draft.links.of(build)).filter((link) => typeof link === 'object');
  const users = linked(builds);
  const owners = linked(builds.map(outermost)).filter(({ target }) => users.some((user) => user.target === target));
  const isConverted = ({ build, name }: Link): boolean =>
    build.catalogs.some((catalog) => catalog.name === name && draft.converted.has(catalog));
  const all = new Map([...users, ...owners, ...own].map((link) => [`${link.build.folder} ${link.name}`, link]));
  return [...all.values()].map((link) => (isConverted(link) ? { ...link, setup: 'none' } : link));
}

/** What earlier attempts have found out. */
interface Lessons {
  readonly blocked: Map<Definition, Explanation>;
  readonly crowded: Set<Build>;
  /** Builds that cannot leave a style. */
  readonly held: Map<Build, StyleObstacle[]>;
}

/** Undefined when the attempt has added to the lessons, and has to be made again. */
function attempt(
  structure: Structure,
  options: PlanOptions,
  refusals: Refusals,
  lessons: Lessons,
  outsideReaders: OutsideReaders,
): Plan | undefined {
  const { model } = structure;
  const { blocked, crowded, held } = lessons;
  const draft = new Draft(
    structure,
    options,
    new Links(model, structure.closedCatalogs, options, crowded, held),
    refusals,
    blocked,
  );
  const converted = model.builds.flatMap((build) => convertSettingsCatalogs(build, draft));
  const exits = model.builds.flatMap((build) => styles.flatMap((style) => style.leave(build, draft) ?? []));
  movePlugins(draft);
  moveLibraries(draft);
  for (const exit of exits) exit.rewriteUses();
  if (options.sdkVersions) moveSdkLevels(draft);
  const unused = unusedDefinitions(draft);
  const liveness = new Liveness(draft, unused);
  liveness.run(outsideReaders);

  const links = linksInUse(draft, [...converted, ...exits.map(({ link }) => link)]);
  const learned = (): number => blocked.size + crowded.size + held.size;
  const known = learned();
  for (const exit of exits) {
    const obstacles = exit.obstacles(liveness.live).map((each) => ({ ...each, style: exit.name }));
    if (obstacles.length > 0) held.set(outermost(exit.link.build), obstacles);
  }
  if (learned() === known)
    for (const [definition, explanation] of liveness.conflicts) blocked.set(definition, explanation);
  if (learned() === known) for (const build of crowdedBuilds(links, liveness, draft)) crowded.add(build);
  if (learned() > known) return undefined;
  for (const exit of exits) exit.finish();
  return { ...finish(draft, liveness, unused, links), exits, styleObstacles: [...held.values()].flat() };
}

/** Plans for one model. It can be asked again, once verification has ruled something out. */
export function planner(model: Model, options: PlanOptions): (refusals: Refusals) => Plan {
  assertPlannable(model, options);
  const structure = new Structure(model);
  const outsideReaders = new OutsideReaders(structure);
  return (refusals) => {
    const blocked = new Map<Definition, Explanation>(
      [...model.projectVersions].map((each) => [each, { reason: 'project-version' }]),
    );
    const lessons: Lessons = { blocked, crowded: new Set(), held: new Map() };

    for (;;) {
      const plan = attempt(structure, options, refusals, lessons, outsideReaders);
      if (plan) return plan;
    }
  };
}
