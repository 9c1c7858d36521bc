// What every attempt at a plan asks about the model's definitions.
import { countUpTo, getOrCreate, groupBy } from '../../collections.js';
import type { Build, Definition, Mention, Model, PropertyTaker, Site, Source } from '../../model/model.js';
import { isStatement, outermost } from '../../model/queries.js';
import type { Span } from '../../syntax/tree.js';
import { contains } from '../../syntax/walk.js';
import { ClosedCatalogs } from './closed-catalogs.js';
import { indirectReads } from './indirect-readers.js';
import { NamedFiles } from './named-files.js';

/** `fun PluginDependenciesSpec.detekt()` */
const isForPluginsBlock = ({ node }: Definition): boolean =>
  node?.kind === 'function' && /^PluginDependenciesSpec(Scope)?$/.test(node.receiver ?? '');

/** `detekt { }` at the top of a script, where no `plugins { }` is around it. */
const isInBodyOfScript = ({ place }: Mention, { sources }: Model): boolean => {
  const source = place.file.endsWith('.gradle.kts') ? sources.get(place.file) : undefined;
  const statement = source?.statements.find((node) => contains(node, place));
  return (
    statement?.kind === 'call' &&
    !/\bplugins\b|PluginDependenciesSpec/.test(source?.text.slice(statement.start, place.start) ?? '')
  );
};

/** How the definitions of a model lie inside one another, and which may be read in ways that were not followed. */
export class Structure {
  readonly definitions: readonly Definition[];
  readonly mentioned = new Map<Definition, Mention>();
  /** The definitions that code may read without naming them. */
  readonly taken = new Map<Definition, PropertyTaker[]>();
  readonly namedFiles: NamedFiles;
  readonly closedCatalogs: ClosedCatalogs;
  private readonly parents = new Map<Definition, Definition | undefined>();
  private readonly children: Map<Definition | undefined, Definition[]>;
  private readonly bySource: Map<Source, Definition[]>;
  private readonly sitesByOwner: Map<Definition | undefined, Site[]>;
  private readonly buildsByFile = new Map<string, Build[]>();

  constructor(readonly model: Model) {
    this.definitions = model.definitions.filter(({ kind }) => kind !== 'parameter');
    this.bySource = groupBy(this.definitions, ({ source }) => source);
    for (const definitions of this.bySource.values()) {
      const open: Definition[] = [];
      for (const definition of definitions.sort((a, b) => a.start - b.start || b.end - a.end)) {
        while (open.length > 0 && !contains(open.at(-1) as Definition, definition)) open.pop();
        this.parents.set(definition, open.at(-1));
        open.push(definition);
      }
    }
    this.children = groupBy(this.definitions, (definition) => this.parents.get(definition));
    this.sitesByOwner = groupBy(model.sites, (site) => this.ownerOf(site.source, site.node));
    for (const build of model.builds)
      for (const file of build.files) getOrCreate(this.buildsByFile, file, () => []).push(build);
    this.followMentions();
    for (const taker of model.propertyTakers)
      for (const definition of taker.definitions) getOrCreate(this.taken, definition, () => []).push(taker);
    this.namedFiles = new NamedFiles(model);
    this.closedCatalogs = new ClosedCatalogs(model);
  }

  /** Whether it, or a map that it is written in, may be read by code that is not followed. */
  mayBeReadBlindly(definition: Definition): boolean {
    return this.mentioned.has(definition) || this.isTaken(definition);
  }

  private isTaken(definition: Definition | undefined): boolean {
    return definition !== undefined && (this.taken.has(definition) || this.isTaken(this.parents.get(definition)));
  }

  parentOf(definition: Definition): Definition | undefined {
    return this.parents.get(definition);
  }

  childrenOf(definition: Definition): readonly Definition[] {
    return this.children.get(definition) ?? [];
  }

  inFile(source: Source): readonly Definition[] {
    return this.bySource.get(source) ?? [];
  }

  /** The reading expressions directly inside a definition, or inside none. */
  sitesIn(owner: Definition | undefined): readonly Site[] {
    return this.sitesByOwner.get(owner) ?? [];
  }

  ownerOf(source: Source, span: Span): Definition | undefined {
    const definitions = this.inFile(source);
    let owner = definitions[countUpTo(definitions, span.start, ({ start }) => start) - 1];
    while (owner && !contains(owner, span)) owner = this.parents.get(owner);
    return owner;
  }

  buildsOf({ source }: Pick<Definition, 'source'>): readonly Build[] {
    return this.buildsByFile.get(source.path) ?? [];
  }

  isRemovable({ removal, source, node }: Definition): boolean {
    return removal === 'item' || (removal === 'statement' && (!node || isStatement({ source, node })));
  }

  /** The names by which scripts reach it, outermost first. */
  pathOf(definition: Definition, seen = new Set<Definition>()): string[] {
    if (seen.has(definition)) return [];
    seen.add(definition);
    const parent = this.parents.get(definition);
    const outer = parent && parent.kind !== 'function' ? parent : this.mapFilledBy(definition);
    return [...(outer ? this.pathOf(this.publishedAs(outer), seen) : []), definition.name].filter(
      (name) => name !== '' && name !== 'Companion',
    );
  }

  /** `net`, for `net.core = '…'` */
  private mapFilledBy(definition: Definition): Definition | undefined {
    const targets = this.sitesIn(definition).filter(
      ({ role, node }) => role.kind === 'path' && node.start === definition.start,
    );
    return definition.kind === 'member' ? targets.sort((a, b) => b.node.end - a.node.end)[0]?.reads[0] : undefined;
  }

  /** `deps.net`, for the local in `deps.net = net` */
  private publishedAs(map: Definition): Definition {
    const bound =
      map.kind === 'variable'
        ? map.readers.flatMap(({ role }) => (role.kind === 'binding' ? role.definition : []))
        : [];
    return bound.find(({ kind }) => kind === 'member') ?? map;
  }

  /** The members of a map or class, with those that other statements put into it. */
  membersOf(definition: Definition, seen = new Set<Definition>()): Definition[] {
    if (seen.has(definition)) return [];
    seen.add(definition);
    const aliased = definition.inputs.flatMap((input) => input.reads).flatMap((each) => this.membersOf(each, seen));
    const added = definition.readers.flatMap((reader) => {
      const owner = reader.role.kind === 'path' ? this.ownerOf(reader.source, reader.node) : undefined;
      return owner?.kind === 'member' && owner.start === reader.node.start ? owner : [];
    });
    const merged = this.sitesIn(definition).filter(
      () => definition.node?.kind === 'assignment' && definition.node.operator === '+=',
    );
    return [
      ...this.childrenOf(definition),
      ...added,
      ...(definition.contents ?? []),
      ...aliased,
      ...merged.flatMap(({ reads }) => reads).flatMap((each) => this.membersOf(each, seen)),
    ];
  }

  private followMentions(): void {
    const byName = groupBy(this.definitions, ({ name }) => name);
    const mark = (
      definition: Definition,
      members: readonly string[],
      mention: Mention,
      seen: Set<Definition>,
    ): void => {
      if (seen.has(definition)) return;
      seen.add(definition);
      if (this.mentioned.get(definition)?.dormant !== false) this.mentioned.set(definition, mention);
      const all = this.membersOf(definition);
      const named = all.filter(({ name }) => name === members[0]);
      // The words of a file name the members that it reads.
      for (const member of named.length > 0 ? named : mention.kind === 'word' ? [] : all)
        mark(member, members.slice(1), mention, seen);
    };
    for (const { type, mention } of indirectReads(this.model)) mark(type, [], mention, new Set());
    const followed = new Set<string>();
    for (const mention of this.model.mentions) {
      const { name, kind, members, dormant, build } = mention;

      const named =
        typeof name === 'string'
          ? byName.get(name.replace(/\(\)$/, ''))
          : this.definitions.filter((each) => name.test(each.name));
      const key = named && [name, kind, members, dormant, build.folder, mention.place.file.endsWith('.gradle')].join();
      if (!named || !key || followed.has(key)) continue;
      followed.add(key);
      for (const definition of named)
        if (this.mayMean(mention, definition)) mark(definition, members, mention, new Set());
    }
  }

  private mayMean(mention: Mention, definition: Definition): boolean {
    const { kind, name, build, place } = mention;
    const related = this.buildsOf(definition).some((each) => outermost(each) === outermost(build));
    if (!related) return false;
    const isFromTest = kind === 'word' && !this.model.sources.has(place.file);
    if (isFromTest) return /\.(kt|java|groovy)$/.test(definition.source.path);
    if (kind === 'word') return definition.kind !== 'variable';
    if (isForPluginsBlock(definition) && isInBodyOfScript(mention, this.model)) return false;
    if (typeof name === 'string' && name.endsWith('()'))
      return (
        definition.kind === 'function' ||
        (definition.kind === 'extra' && !definition.text && this.membersOf(definition).length === 0)
      );
    // A bare name in Kotlin or Java is never a property of the project.
    const isDynamic = kind === 'property' || this.model.sources.get(place.file)?.language === 'groovy';
    if (definition.kind === 'extra' || definition.kind === 'property') return isDynamic;
    if (definition.kind === 'function') return typeof name === 'string';
    return kind === 'name' && definition.kind === 'class' && !this.parents.get(definition);
  }
}
