// Tells what an entry is for, from the declarations that use it. That names the second version of a module.
import { groupBy, unique } from '../../collections.js';
import { formatVersion, type Version } from '../../model/coordinates.js';
import type { Declaration, Model } from '../../model/model.js';
import type { Entry, Link, Rewrite } from '../../model/plan.js';
import { ownSite } from '../../model/queries.js';
import { definitionsIn } from '../../model/text.js';
import { wordsIn } from '../../syntax/words.js';
import { folderOf, foldersDownTo, isInside, nameOf } from '../../workspace/paths.js';

type Declared = Pick<Entry, 'declarations' | 'usedIn'>;

/** A key gets the declarations of all that refers to it. */
export function noteDeclarations(
  entries: readonly Entry[],
  rewrites: readonly Rewrite[],
  links: readonly Link[],
  model: Model,
): void {
  const targets = new Map(links.map(({ build, target }) => [build, target.path]));
  const identity = (path: string | undefined, module: string | undefined, version: Version): string =>
    `${path} ${module} ${formatVersion(version)}`;
  const declared = groupBy(model.declarations, ({ build, module, version }) =>
    identity(targets.get(build), module, version),
  );
  const own = ({ target, module, subject, version }: Entry): Declaration[] =>
    declared.get(identity(target.path, module ?? subject, version)) ?? [];
  const referrers = groupBy(entries, ({ key }) => key);
  const readers = groupBy(rewrites, ({ replacement }) => (replacement.form === 'list' ? undefined : replacement.entry));
  for (const entry of entries) {
    const declarations = (referrers.get(entry) ?? [entry]).flatMap(own);
    const reads = readers.get(entry.isOnlyForTools ? entry.key : entry) ?? [];
    entry.declarations = declarations;
    entry.usedIn = unique(
      declarations.length > 0 ? declarations.map(fileOf) : reads.map(({ site }) => site.source.path),
    );
  }
}

const allAre = ({ declarations = [] }: Declared, test: (declaration: Declaration) => boolean): boolean =>
  declarations.length > 0 && declarations.every(test);

const fileOf = (declaration: Declaration): string => ownSite(declaration).source.path;

const sideFolders = /buildSrc|build-logic|example|sample|demo|tests?\b|benchmark/i;

/** A version that only build logic, included builds, samples or benchmarks have is not the build's usual one. */
export const isOnlyAtTheSide = (entry: Declared): boolean =>
  allAre(entry, (each) => each.build.parent !== undefined || sideFolders.test(folderOf(fileOf(each))));

/** `force 'g:a:1'`, and `details.useVersion '1'` */
export const isForced = (entry: Declared): boolean =>
  allAre(entry, ({ configuration }) => /force|useVersion|useTarget/i.test(configuration));

export const isForBuildscript = (entry: Declared): boolean => allAre(entry, ({ kind }) => kind === 'classpath');

/** `baseline 'g:a:1'`: the earlier release with which a tool such as japicmp compares the project. */
export const isBaseline = (entry: Declared): boolean =>
  allAre(entry, ({ configuration }) => /baseline/i.test(configuration));

/** `solr` for modules/solr/build.gradle, and `schema` for buildSchema.gradle. */
function placeWords(path: string): string[] {
  const script = /^(.+)\.gradle(\.kts)?$/.exec(nameOf(path))?.[1];
  const name =
    script === undefined || script === 'build' ? nameOf(folderOf(path)) : script.replace(/^build(?=[A-Z-])/, '');
  return /^[a-zA-Z_-]+\d?$/.test(name) ? wordsIn(name).slice(-2) : [];
}

/** `samples`, for samples/a/build.gradle and samples/b/build.gradle. */
function commonFolderWords([first = '', ...others]: readonly string[]): string[] {
  const folder = foldersDownTo(folderOf(first)).findLast((each) => others.every((path) => isInside(each, path)));
  return folder && others.length > 0 ? placeWords(`${folder}/build.gradle`) : [];
}

/** `osx`, for `g:a:1:osx-x86_64`. */
function classifierWords({ declarations = [] }: Declared): string[] {
  const [only, ...others] = unique(declarations.map(({ coordinates }) => coordinates?.classifier));
  return only && others.length === 0 ? wordsIn(only).slice(0, 1) : [];
}

/** The words after `for`: the one project, script or folder that has the entry, or else the one kind of use that it has. */
export function purposesOf(entry: Declared): string[][] {
  const { usedIn = [], declarations = [] } = entry;
  const [only, other] = usedIn;
  const [build, otherBuild] = unique(declarations.map((each) => each.build));
  return [
    only !== undefined && other === undefined ? placeWords(only) : [],
    build?.parent && !otherBuild ? placeWords(`${build.folder}/build.gradle`) : [],
    commonFolderWords(usedIn),
    isForBuildscript(entry) ? ['buildscript'] : [],

    classifierWords(entry),
  ];
}

/** `mysql51` and `mariadb_v2`: the build's own name ends in the start of the version. */
export function endsInItsNumber({
  formerName,
  key,
  module = '',
  version,
}: Pick<Entry, 'formerName' | 'key' | 'module' | 'version'>): boolean {
  const digits = formatVersion(version).replace(/\D/g, '');
  return [formerName, key?.formerName].some((path) => {
    const number = /(\d[\d_]*)(_?version)?$/i.exec(path?.at(-1) ?? '')?.[1]?.replaceAll('_', '');
    return number !== undefined && digits.startsWith(number) && !module.includes(number);
  });
}

/** `avro_1_6`, or a version in versions-scala-2.11.gradle: the build is about that release. */
export function isNamedByNumber({
  declarations = [],
  formerName,
  usedIn = [],
  version,
}: Declared & Pick<Entry, 'formerName' | 'version'>): boolean {
  const [, major, minor] = /(\d+)\.(\d+)/.exec(formatVersion(version)) ?? [];
  const numbers = new RegExp(`(?<!\\d)${major}[._]?${minor}(?!\\d)`);
  const holders = declarations.flatMap(({ versionTexts, coordinates }) =>
    [...versionTexts, ...(coordinates ? [coordinates.name] : [])].flatMap(definitionsIn),
  );
  const names = [...(formerName ?? []), ...usedIn, ...holders.flatMap(({ name, source }) => [name, source.path])];
  return names.some((name) => numbers.test(name));
}
