// Names as people choose them: the project, then the module, without the reverse domain.
import { groupBy, memoized } from '../../collections.js';
import {
  collections,
  groupFillers,
  numberedProjects,
  ordinaryWords,
  partWords,
  projectsAndParts,
  selfExplanatory,
  usualAliases,
  usualProjects,
} from '../../knowledge/aliases.js';
import { umbrellaGroups } from '../../knowledge/families.js';
import { wordsIn } from '../../syntax/words.js';

const domains =
  /^(com|org|io|net|de|dev|me|co|ch|fr|uk|jp|cn|ru|eu|nl|pl|cz|it|se|at|us|biz|info|app|cc|ai|tech|xyz|edu|in|is|to|ro|top|name)$/;
const hosts = /^(github|gitlab|gitee|bitbucket|sourceforge|sf|googlecode)$/;

const isFiller = (segment: string): boolean => groupFillers.has(segment) || /^v\d+$/.test(segment);

/** A word that names no project. */
export const isGeneric = (word: string | undefined): boolean => partWords.has(word) || ordinaryWords.has(word);

export const groupOf = (module: string): string =>
  module.includes(':') ? module.slice(0, module.indexOf(':')) : module;

/** `okhttp` for `okhttp3` */
const withoutGeneration = (segment: string): string => segment.replace(/(?<=[a-z]{5})\d$/, '');

const numberedSegments = memoized((group): readonly string[] => {
  const segments = group.toLowerCase().split('.');
  return segments
    .filter(
      (segment, index) => !(index < 2 && index < segments.length - 1 && (domains.test(segment) || hosts.test(segment))),
    )
    .map((segment) => (segment === 'springframework' ? 'spring' : segment));
});

const groupSegments = memoized((group): readonly string[] => numberedSegments(group).map(withoutGeneration));

/** The word of the group that has the project's generation in it, as `rxjava2` does. */
export const generationOf = (group: string): string | undefined =>
  numberedSegments(group).findLast((segment) => withoutGeneration(segment) !== segment);

/** The words of the group that name the project, nearest first. */
export function projectWords(group: string): string[][] {
  const usual = usualProjects.get(group);
  const segments = usual ? [usual] : groupSegments(group).toReversed();
  const telling = segments.filter((segment) => !isFiller(segment));
  return (telling.length > 0 ? telling : segments).map(wordsIn).filter((words) => words.length > 0);
}

/** How many artifacts of a group the build uses, by their first word. */
export const firstWords = (modules: readonly string[]): Map<string | undefined, number> =>
  new Map(
    [...groupBy(modules, (module) => wordsIn(module.replace(/.*:/, ''))[0])].map(([word, each]) => [word, each.length]),
  );

function artifactWords(group: string, name: string): string[] {
  // The version of Scala or of a game in an artifact's name would go stale in an alias.
  const bare = name.replace(/_[23](\.\d+)?$|-\d+\.\d+\.\d+(?=-|$)/g, '');
  const words = wordsIn(bare.includes('.') && !/\d\.\d/.test(bare) ? numberedSegments(bare).join('.') : bare);
  // `error_prone_core` and `HdrHistogram` are spelled as their groups are.
  const start = words.slice(0, 2).join('');
  const isOneWord = !bare.toLowerCase().startsWith(`${words[0]}-`) && groupSegments(group).includes(start);
  return isOneWord ? [start, ...words.slice(2)] : words;
}

function androidxWords(group: string, artifact: readonly string[]): string[] {
  const path = wordsIn(group.replace('.test.espresso', '.espresso'));
  const isRepeated = (word: string, index: number): boolean =>
    word === artifact[0] || (index === path.length - 1 && artifact[0]?.startsWith(word) === true);
  return [...path.filter((word, index) => !isRepeated(word, index)), ...artifact];
}

/** `siblings` is the `firstWords` of the module's group. */
export function libraryWords(module: string, siblings: ReadonlyMap<string | undefined, number> = new Map()): string[] {
  const [group = '', name = ''] = module.split(':');
  const usual = usualAliases.get(module);
  if (usual) return usual.split('-');
  // A plugin's marker
  if (name === `${group}.gradle.plugin`) return [...pluginWords(group), 'gradle', 'plugin'];
  const artifact = artifactWords(group, name);
  const [first = '-'] = artifact;
  if (group.startsWith('androidx.')) return androidxWords(group, artifact);
  if (numberedProjects.has(first)) return [generationOf(group) ?? first, ...artifact.slice(1)];
  if (selfExplanatory.has(name)) return artifact;
  const projects = projectWords(group);
  const isTelling = (words: readonly string[]): boolean =>
    !isGeneric(words.join('')) || projectsAndParts.has(words.join(''));
  // org.elasticsearch.client:transport
  const project =
    (artifact.every(isGeneric)
      ? projects.find((words) => isTelling(words) && !artifact.includes(words[0] ?? ''))
      : undefined) ??
    projects.find((words) => !isGeneric(words.join('')) || !artifact.includes(words[0] ?? '')) ??
    [];
  const joined = artifact.join('');
  const isOneGenericWord = artifact.length === 1 && isGeneric(joined);
  const namesProject = groupSegments(group).some(
    (segment) =>
      !isFiller(segment) &&
      !(isGeneric(segment) && artifact.every(isGeneric) && !projectsAndParts.has(segment)) &&
      !isOneGenericWord &&
      (joined.includes(segment.replace(/\W/g, '')) ||
        (segment.startsWith(withoutGeneration(first)) && segment === project.join('-'))),
  );
  // Such a group names a person or company.
  const isVendor = /^(com|io|me|ru|de|dev)\.(git\w+\.)?[^.]+(\.gradle)?$/.test(group);
  const isSpecific =
    isVendor &&
    artifact.length > 1 &&
    /^(kotlin|java|gradle|android)$/.test(first) &&
    !/^(plugin|library|lib|client|sdk|common|core|api)$/.test(artifact.slice(1).join(''));
  // `hilt-android` and `hilt-compiler` name a project of their own.
  const isOneOfMany =
    siblings.size > 1 &&
    siblings.get(wordsIn(name)[0]) === 1 &&
    !isVendor &&
    !umbrellaGroups.has(group) &&
    project.join('').length > 2;
  // `dec` and `java18` say nothing, and Testcontainers' `kafka` is not Kafka.
  const isObscure =
    collections.has(group) ||
    (artifact.length > 1
      ? artifact.every(isGeneric)
      : (joined.length <= 3 && !isVendor) || isGeneric(joined.replace(/\d+$/, '')));
  const needsProject =
    !namesProject && !isSpecific && (partWords.has(first) || isObscure || joined.length < 2 || isOneOfMany);
  // javax.mail:mail
  const qualifier =
    project.length > 0
      ? project
      : wordsIn(group)
          .slice(0, 1)
          .filter((word) => !domains.test(word));
  return needsProject
    ? [...qualifier.filter((word, index) => index === 0 || !artifact.includes(word)), ...artifact]
    : artifact;
}

export function pluginWords(id: string): string[] {
  const usual = usualAliases.get(id);
  if (usual) return usual.split('-');
  const known =
    /^(?:org\.jetbrains\.(kotlin)(?:\.plugin)?|com\.(android)|com\.google\.dagger\.(hilt)|(?:org|io)\.(spring)(?:framework)?|(androidx))\.(.+)$/.exec(
      id,
    );
  if (known) return wordsIn(known.slice(1).filter(Boolean).join('.'));
  const segments = groupSegments(id)
    .map((segment) => wordsIn(segment).filter((word) => word !== 'gradle' && word !== 'plugin'))
    .filter((words) => words.length > 0);
  const last = segments.at(-1) ?? wordsIn(id);
  if (last.length > 1 || !isGeneric(last[0])) return last;
  const earlier = segments.slice(0, -1);
  return [...(earlier.findLast((words) => !words.every(isGeneric)) ?? earlier.at(-1) ?? []), ...last];
}

export const moduleWords = (module: string): string[] =>
  module.includes(':') ? libraryWords(module) : pluginWords(module);
