// Gives a Groovy script that configures many other projects one short name for the root's catalog.
import { groupBy } from '../../collections.js';
import { insertAfterHeader } from '../../edit/header.js';
import type { Output } from '../../edit/output.js';
import { codeOf, directAccessOf, type Model, type Site, type Source } from '../../model/model.js';
import { ancestry } from '../../model/queries.js';
import { lineBreakOf } from '../../syntax/lines.js';
import type { Node } from '../../syntax/tree.js';
import type { Plan } from '../plan/plan.js';
import { timesDeclared } from './own-lookups.js';

/** Fewer lines than this each say `rootProject.libs`, which needs no explaining. */
const FEWEST_USES = 6;

/** The methods and classes of a script do not see its variables, and neither do the blocks that run before it. */
function wouldSeeLocal(site: Site): boolean {
  const access = directAccessOf(site);
  return (
    site.source.language === 'groovy' &&
    !site.block &&
    access.kind === 'accessor' &&
    /^(this\.)?rootProject\.$/.test(access.prefix) &&
    !ancestry(site).some(({ parent }) => parent.kind === 'function' || parent.kind === 'class')
  );
}

/** `def libs = rootProject.libs`, which an earlier migration may have written. */
function existingLocal(name: string, source: Source): Node | undefined {
  return source.statements.find(
    (node) => node.kind === 'variable' && codeOf({ source, node }) === `def ${name} = rootProject.${name}`,
  );
}

/** A script that is applied may also be applied where there is no catalog, and leave its blocks unused there. */
const isOnlyOfProject = ({ path }: Source, { builds, applications }: Model): boolean =>
  !applications.has(path) && builds.some(({ projects }) => projects.some(({ script }) => script === path));

/** A local would hide a configuration, task or variable of that name. */
const meansOnlyCatalog = (name: string, source: Source, model: Model, gone: ReadonlySet<object>): boolean =>
  !model.mentions.some(
    (each) => each.place.file === source.path && (each.name === name || each.name === `${name}()`),
  ) && !model.definitions.some((each) => each.name === name && each.kind !== 'member' && !gone.has(each));

function declareLocal(name: string, source: Source, users: readonly Site[], output: Output): void {
  const firstUse = users.reduce((first, { node }) => Math.min(first, node.start), Infinity);
  const lines = [
    "// Lets the blocks that configure other projects use the root's catalog.",
    `def ${name} = rootProject.${name}`,
    '',
  ];
  insertAfterHeader(source, lines.join(lineBreakOf(source.text)), output, firstUse);
}

/** Writes `def libs = rootProject.libs` where that is worth it, and gives the sites that can then say `libs`. */
export function declareRootLocals(model: Model, { rewrites, removedDefinitions }: Plan, output: Output): Site[] {
  const gone = new Set<object>(removedDefinitions);
  const bySource = groupBy(
    rewrites.filter(({ site }) => wouldSeeLocal(site)),
    ({ site }) => site.source,
  );
  return [...bySource].flatMap(([source, own]) => {
    const [name = '', sites] = [own[0]?.link.name, own.map(({ site }) => site)];
    const existing = existingLocal(name, source);
    if (existing) return timesDeclared(source, name) === 1 ? sites.filter(({ node }) => node.start > existing.end) : [];
    if (sites.length < FEWEST_USES || !isOnlyOfProject(source, model) || !meansOnlyCatalog(name, source, model, gone))
      return [];
    declareLocal(name, source, sites, output);
    return sites;
  });
}
