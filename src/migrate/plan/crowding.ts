// Finds the builds in which something else answers to the name that a new catalog would have.
import type { Build, Definition, Site } from '../../model/model.js';
import type { Link } from '../../model/plan.js';
import { parentNode } from '../../model/queries.js';
import type { Span } from '../../syntax/tree.js';
import { contains } from '../../syntax/walk.js';
import type { Draft } from './draft.js';
import type { Liveness } from './liveness.js';

/** The code in which a local can be named. */
function scopeOf({ scope, source, node }: Definition): Span | undefined {
  return scope ?? (node && parentNode({ source, node })) ?? { start: 0, end: source.text.length };
}

function hidesCatalog(definition: Definition, { live }: Liveness, draft: Draft): boolean {
  const { kind, source, node } = definition;
  if (kind === 'member' || kind === 'function' || (kind !== 'parameter' && !live.has(definition))) return false;
  if (kind === 'parameter' || kind === 'variable') {
    const scope = scopeOf(definition);
    // Gradle compiles `plugins { }` by itself, without the variables of the script around it.
    const isOutOfSight = ({ block }: Site): boolean =>
      block === 'plugins' && node !== undefined && source.statements.includes(node);
    return [...draft.rewrites.values()].some(
      ({ site }) => site.source === source && scope && contains(scope, site.node) && !isOutOfSight(site),
    );
  }
  const owner = draft.structure.parentOf(definition)?.node;
  // An instance may be the object of a block, and then its property comes first.
  return (
    owner?.kind !== 'class' ||
    (owner.flavour === 'class' && node?.kind === 'variable' && !node.modifiers.includes('static'))
  );
}

export function crowdedBuilds(links: readonly Link[], liveness: Liveness, draft: Draft): Build[] {
  const { structure, model } = draft;
  const isCrowded = ({ build, name }: Link): boolean =>
    // `libs`, `libs { }`, hasProperty('libs') and configurations.libs
    model.mentions.some(
      (each) =>
        (each.name === name || each.name === `${name}()`) &&
        each.build === build &&
        !each.dormant &&
        each.kind !== 'word',
    ) ||
    model.definitions.some(
      (each) => each.name === name && structure.buildsOf(each).includes(build) && hidesCatalog(each, liveness, draft),
    );
  return links
    .filter((link) => !link.build.catalogs.some(({ name }) => name === link.name) && isCrowded(link))
    .map(({ build }) => build);
}
