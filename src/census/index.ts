// Puts each find of the census into one state: moved, kept by a declaration that is reported, something else, or left over.
import { countUpTo, getOrCreate, groupBy, memoizedFor } from '../collections.js';
import { versionFiles } from '../knowledge/versions.js';
import { realBuilds } from '../model/imported-catalogs.js';
import {
  codeOf,
  type Declaration,
  type Definition,
  isText,
  type Model,
  type Place,
  type Site,
  type Source,
} from '../model/model.js';
import {
  choosesFromCatalog,
  distinct,
  isField,
  isOpaque,
  loadedSources,
  needsAttention,
  ownSite,
  parentNode,
} from '../model/queries.js';
import type { ReasonCode } from '../model/reasons.js';
import { SpanSet } from '../model/spans.js';
import { definitionsIn, readsCatalog } from '../model/text.js';
import { isOtherVersion, usageOf } from '../model/usage.js';
import type { Span } from '../syntax/tree.js';
import { contains, literalText, walk } from '../syntax/walk.js';
import { folderOf, isInside, joinPath, nameOf } from '../workspace/paths.js';
import { type Find, findsIn, versionLinesIn } from './finds.js';

/** A version that is still in the build, and that no reported declaration stands for. */
export interface Unaccounted {
  readonly place: Place;
  readonly subject: string;
  /** The definition whose value it is, if it has a name. */
  readonly definition?: Definition | undefined;
  /** How many versions it stands for. A file stands for all that it has. */
  readonly count: number;
  /** Known where the place alone explains why it stays. */
  readonly reason?: ReasonCode | undefined;
}

const definitionsByModel = new WeakMap<Model, Map<Source, Definition[]>>();

/** In a file of versions that a script loads, and as the argument of a constructor, a version needs no name that says so. */
function findsOf(source: Source, model: Model, isSettled?: (string: Span) => boolean): Find[] {
  const finds = findsIn(source, isSettled);
  const bySource = getOrCreate(definitionsByModel, model, () => groupBy(model.definitions, (each) => each.source));
  const isLoaded = source.language === 'properties' && nameOf(source.path) !== 'gradle.properties';
  const lines = isLoaded ? versionLinesIn(source.text, { withOwn: false }) : [];
  const isVersion = (definition: Definition): boolean => {
    const [input] = definition.inputs;
    const line = lines[countUpTo(lines, definition.start, ({ start }) => start) - 1];
    if (!input) return line !== undefined && contains(line, definition);
    return isField(definition) && literalText(input.node) !== undefined && !isOtherVersion(usageOf(input));
  };
  const starts = new Set(finds.map(({ start }) => start));
  const others = (bySource.get(source) ?? [])
    .filter((each) => isVersion(each) && !starts.has(each.start))
    .map(({ name, text, start, end }) => ({ source, start, end, subject: `${name} ${text?.text}`, isOther: false }));
  return [...finds, ...others];
}

/** The code that goes into the given expressions, through any number of definitions. */
function ingredients(sites: readonly Site[], model: Model): SpanSet {
  const spans = new SpanSet();
  const waiting = [...sites];
  const seen = new Set<Site | Definition>(sites);
  const follow = (definition: Definition): void => {
    if (seen.has(definition) || definition.kind === 'class') return;
    seen.add(definition);
    if (definition.inputs.length === 0 && definition.kind !== 'parameter') spans.add(definition.source, definition);
    // A map stands for many values, and the read of its entry is followed by itself.
    const inputs = definition.inputs.filter((input) => input.node.kind !== 'map' && !seen.has(input));
    for (const input of inputs) seen.add(input);
    waiting.push(...inputs);
  };
  for (const { source, node } of waiting) {
    spans.add(source, node);
    walk([node], (part) => {
      const site = model.siteOf(part);
      for (const definition of site ? [...site.reads, ...site.exposes] : []) follow(definition);
    });
  }
  return spans;
}

function sitesOf(declaration: Declaration, model: Model): Site[] {
  const { request, versionTexts } = declaration;
  const literals = versionTexts.flatMap(({ marks }) =>
    marks.flatMap(({ origin }) => (origin.kind === 'literal' ? origin.site : [])),
  );
  return [(request && model.siteOf(request.statement)) ?? ownSite(declaration), ...literals];
}

/** Gives the places outside a declaration at which its versions and coordinates are written. */
export function writtenFor(model: Model): (declaration: Declaration) => Place[] {
  const findsIn = memoizedFor((source: Source) => findsOf(source, model).toSorted((a, b) => a.start - b.start));
  return (declaration) => {
    const spans = ingredients(sitesOf(declaration, model), model);
    const { source: own, node } = ownSite(declaration);
    const isOwnLine = (find: Find): boolean =>
      find.source === own && contains(declaration.request?.statement ?? node, find);
    return spans.sources
      .flatMap((source) => spans.covered(source, findsIn(source)))
      .filter((find) => !find.isOther && !isOwnLine(find))
      .map(({ source, start, end }) => ({ file: source.path, start, end }));
  };
}

/** The code that the report and the lint speak of already, and that of declarations which need no word. */
function declaredCode(model: Model): SpanSet {
  const reported = distinct(model.declarations.filter(needsAttention));
  const explained = ingredients(
    reported.flatMap((each) => sitesOf(each, model)),
    model,
  );
  for (const declaration of model.declarations)
    if (!isOpaque(declaration)) explained.add(declaration.site.source, declaration.site.node);
  for (const { settingsEntries } of model.builds.flatMap(({ catalogs }) => catalogs))
    for (const { source, node } of settingsEntries) explained.add(source, node);
  return explained;
}

/** `"g:a:$v"`, where `v` is the catalog's, the project's own or a plugin's. */
function takesVersionFromElsewhere({ source, node }: Find, model: Model): boolean {
  if (node?.kind !== 'string') return false;
  const parent = parentNode({ source, node });
  const whole = parent?.kind === 'binary' && parent.operator === '+' ? parent : node;
  if (whole === node && literalText(node) !== undefined) return false;
  // The rest of the string may differ from project to project.
  if (/:[^:]*:.*(\.versions\.|findVersion\()/.test(codeOf({ source, node: whole }))) return true;
  const value = model.siteOf(whole)?.value;
  if (!isText(value)) return false;
  if (
    readsCatalog(value) ||
    choosesFromCatalog(value) ||
    value.reason === 'project-version' ||
    value.reason === 'supplied-version'
  )
    return true;
  return definitionsIn(value).some((each) => model.projectVersions.has(each));
}

const definitionsByPlace = memoizedFor(({ definitions }: Model) =>
  groupBy(definitions, ({ source, start }) => `${source.path}:${start}`),
);

function definitionOf(
  { source, node, start }: Pick<Find, 'source' | 'node' | 'start'>,
  model: Model,
): Definition | undefined {
  if (!node) return definitionsByPlace(model).get(`${source.path}:${start}`)?.[0];
  const role = model.siteOf(node)?.role;
  if (role?.kind === 'binding') return role.definition.kind === 'parameter' ? undefined : role.definition;
  // 'g:a:' + version, and an item of a list
  const parent = parentNode({ source, node });
  const outer =
    role?.kind === 'item' ? role.list.node : parent?.kind === 'binary' && parent.operator === '+' ? parent : undefined;
  return outer && definitionOf({ source, node: outer, start }, model);
}

/** Whether all that reads the definition takes it for something else, as `version = myVersion` does. */
function feedsOnlyOthers(definition: Definition, model: Model, seen = new Set<Definition>()): boolean {
  if (model.projectVersions.has(definition)) return true;
  if (seen.has(definition)) return false;
  seen.add(definition);
  const isOther = (reader: Site): boolean =>
    isOtherVersion(usageOf(reader)) ||
    (reader.role.kind === 'binding' && feedsOnlyOthers(reader.role.definition, model, seen));
  return definition.readers.length > 0 && definition.readers.every(isOther);
}

function isTestData(path: string, model: Model): boolean {
  return model.builds.some(({ frozen, files }) => frozen === 'unloaded-script' && files.has(path));
}

function unloadedFile(source: Source, finds: readonly Find[], model: Model): Unaccounted[] {
  const [first] = finds;
  if (!first) return [];
  const mayBeLoaded = model.builds.some((build) => build.mayLoadAnyScript && build.files.has(source.path));
  const place = { file: source.path, start: first.start, end: first.end };
  return [
    {
      place,
      subject: '',
      count: mayBeLoaded ? finds.length : 0,
      reason: mayBeLoaded ? 'maybe-loaded' : 'unloaded-script',
    },
  ];
}

/** A script outside every build is not even parsed, so only its text is searched. */
function strayScripts({ tree, sources }: Model): Unaccounted[] {
  return tree.paths
    .filter((path) => /\.gradle(\.kts)?$/.test(path) && !sources.has(path) && !sources.has(tree.realPath(path) ?? path))
    .flatMap((file) => {
      const start = tree.peek(file)?.search(/["'][\w.-]+:[\w.-]+:[\d$]/) ?? -1;
      return start < 0
        ? []
        : { place: { file, start, end: start }, subject: '', count: 0, reason: 'unloaded-script' as const };
    });
}

/** Files of versions at the top of a build or in its `gradle` folder, and those that its code names. */
function filesOfVersions(model: Model): Unaccounted[] {
  const builds = realBuilds(model);
  const catalogs = new Set(builds.flatMap(({ catalogs }) => catalogs.map(({ path }) => path)));
  const folders = new Set(builds.flatMap(({ folder }) => [folder, joinPath(folder, 'gradle')]));
  const code = loadedSources(model);
  const isNamed = (name: string): boolean => code.some(({ text }) => text.includes(name));
  const isOfBuild = (path: string): boolean =>
    (folders.has(folderOf(path)) && /\.prop/.test(path)) || (!/(^|\/)src\//.test(path) && isNamed(nameOf(path)));
  // gradle/tools.properties
  const isLoaded = (path: string): boolean =>
    /(?<!gradle|gradle-wrapper|local)\.properties$/.test(path) &&
    !/(^|\/)src\//.test(path) &&
    folders.has(folderOf(path)) &&
    isNamed(nameOf(path));
  return model.tree.paths
    .filter(
      (path) =>
        (versionFiles.has(nameOf(path)) || isLoaded(path)) &&
        !catalogs.has(path) &&
        !model.sources.has(path) &&
        !model.leftAlone(path) &&
        isOfBuild(path),
    )
    .flatMap((file) => {
      const lines = versionLinesIn(model.tree.peek(file) ?? '', { withOwn: versionFiles.has(nameOf(file)) });
      return lines[0]
        ? { place: { file, ...lines[0] }, subject: nameOf(file), count: lines.length, reason: 'version-file' as const }
        : [];
    });
}

/** What looks like a version, has not moved, is not known to be something else, and belongs to no reported declaration. */
export function census(model: Model, leftAlone: readonly { readonly path: string }[]): Unaccounted[] {
  const isForeign = (file: string): boolean => leftAlone.some(({ path }) => isInside(path, `${file}/`));
  const declared = declaredCode(model);
  // These are reported whole.
  const unread = new Set(model.problems.map(({ place }) => place.file));
  const inSources = [...model.sources.values()].flatMap((source): Unaccounted[] => {
    const { path, language } = source;
    if (isTestData(path, model) || model.leftAlone(path) || isForeign(path) || unread.has(path)) return [];
    const isUnloaded = language !== 'properties' && !model.loaded.has(path);
    const isDeclared = (span: Span): boolean => !isUnloaded && declared.covers(source, span);
    const finds = findsOf(source, model, isDeclared).filter(
      (find) => !find.isOther && !takesVersionFromElsewhere(find, model),
    );
    if (isUnloaded) return unloadedFile(source, finds, model);
    return finds.flatMap((find) => {
      if (isDeclared(find)) return [];
      const definition = definitionOf(find, model);
      const place = { file: path, start: find.start, end: find.end };
      if (definition && feedsOnlyOthers(definition, model)) return [];
      const access = find.node && !definition ? model.siteOf(find.node)?.access : undefined;
      const reason = access?.kind === 'none' && access.reason === 'settings-script' ? access.reason : undefined;
      return { place, subject: find.subject, definition, count: 1, reason };
    });
  });
  return [
    ...inSources,
    ...[...strayScripts(model), ...filesOfVersions(model)].filter(({ place }) => !isForeign(place.file)),
  ];
}
