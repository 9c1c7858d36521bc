import { groupBy } from '../collections.js';
import { accessorPath, type Catalog, type CatalogFile, type Section } from '../model/catalog.js';
import type { Build, Model } from '../model/model.js';
import type { RuleContext } from './rule.js';

/** Test data is a build only in form. */
export const realBuilds = (model: Model): Build[] => model.builds.filter(({ frozen }) => frozen !== 'unloaded-script');

/** Each catalog file in the folder that a real build imports, with how every importing build sees it. */
export function importedFiles(model: Model): Map<CatalogFile, Catalog[]> {
  const real = new Set(realBuilds(model).flatMap(({ catalogs }) => catalogs.map(({ file }) => file)));
  const byFile = groupBy(
    model.builds.flatMap(({ catalogs }) => catalogs),
    ({ file }) => file,
  );
  return new Map(
    [...byFile].flatMap(([file, catalogs]) =>
      file && real.has(file) && model.tree.realPath(file.path) !== undefined ? [[file, catalogs] as const] : [],
    ),
  );
}

/** The accessor without the catalog's name: `okhttp.logging`, `versions.kotlin`. */
export const sectionPath = (section: Section, alias: string): string =>
  section === 'libraries' ? accessorPath(alias) : `${section}.${accessorPath(alias)}`;

export const entryNouns: Readonly<Record<Section, string>> = {
  versions: 'version',
  libraries: 'library',
  bundles: 'bundle',
  plugins: 'plugin',
};

/** The catalogs whose entries are all known, so that a name which is not among them is a fault. */
export function completeCatalogs({ model, malformed }: RuleContext): Set<Catalog> {
  const ownPlugins = new Set(model.builds.flatMap(({ pluginIds }) => pluginIds));
  const mayAddEntries = (applied: string): boolean => {
    const [, id] = /^settings (.*)/.exec(applied) ?? [];
    return id !== undefined && (ownPlugins.has(id) || /catalog|micronaut|version|depend|libs/i.test(id));
  };
  const isRead = ({ path, file, partial }: Catalog): boolean =>
    !partial && (path === undefined || (file !== undefined && !malformed.some(({ place }) => place.file === path)));
  return new Set(
    realBuilds(model)
      .filter(({ appliedPlugins }) => ![...appliedPlugins].some(mayAddEntries))
      .flatMap(({ catalogs }) => catalogs.filter(isRead)),
  );
}
