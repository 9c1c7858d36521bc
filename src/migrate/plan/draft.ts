// The plan in the making.
import { getOrCreate, groupBy } from '../../collections.js';
import { scriptSearchers } from '../../knowledge/property-readers.js';
import { accepts } from '../../knowledge/releases.js';
import type { Catalog } from '../../model/catalog.js';
import {
  type Declaration,
  type Definition,
  directAccessOf,
  isText,
  type Model,
  type Site,
  type Statement,
} from '../../model/model.js';
import type {
  Entry,
  Explanation,
  Link,
  PlanOptions,
  Replacement,
  Rewrite,
  Target,
  TextChange,
} from '../../model/plan.js';
import { ignoredRules, parentNode } from '../../model/queries.js';
import type { ReasonCode } from '../../model/reasons.js';
import { SpanSet } from '../../model/spans.js';
import { definitionsIn, type Text } from '../../model/text.js';
import type { Planner } from '../../sources/style.js';
import type { Span } from '../../syntax/tree.js';
import { folderOf, globMatcher, joinPath, nameOf } from '../../workspace/paths.js';
import { Entries, partsOf } from './entries.js';
import type { Links } from './links.js';
import { libraryWords, pluginWords } from './naming.js';
import { hasLineMark } from './namings.js';
import type { Refusals } from './plan.js';
import type { Structure } from './structure.js';

const entriesIn = (replacement: Replacement): Entry[] =>
  replacement.form === 'list' ? replacement.items.flatMap(entriesIn) : [replacement.entry];

function isSearchedByTool({ module, site: { source } }: Declaration, { tree }: Model): boolean {
  return scriptSearchers.some(
    (reader) =>
      reader.module === module &&
      reader.folder === nameOf(folderOf(source.path)) &&
      reader.marker.content.test(tree.peek(joinPath(folderOf(folderOf(source.path)), reader.marker.file)) ?? ''),
  );
}

/** One attempt at a plan, and the questions that each of its steps asks. */
export class Draft implements Planner {
  readonly model: Model;
  readonly rewrites = new Map<Site | string, Rewrite>();
  readonly changes = new Map<string, TextChange>();
  readonly threaded = new Set<Definition>();
  /** Catalogs that move from settings to a file. */
  readonly converted = new Set<Catalog>();
  readonly removedStatements: Statement[] = [];
  readonly obstacles = new Map<Declaration, Explanation>();
  /** Code that goes, so that what it reads has one reader less. */
  readonly replaced = new SpanSet();
  /** Definitions of versions that the catalog now has, each with the module that it is for. */
  readonly movedVersions = new Map<Definition, string>();
  /** Definitions of coordinates that the catalog now has. */
  readonly movedLibraries = new Set<Definition>();
  /** Every definition that gave a piece of some entry. */
  readonly inlined = new Set<Definition>();
  readonly isFixed: (path: string) => boolean;
  readonly isExcludedModule: (module: string) => boolean;
  private readonly entriesByTarget = new Map<Target, Entries>();
  private readonly untouchable = new Map<ReasonCode, SpanSet>();
  private readonly threadable = new Map<Definition, boolean>();
  private readonly requests = new Map<Site['source'], Declaration[]>();
  private ignoring?: ReadonlySet<Site['source']>;
  private bySource?: Map<Site['source'], Declaration[]>;
  private readonly isExcludedPath: (path: string) => boolean;

  constructor(
    readonly structure: Structure,
    readonly options: PlanOptions,
    readonly links: Links,
    private readonly refusals: Refusals,
    /** Definitions that have to stay as they are, so that nothing may copy them. */
    readonly blocked: ReadonlyMap<Definition, Explanation>,
  ) {
    this.model = structure.model;
    this.isExcludedPath = globMatcher(options.excludePaths ?? []);
    this.isExcludedModule = globMatcher(options.excludeModules ?? [], ':');
    const fixed = new Map<string, boolean>();
    this.isFixed = (path) => getOrCreate(fixed, path, () => this.fileObstacle(path) !== undefined);
    for (const declaration of this.model.declarations) {
      const [reason, site] = this.reasonToLeave(declaration) ?? [];
      if (reason) this.obstacles.set(declaration, { reason });
      if (reason && site)
        getOrCreate(this.untouchable, reason, () => new SpanSet()).add(
          site.source,
          declaration.request?.statement ?? site.node,
        );
    }
  }

  entries(target: Target): Entries {
    return getOrCreate(this.entriesByTarget, target, () => new Entries(target, this.structure));
  }

  usualWords(section: 'libraries' | 'plugins', module: string): string[] {
    return section === 'plugins' ? pluginWords(module) : libraryWords(module);
  }

  declarationsIn(source: Site['source']): readonly Declaration[] {
    return (this.bySource ??= groupBy(this.model.declarations, ({ site }) => site.source)).get(source) ?? [];
  }

  pluginRequestsIn(source: Site['source']): readonly Declaration[] {
    return getOrCreate(this.requests, source, () => this.declarationsIn(source).filter(({ request }) => request));
  }

  usedEntries(): Entry[] {
    return [...this.entriesByTarget.values()].flatMap((entries) => entries.used());
  }

  fileObstacle(path: string): ReasonCode | undefined {
    if (this.isExcludedPath(path)) return 'excluded';
    if (this.refusals.files.has(path)) return 'verification-failed';
    const foreign =
      this.model.leftAlone(path) ??
      this.model.problems.find(({ place }) => place.file === path && path.endsWith('.properties'))?.reason;
    if (foreign) return foreign;
    if (this.structure.namedFiles.openedAt(path)) return 'opened-file';
    const isData = path.endsWith('.properties') || this.model.sources.get(path)?.language === 'properties';
    return this.model.loaded.has(path) || isData ? undefined : 'unloaded-script';
  }

  /** The catalog that code at the site can use, or why there is none. */
  linkAt(site: Site, wanted: 'entry' | 'version' = 'entry'): Link | ReasonCode {
    const { source, node, block } = site;
    const access = directAccessOf(site);
    const fixed = this.isFixed(source.path) ? this.fileObstacle(source.path) : undefined;
    if (fixed) return fixed;
    if (this.refusals.sites.has(site)) return 'verification-failed';
    for (const [reason, spans] of this.untouchable) if (spans.covers(source, node)) return reason;
    if (access.kind === 'none') return access.reason;
    const link = site.builds[0] ? this.links.of(site.builds[0]) : 'no-catalog-here';
    if (typeof link !== 'object') return link;
    for (const build of site.builds) {
      const other = this.links.of(build);
      if (typeof other !== 'object' || other.target !== link.target || other.name !== link.name) return 'shared-script';
    }
    const lookup = wanted === 'version' ? 'version-lookup' : 'lookup';
    const form = access.kind !== 'accessor' ? lookup : block ? 'accessor-in-early-block' : 'accessor';
    if (!accepts(link.target.release, form)) return 'gradle-too-old';
    return access.kind === 'callers' && !this.canThread(access.helper) ? 'no-catalog-here' : link;
  }

  /** Why the value of the texts may not be copied into a catalog. */
  blockage(texts: readonly Text[]): Explanation | undefined {
    if (this.blocked.size === 0) return undefined;
    for (const definition of texts.flatMap(definitionsIn)) {
      const explanation = this.blocked.get(definition);
      if (explanation) return { ...explanation, definition };
    }
    return undefined;
  }

  rewrite(site: Site, link: Link, replacement: Replacement, span: Span = site.node): void {
    const key = replacement.form === 'splice' ? `${site.source.path}:${span.start}` : site;
    if (this.rewrites.has(key)) return;
    this.rewrites.set(key, { site, span, link, replacement });
    this.replaced.add(site.source, span);
    for (const entry of entriesIn(replacement)) entry.uses++;
    if (site.access.kind === 'callers') this.thread(site.access.helper);
  }

  change(source: Site['source'], { start, end }: Span, text: string): void {
    this.changes.set(`${source.path}:${start}`, { source, start, end, text });
    if (end > start) this.replaced.add(source, { start, end });
  }

  remove(statement: Statement): void {
    this.removedStatements.push(statement);
    this.replaced.add(statement.source, statement.node);
  }

  /** Notes that the catalog now has these versions. */
  noteVersions(texts: readonly Text[], subject: string): void {
    for (const text of texts)
      for (const definition of definitionsIn(text))
        if (definition.kind !== 'parameter' && !this.movedVersions.has(definition))
          this.movedVersions.set(definition, subject);
  }

  /** Whether a part of the version is also, by itself, the version of something else. */
  hasSharedPart(texts: readonly Text[], whole: boolean): boolean {
    const isShared = ({ readers, text }: Definition): boolean =>
      /\d\.\d/.test(text?.text ?? '') && readers.some(({ node }) => node !== readers[0]?.node);
    return texts.some((text) => (whole ? partsOf(text) : definitionsIn(text)).some(isShared));
  }

  /** With the code that must then stay as it is. */
  private reasonToLeave(declaration: Declaration): [ReasonCode, Site | undefined] | undefined {
    const { site, argument, module, kind, request } = declaration;
    if (this.refusals.declarations.has(declaration)) return ['verification-failed', site];
    // The variable of a loop or helper declares other modules too. No entry is made for this one in any case.
    const isShared = !request && site.problem === 'varying-value' && declaration.coordinates !== undefined;
    if (kind !== 'version' && this.isExcludedModule(module))
      return ['excluded', argument ?? (isShared ? undefined : site)];
    if (isSearchedByTool(declaration, this.model)) return ['read-by-convention', site];
    return this.commentOn(site) ?? (argument && this.commentOn(argument));
  }

  private commentOn(site: Site): [ReasonCode, Site] | undefined {
    const { source, node } = site;
    if (hasLineMark(source, node)) return ['marked-line', site];
    const isIgnored =
      this.sourcesWithIgnores.has(source) && ignoredRules(source, node.start).includes('hard-coded-version');
    return isIgnored ? ['excluded', site] : undefined;
  }

  private get sourcesWithIgnores(): ReadonlySet<Site['source']> {
    return (this.ignoring ??= new Set(
      [...this.model.sources.values()].filter(({ text }) => text.includes('catalogize-ignore')),
    ));
  }

  /** Whether every caller of a helper can pass it a project. */
  private canThread(helper: Definition): boolean {
    const known = this.threadable.get(helper);
    if (known !== undefined) return known;
    this.threadable.set(helper, true);
    const hasProject =
      helper.node?.kind !== 'function' || helper.node.parameters.some(({ name }) => name === 'project');
    const canPass = (caller: Site): boolean => {
      const call = parentNode(caller);
      const isCall = call?.kind === 'call' && call.callee === caller.node && call.parentheses !== undefined;
      return (
        isCall &&
        caller.reads.length === 1 &&
        caller.access.kind !== 'local' &&
        caller.source.language === 'kotlin' &&
        typeof this.linkAt(caller) === 'object'
      );
    };
    const result =
      !hasProject &&
      helper.removal !== undefined &&
      !this.structure.mentioned.has(helper) &&
      helper.readers.every(canPass);
    this.threadable.set(helper, result);
    return result;
  }

  private thread(helper: Definition): void {
    if (this.threaded.has(helper)) return;
    this.threaded.add(helper);
    for (const { access } of helper.readers) if (access.kind === 'callers') this.thread(access.helper);
  }
}

export const constantText = (site: Site): Text | undefined =>
  isText(site.value) && !site.problem && !site.impure ? site.value : undefined;
