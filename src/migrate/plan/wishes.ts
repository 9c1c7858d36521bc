// The name that each library and plugin would like to have.
import { groupBy, unique } from '../../collections.js';
import { CatalogizeError } from '../../errors.js';
import { groupGenerations, qualifierWords } from '../../knowledge/aliases.js';
import { aliasFault } from '../../model/catalog-file.js';
import type { Section } from '../../model/catalog.js';
import { formatVersion } from '../../model/coordinates.js';
import type { Entry, PlanOptions } from '../../model/plan.js';
import { wordsIn } from '../../syntax/words.js';
import { knownFamily } from './families.js';
import { formerQualifier, formerWords, goodFormerWords } from './former-names.js';
import { firstWords, groupOf, isGeneric, libraryWords, pluginWords } from './naming.js';
import { isBaseline } from './purposes.js';

/** Where a name comes from, in the order in which names are given out. */
export const origins = ['option', 'owner', 'former', 'coordinates'] as const;

export interface Wish {
  readonly entry: Entry;
  readonly words: string[];
  readonly origin: (typeof origins)[number];
}

export const nameOfWish = ({ words }: Pick<Wish, 'words'>): string => words.join('').toLowerCase();

const moduleOfWish = ({ entry }: Wish): string => entry.module ?? '';

export const majorOf = (version: Entry['version']): string | undefined => /\d+/.exec(formatVersion(version))?.[0];

export const isOurs = ({ origin }: Wish): boolean => origin === 'former' || origin === 'coordinates';

function chosenWords({ section, module = '' }: Entry, { aliases = {} }: PlanOptions): string[] | undefined {
  const chosen = Object.hasOwn(aliases, module) ? aliases[module] : undefined;
  const fault = chosen === undefined ? undefined : aliasFault(section, chosen);
  if (fault) throw new CatalogizeError('invalid-alias', `'${chosen}' cannot be the alias of ${module}: ${fault}`);
  return chosen?.split(/[-_.]/);
}

const leadOf = ({ words }: Wish): string | undefined => words.find((word) => word !== 'androidx');

interface Choice {
  readonly module: string;
  readonly usual: Wish;
  readonly former: Wish;
}

/** Siblings whose usual names start alike may all start with another word, or all be called as their artifacts are. */
function areInOneStyle(siblings: readonly Choice[]): boolean {
  const isArtifact = ({ module, former }: Choice): boolean =>
    former.origin === 'former' && wordsIn(module.replace(/.*:/, '')).join('') === nameOfWish(former);
  return unique(siblings.map(({ former }) => leadOf(former))).length === 1 || siblings.every(isArtifact);
}

/** Puts in the good names that the build had, where each module had one of its own and siblings stay in one style. */
function withFormerNames(wishes: readonly Wish[]): Wish[] {
  const byGroup = groupBy(unique(wishes.map(moduleOfWish)), groupOf);
  const choices = wishes.map((usual): Choice => {
    const { formerName, module = '' } = usual.entry;
    const words =
      isOurs(usual) && formerName && goodFormerWords(formerName, module, byGroup.get(groupOf(module)) ?? []);
    return { module, usual, former: words ? { ...usual, words, origin: 'former' } : usual };
  });
  const pairOf = ({ module, former }: Choice): string => `${module} ${nameOfWish(former)}`;
  const pairsBy = (key: (choice: Choice) => string): Map<string, number> =>
    new Map([...groupBy(choices, key)].map(([each, alike]) => [each, new Set(alike.map(pairOf)).size]));
  const [byName, byModule] = [pairsBy(({ former }) => nameOfWish(former)), pairsBy(({ module }) => module)];
  const isOneToOne = ({ module, former }: Choice): boolean =>
    byName.get(nameOfWish(former)) === 1 && byModule.get(module) === 1;
  return [...groupBy(choices, ({ module, usual }) => `${groupOf(module)} ${leadOf(usual)}`).values()].flatMap(
    (siblings) => {
      const isFree = areInOneStyle(siblings);
      return siblings.map((choice) =>
        isOneToOne(choice) && (isFree || leadOf(choice.former) === leadOf(choice.usual)) ? choice.former : choice.usual,
      );
    },
  );
}

/** Either all of AndroidX starts with `androidx`, or none of it, if the build had it so and every name can do without. */
function withOneAndroidxStyle(wishes: readonly Wish[], mayBeBare: boolean): Wish[] {
  const isAndroidx = (wish: Wish): boolean => isOurs(wish) && moduleOfWish(wish).startsWith('androidx.');
  const bare = ({ words }: Wish): string[] => words.slice(words[0] === 'androidx' ? 1 : 0);
  const all = wishes.filter(isAndroidx);
  const canDoWithout = all.map(bare).every((words) => words.length > 1 || !isGeneric(words[0]));
  const isBare =
    mayBeBare && canDoWithout && all.filter(({ words }) => words[0] !== 'androidx').length * 2 > all.length;
  return wishes.map((wish) =>
    isAndroidx(wish) ? { ...wish, words: [...(isBare ? [] : ['androidx']), ...bare(wish)] } : wish,
  );
}

/** The start of a group, up to the project's name: `tools.jackson` for `tools.jackson.core`. */
function rootOf(wish: Wish): string | undefined {
  const segments = groupOf(moduleOfWish(wish)).split('.');
  const at = segments.findIndex((segment) => segment.replace(/\d$/, '') === wish.words[0]);
  return at < 0 ? undefined : segments.slice(0, at + 1).join('.');
}

function generationNumber(root: string, members: readonly Wish[]): string | undefined {
  const majors = unique(members.flatMap(({ entry }) => majorOf(entry.version) ?? []));
  return /\d$/.exec(root)?.[0] ?? groupGenerations.get(root) ?? (majors.length === 1 ? majors[0] : undefined);
}

/** Where a project has moved to another group and the build has both, all of each starts with its number: `jackson2`, `jackson3`. */
function withGenerations(wishes: readonly Wish[]): Wish[] {
  const numbers = new Map<Wish, string>();
  for (const project of groupBy(
    wishes.filter((wish) => isOurs(wish) && rootOf(wish)),
    ({ words }) => words[0],
  ).values()) {
    const roots = [...groupBy(project, rootOf)].map(([root = '', members]) => ({
      members,
      number: generationNumber(root, members),
    }));
    const overlap = [...groupBy(project, nameOfWish).values()].some((same) => unique(same.map(rootOf)).length > 1);
    const areKnown = project.every((wish) => groupGenerations.has(rootOf(wish) ?? ''));
    const areDistinct = unique(roots.flatMap(({ number }) => number ?? [])).length === roots.length;
    if (roots.length > 1 && (overlap || areKnown) && areDistinct)
      for (const { members, number = '' } of roots) for (const wish of members) numbers.set(wish, number);
  }
  return wishes.map((wish) =>
    numbers.has(wish) ? { ...wish, words: [`${wish.words[0]}${numbers.get(wish)}`, ...wish.words.slice(1)] } : wish,
  );
}

/** `errorProneApiOld` stays `-old` beside the other modules of its group, although it has no twin. So does a baseline. */
function withQualifiers(wishes: readonly Wish[]): Wish[] {
  const byGroup = groupBy(wishes, (wish) => groupOf(moduleOfWish(wish)));
  const byModule = groupBy(wishes, moduleOfWish);
  return wishes.map((wish) => {
    const { entry, words } = wish;
    if (!isOurs(wish) || byModule.get(moduleOfWish(wish))?.length !== 1) return wish;
    const qualifier = isBaseline(entry)
      ? ['baseline']
      : formerQualifier(entry.formerName, words).filter((word) => qualifierWords.has(word));
    const standsApart = (): boolean | undefined =>
      isBaseline(entry) ||
      byGroup
        .get(groupOf(moduleOfWish(wish)))
        ?.some((other) => formatVersion(other.entry.version) !== formatVersion(entry.version));
    const isSaid = qualifier.every((word) => moduleOfWish(wish).includes(word));
    return !isSaid && standsApart() ? { ...wish, words: [...words, ...qualifier] } : wish;
  });
}

/** `jetty-http2-server` for org.eclipse.jetty.http2:http2-server, whose group is named after a part of its family. */
function withFamily(wish: Wish): Wish {
  const family = knownFamily(moduleOfWish(wish))?.key ?? '-';
  const isPart = groupOf(moduleOfWish(wish)).includes(`.${family}.`) && !nameOfWish(wish).includes(family);
  return wish.origin === 'coordinates' && wish.entry.section === 'libraries' && isPart
    ? { ...wish, words: [family, ...wish.words] }
    : wish;
}

/** `isOneOfSeveral` catalogs of a repository are all named in one style. */
export function moduleWishes(
  section: Section,
  entries: readonly Entry[],
  options: PlanOptions,
  isOneOfSeveral: boolean,
): Wish[] {
  const modules = unique(entries.flatMap(({ module }) => module ?? []));
  const siblings = new Map([...groupBy(modules, groupOf)].map(([group, members]) => [group, firstWords(members)]));
  const usual = entries.map((entry): Wish => {
    const { module = '', preferred, formerName } = entry;
    const chosen = chosenWords(entry, options);
    if (chosen) return { entry, words: chosen, origin: 'option' };
    if (preferred) return { entry, words: preferred, origin: 'owner' };
    if (options.naming === 'constants' && formerName) return { entry, words: formerWords(formerName), origin: 'owner' };
    const words = section === 'plugins' ? pluginWords(module) : libraryWords(module, siblings.get(groupOf(module)));
    return { entry, words, origin: 'coordinates' };
  });
  return withGenerations(
    options.naming
      ? usual
      : withQualifiers(withOneAndroidxStyle(withFormerNames(usual).map(withFamily), !isOneOfSeveral)),
  );
}
