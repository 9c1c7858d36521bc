// Reads a value as the modules that it declares.
import { getOrCreate } from '../collections.js';
import { readEntry } from '../interpret/collections.js';
import { type HostObject, knownText, type Operand, reasonOf, toText, type Value } from '../interpret/values.js';
import { equalityTests } from '../knowledge/languages.js';
import { type Catalog, type CatalogEntry, versionOf } from '../model/catalog.js';
import { moduleOf, parseCoordinates, parseVersion, withSharedName } from '../model/coordinates.js';
import type { Declaration } from '../model/model.js';
import { concat, HOLE, holeText, plainText, type Text } from '../model/text.js';
import type { Node } from '../syntax/tree.js';
import { Accessor, catalogText, EntryValue } from './catalog-access.js';
import type { Call, Frame } from './frame.js';
import { ProjectDependency } from './project-dependency.js';

/** What a dependency notation says, before it is known who declares it and where. */
export type Notation = Pick<
  Declaration,
  'site' | 'module' | 'coordinates' | 'version' | 'versionTexts' | 'traits' | 'entry' | 'problem'
>;

/** The result of `platform(…)`, `variantOf(…)`, `create(…)` or a declaration. */
export class DependencyValue implements HostObject {
  readonly kind = 'host';

  constructor(readonly notations: readonly Notation[]) {}
}

const NO_TRAITS: readonly string[] = [];

/** Then its mark tells nothing that the declaration does not. */
const isWrittenAt = ({ marks: [mark, other], reason }: Text, site: Notation['site']): boolean =>
  !other && !reason && mark?.origin.kind === 'literal' && mark.origin.site === site;

function fromText(text: Text, site: Notation['site']): Notation[] {
  const parsed = parseCoordinates(text);
  if (!parsed) return [];
  const coordinates = isWrittenAt(parsed.name, site) ? withSharedName(parsed) : parsed;
  const written = coordinates.version;
  const origin = coordinates.name.marks.find((mark) => mark.origin.kind === 'catalog')?.origin;
  const entry = origin?.kind === 'catalog' && origin.entry.section === 'libraries' ? origin.entry : undefined;
  const module = moduleOf(coordinates);
  const version = parseVersion(written?.text ?? '');
  const versionTexts = written ? [written] : [];
  return [{ site, coordinates, module, version, versionTexts, traits: NO_TRAITS, entry, problem: text.reason }];
}

type Content = Pick<Notation, 'coordinates' | 'version' | 'versionTexts'>;

const entryContents = new WeakMap<Catalog, Map<CatalogEntry, Content>>();

function fromEntry(catalog: Catalog, entry: CatalogEntry, site: Notation['site']): Notation {
  const contents = getOrCreate(entryContents, catalog, () => new Map<CatalogEntry, Content>());
  const { coordinates, version, versionTexts } = getOrCreate(contents, entry, () => {
    const [group = '', name = ''] = entry.module?.split(':') ?? [];
    const constraint = versionOf(catalog, entry);
    const texts = [constraint.require, constraint.strictly, constraint.prefer].flatMap((text) =>
      text ? catalogText(text, entry) : [],
    );
    return {
      coordinates: { group: plainText(group), name: plainText(name), version: texts[0] },
      version: constraint,
      versionTexts: texts,
    };
  });
  return {
    site,
    coordinates,
    module: entry.module ?? '',
    version,
    versionTexts,
    traits: NO_TRAITS,
    entry,
    problem: undefined,
  };
}

const coordinateKeys = ['group', 'name', 'version', 'classifier', 'ext'];

/** The string notation for `group:`, `name:` and the rest. */
function joinParts(parts: ReadonlyMap<string, Text>): Text | undefined {
  // In `version: 'tag@1.0'` the sign is part of the version, and in a string it would start another part.
  const [group, name, version, classifier, extension] = coordinateKeys
    .map((key) => parts.get(key))
    .map((part) => (part && /[:@]/.test(part.text) ? holeText('unsupported-notation') : part));
  if (!group || !name) return undefined;
  const after = (separator: string, text: Text | undefined): Text[] => (text ? [plainText(separator), text] : []);
  const middle = after(':', version ?? (classifier && plainText('')));
  return concat([group, ...after(':', name), ...middle, ...after(':', classifier), ...after('@', extension)]);
}

/** Turns `group: 'g', name: 'a'`, and Kotlin's `("g", "a", "1")`, into one operand with a node of its own. */
export function namedNotation(
  args: readonly Operand[],
  call: Call,
  { takesParts = call.frame.source.language === 'kotlin', inConstraints = false } = {},
): { operand: Operand; traits: string[] } | undefined {
  const { frame } = call;
  const positional = takesParts && args.length > 1 && /^[^:]+$/.test(knownText(args[0]?.value) ?? '');
  if (!positional && args.some(({ name }) => name === undefined)) return undefined;
  const keyed = args.map((arg, index) => ({
    ...arg,
    name: arg.name ?? (positional ? coordinateKeys.slice(0, 3)[index] : undefined),
  }));
  if (keyed.some(({ name }) => name === undefined)) return undefined;
  const given = keyed.filter(({ value }) => value.kind !== 'constant' || value.value !== null);
  const text = joinParts(new Map(given.map((arg) => [arg.name ?? '', toText(arg, frame)])));
  const spans = call.node.arguments.filter((argument) => args.some((arg) => arg.node === argument.value));
  const [first, last] = [spans[0], spans.at(-1)];
  if (!text || !first || !last) return undefined;

  const made = (): Node => ({
    kind: 'other',
    label: 'arguments',
    start: first.start,
    end: last.end,
    children: args.map((arg) => arg.node),
  });
  const operand = { node: getOrCreate(frame.run.madeNodes, call.node, made), value: text };
  const { recorder } = frame.run;
  const site = recorder.observe(operand.node, text, frame);
  for (const arg of args) {
    const part = recorder.site(arg.node, frame);
    site.impure ||= part.impure;
    site.problem ??= part.problem;
  }
  const others = given.filter(({ name = '' }) => !coordinateKeys.includes(name));
  // Kotlin's overload for these returns a narrower type, and in `constraints { }` it declares a dependency.
  const needsOverload = frame.source.language === 'kotlin' && (inConstraints || frame.run.discarded !== call.node);
  // Gradle reads `!!` only in the string notation.
  if (others.length > 0 || needsOverload || text.text.includes('!!')) site.problem ??= 'unsupported-notation';
  return { operand, traits: others.map((arg) => `${arg.name}=${toText(arg, frame).text}`) };
}

function notationsOf(value: Value, site: Notation['site'], frame: Frame, exactOnly: boolean): Notation[] {
  if (value.kind === 'text') {
    const known = fromText(value, site);
    return known.length > 0 || !value.text.startsWith(HOLE) ? known : [unknownNotation(value, site)];
  }
  if (value.kind === 'list') {
    const items = value.items.flatMap((item) => notationsOf(item, site, frame, exactOnly));
    return value.unsure ? items.map((item) => ({ ...item, traits: [...item.traits, 'maybe'] })) : items;
  }
  if (value.kind === 'unknown' && value.fallback) {
    return notationsOf(value.fallback, site, frame, exactOnly).map((each) => ({
      ...each,
      traits: [...each.traits, 'maybe'],
    }));
  }
  const options = value.kind === 'unknown' ? (value.choice?.options ?? []) : [];
  const chosen = options.flatMap((option) =>
    option.kind === 'list' ? [] : notationsOf(option, site, frame, exactOnly),
  );
  // The choice itself stays a declaration that is not known, so that its condition is compared.
  if (chosen.some(({ coordinates }) => coordinates))
    return [...chosen.filter(({ module }) => module !== HOLE), unknownNotation(value, site)].map((each) => ({
      ...each,
      traits: [...each.traits, 'maybe'],
    }));
  const coordinates = value.kind === 'host' ? value.notation?.() : undefined;
  if (coordinates) return fromText(coordinates, site);
  if (value.kind === 'host') value.unmatched?.(site.node, frame);
  if (value instanceof DependencyValue) return [...value.notations];
  if (value instanceof EntryValue) return [fromEntry(value.catalog, value.entry, site)];
  if (value instanceof Accessor && value.entry && (value.isProvider || !exactOnly)) {
    return value.libraries().map((entry) => fromEntry(value.catalog, entry, site));
  }
  if (value instanceof ProjectDependency) return [{ site, version: {}, versionTexts: [], ...value.describe() }];
  if (value.kind !== 'map') return value.kind === 'closure' ? [] : [unknownNotation(value, site)];
  // [group: 'g', name: 'a', version: '1']
  const present = coordinateKeys.filter((key) => value.table.writes.has(key));
  const parts = present.map(
    (key) => [key, toText({ node: site.node, value: readEntry(value, key, site.node, frame) }, frame)] as const,
  );
  const text = joinParts(new Map(parts));
  frame.run.recorder.reveal({ node: site.node, value }, frame);
  if (text && present.length === value.table.writes.size && !text.text.includes('!!'))
    frame.run.recorder.restate(site, text);
  return text ? fromText(text, site) : [];
}

function unknownNotation(value: Value, site: Notation['site']): Notation {
  return { site, module: HOLE, version: {}, versionTexts: [], traits: [], problem: reasonOf(value) };
}

export function readNotations({ node, value }: Operand, frame: Frame, exactOnly = false): Notation[] {
  return notationsOf(value, frame.run.recorder.site(node, frame), frame, exactOnly);
}

/** `dependencies.remove(create('g:a:1'))` finds a dependency that was made from text, and not one from a provider. */
export function noteComparedDependencies({ name, args, frame }: Call): void {
  if (!equalityTests.has(name)) return;
  for (const value of args.flatMap(({ value }) => (value.kind === 'list' ? value.items : [value])))
    if (value instanceof DependencyValue)
      for (const { module } of value.notations) frame.run.recorder.comparedModules.add(module);
}
