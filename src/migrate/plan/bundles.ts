// Puts a bundle in the place of a list, where one can stand for it.
import { typedConfigurations } from '../../knowledge/plugin-jars.js';
import { moduleOf } from '../../model/coordinates.js';
import { codeOf, type Definition, type Sink, type Site } from '../../model/model.js';
import type { Entry, Link, Replacement } from '../../model/plan.js';
import { isStatement } from '../../model/queries.js';
import type { Text } from '../../model/text.js';
import type { Node, Span } from '../../syntax/tree.js';
import { lastName } from '../../syntax/walk.js';
import type { Draft } from './draft.js';
import { libraryEntry, movableCoordinates } from './library-forms.js';

/** A statement that adds each item of a list to a configuration, and the call that does the same for a bundle. */
interface Bulk {
  readonly span: Span;
  readonly before: string;
  readonly after: string;
}

const bodyOf = (scope: Definition['scope']): readonly Node[] =>
  scope && 'body' in scope ? (scope.body as readonly Node[]) : [];

/** The declaration in `list.forEach { api(it) }`, when the loop does nothing else. */
function soleDeclaration({ role }: Site): { sink: Sink; item: Site } | undefined {
  if (role.kind !== 'binding' || !role.each) return undefined;
  const { readers, scope } = role.definition;
  const [item] = readers;
  if (!item || readers.length > 1 || item.role.kind !== 'notation' || item.role.outer) return undefined;
  const { sink } = item.role;
  const body = bodyOf(scope);
  return sink.onlyAddsTo !== undefined && body.length === 1 && body[0] === sink.call ? { sink, item } : undefined;
}

const loopOf = ({ role }: Site): Node | undefined =>
  role.kind === 'binding' ? (role.call ?? (role.definition.scope as Node)) : undefined;

/** Whether a Kotlin script has a typed accessor for the configuration, which only plugins in `plugins { }` give. */
function hasAccessor(configuration: string, site: Site, draft: Draft): boolean {
  if (site.access.kind !== 'accessor' || site.access.prefix !== '') return false;
  const own = draft.declarationsIn(site.source);
  const called = own.some(
    ({ site: { role } }) => role.kind === 'notation' && lastName(role.sink.call.callee) === configuration,
  );
  const applied = own
    .filter(({ kind, traits }) => kind === 'plugin' && traits.length === 0)
    .map(({ module }) => module);
  return (
    called ||
    typedConfigurations.some(
      ({ plugins, configurations }) => configurations.includes(configuration) && plugins.hasAny(applied),
    )
  );
}

export function bulkDeclaration(site: Site, draft: Draft): Bulk | undefined {
  const { role, source } = site;
  const statement = loopOf(site);
  if (role.kind !== 'binding' || !statement || !isStatement({ source, node: statement })) return undefined;
  const direct = soleDeclaration(site);
  if (direct) {
    const { sink, item } = direct;
    const around = (start: number, end: number): string => source.text.slice(start, end);
    return {
      span: statement,
      before: around(sink.call.start, item.node.start),
      after: around(item.node.end, sink.call.end),
    };
  }
  // fun DependencyHandler.implementation(list: List<String>) = list.forEach { add("implementation", it) }
  const { readers, owner } = role.definition;
  const [list] = readers;
  const helper = owner?.node?.kind === 'function' ? owner.node : undefined;
  const [only] = helper?.body ?? [];
  if (
    !list ||
    readers.length > 1 ||
    helper?.parameters.length !== 1 ||
    helper.body.length !== 1 ||
    !helper.receiver?.includes('DependencyHandler')
  )
    return undefined;
  const configuration =
    (only?.kind === 'return' ? only.value : only) === loopOf(list) ? soleDeclaration(list)?.sink.onlyAddsTo : undefined;
  if (configuration === undefined || role.call?.callee.kind !== 'name' || !/^\w+$/.test(configuration))
    return undefined;
  return {
    span: statement,
    before: hasAccessor(configuration, site, draft) ? `${configuration}(` : `add("${configuration}", `,
    after: ')',
  };
}

/** Whether a bundle can take the place of the list everywhere. */
export function isOnlyPassedWhole(site: Site, draft: Draft): boolean {
  const isWhole = (reader: Site): boolean =>
    reader.role.kind === 'notation' ? reader.role.sink.takesBundle : bulkDeclaration(reader, draft) !== undefined;
  // deps.values()
  if (/\.values\b/.test(codeOf(site))) return true;
  const isOwnAddition = (reader: Site): boolean => reader.role.kind === 'path';
  return (
    site.reads.length > 0 &&
    site.reads.every(
      (list) =>
        !draft.structure.mayBeReadBlindly(list) &&
        list.readers.every((reader) => isWhole(reader) || isOwnAddition(reader)),
    )
  );
}

/** The statement that declares the list and nothing else, so that it can be written once for each part of the list. */
function repeatableDeclaration(site: Site, draft: Draft): (Bulk & { sink: Sink }) | undefined {
  const { role, source, node } = site;
  const looped = soleDeclaration(site);
  const bulk = looped && bulkDeclaration(site, draft);
  if (bulk) return { ...bulk, sink: looped.sink };
  if (role.kind !== 'notation' || role.outer) return undefined;
  const { sink } = role;
  const { call } = sink;
  if (sink.onlyAddsTo === undefined || call.arguments.length !== 1 || !isStatement({ source, node: call }))
    return undefined;
  const [before, after] = [source.text.slice(call.start, node.start), source.text.slice(node.end, call.end)];
  return { span: call, before, after, sink };
}

/** A list of one library needs no bundle. */
function bundleOf(members: readonly Entry[], site: Site, link: Link, draft: Draft): Entry {
  const [only, other] = members;
  const holders = site.reads.filter(({ kind, text }) => kind !== 'parameter' && !text).slice(0, 1);
  if (only && !other) {
    only.predecessors.push(...holders);
    return only;
  }
  const fallbackName = /(\w+)\W*(?:values\W*)?$/.exec(codeOf(site).replace(/\.values\W*$/, ''))?.[1] ?? 'all';
  return draft.entries(link.target).bundle(members, holders, fallbackName);
}

/**
 * Replaces a list that is declared as a whole, and gives its entries. A bundle cannot hold a classifier or an extension, so
 * such an item gets a declaration of its own. The order stays, which leaves the bundle with the longest run of plain items.
 */
export function rewriteAsBundle(site: Site, texts: readonly Text[], link: Link, draft: Draft): Entry[] | undefined {
  const items = texts.flatMap((text) => {
    const coordinates = movableCoordinates(text, draft);
    return coordinates && !draft.model.comparedModules.has(moduleOf(coordinates)) ? { text, coordinates } : [];
  });
  if (items.length < texts.length) return undefined;
  const kinds = items.map(({ coordinates }) => (coordinates.classifier || coordinates.extension ? 'v' : 'p')).join('');
  const repeatable = kinds.includes('v') ? repeatableDeclaration(site, draft) : undefined;
  if (kinds.includes('v') && !repeatable?.sink.takesVariant) return undefined;
  const entries = items.map(({ text, coordinates }) => libraryEntry(text, coordinates, link, draft));
  if (!repeatable) {
    const [entry, bulk] = [bundleOf(entries, site, link, draft), bulkDeclaration(site, draft)];
    if (bulk)
      draft.rewrite(site, link, { form: 'declaration', entry, before: bulk.before, after: bulk.after }, bulk.span);
    else draft.rewrite(site, link, { form: 'provider', entry, exact: false });
    return entries;
  }
  const parts = items.map(({ coordinates: { classifier, extension } }, index): Replacement => {
    const entry = entries[index] as Entry;
    return kinds[index] === 'v'
      ? { form: 'variant', entry, classifier, extension }
      : { form: 'provider', entry, exact: false };
  });
  const [run] = [...kinds.matchAll(/p{2,}/g)].sort((a, b) => b[0].length - a[0].length);
  if (run) {
    const entry = bundleOf(entries.slice(run.index, run.index + run[0].length), site, link, draft);
    parts.splice(run.index, run[0].length, { form: 'provider', entry, exact: false });
  }
  const { span, before, after } = repeatable;
  draft.rewrite(site, link, { form: 'list', items: parts, eachIn: { before, after } }, span);
  return entries;
}
