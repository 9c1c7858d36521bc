// Everything that a migration leaves where it is, each with its place and its reason.
import { census, writtenFor } from '../census/index.js';
import { plainReason } from '../census/unread.js';
import type { Area } from '../gradle/boundaries.js';
import { type Declaration, type Definition, placeOf, placeOfDefinition } from '../model/model.js';
import type { Explanation } from '../model/plan.js';
import {
  byLocation,
  distinct,
  formatLocation,
  type Location,
  needsAttention,
  ownSite,
  subjectOf,
} from '../model/queries.js';
import { type ReasonCode, reasons } from '../model/reasons.js';
import { contains } from '../syntax/walk.js';
import type { Locations } from './locations.js';
import type { VerifiedPlan } from './verified-plan.js';

/** Something that stays as it is. Its location is in the files as they are on the disk once the command has ended. */
export interface Leftover extends Location {
  /** `path:line:column` */
  readonly location: string;
  readonly reason: ReasonCode;
  /** The module and version, or the name of the definition. Empty for a whole file. */
  readonly subject: string;
  readonly message: string;
  readonly advice: string;
  /** For a declaration: the other places at which its version or coordinates are written. */
  readonly writtenAt?: readonly string[];
  /** Where the cause lies with a definition that this line only uses: that definition. */
  readonly heldBy?: { readonly name: string; readonly location: string };
}

export interface Leftovers {
  readonly leftovers: Leftover[];
  /** How many hard-coded versions they stand for, beside those of declarations. */
  readonly undeclared: number;
}

function leftover(
  at: Location,
  subject: string,
  { reason, detail, place, definition }: Explanation,
  locations: Locations,
): Leftover {
  const { why, advice } = reasons[reason];
  const where = place ? ` ${formatLocation(locations.before(place))}` : '';
  const message = detail ? `${why.slice(0, -1)}: ${detail.replace(/\.$/, '')}${where}.` : why;
  const heldBy = definition && {
    name: definition.name,
    location: formatLocation(locations.before(placeOfDefinition(definition))),
  };
  return { ...at, location: formatLocation(at), reason, subject, message, advice, ...(heldBy && { heldBy }) };
}

/** The line that keeps a definition is not told that it is read elsewhere. */
function forItself(explanation: Explanation, { site, request, coordinates }: Declaration): Explanation {
  const { place, reasonThere } = explanation;
  const isOwnLine = place?.file === site.source.path && contains(request?.statement ?? site.node, place);
  const own = isOwnLine ? { reason: reasonThere ?? explanation.reason } : explanation;
  const isComputed = own.reason === 'unsupported-notation' && coordinates && site.impure && !own.detail;
  return isComputed
    ? { ...own, detail: 'the code that gives it may do more than that, so it cannot be replaced' }
    : own;
}

function ofDeclarations({ before, after, plan, verdict }: VerifiedPlan, locations: Locations): Leftover[] {
  const keyOf = ({ build, module }: Declaration): string => `${build.folder} ${module}`;
  const defaults = new Map(
    before.declarations.filter(({ kind }) => kind === 'plugin-default').map((each) => [keyOf(each), each]),
  );
  const placesOf = writtenFor(after);
  return distinct(after.declarations.filter(needsAttention)).map((declaration) => {
    const old = verdict.counterparts.get(declaration) ?? defaults.get(keyOf(declaration));
    const obstacle = old && plan.obstacles.get(old);
    const opened =
      obstacle?.reason === 'opened-file' && !obstacle.place ? plan.openedAt(declaration.site.source.path) : undefined;
    const explanation = obstacle
      ? forItself(opened ? { ...obstacle, detail: 'see', place: opened } : obstacle, old)
      : { reason: declaration.problem ?? 'unsupported-notation' };
    const at = locations.both(old && placeOf(ownSite(old)), placeOf(ownSite(declaration)));
    const writtenAt = placesOf(declaration).map((place) => formatLocation(locations.after(place)));
    return {
      ...leftover(at, subjectOf(declaration), explanation, locations),
      ...(writtenAt.length > 0 && { writtenAt }),
    };
  });
}

/** The definitions of the edited files are other objects than those of the plan, and are found again by name and value. */
const identityOf = ({ source, name, text }: Definition): string => `${source.path}\n${name}\n${text?.text}`;

function ofCensus({ after, plan }: VerifiedPlan, locations: Locations, areas: readonly Area[]): Leftovers {
  const kept = new Set([...plan.kept.keys()].map(identityOf));
  const causes = new Map([...plan.readOutside].map(([definition, cause]) => [identityOf(definition), cause]));
  const finds = census(after, areas);
  const leftovers = finds.flatMap((find) => {
    const { place, subject, definition } = find;
    if (definition && kept.has(identityOf(definition))) return [];
    const obstacle = find.reason ? undefined : plan.fileObstacle(place.file);
    // No edit was planned for a find, so none was dropped.
    const fixed = obstacle === 'verification-failed' ? undefined : obstacle;
    const explanation = (definition && causes.get(identityOf(definition))) ?? {
      reason: fixed ?? plainReason(find, after),
    };
    return leftover(locations.after(place), subject, explanation, locations);
  });
  return { leftovers, undeclared: finds.reduce((sum, { count }) => sum + count, 0) };
}

export function leftoversOf(verified: VerifiedPlan, locations: Locations, leftAlone: readonly Area[]): Leftovers {
  const { after, plan } = verified;
  const found = ofCensus(verified, locations, leftAlone);
  // What keeps a style stands for all that it holds.
  const held = plan.styleObstacles.flatMap((each) =>
    each.place ? leftover(locations.before(each.place), each.style, each, locations) : [],
  );
  const leftovers = [
    ...after.problems.map(({ place, reason, detail }) =>
      leftover(locations.after(place), '', { reason, detail }, locations),
    ),
    ...ofDeclarations(verified, locations).filter(({ reason }) => !held.some((each) => each.reason === reason)),
    ...[...plan.kept].map(([definition, cause]) =>
      leftover(locations.before(placeOfDefinition(definition)), definition.name, cause, locations),
    ),
    ...found.leftovers,
    ...new Map(held.map((each) => [each.location, each])).values(),
  ];
  return { leftovers: leftovers.sort(byLocation), undeclared: found.undeclared };
}
