// Finds the declarations that are better left as they are, although an entry could stand for them.
import { getOrCreate, groupBy } from '../../collections.js';
import { versionOf } from '../../model/catalog.js';
import { formatVersion } from '../../model/coordinates.js';
import { type Build, type Declaration, directAccessOf, type Model, type Site } from '../../model/model.js';
import { outermost } from '../../model/queries.js';
import { readsCatalog } from '../../model/text.js';

/** What Gradle calls the version of a project that has none. */
const NO_VERSION = 'unspecified';

/** The texts that scripts or gradle.properties give to the project's `group` or `version`. */
export function projectSettings({ effects, definitions }: Model, setting: 'group' | 'version'): Set<string> {
  const assignment = new RegExp(`^(?:\\w*[pP]rojects?\\.)*${setting}=(.*)`);
  const propertyNames = [setting, setting === 'group' ? 'GROUP' : 'VERSION_NAME'];
  return new Set([
    ...[...effects.values()].flatMap((each) => [...each].flatMap((effect) => assignment.exec(effect)?.[1] ?? [])),
    ...definitions.flatMap(({ kind, name, text }) =>
      kind === 'property' && propertyNames.includes(name) && text ? text.text : [],
    ),
  ]);
}

const projectNames = ({ projects, folder }: Build): string[] =>
  projects.map(({ path }) => (path === ':' ? folder.replace(/.*\//, '') : path.replace(/.*:/, '')));

/** The declarations of modules that this repository builds, as it builds them. An earlier release is a dependency like any other. */
export function ownModules(model: Model): Declaration[] {
  const [groups, versions] = [projectSettings(model, 'group'), projectSettings(model, 'version')];
  const builders = groupBy(
    model.builds.flatMap((build) => projectNames(build).map((name) => ({ name, build }))),
    ({ name }) => name,
  );
  return model.declarations.filter(({ coordinates, version, entry, build }) => {
    if (!coordinates || entry) return false;
    const written = formatVersion(version);
    // A sample with a build of its own uses a release like anyone else, but a snapshot only comes from here.
    const isItsBuilder = (builder: { build: Build }): boolean =>
      written.endsWith('SNAPSHOT') || outermost(builder.build) === outermost(build);
    const isBuiltHere = builders.get(coordinates.name.text)?.some(isItsBuilder) && groups.has(coordinates.group.text);
    return written === NO_VERSION || (isBuiltHere && (written === '' || versions.has(written)));
  });
}

/** `implementation 'g:a'`, written out at its line. One that a holder has must move, or the holder could not go. */
const isVersionlessString = ({ coordinates, versionTexts, entry, site }: Declaration): boolean =>
  coordinates !== undefined && !entry && versionTexts.length === 0 && /^(string|map|other)$/.test(site.node.kind);

/** The modules that a catalog has, or is about to get, only with a version. */
function versionedModules({ declarations, builds }: Model): Set<string> {
  const modules = new Set(
    declarations.filter(({ versionTexts }) => versionTexts.length > 0).map(({ module }) => module),
  );
  const existing = builds.flatMap(({ catalogs }) =>
    catalogs.flatMap((catalog) =>
      [...catalog.entries.values()].map((entry) => ({
        module: entry.module ?? '',
        hasVersion: formatVersion(versionOf(catalog, entry)) !== '',
      })),
    ),
  );
  for (const { module } of existing.filter(({ hasVersion }) => hasVersion)) modules.add(module);
  for (const { module } of existing.filter(({ hasVersion }) => !hasVersion)) modules.delete(module);
  return modules;
}

/** Not `rootProject.libs`, which is longer than the string and saves no version. */
function hasOwnAccessors(site: Site): boolean {
  const access = directAccessOf(site);
  return access.kind === 'accessor' && access.prefix === '';
}

/** `api "g:a:${libs.versions.a.get()}"`, where an entry would do: the build's authors prefer strings. */
const isStringByChoice = ({ coordinates, entry, versionTexts: [version], site }: Declaration): boolean =>
  coordinates !== undefined &&
  !entry &&
  version !== undefined &&
  readsCatalog(version) &&
  site.node.kind === 'string' &&
  site.role.kind === 'notation' &&
  site.role.sink.provider === 'any';

const stayingByModel = new WeakMap<Model, Set<Declaration>>();

/** The strings without a version that would become a lookup, or a second entry for their module. */
export function versionlessStringsThatStay(model: Model): ReadonlySet<Declaration> {
  return getOrCreate(stayingByModel, model, () => {
    const versioned = versionedModules(model);
    const strings = model.declarations.filter(isVersionlessString);
    const inScripts = strings.filter(({ site }) => directAccessOf(site).kind === 'accessor');
    // Where one has to stay, all do, so that the scripts keep one style. A classpath entry without a version is
    // from a framework's template, which its upgrades patch by text.
    const mustStay = ({ module, kind, site }: Declaration): boolean =>
      versioned.has(module) || kind === 'classpath' || !hasOwnAccessors(site);
    const isMixed = inScripts.some(mustStay) || model.declarations.some(isStringByChoice);
    const moving = new Set(isMixed ? [] : inScripts);
    return new Set(strings.filter((each) => !moving.has(each)));
  });
}
