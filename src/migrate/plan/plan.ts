// A finished plan, and what the self-check may rule out of the next one.
import type { Build, Declaration, Definition, Place, Site, Statement } from '../../model/model.js';
import type { Entry, Explanation, Link, Rewrite, TextChange } from '../../model/plan.js';
import type { ReasonCode } from '../../model/reasons.js';
import type { Exit } from '../../sources/style.js';

/** What keeps a style in a build that cannot leave it. */
export interface StyleObstacle extends Explanation {
  readonly style: string;
}

export interface Plan {
  readonly links: readonly Link[];
  readonly entries: readonly Entry[];
  readonly rewrites: readonly Rewrite[];
  /** Small changes that the rewrites need, such as a wider parameter type. */
  readonly changes: readonly TextChange[];
  /** Helper functions that gain a `project` parameter. */
  readonly threaded: readonly Definition[];
  readonly removedDefinitions: readonly Definition[];
  readonly removedStatements: readonly Statement[];
  readonly removedBuilds: readonly Build[];
  /** Build logic that has no code left, and stays because something still names it. */
  readonly idleBuilds: readonly Build[];
  /** Why each definition that stays does so. */
  readonly causes: ReadonlyMap<Definition, Explanation>;
  readonly exits: readonly Exit[];
  readonly styleObstacles: readonly StyleObstacle[];
  /** The names by which scripts reached a definition, outermost first. */
  readonly pathOf: (definition: Definition) => readonly string[];
  /** Files that may not change. */
  readonly isFixed: (path: string) => boolean;
  /** Why one may not. */
  readonly fileObstacle: (path: string) => ReasonCode | undefined;
  /** Files that may not go. */
  readonly isNamed: (path: string) => boolean;
  readonly openedAt: (path: string) => Place | undefined;
  /** Why no entry stands for a declaration. Its version may still move by itself. */
  readonly obstacles: ReadonlyMap<Declaration, Explanation>;
  /** Definitions of versions that stay for no declaration's sake. */
  readonly kept: ReadonlyMap<Definition, Explanation>;
  /** The definitions that stay for something outside the scripts, or for code that may read anything. */
  readonly readOutside: ReadonlyMap<Definition, Explanation>;
  /** Constants that nothing read, which go with their holder. */
  readonly unused: readonly Definition[];
}

/** What verification has ruled out. */
export interface Refusals {
  readonly declarations: Set<Declaration>;
  readonly sites: Set<Site>;
  readonly files: Set<string>;
}
