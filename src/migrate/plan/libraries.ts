// Finds, for each declaration, the expression that an accessor can replace.
import { firstOf, groupBy } from '../../collections.js';
import { heartbeat } from '../../heartbeat.js';
import { formatVersion, type Version } from '../../model/coordinates.js';
import { codeOf, type Declaration, isTextList, type Place, placeOf, type Site } from '../../model/model.js';
import type { Entry, Explanation } from '../../model/plan.js';
import { isHardCoded, ownSite } from '../../model/queries.js';
import { isInside } from '../../workspace/paths.js';
import { blockedChoice } from './alternatives.js';
import { bulkDeclaration, isOnlyPassedWhole, rewriteAsBundle } from './bundles.js';
import { constantText, type Draft } from './draft.js';
import { movableCoordinates, replacementFor, rewriteLibrary } from './library-forms.js';
import { ownModules, versionlessStringsThatStay } from './needless.js';
import { acceptanceOf, admit } from './providers.js';
import { moveWithConstraint } from './rich-versions.js';
import { comesFromSwitch } from './switches.js';
import { moveVersions } from './versions.js';

const identity = (module: string | undefined, version: Version): string => `${module} ${formatVersion(version)}`;

/** Where the value of an expression comes from, one step back. */
function sourcesOf(site: Site, draft: Draft): Site[] {
  const { node, reads, exposes, problem } = site;
  if (node.kind === 'cast' || node.kind === 'parentheses') return [draft.model.siteOf(node.value) ?? []].flat();
  const isUncertain = reads.length > 1 && problem !== undefined && !/^(varying|conditional)-value$/.test(problem);
  return [...site.items, ...(isUncertain ? [] : [...reads, ...exposes]).flatMap((definition) => definition.inputs)];
}

class Mover {
  private readonly placed = new Map<Site, readonly Entry[]>();

  /** The sites that, with all their sources, can read a catalog. */
  private readonly withinReach = new Set<Site>();

  constructor(private readonly draft: Draft) {}

  /**
   * Rewrites the expression, or else those that it gets its values from. Gives the entries that it now uses. It keeps a
   * stack of its own, since each line of `list += '…'` gets its value from the one before.
   */
  move(start: Site): readonly Entry[] {
    const entries = this.moveItself(start);
    if (entries) return entries;
    const open = [this.opened(start)];
    for (let top = open.at(-1); top; top = open.at(-1)) {
      const source = top.sources.pop();
      const moved = source ? this.moveItself(source) : [...top.entries];
      if (source && !moved) open.push(this.opened(source));
      if (!source) this.placed.set((open.pop() ?? top).site, moved ?? []);
      for (const entry of moved ?? []) open.at(-1)?.entries.add(entry);
    }
    return this.placed.get(start) ?? [];
  }

  private opened(site: Site): { site: Site; sources: Site[]; entries: Set<Entry> } {
    return { site, sources: sourcesOf(site, this.draft).reverse(), entries: new Set() };
  }

  /** Undefined where its sources have to be moved instead. */
  private moveItself(site: Site): readonly Entry[] | undefined {
    const known = this.placed.get(site);
    if (known) return known;
    this.placed.set(site, []);
    const single = rewriteLibrary(site, this.draft);
    const entries = single ? [single] : this.moveList(site);
    if (entries) this.placed.set(site, entries);
    return entries ?? (this.isRefused(site) ? [] : undefined);
  }

  /** What cannot be written here as an entry cannot be at its source either. */
  private isRefused(site: Site): boolean {
    const link = this.draft.linkAt(site);
    if (typeof link !== 'object') return link === 'excluded' || link === 'verification-failed';
    const text = constantText(site);
    return text !== undefined && !comesFromSwitch(text);
  }

  private moveList(site: Site): Entry[] | undefined {
    const { draft } = this;
    const link = draft.linkAt(site);
    const isLiteral = site.items.length > 0 && site.node.kind !== 'binary';
    if (
      !isTextList(site.value) ||
      site.value.length === 0 ||
      site.problem ||
      site.impure ||
      isLiteral ||
      site.access.kind === 'local' ||
      typeof link !== 'object'
    )
      return undefined;
    const texts = site.value;
    const isFixedList = this.comesFromConstant(site);

    const isWhole = bulkDeclaration(site, draft) ?? (site.role.kind === 'notation' && site.role.sink.takesBundle);
    if ((!isWhole && !isFixedList) || !texts.every((text) => movableCoordinates(text, draft))) return undefined;
    const bundled =
      isWhole && (isFixedList || isOnlyPassedWhole(site, draft)) && rewriteAsBundle(site, texts, link, draft);
    if (bundled) return bundled;
    const isArray = site.reads
      .flatMap(({ inputs }) => inputs)
      .some((input) => /^arrayOf\b|toTypedArray|^\{|^new /.test(codeOf(input)));
    if (!isFixedList || isArray || site.source.language === 'java') return undefined;
    const accepted = acceptanceOf(site, link.target.release, draft);
    const indirect = accepted && { ...accepted, indirect: true };
    const items = texts.flatMap((text) => replacementFor(text, site, link, indirect, draft) ?? []);
    if (items.length < texts.length) return undefined;
    if (accepted) admit(accepted, site, draft);
    draft.rewrite(site, link, { form: 'list', items });
    return items.flatMap((item) => (item.form === 'list' ? [] : item.entry));
  }

  /** Whether the list is written where no catalog can be read. */
  private comesFromConstant(start: Site): boolean {
    const reached = new Set([start]);
    for (const site of reached) {
      if (this.withinReach.has(site)) continue;
      if (typeof this.draft.linkAt(site) !== 'object') return true;
      if (!constantText(site)) for (const source of sourcesOf(site, this.draft)) reached.add(source);
    }
    for (const site of reached) this.withinReach.add(site);
    return false;
  }
}

function nearestTest({ source }: Site, { model }: Draft): Place | undefined {
  const project = source.path.replace(/(^|\/)src\/.*/, '');
  return model.pluginTests.find(({ file }) => isInside(project, file)) ?? model.pluginTests[0];
}

/** A helper gets the catalog from its callers, so one that may not be edited keeps it from all. */
function excludedCaller({ access }: Site, draft: Draft): Site | undefined {
  return access.kind === 'callers'
    ? access.helper.readers.find((each) => draft.linkAt(each) === 'excluded')
    : undefined;
}

function explain(declaration: Declaration, draft: Draft): Explanation {
  const { problem, versionTexts, coordinates } = declaration;
  const site = ownSite(declaration);
  const link = draft.linkAt(site);
  const caller = link === 'no-catalog-here' ? excludedCaller(site, draft) : undefined;
  if (caller) return { reason: 'excluded', detail: 'its helper would need the catalog from', place: placeOf(caller) };
  const texts = [
    ...versionTexts,
    ...(coordinates ? [coordinates.group, coordinates.name] : []),
    ...[site.value ?? []].flat(),
  ];
  const reason = typeof link === 'string' ? link : (versionTexts.find((text) => text.reason)?.reason ?? problem);
  const held = typeof link === 'string' ? undefined : firstOf(versionTexts, (text) => blockedChoice(text, draft));
  if (held) return held;
  if (reason === 'tested-without-catalog') return { reason, detail: 'see', place: nearestTest(site, draft) };
  return (reason ? undefined : draft.blockage(texts)) ?? { reason: reason ?? site.problem ?? 'unsupported-notation' };
}

/** Plans every declaration that is not a plugin. */
export function moveLibraries(draft: Draft): void {
  const mover = new Mover(draft);
  for (const declaration of ownModules(draft.model))
    if (!draft.obstacles.has(declaration)) draft.obstacles.set(declaration, { reason: 'project-version' });
  const staying = versionlessStringsThatStay(draft.model);
  const open = draft.model.declarations.filter((each) => !each.request && !draft.obstacles.has(each));
  const unplaced: Declaration[] = [];
  for (const [site, declarations] of groupBy(open, (each) => each.site)) {
    heartbeat('Planning');
    // `kotlin("test")` says all there is to say.
    const isShorthand = site.node.kind === 'call' && site.node.arguments.length === 1 && /^kotlin\b/.test(codeOf(site));
    const wanted = declarations.some(
      (each) =>
        each.coordinates &&
        !each.entry &&
        (isHardCoded(each) || (each.versionTexts.length === 0 && !isShorthand && !staying.has(each))),
    );
    const entries = wanted ? (moveWithConstraint(site, declarations, draft) ?? mover.move(site)) : [];
    const placed = new Set(entries.map(({ module, version }) => identity(module, version)));
    // Another caller of the same helper may have had the same module moved.
    const isPlaced = ({ module, version, argument }: Declaration): boolean =>
      placed.has(identity(module, version)) && !(argument && draft.linkAt(argument) === 'excluded');
    for (const each of declarations) if (!isPlaced(each)) unplaced.push(each);
  }
  for (const declaration of unplaced) {
    if (isHardCoded(declaration)) moveVersions(declaration, draft);
    draft.obstacles.set(declaration, explain(declaration, draft));
  }
}
