// The name that each version key would like to have, once the libraries and plugins have theirs.
import { groupBy } from '../../collections.js';
import { getterName, versionOf } from '../../model/catalog.js';
import { formatVersion } from '../../model/coordinates.js';
import type { Entry, Target } from '../../model/plan.js';
import { camelCase } from '../../syntax/words.js';
import { familyWords, knownFamily } from './families.js';
import { versionKeyWords } from './former-names.js';
import { isNamedByNumber, isOnlyAtTheSide, purposesOf } from './purposes.js';
import { MOST_RIVALS } from './rival-names.js';
import { majorOf, nameOfWish, type Wish } from './wishes.js';

type Named = Pick<Entry, 'alias' | 'section' | 'version' | 'key'>;

function versionedModules(entries: readonly Entry[], { catalog }: Target): Named[] {
  const existing = catalog
    ? [...catalog.entries.values()].map((each) => ({ ...each, version: versionOf(catalog, each) }))
    : [];
  return [...entries, ...existing].filter(({ module, version }) => module && formatVersion(version));
}

/** `jackson2` for the key of `jackson2-core`, and `okio-v1` for that of `okio-v1` and `okio-jvm-v1`. */
function likeItsEntries(words: readonly string[], referrers: readonly Entry[]): string[] {
  const [first = '', ...rest] = words;
  const common = (pick: (entry: Entry) => string | undefined): string | undefined => {
    const [one, ...others] = referrers.map(pick);
    return others.every((other) => other === one) ? one : undefined;
  };
  const lead = common(({ alias }) => /^[a-z]+\d\b/.exec(alias)?.[0]);
  const suffix = common(({ suffix: own }) => own?.join('-'));
  return [lead?.slice(0, -1) === first ? lead : first, ...rest, ...(suffix?.split('-') ?? [])];
}

const aliasWords = ({ alias }: Entry): string[] => alias.split(/[-_]/);

const usualWords = (key: Entry): string[] => key.preferred ?? versionKeyWords(key.formerName, key.subject ?? '');

/** The names that a key could have, among the other entries of its catalog. */
class KeyNames {
  private readonly referrers: Map<Entry | undefined, Entry[]>;
  private readonly entriesByModule: Map<string | undefined, Entry[]>;
  private readonly modulesByName: Map<string, Named[]>;
  private readonly firstWords: Set<string | undefined>;
  /** The entries that the main projects use, by their family or first word. */
  private readonly mainEntries: Map<string | undefined, Entry[]>;
  private readonly keysByName: Map<string, Entry[]>;
  private readonly taken: Set<string>;

  constructor(keys: readonly Entry[], entries: readonly Entry[], target: Target) {
    const modules = versionedModules(entries, target);
    const existing = [...(target.catalog?.entries.values() ?? [])].filter(({ section }) => section === 'versions');
    this.referrers = groupBy(entries, ({ key }) => key);
    this.entriesByModule = groupBy(entries, ({ module }) => module);
    this.modulesByName = groupBy(modules, ({ alias }) => getterName(alias).toLowerCase());
    this.firstWords = new Set(modules.map(({ alias }) => alias.split('-')[0]));
    this.mainEntries = groupBy(
      entries.filter((each) => each.module && formatVersion(each.version) && !isOnlyAtTheSide(each)),
      ({ module = '', alias }) => knownFamily(module)?.key ?? alias.split('-')[0],
    );
    this.keysByName = groupBy(keys, (key) => nameOfWish({ words: usualWords(key) }));
    this.taken = new Set(existing.map(({ alias }) => getterName(alias).toLowerCase()));
  }

  best(key: Entry): string[] {
    const usual = usualWords(key);
    const own = this.governedBy(key);
    const choices = [
      ...(this.isTooWide(usual, own) ? own.map(aliasWords) : []),
      ...this.afterPurpose(key, usual),
      ...(!key.formerName && own.every(({ suffix }) => suffix?.join() === 'strict') && own.length > 0
        ? [likeItsEntries(usual, own)]
        : []),
      ...this.besideRivals(key, usual),
      likeItsEntries(usual, own),
      ...own.flatMap(({ suffix }) => (suffix ? [[...usual, ...suffix]] : [])),
      ...(own.length > 1 ? [familyWords(own.map(({ module = '' }) => module))] : []),
      ...this.lastResort(key, usual),
    ];
    return choices.find((each) => !this.isMisleading(key, each)) ?? usual;
  }

  private governedBy(key: Entry): readonly Entry[] {
    return this.referrers.get(key) ?? [];
  }

  private isMisleading(key: Entry, words: string[]): boolean {
    const name = nameOfWish({ words });
    // The libraries of a project have the first right to its name, and its plugin the second.
    const counts = ({ section }: Named): boolean =>
      section === 'libraries' || this.governedBy(key).some((each) => each.section === 'plugins');
    const isGoverned = (each: Named): boolean =>
      each.key === key ||
      (!each.key && each.version.strictly !== undefined && each.version.strictly === key.version.require);
    const namesakes = this.modulesByName.get(name)?.filter(counts) ?? [];
    return this.taken.has(name) || (namesakes.length > 0 && !namesakes.some(isGoverned));
  }

  /** `androidx` is no name for one library's version, nor `hilt` for AndroidX's where the `hilt-*` have Dagger's. */
  private isTooWide([word = '', second]: readonly string[], [only, other]: readonly Entry[]): boolean {
    if (!only || other || second !== undefined) return false;
    const isItsOwn = only.alias.startsWith(word) || knownFamily(only.module ?? '')?.key === word;
    return word === 'androidx' || (!isItsOwn && this.firstWords.has(word));
  }

  /** The version that only buildSrc has must not look like that of the whole build. */
  private afterPurpose(key: Entry, usual: readonly string[]): string[][] {
    const isOverruled =
      isOnlyAtTheSide(key) && this.mainEntries.get(camelCase(usual))?.some((each) => each.key !== key);
    const purpose = isOverruled ? purposesOf(key).find((each) => each.length > 0) : undefined;
    return purpose && !isNamedByNumber(key) ? [[...usual, camelCase(['for', ...purpose])]] : [];
  }

  private kindOf(key: Entry): 'tool' | 'plugin' | undefined {
    const own = this.governedBy(key);
    if (own.every(({ isOnlyForTools }) => isOnlyForTools)) return 'tool';
    return own.every(({ module = '' }) => !module.includes(':') || /gradle|plugin/.test(module)) ? 'plugin' : undefined;
  }

  /** The usual name, or `protobufPlugin` where the libraries' key wants it too. */
  private besideRivals(key: Entry, usual: string[]): string[][] {
    const sameName = this.keysByName.get(nameOfWish({ words: usual })) ?? [];
    const theirKinds = sameName.slice(0, MOST_RIVALS).flatMap((each) => (each === key ? [] : [this.kindOf(each)]));
    if (theirKinds.length === 0) return [usual];
    const kind = this.kindOf(key);
    return kind && !theirKinds.includes(kind) && theirKinds.includes(undefined) ? [[...usual, kind]] : [];
  }

  /** The alias of one of several entries names the key after a part of what it governs, so a telling number is better. */
  private lastResort(key: Entry, usual: string[]): string[][] {
    const own = this.governedBy(key);
    const major = majorOf(key.version);
    const namesakes = this.modulesByName.get(nameOfWish({ words: usual })) ?? [];
    const isTelling = major !== undefined && namesakes.every(({ version }) => majorOf(version) !== major);
    const hasTwin = own.some(({ module }) => (this.entriesByModule.get(module)?.length ?? 0) > 1);
    const minor = hasTwin ? /\d+\.\d+/.exec(formatVersion(key.version))?.[0].replace('.', '') : undefined;
    const number = isTelling ? major : minor;
    return own.length !== 1 && number ? [[...usual, `v${number}`]] : own.slice(0, 1).map(aliasWords);
  }
}

/** A key is never named after a library or plugin that has another version. It then takes the name of what it does govern. */
export function keyWishes(keys: readonly Entry[], entries: readonly Entry[], target: Target): Wish[] {
  const names = new KeyNames(keys, entries, target);
  return keys.map((entry) => ({ entry, words: names.best(entry), origin: 'coordinates' }));
}
