// Chooses the form in which a library is written.
import { publicPlatforms } from '../../knowledge/dependency-handlers.js';
import { accepts } from '../../knowledge/releases.js';
import {
  type Coordinates,
  isPlain,
  moduleOf,
  parseCoordinates,
  parseVersion,
  type Version,
} from '../../model/coordinates.js';
import type { Definition, Site } from '../../model/model.js';
import type { Entry, Link, Replacement } from '../../model/plan.js';
import { definitionsIn, holdersOf, isDoubted, isKnown, readsCatalog, type Text } from '../../model/text.js';
import { constantText, type Draft } from './draft.js';
import { type Acceptance, acceptanceOf, admit } from './providers.js';
import { comesFromSwitch } from './switches.js';
import { moveVersionComments } from './version-comments.js';

/** A version from a `version { }` block, with the texts that it is made of. */
interface Constraint {
  readonly version: Version;
  readonly texts: readonly Text[];
}

/** The coordinates in a text, if an entry may stand for them. */
export function movableCoordinates(text: Text, draft: Draft): Coordinates | undefined {
  const coordinates = isKnown(text) && !readsCatalog(text) && !isDoubted(text) ? parseCoordinates(text) : undefined;
  if (!coordinates || draft.blockage([text]) || draft.isExcludedModule(moduleOf(coordinates))) return undefined;
  if (comesFromSwitch(text)) return undefined;
  // "org.typelevel:cats_$scala:1.0" has to follow its variable.
  const isVariable = ({ kind, text: value }: Definition): boolean =>
    kind === 'property' || /^\d/.test(value?.text ?? '');
  if (definitionsIn(coordinates.name).some(isVariable)) return undefined;
  // So does "g:a:$kotlin-1.0", where no holder would have to stay for that.
  const inHolder =
    definitionsIn(text).some(({ kind }) => kind === 'constant') ||
    holdersOf(text).some(({ kind }) => kind === 'member');
  return coordinates.version && !inHolder && draft.hasSharedPart([coordinates.version], true) ? undefined : coordinates;
}

export function libraryEntry(
  text: Text,
  coordinates: Coordinates,
  link: Link,
  draft: Draft,
  constraint?: Constraint,
): Entry {
  const module = moduleOf(coordinates);
  const texts = constraint?.texts ?? (coordinates.version ? [coordinates.version] : []);
  const holders = holdersOf(text);
  draft.noteVersions(texts, module);
  for (const holder of holders) draft.movedLibraries.add(holder);
  for (const definition of definitionsIn(text)) if (definition.kind !== 'parameter') draft.inlined.add(definition);
  const version = constraint?.version ?? parseVersion(coordinates.version?.text ?? '');
  const entry = draft.entries(link.target).module('libraries', module, version, texts, holders);
  // An item of a list has no name, but it may have a comment.
  const written = text.marks[0]?.origin;
  if (written?.kind === 'literal' && written.site.role.kind === 'item')
    entry.predecessors.push({
      source: written.site.source,
      start: written.site.node.start,
      end: written.site.node.end,
    });
  return entry;
}

const takesDependency = ({ sinks, indirect }: Acceptance, { target }: Link): boolean =>
  !indirect &&
  sinks.every(({ provider, form }) => provider === 'any' && form !== 'provider-in-enforced-platform') &&
  accepts(target.release, 'dependency-in-platform');

/** Chooses how to write a library: as a provider where that is accepted, or else as text. */
export function replacementFor(
  text: Text,
  site: Site,
  link: Link,
  acceptance: Acceptance | undefined,
  draft: Draft,
  constraint?: Constraint,
): Replacement | undefined {
  const coordinates = movableCoordinates(text, draft);
  if (!coordinates) return undefined;
  const { classifier, extension } = coordinates;
  const accepted = draft.model.comparedModules.has(moduleOf(coordinates)) ? undefined : acceptance;
  const version = constraint?.version ?? parseVersion(coordinates.version?.text ?? '');
  const entry = (): Entry => libraryEntry(text, coordinates, link, draft, constraint);
  const hasPlainVersion = isPlain(version) && version.require !== undefined;

  // A platform of the build's own makers may have strict versions, which only text and a dependency endorse.
  const mustEndorse =
    accepted?.sinks.some(({ endorses }) => endorses) === true && !publicPlatforms.has(coordinates.group.text);
  if (mustEndorse && accepted && takesDependency(accepted, link) && !classifier && !extension)
    return { form: 'dependency', entry: entry() };
  if (accepted && !mustEndorse && (hasPlainVersion || !accepted.sinks.some((sink) => sink.plainOnly))) {
    const exact = accepted.sinks.some((sink) => sink.provider === 'exact' || (accepted.indirect && sink.overloaded));
    if (!classifier && !extension) return { form: 'provider', entry: entry(), exact };
    if (!accepted.indirect && accepted.sinks.every((sink) => sink.takesVariant))
      return { form: 'variant', entry: entry(), classifier, extension };
  }
  if (!hasPlainVersion || constraint || !accepts(link.target.release, 'library-as-text')) return undefined;
  return {
    form: 'text',
    entry: entry(),
    suffix: `${classifier ? `:${classifier}` : ''}${extension ? `@${extension}` : ''}`,
  };
}

/** Replaces an expression whose value is one library. */
export function rewriteLibrary(
  site: Site,
  draft: Draft,
  { constraint, known, asText }: { constraint?: Constraint; known?: Acceptance; asText?: boolean | undefined } = {},
): Entry | undefined {
  const text = constantText(site);
  const link = draft.linkAt(site);
  if (!text || typeof link !== 'object') return undefined;
  const accepted = asText ? undefined : (known ?? acceptanceOf(site, link.target.release, draft));
  const replacement = replacementFor(text, site, link, accepted, draft, constraint);
  if (!replacement || replacement.form === 'list') return undefined;
  if (accepted && replacement.form !== 'text') admit(accepted, site, draft);
  if (replacement.form === 'provider' ? replacement.exact : replacement.form !== 'variant')
    replacement.entry.isReadExactly = true;
  if (definitionsIn(text).length === 0 && parseCoordinates(text)?.version)
    moveVersionComments(site, replacement.entry, draft);
  draft.rewrite(site, link, replacement);
  return replacement.entry;
}
