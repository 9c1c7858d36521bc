import { groupBy } from '../collections.js';
import { type Section, versionOf } from '../model/catalog.js';
import { formatVersion } from '../model/coordinates.js';
import { type Declaration, type Model, placeOf, type Site } from '../model/model.js';
import {
  distinct,
  formatLocation,
  locate,
  needsAttention,
  readable,
  subjectOf,
  versionOrigin,
} from '../model/queries.js';
import { type ReasonCode, reasons } from '../model/reasons.js';
import { definitionsIn, HOLE } from '../model/text.js';
import type { Plan } from '../plan/plan.js';
import { contains, literalText, walk } from '../syntax/walk.js';
import { sectionPath } from './catalogs.js';
import type { Observation, Rule } from './rule.js';

/** What stands in the way of `migrate` but not of a person. Any other obstacle means that no catalog can hold it. */
const movableByHand: ReadonlySet<ReasonCode> = new Set([
  'conditional-value',
  'runtime-value',
  'varying-value',
  'shared-script',
  'read-elsewhere',
  'unsupported-notation',
  'verification-failed',
] as const);

/** A value that is not known may well come from the catalog, unless a version is spelled out on its way. */
function spellsVersion(site: Site, model: Model, seen = new Set<Site>()): boolean {
  if (seen.has(site)) return false;
  seen.add(site);
  let found = false;
  walk([site.node], (node) => {
    const reads = model.siteOf(node)?.reads ?? [];
    const texts = [
      literalText(node),
      ...reads.map(({ source, text }) => source.language === 'properties' && text?.text),
    ];
    found ||=
      texts.some((text) => text && /(^|:)v?\d+(\.[\w+-]+)+$/.test(text)) ||
      reads.some(({ inputs }) => inputs.some((input) => spellsVersion(input, model, seen)));
  });
  return found;
}

/** Without a plan, only the plain cases are certain. */
function isPlainlyMovable({ site, kind, versionTexts, problem }: Declaration, model: Model): boolean {
  const mayHaveOtherReaders = versionTexts
    .flatMap(definitionsIn)
    .some((definition) => model.projectVersions.has(definition) || definition.kind === 'property');
  return site.access.kind !== 'none' && kind !== 'plugin-default' && !problem && !mayHaveOtherReaders;
}

function belongsInCatalog(declaration: Declaration, model: Model, plan: Plan | undefined): boolean {
  if (!plan) return isPlainlyMovable(declaration, model);
  const { site, kind, versionTexts } = declaration;
  const reason = plan.obstacles.get(declaration)?.reason ?? declaration.problem;
  if (reason === undefined) return true;
  if (!movableByHand.has(reason) || site.access.kind === 'none' || kind === 'plugin-default') return false;
  const isKnown = versionTexts.length > 0 && versionTexts.every(({ text }) => !text.includes(HOLE));
  return isKnown || spellsVersion(site, model);
}

/** Gives the accessor that a declaration would use, and whether the catalog has that already. */
function accessorFinder(
  plan: Plan | undefined,
): (declaration: Declaration) => { code: string; exists: boolean } | undefined {
  const entries = groupBy(plan?.entries ?? [], ({ module }) => module);
  const rewrites = groupBy(plan?.rewrites ?? [], ({ site }) => site.source);
  return ({ build, module, version, site, request, kind }) => {
    const section: Section = request ? 'plugins' : 'libraries';
    const written = formatVersion(version);
    const link = plan?.links.find((each) => each.build === build);
    const inPlace = rewrites.get(site.source)?.find(({ span }) => contains(site.node, span))?.replacement;
    const planned =
      entries
        .get(module)
        ?.find(
          (each) => each.target === link?.target && each.section === section && formatVersion(each.version) === written,
        ) ?? (inPlace && inPlace.form !== 'list' ? inPlace.entry : undefined);
    if (link && planned)
      return {
        code: `${link.name}.${sectionPath(planned.section, planned.alias)}`,
        exists: planned.existing !== undefined,
      };
    for (const catalog of kind === 'version' ? [] : build.catalogs) {
      const entry = [...catalog.entries.values()].find(
        (each) => each.module === module && formatVersion(versionOf(catalog, each)) === written,
      );
      if (entry) return { code: `${catalog.name}.${sectionPath(entry.section, entry.alias)}`, exists: true };
    }
    return undefined;
  };
}

export const hardCodedVersion: Rule = {
  summary: 'A version does not come from a catalog',
  help:
    'A version that is written in a script, a property or a constant drifts apart from the catalog, and tools that ' +
    'update the catalog miss it. Use the accessor that the finding names, or run `catalogize check --fix`.',
  find(context) {
    const { model } = context;
    const candidates = model.declarations.filter(needsAttention);
    if (candidates.length === 0) return [];
    const plan = context.plan();
    const accessorOf = accessorFinder(plan);
    return distinct(candidates.filter((each) => belongsInCatalog(each, model, plan))).map(
      (declaration): Observation => {
        const { site, module, configuration, request, problem } = declaration;
        const place = placeOf({ source: site.source, node: request?.statement ?? site.node });
        const origin = versionOrigin(declaration);
        const isElsewhere = origin !== undefined && !(origin.file === place.file && contains(place, origin));
        const obstacle = plan?.obstacles.get(declaration)?.reason ?? problem;
        const accessor = accessorOf(declaration);
        const use =
          accessor && (accessor.exists ? `Use ${accessor.code}.` : `Add it to the catalog and use ${accessor.code}.`);
        const byHand = obstacle && `${reasons[obstacle].why} ${reasons[obstacle].advice}`;
        return {
          place,
          subject: readable(module || configuration),
          message: `${subjectOf(declaration)} has a hard-coded version${isElsewhere ? `, defined at ${formatLocation(locate(model, origin))}` : ''}.`,
          advice: [use, byHand].filter(Boolean).join(' ') || 'Move the version to the catalog.',
          related: isElsewhere ? [{ place: origin, message: 'The version is defined here.' }] : [],
          fixable: plan !== undefined && obstacle === undefined,
        };
      },
    );
  },
};
