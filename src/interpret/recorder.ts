// Records the sites, definitions and mentions of the model.
import { getOrCreate, memoizedFor, unique } from '../collections.js';
import {
  type Build,
  type Definition,
  type DefinitionKind,
  type Import,
  isText,
  type Lookup,
  type Mention,
  type Pool,
  type Role,
  type Site,
  type Source,
} from '../model/model.js';
import type { ReasonCode } from '../model/reasons.js';
import { definitionsIn, isDoubted, isKnown, type Text } from '../model/text.js';
import type { Node, Span } from '../syntax/tree.js';
import { contains } from '../syntax/walk.js';
import { type Frame, noAccess } from './frame.js';
import { commonAccess, commonRole, sameSnapshot, sameText, snapshot } from './merging.js';
import type { Table } from './table.js';
import { type Operand, reasonOf, type Value } from './values.js';

export type Draft<T> = { -readonly [K in keyof T]: T[K] };

/** How a definition gets its value: as each item of it, or by a call. */
export type Binding = Pick<Role & { kind: 'binding' }, 'each' | 'call'>;

type SiteDraft = Draft<Site> & { observed: boolean };

const NONE: readonly never[] = [];
const OTHER: Role = { kind: 'other' };

/** A shorter list is searched and copied, and so may be shared. A longer one has an index, and grows in place. */
const LONG = 16;
const indexOf = memoizedFor((items: readonly unknown[]) => new Set(items));

const includes = <T>(items: readonly T[], item: T): boolean =>
  items.length < LONG ? items.includes(item) : indexOf(items).has(item);

function including<T>(items: readonly T[], item: T): readonly T[] {
  if (items.length === 0) return [item];
  if (includes(items, item)) return items;
  if (items.length < LONG) return [...items, item];
  indexOf(items).add(item);
  (items as T[]).push(item);
  return items;
}

/** Most sites read one definition, and those that read the same share its list. */
const alone = memoizedFor((definition: Definition): readonly Definition[] => [definition]);

/** It has every field, so that all definitions have one shape. */
const blankDefinition = (
  kind: DefinitionKind,
  name: string,
  source: Source,
  { start, end }: Span,
): Draft<Definition> => ({
  kind,
  name,
  source,
  start,
  end,
  node: undefined,
  removal: undefined,
  text: undefined,
  inputs: NONE,
  readers: [],
  type: undefined,
  parameter: undefined,
  scope: undefined,
  owner: undefined,
  contents: undefined,
  isPart: undefined,
});

/** What lies deeper in a map is doubted when it is read from there. */
function doubtContents(value: Value): void {
  if (value.kind === 'map' && !value.isReadOnly) value.table.isDoubted = true;
  else if (value.kind === 'unknown' && value.fallback) doubtContents(value.fallback);
  else if (
    value.kind === 'list' &&
    !value.unsure &&
    !value.isReadOnly &&
    value.items.some(({ kind }) => kind !== 'host')
  ) {
    value.unsure = 'uncertain-read';
    value.items.forEach(doubtContents);
  }
}

/** Collects the facts of the model while the scripts are evaluated. */
export class Recorder {
  readonly sites = new Map<Node, SiteDraft>();
  readonly definitions = new Map<Span, Draft<Definition>>();

  readonly mentions = new Map<Span, Mention>();

  readonly imports = new Map<Node, Import>();

  /** Counts everything that evaluation does besides giving a value. */
  sideEffects = 0;

  private lending?: { readonly site: Site; readonly caller: Site; readonly lookup: Lookup } | undefined;
  private readonly containers = new Map<Draft<Definition>, Set<readonly Definition[]>>();
  /** An expression is mostly asked for several times in a row. */
  private lastSite: SiteDraft | undefined;
  private lastBuilds: readonly Build[] = NONE;
  private readonly restated = new Map<Site, Text>();
  /** A map may get more entries after it was handed on, so these are followed at the end. */
  private readonly escapes = new Map<Draft<Site>, Map<Table, Set<string | undefined>>>();

  site(node: Node, frame: Frame): SiteDraft {
    const access = frame.barred ? noAccess(frame.barred) : frame.access;
    let site = this.lastSite?.node === node ? this.lastSite : this.sites.get(node);
    if (!site) {
      site = {
        source: frame.source,
        node,
        value: undefined,
        problem: undefined,
        impure: false,
        role: OTHER,
        access,
        builds: this.aloneIn(frame.build),
        block: frame.block,
        reads: NONE,
        exposes: NONE,
        items: NONE,
        lookup: undefined,
        observed: false,
      };
      this.sites.set(node, site);
    }
    if (site.access !== access) site.access = commonAccess(site.access, access);
    if (site.builds[0] !== frame.build) site.builds = including(site.builds, frame.build);
    return (this.lastSite = site);
  }

  /** Nearly every site is run by one build, and they share its list. */
  private aloneIn(build: Build): readonly Build[] {
    if (this.lastBuilds[0] !== build) this.lastBuilds = [build];
    return this.lastBuilds;
  }

  /** Notes one evaluation of an expression. */
  observe(node: Node, value: Value, frame: Frame): Draft<Site> {
    const site = this.site(node, frame);
    // Most expressions are as unknown as they were for the project before.
    if (value.kind === 'unknown' && site.observed && site.problem && site.value === undefined) return site;
    const seen = snapshot(value);
    if (!site.observed) {
      site.observed = true;
      site.value = seen;
    } else if (!sameSnapshot(site.value, seen)) {
      site.value = undefined;
      site.problem ??= 'varying-value';
    }
    if (value.kind === 'unknown' || (value.kind === 'text' && !isKnown(value))) site.problem ??= reasonOf(value);
    if (value.kind === 'list') site.problem ??= value.unsure;
    if (seen === undefined || site.problem) return site;
    if (isText(seen)) this.noteOrigins(site, seen);
    else for (const text of seen) this.noteOrigins(site, text);
    return site;
  }

  private noteOrigins(site: Draft<Site>, { reason, marks }: Text): void {
    site.problem ??= reason;
    for (const { origin } of marks) {
      if (origin.kind === 'definition') this.noteParameter(site, origin.definition);
      else if (origin.kind === 'doubt') site.problem ??= 'uncertain-read';
    }
  }

  /** A map that is given as a notation stands for this text, if it does so every time. */
  restate(site: Draft<Site>, text: Text): void {
    const earlier = this.restated.get(site) ?? text;
    this.restated.set(site, earlier);
    site.problem = sameText(earlier, text) && site.problem !== 'conditional-value' ? text.reason : 'varying-value';
    if (isDoubted(text)) site.problem ??= 'uncertain-read';
    site.value = text;
    for (const definition of definitionsIn(text)) this.noteParameter(site, definition);
    for (const definition of site.reads) this.noteParameter(site, definition);
  }

  /** An expression that depends on a parameter of the code around it has no value of its own, even after one call. */
  noteParameter(site: Draft<Site>, { scope, source }: Definition): void {
    if (scope && source === site.source && contains(scope, site.node) && !contains(site.node, scope)) {
      site.problem ??= 'varying-value';
    }
  }

  /** The expression has a value, but also a meaning that the value alone would lose. */
  pin(node: Node, frame: Frame, reason: ReasonCode): void {
    this.site(node, frame).problem ??= reason;
    if (node.kind === 'cast' || node.kind === 'parentheses') this.pin(node.value, frame, reason);
    if (node.kind === 'member') this.pin(node.target, frame, reason);
    if (node.kind === 'call' && node.callee.kind === 'member') this.pin(node.callee.target, frame, reason);
  }

  assignRole(node: Node, frame: Frame, role: Role): Site {
    const site = this.site(node, frame);
    site.role = commonRole(site.role, role);
    return site;
  }

  define(
    kind: DefinitionKind,
    name: string,
    span: Span,
    source: Source,
    more: Partial<Definition> = {},
  ): Draft<Definition> {
    const known = this.definitions.get(span);
    if (known) return known;
    const definition = Object.assign(blankDefinition(kind, name, source, span), more);
    this.definitions.set(span, definition);
    return definition;
  }

  /** Notes that a definition takes the value of an expression, or of each item in it. */
  bind(definition: Draft<Definition>, { node, value }: Operand, frame: Frame, how?: Binding): void {
    const site = this.assignRole(node, frame, { kind: 'binding', definition, each: how?.each, call: how?.call });
    if (definition.kind !== 'parameter') {
      const text = value.kind === 'text' && isKnown(value) ? value : undefined;
      const agrees = definition.inputs.length === 0 || (text && sameText(text, definition.text));
      definition.text = agrees ? text : undefined;
    }
    if (value.kind === 'host' && value.contents)
      getOrCreate(this.containers, definition, () => new Set<readonly Definition[]>()).add(value.contents);
    if (definition.inputs === NONE) definition.inputs = [site];
    else if (definition.inputs.at(-1) !== site) (definition.inputs as Site[]).push(site);
  }

  read(node: Node, frame: Frame, definition: Definition): void {
    const site = this.site(node, frame);
    const { lending } = this;
    if (lending?.site !== site) site.lookup?.lent.delete(definition);
    else {
      this.expose(lending.caller, [definition]);
      if (!includes(site.reads, definition)) lending.lookup.lent.add(definition);
    }
    site.reads = site.reads.length === 0 ? alone(definition) : including(site.reads, definition);
  }

  /** What the site reads meanwhile, it reads on behalf of the caller. */
  lend<T>(site: Draft<Site>, caller: Site, parameters: readonly Definition[], pool: Pool, read: () => T): T {
    const lookup = (site.lookup ??= { lent: new Set(), parameters: new Set(), pools: new Set() });
    lookup.pools.add(pool);
    for (const parameter of parameters) lookup.parameters.add(parameter);
    this.lending = { site, caller, lookup };
    const value = read();
    this.lending = undefined;
    return value;
  }

  /** The key of a file becomes a property of a project, through these statements. */
  promote(key: Draft<Definition>, statements: readonly Definition[]): void {
    key.kind = 'property';
    key.contents = unique([...(key.contents ?? []), ...statements]);
  }

  /** The expression may give the value of `alternative`, which it takes only as text. */
  addAlternative(choice: Node, alternative: Node, frame: Frame): void {
    const site = this.site(choice, frame);
    const item = this.site(alternative, frame);
    if (!site.items.includes(item)) site.items = [...site.items, item];
  }

  addItem(list: Node, item: Node, frame: Frame): void {
    const site = this.site(list, frame);
    const part = this.site(item, frame);
    if (part.role.kind === 'item') return;
    part.role = { kind: 'item', list: site };
    if (site.items === NONE) site.items = [part];
    else (site.items as Site[]).push(part);
  }

  expose(site: Site, definitions: readonly Definition[]): void {
    for (const definition of definitions) (site as Draft<Site>).exposes = including(site.exposes, definition);
  }

  /** The value has reached code that may read any part of it, and change it. */
  escape(operand: Operand, frame: Frame): void {
    const { value } = operand;
    if (value.kind === 'text' || (value.kind === 'unknown' && !value.fallback)) return;
    this.reveal(operand, frame);
    if (!frame.dormant) doubtContents(operand.value);
  }

  /** The value has reached code that may read any part of it, and is known to change nothing. */
  reveal({ node, value }: Operand, frame: Frame, seen?: Set<Value>): void {
    if (value.kind === 'text') return;
    if (value.kind === 'map') this.exposeTable(this.site(node, frame), value.table);
    else if (value.kind === 'unknown' && value.fallback) this.reveal({ node, value: value.fallback }, frame, seen);
    else if (value.kind === 'host') value.escape?.(this.site(node, frame), frame);
    else if (value.kind === 'list' && !seen?.has(value)) {
      const visited = (seen ?? new Set<Value>()).add(value);
      this.expose(this.site(node, frame), value.additions);
      for (const item of value.items) this.reveal({ node, value: item }, frame, visited);
    }
  }

  /** The site may read this entry of the table, or any entry, whenever it is written. */
  exposeTable(site: Site, table: Table, name?: string): void {
    const tables = getOrCreate(this.escapes, site, () => new Map<Table, Set<string | undefined>>());
    getOrCreate(tables, table, () => new Set<string | undefined>()).add(name);
  }

  mention(name: Mention['name'], kind: Mention['kind'], span: Span, frame: Frame): void {
    if (this.mentions.has(span)) return;
    const place = { file: frame.source.path, start: span.start, end: span.end };
    this.mentions.set(span, { name, kind, members: [], place, build: frame.build, dormant: frame.dormant ?? false });
  }

  /** Follows what was handed on, and tells each definition who reads it. Gives the sites that read any. */
  finish(): Site[] {
    for (const [site, tables] of this.escapes) {
      const exposed: Definition[] = [];
      const seen = new Set<Value>();
      const follow = (table: Table, name?: string): void => {
        for (const { definition, value } of table.history(name)) {
          if (definition) exposed.push(definition);
          followValue(value);
        }
      };
      const followValue = (value: Value): void => {
        if (seen.has(value)) return;
        seen.add(value);
        if (value.kind === 'map') follow(value.table);
        if (value.kind === 'host') exposed.push(...(value.contents ?? []));
        if (value.kind !== 'list') return;
        exposed.push(...value.additions);
        value.items.forEach(followValue);
      };
      for (const [table, names] of tables) for (const name of names) follow(table, name);
      this.expose(site, exposed);
    }
    for (const [definition, contents] of this.containers) definition.contents = unique([...contents].flat());
    for (const definition of this.definitions.values()) {
      if (definition.inputs.length > 1) definition.inputs = unique(definition.inputs);
    }
    const readers: Site[] = [];
    for (const site of this.sites.values()) {
      const { reads, exposes } = site;
      if (reads.length + exposes.length === 0) continue;
      readers.push(site);
      for (const definition of exposes.length === 0 ? reads : new Set([...reads, ...exposes]))
        (definition.readers as Site[]).push(site);
    }
    return readers;
  }
}
