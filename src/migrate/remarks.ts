// What a reviewer would ask about the diff, with the answers.
import { groupBy, unique } from '../collections.js';
import { configurations } from '../knowledge/dependency-handlers.js';
import { formatVersion } from '../model/coordinates.js';
import { codeOf, type Site } from '../model/model.js';
import type { Rewrite } from '../model/plan.js';
import { parentNode, versionConflicts } from '../model/queries.js';
import { readsCatalog } from '../model/text.js';
import { counted } from '../report/terminal.js';
import { blockOf, contains, lastName } from '../syntax/walk.js';
import { isInside, nameOf } from '../workspace/paths.js';
import { listed } from './merging/step.js';
import type { Plan } from './plan/plan.js';
import type { VerifiedPlan } from './verified-plan.js';

/** `api('g:a:1') { exclude module: other }` */
const hasLateBlock = ({ role }: Site): boolean =>
  role.kind === 'notation' &&
  blockOf(role.sink.call) !== undefined &&
  configurations.has(lastName(role.sink.call.callee));

function aboutForms({ plan: { rewrites, links }, changes }: VerifiedPlan): (string | false)[] {
  const name = links[0]?.name ?? 'libs';
  const lookups = (text = ''): number => text.split(/\.find(?:Library|Version|Bundle)\(/).length;
  const has = (test: (rewrite: Rewrite) => boolean): boolean => rewrites.some(test);
  const asText = rewrites.filter(
    ({ replacement }) => replacement.form === 'text' && replacement.entry.section === 'libraries',
  );
  const others = asText.filter(({ site }) => !hasLateBlock(site));
  const takers = unique(
    others.flatMap(({ site: { role } }) => (role.kind === 'notation' ? (lastName(role.sink.call.callee) ?? []) : [])),
  );
  return [
    has(({ site: { access } }) => access.kind === 'accessor' && access.prefix === 'rootProject.') &&
      `A block that configures another project takes the catalog from rootProject.${name}, since Gradle 9.6 deprecates finding ${name} in a project's parent.`,
    asText.some(({ site }) => hasLateBlock(site)) &&
      'A declaration whose block does more than describe it gets its coordinates as text, since Gradle would run that block later for a catalog entry.',
    others.length > 0 &&
      `Code that is not known to take a catalog entry${takers.length > 0 ? `, such as ${listed(takers)},` : ''} gets the same coordinates as text, through .get().toString().`,
    has(({ replacement }) => replacement.form === 'dependency') &&
      'platform(…) of a BOM that may have strict versions gets .get(), without which it would no longer endorse them. A public BOM that is known to have no strict versions needs no .get().',
    changes.some(({ before, after }) => lookups(after) > lookups(before)) &&
      'Gradle generates no accessors for build logic or for applied Kotlin scripts, so these look their entries up by name.',
    has(({ site }) => site.access.kind === 'local') &&
      'Code that runs with a task reads a local, since the configuration cache has no catalog at that time.',
  ];
}

/** The builds below the root that get a new catalog, and do not share the root's. */
export function separateBuilds({ links }: Plan): string[] {
  const folders = links
    .filter(
      ({ build, target, setup }) =>
        !build.parent && !target.file && setup !== 'import' && isInside(build.folder, target.path),
    )
    .map(({ build }) => build.folder);
  return links.some(({ build }) => build.folder === '') ? folders.filter((folder) => folder !== '') : [];
}

function aboutSeparateBuilds(plan: Plan): string | false {
  const folders = separateBuilds(plan);
  return (
    folders.length > 0 &&
    `${listed(folders)} ${folders.length > 1 ? 'are builds of their own, so each has' : 'is a build of its own, so it has'} its own catalog.`
  );
}

function aboutProperties({ removedDefinitions, unused }: Plan): string | false {
  const names = unique(
    removedDefinitions
      .filter(
        (each) =>
          each.kind === 'property' && nameOf(each.source.path) === 'gradle.properties' && !unused.includes(each),
      )
      .map(({ name }) => name),
  );
  return (
    names.length > 0 &&
    `${listed(names, 5)} can no longer be set with -P or in a user's gradle.properties. Nothing in the repository does that. A tool that edits gradle.properties from outside has to edit the catalog now.`
  );
}

/** `ext.okio = libs.versions.okio.get()` */
function aboutRelays({ after, plan }: VerifiedPlan): string | false {
  const names = unique(
    after.definitions
      .filter(({ kind, text }) => kind === 'extra' && text && readsCatalog(text))
      .map(({ name }) => name),
  );
  const causes = unique(
    [...plan.causes]
      .filter(([{ name, kind }]) => kind === 'extra' && names.includes(name))
      .flatMap(([, { place }]) => place?.file ?? []),
  );
  const unloaded = causes.filter(
    (path) => after.sources.has(path) && !after.loaded.has(path) && path.includes('.gradle'),
  );
  const others = causes.filter((path) => !unloaded.includes(path));
  const readers = [
    ...(unloaded.length > 0 ? [`${listed(unloaded, 5)}, which the build does not load`] : []),
    ...(others.length > 0 || unloaded.length === 0
      ? [`code that cannot use the catalog${others.length > 0 ? ` (see ${listed(others)})` : ''}`]
      : []),
  ];
  return (
    names.length > 0 &&
    plan.rewrites.length > 0 &&
    `${listed(names)} ${names.length > 1 ? 'stay and take their values' : 'stays and takes its value'} from the catalog, since ${names.length > 1 ? 'they' : 'it'} may be read or set by name in ${readers.join(', and in ')}.`
  );
}

function aboutCopies({ kept }: Plan): string | false {
  const copies = [...kept].filter(([, { reason }]) => reason !== 'never-read');
  const readers = unique(copies.flatMap(([, { place }]) => place?.file ?? []));
  return (
    readers.length > 0 &&
    `${listed(copies.map(([{ name }]) => name))} ${copies.length > 1 ? 'are' : 'is'} now in the catalog and in the old place. The old copy is only for ${listed(readers)}, which ${readers.length > 1 ? 'are' : 'is'} outside the build and cannot read its catalog. A comment in the catalog says to update both.`
  );
}

/** Coordinates that stay in a script, around a version that is in the catalog now. */
function aboutSplices({ rewrites }: Plan): string | false {
  const spliced = rewrites.filter(({ site, replacement }) => {
    const text = replacement.form === 'text' && replacement.entry.section === 'versions' ? parentNode(site) : undefined;
    return text?.kind === 'string' && /^.[\w.-]+:[\w.-]+:/.test(codeOf({ source: site.source, node: text }));
  });
  return (
    spliced.length > 0 &&
    `Some coordinates in ${listed(unique(spliced.map(({ site }) => site.source.path)))} stay as strings and take only their version from the catalog, since no entry can stand for them where they are used.`
  );
}

/** A catalog has no way to build one version from another. */
function aboutParts({ entries }: Plan): string | false {
  const built = entries.flatMap(({ alias, contains = [] }) =>
    contains.map((part) => `${alias} contains ${part.alias}`),
  );
  return (
    built.length > 0 &&
    `A catalog cannot make one version from another, so these are written out, each with a comment: ${listed(built)}.`
  );
}

function aboutEntries({ entries }: Plan, conflicts: readonly string[]): (string | false)[] {
  const forTools = entries.filter(({ isOnlyForTools }) => isOnlyForTools).map(({ alias }) => alias);
  const versionless = entries.filter(
    ({ section, existing, key, version }) =>
      section === 'libraries' && !existing && !key && formatVersion(version) === '',
  );
  const versioned = entries.filter(
    ({ module, version }) => module && !conflicts.includes(module) && formatVersion(version) !== '',
  );
  const apart = [...groupBy(versioned, ({ target, module }) => `${target.path} ${module}`).values()].filter(
    (same) => same.length > 1,
  );
  return [
    forTools.length > 0 &&
      `Where the scripts read only a version, the catalog also has an entry with its module, by which Dependabot and similar tools find it: ${listed(unique(forTools))}.`,
    versionless.length > 0 &&
      `${counted(versionless.length, 'library has', 'libraries have')} no version in the catalog, since a platform or plugin supplies it as before.`,
    apart.length > 0 &&
      `The build had ${listed(unique(apart.map(([first]) => first?.module ?? '')))} at several versions, and the catalog has an entry for each.`,
  ];
}

export function remarksOf(verified: VerifiedPlan): string[] {
  const { plan, before, after } = verified;
  const conflicts = versionConflicts(after).map(([first]) => first?.module ?? '');
  const hadCatalogInSettings = before.builds.some(({ catalogs }) =>
    catalogs.some(({ settingsEntries }) =>
      settingsEntries.some(({ node }) => plan.removedStatements.some((each) => contains(each.node, node))),
    ),
  );
  return [
    hadCatalogInSettings && 'The catalog that the settings script built is now a file, with the same accessors.',
    ...aboutForms(verified),
    plan.links.some(({ setup, build }) => setup === 'import' && build.settings !== undefined) &&
      "buildSrc, an included build or a module that can be built by itself sees the root's catalog only if its own settings import it.",
    plan.threaded.length > 0 &&
      `${listed(unique(plan.threaded.map(({ name }) => name)))} ${plan.threaded.length > 1 ? 'gain' : 'gains'} a project parameter, which is the only way to the catalog from there.`,
    aboutSeparateBuilds(plan),
    aboutProperties(plan),
    aboutRelays(verified),
    ...plan.idleBuilds.map(
      ({ folder }) =>
        `${folder} no longer does anything. It stays because a dependency or a plugin id still names it, and removing that would change what the build declares. It can go in a change of its own.`,
    ),
    aboutCopies(plan),
    aboutSplices(plan),
    aboutParts(plan),
    ...aboutEntries(plan, conflicts),
  ].filter((remark) => remark !== false);
}
