// Gives a Groovy script that configures many other projects one short name for the root's catalog.
import { groupBy } from '../../collections.js';
import { insertAfterHeader } from '../../edit/header.js';
import type { Output } from '../../edit/output.js';
import { directAccessOf, type Model, type Site, type Source } from '../../model/model.js';
import type { Rewrite } from '../../model/plan.js';
import { ancestry } from '../../model/queries.js';
import { lineBreakOf } from '../../syntax/lines.js';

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

/** A local would hide a configuration, task or variable of that name. */
const meansOnlyCatalog = (name: string, source: Source, model: Model, gone: ReadonlySet<object>): boolean =>
  !model.mentions.some(
    (each) => each.place.file === source.path && (each.name === name || each.name === `${name}()`),
  ) && !model.definitions.some((each) => each.name === name && each.kind !== 'member' && !gone.has(each));

/** The rewrites that can say `libs` after `def libs = rootProject.libs`, by their script. */
export function usersOfRootLocal(
  model: Model,
  rewrites: readonly Rewrite[],
  removed: readonly object[],
): Map<Source, Rewrite[]> {
  const gone = new Set(removed);
  const bySource = groupBy(
    rewrites.filter(({ site }) => wouldSeeLocal(site)),
    ({ site }) => site.source,
  );
  return new Map(
    [...bySource].filter(
      ([source, own]) => own.length >= FEWEST_USES && meansOnlyCatalog(own[0]?.link.name ?? '', source, model, gone),
    ),
  );
}

export function declareRootLocal(source: Source, users: readonly Rewrite[], output: Output): void {
  const name = users[0]?.link.name;
  const firstUse = users.reduce((first, { site }) => Math.min(first, site.node.start), Infinity);
  const lines = [
    "// Lets the blocks that configure other projects use the root's catalog.",
    `def ${name} = rootProject.${name}`,
    '',
  ];
  insertAfterHeader(source, lines.join(lineBreakOf(source.text)), output, firstUse);
}
