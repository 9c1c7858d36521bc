// Answers "may this go?" for each definition, as a garbage collector would.
import { unique } from '../../collections.js';
import { looksLikeVersion, parseCoordinates } from '../../model/coordinates.js';
import { type Definition, placeOf, type Site } from '../../model/model.js';
import type { Cause, Explanation } from '../../model/plan.js';
import { isField, parentNode } from '../../model/queries.js';
import { isUnreadable } from '../../model/reasons.js';
import { definitionsIn, holdersOf, marked } from '../../model/text.js';
import { contains } from '../../syntax/walk.js';
import { constantText, type Draft } from './draft.js';
import { rewriteLibrary } from './library-forms.js';
import { neededBy } from './lookups.js';
import type { OutsideReaders } from './outside-readers.js';
import { typeNaming } from './type-names.js';
import { rewriteVersion, rewriteVersionInPlace, unwrapped } from './versions.js';

const UNRELATED: Cause = { reason: 'read-elsewhere' };

/** `val run by tasks.registering { fun f() … }` has definitions inside it, and is there for the task that it makes. */
const doesMore = ({ kind, node, inputs }: Definition): boolean =>
  (kind === 'variable' && node?.kind === 'variable' && node.delegate !== undefined) ||
  inputs.some(({ impure, node: value }) => impure && value.kind === 'call');

/**
 * Works out which definitions stay. It starts from the code that stays, and rewrites each read of something that has
 * moved. Where it cannot, the definition stays, and the reads inside that come next.
 */
export class Liveness {
  readonly live = new Map<Definition, Cause>();
  /** Definitions that stay and that the catalog must not copy. The plan has to be made again without them. */
  readonly conflicts = new Map<Definition, Explanation>();
  /** Definitions that stay beside their copy. */
  readonly duplicates = new Map<Definition, Explanation>();
  readonly readOutside = new Map<Definition, Cause>();
  private readonly exposed = new Set<Definition>();
  private readonly queue: [Definition, Cause][] = [];
  private readonly tolerated: [Definition, Cause][] = [];

  constructor(
    private readonly draft: Draft,
    private readonly unused: ReadonlySet<Definition>,
  ) {}

  run(outsideReaders: OutsideReaders): void {
    const { structure, options } = this.draft;
    const moved = new Set([...this.draft.movedVersions.keys(), ...this.draft.movedLibraries, ...this.draft.inlined]);
    // Asked first, since it decides how a definition that stays may take its value.
    for (const [definition, cause] of outsideReaders.among(unique([...moved, ...structure.taken.keys()]))) {
      if (cause.verbatim && moved.has(definition) && !this.draft.blocked.has(definition))
        this.conflicts.set(definition, cause);
      this.keepForOutside(definition, cause);
    }
    this.drain(this.queue);
    for (const site of structure.sitesIn(undefined)) this.visit(site, UNRELATED);
    for (const definition of structure.definitions) {
      const cause = this.reasonToStay(definition);
      if (cause) this.keep(definition, cause);
    }
    this.drain(this.queue);
    const doomed = (): Definition[] => structure.definitions.filter((definition) => !this.live.has(definition));
    for (const [definition, cause] of outsideReaders.among(doomed())) this.keepForOutside(definition, cause);
    this.drain(this.queue);
    while (this.keepNamedTypes(doomed())) this.drain(this.queue);
    this.keepMapsTyped();
    if (options.keepDefinitions) for (const definition of doomed()) this.live.set(definition, UNRELATED);
    this.drain(this.tolerated);
    this.keepMapsTyped();
    while (this.keepNamedTypes(doomed())) this.drain(this.queue);
  }

  /** A value of an enum's type may also be made from its name, so the constants stay with it. */
  private keepNamedTypes(doomed: readonly Definition[]): boolean {
    for (const type of doomed) {
      const place = typeNaming(type, (each) => this.live.has(each), this.draft);
      if (place) this.keepWithMembers(type, { reason: 'read-elsewhere', detail: `${type.name} is a type at`, place });
    }
    return this.queue.length > 0;
  }

  /** Kotlin cannot tell the type of an empty `mapOf()`, so one that stays keeps an entry. */
  private keepMapsTyped(): void {
    for (const [definition, cause] of this.live) {
      if (definition.source.language !== 'kotlin') continue;
      const items = this.draft.structure
        .childrenOf(definition)
        .filter(({ kind, removal }) => kind === 'member' && removal === 'item');
      if (items[0] && !items.some((item) => this.live.has(item))) this.queue.push([items[0], cause]);
      this.drain(this.queue);
    }
  }

  private reasonToStay(definition: Definition): Cause | undefined {
    const { structure, blocked } = this.draft;
    const { source } = definition;
    if (source.language === 'yaml') return this.draft.replaced.covers(source, definition) ? undefined : UNRELATED;
    const mention = structure.mentioned.get(definition);
    if (mention) {
      const reason =
        this.draft.model.problems.find(({ place }) => place.file === mention.place.file)?.reason ?? 'read-elsewhere';
      return {
        reason,
        detail: `${definition.name} may be read at`,
        place: mention.place,
        tolerant: mention.dormant || mention.kind === 'word',
      };
    }
    const fixed = this.draft.isFixed(source.path) ? this.draft.fileObstacle(source.path) : undefined;
    if (fixed) return { reason: fixed, tolerant: fixed === 'unloaded-script' };
    if (definition.inputs.some(({ access }) => access.kind === 'none' && access.reason === 'published-plugin'))
      return { reason: 'published-plugin' };
    if (this.followsParent(definition) || this.draft.replaced.covers(source, definition)) return undefined;
    return this.isUnrelated(definition) ? UNRELATED : blocked.get(definition);
  }

  /** It cannot be deleted, or nothing ever read it and it is no business of ours. */
  private isUnrelated(definition: Definition): boolean {
    const { structure } = this.draft;
    if (definition.readers.length > 0) return !structure.isRemovable(definition) || this.holdsOtherKeys(definition);
    // A holder that nothing names stays if one of its members does.
    const isHolder =
      !definition.text &&
      definition.kind !== 'function' &&
      !doesMore(definition) &&
      structure.childrenOf(definition).some(({ kind }) => kind !== 'variable');
    // An instance that nothing reads goes only from a file in which others have moved.
    const isInstance = structure.childrenOf(definition).every(isField);
    if (isHolder && isInstance && !structure.inFile(definition.source).some((each) => this.hasMoved(each))) return true;
    // A tool may know a file of versions by its name, and read the keys that no script does.
    if (definition.kind === 'member' && definition.source.language === 'properties') return true;
    return !structure.isRemovable(definition) || !(isHolder || this.unused.has(definition));
  }

  private hasMoved(definition: Definition): boolean {
    return this.draft.inlined.has(definition) || this.draft.movedVersions.has(definition);
  }

  /** It is loaded from a file of which nothing has moved, or in which a version would be left behind unseen. */
  private holdsOtherKeys({ contents = [] }: Definition): boolean {
    const keys = contents.filter(({ source }) => source.language === 'properties');
    const isStranded = ({ kind, readers, text }: Definition): boolean =>
      kind === 'member' && readers.length === 0 && looksLikeVersion(text?.text ?? '');
    return keys.length > 0 && (!keys.some((key) => this.hasMoved(key)) || keys.some(isStranded));
  }

  /** Locals, constructors, the fields of a record and the items of a list say nothing about whether their parent stays. */
  private followsParent(definition: Definition): boolean {
    const parent = this.draft.structure.parentOf(definition);
    if (!parent) return false;
    const isConstructor =
      definition.kind === 'function' && (definition.name === parent.name || definition.name === 'constructor');
    const isPart = definition.kind === 'member' && (definition.name === '' || definition.removal === undefined);
    return (
      isConstructor ||
      definition.isPart === true ||
      isPart ||
      parent.kind === 'function' ||
      (definition.kind === 'variable' && parent.kind !== 'class')
    );
  }

  private keep(definition: Definition, cause: Cause): void {
    if (!this.live.has(definition)) (cause.tolerant ? this.tolerated : this.queue).push([definition, cause]);
  }

  private keepForOutside(definition: Definition, cause: Cause): void {
    const members = new Set<Definition>();
    this.keepWithMembers(definition, cause, members);
    for (const member of members) this.readOutside.set(member, cause);
  }

  private keepWithMembers(definition: Definition, cause: Cause, seen = new Set<Definition>()): void {
    if (seen.has(definition)) return;
    seen.add(definition);
    this.keep(definition, cause);
    for (const member of this.draft.structure.membersOf(definition)) this.keepWithMembers(member, cause, seen);
  }

  private drain(queue: [Definition, Cause][]): void {
    const { structure } = this.draft;
    for (const [definition, cause] of queue) {
      if (this.live.has(definition)) continue;
      this.live.set(definition, cause);
      const parent = structure.parentOf(definition);
      if (parent) this.keep(parent, cause);
      for (const child of structure.childrenOf(definition))
        if (this.followsParent(child) && this.isUnrelated(child)) this.keep(child, cause);
      // The loop that makes a file's keys properties stays as long as one of them does.
      if (definition.kind === 'property') for (const loop of definition.contents ?? []) this.keep(loop, cause);
      this.settle(definition, cause);
      for (const site of structure.sitesIn(definition)) this.visit(site, cause);
    }
    queue.length = 0;
  }

  /** A definition that stays must not be a second copy of what the catalog has. */
  private settle(definition: Definition, cause: Cause): void {
    const { draft } = this;
    const { text, inputs } = definition;
    const subject = draft.movedVersions.get(definition);
    if (!text || (subject === undefined && !draft.movedLibraries.has(definition))) return;
    const [input] = inputs;
    if (input && draft.replaced.covers(input.source, input.node)) return;
    const mayChange = input && inputs.length === 1 && !isUnreadable(cause.reason);
    const version =
      subject === undefined ? parseCoordinates(text)?.version : marked(text, { kind: 'definition', definition });
    if (!version) return;
    if (
      mayChange &&
      (subject === undefined
        ? rewriteLibrary(input, draft, { asText: cause.needsText })
        : rewriteVersionInPlace(input, version, subject, draft))
    )
      return;
    // If another definition spells the version out, it is the reads of that one which matter.
    if (holdersOf(version).some((holder) => holder !== definition)) return;
    (cause.tolerant ? this.duplicates : this.conflicts).set(definition, cause);
  }

  private visit(site: Site, outer: Cause): void {
    const { draft } = this;
    if (draft.replaced.covers(site.source, site.node)) return;
    const isIntact = isUnreadable(outer.reason) || outer.verbatim === true;
    // `Deps.okhttp` is rewritten as a whole, after `Deps` has been seen.
    if (!isIntact && (this.rewrite(site) || this.rewriteAround(site))) return;
    const cause = isIntact ? outer : this.causeAt(site, outer);
    for (const definition of neededBy(site, draft.structure)) this.keep(definition, cause);
    for (const definition of site.exposes) this.keepWithMembers(definition, cause, this.exposed);
  }

  /** Why what a site reads has to stay, when the site itself stays for the `outer` cause. */
  private causeAt(site: Site, outer: Cause): Cause {
    const link = this.draft.linkAt(site);
    const tolerant = outer.tolerant === true || link === 'unloaded-script';
    if (outer.place && typeof link === 'string') return { ...outer, tolerant };
    const shared = { place: placeOf(site), tolerant, needsText: outer.needsText === true };
    const plugin = this.draft
      .pluginRequestsIn(site.source)
      .find(({ request }) => request && contains(request.statement, site.node));
    const obstacle = plugin && this.draft.obstacles.get(plugin);
    if (obstacle && !obstacle.place)
      return { ...shared, reason: obstacle.reason, detail: 'the same definition is the version of the plugin at' };
    if (link === 'excluded' || link === 'verification-failed' || link === 'runs-late')
      return { ...shared, reason: link, detail: 'it is also read at' };
    if (site.problem === 'varying-value' || site.problem === 'uncertain-read')
      return { ...shared, reason: site.problem, detail: 'see' };
    const reasonThere = typeof link === 'string' ? link : (site.problem ?? 'unsupported-notation');
    return { ...shared, reason: 'read-elsewhere', detail: 'it is also read at', reasonThere };
  }

  private rewriteAround(site: Site): boolean {
    const { draft } = this;
    for (let node = parentNode(site); node; node = parentNode({ source: site.source, node })) {
      if (node.start !== site.node.start || !/^(member|index|call)$/.test(node.kind)) return false;
      const outer = draft.model.siteOf(node);
      // So is `version('okhttp')`, after `version`.
      if (outer && node.kind === 'call' && this.rewrite(outer)) return true;
      if (outer && outer.role.kind !== 'path' && outer.reads.length > 0)
        return site.role.kind === 'path' && this.rewrite(outer);
    }
    return false;
  }

  private rewrite(reader: Site): boolean {
    const { draft } = this;
    const site = unwrapped(reader, draft);
    if (reader.node.kind !== 'call' && !reader.reads.some((definition) => definition.kind !== 'parameter'))
      return false;
    if (rewriteVersion(site, draft)) return true;
    const text = constantText(site);
    const hasMoved =
      text && definitionsIn(text).some((each) => draft.movedVersions.has(each) || draft.movedLibraries.has(each));
    return hasMoved === true && parseCoordinates(text) !== undefined && rewriteLibrary(site, draft) !== undefined;
  }
}
