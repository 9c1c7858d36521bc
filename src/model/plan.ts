// The parts of a plan, and the options that steer it.
import type { Span } from '../syntax/tree.js';
import type { Catalog, CatalogEntry, CatalogFile, Section } from './catalog.js';
import type { Version } from './coordinates.js';
import type { Build, Declaration, Definition, Place, Site, Source } from './model.js';
import type { ReasonCode } from './reasons.js';

export interface PlanOptions {
  /** The Gradle release to write for, instead of the wrapper's. */
  readonly gradle?: string | undefined;
  /** The name of the catalog to write to. */
  readonly catalog?: string | undefined;
  /** Delete nothing. */
  readonly keepDefinitions?: boolean | undefined;
  /** Move library constants that nothing reads into the catalog, instead of dropping them. */
  readonly keepUnused?: boolean | undefined;
  /** Globs of files to leave alone. */
  readonly excludePaths?: readonly string[] | undefined;
  /** Globs of `group:name` or plugin ids to leave alone. */
  readonly excludeModules?: readonly string[] | undefined;
  /** The alias for a `group:name` or plugin id. */
  readonly aliases?: Readonly<Record<string, string>> | undefined;
  /** `constants` keeps the names that the old constants had. */
  readonly naming?: 'conventional' | 'constants' | undefined;
  /** Move `compileSdk` and the like into `[versions]`. */
  readonly sdkVersions?: boolean | undefined;
  /** Share a key only where the build had one definition, and not because modules are released together. */
  readonly separateVersions?: boolean | undefined;
  /** Also turn `classpath` entries and `apply plugin` lines into `plugins { }`. */
  readonly pluginsDsl?: boolean | undefined;
  /** For `pluginsDsl`: the ids whose markers lead to a `group:name`, beside the well-known ones. */
  readonly pluginMarkers?: Readonly<Record<string, readonly string[]>> | undefined;
}

/** A catalog file that is written to. */
export interface Target {
  readonly path: string;
  readonly file?: CatalogFile | undefined;
  /** The catalog as the first build that uses the file sees it. */
  readonly catalog?: Catalog | undefined;
  readonly release: string;
}

/** How one build reaches its target. */
export interface Link {
  readonly build: Build;
  readonly target: Target;
  readonly name: string;
  /** What its settings need for that. */
  readonly setup: 'none' | 'import' | 'rename';
}

/** Code that stood for an entry. Its comments move with it. */
export interface Predecessor extends Span {
  readonly source: Source;
  /** It is a part of a declaration, and the comments that move are those inside it. */
  readonly isBlock?: boolean;
  /** It is a comment at a declaration, which spoke of the version there. */
  readonly isComment?: boolean;
  /** It stays where it is too. */
  readonly isCopied?: boolean;
}

export interface Entry {
  readonly target: Target;
  readonly section: Section;
  /** Empty until names are given out. */
  alias: string;
  /** The catalog has it already. */
  readonly existing?: CatalogEntry | undefined;
  readonly module?: string | undefined;
  readonly version: Version;
  key?: Entry | undefined;
  members?: readonly Entry[] | undefined;
  /** The names that it had, outermost first: `Deps`, `OkHttp`, `logging`. */
  formerName?: readonly string[] | undefined;
  /** The words of an alias that its owner has chosen. */
  preferred?: string[] | undefined;
  /** The last words of its alias, which tell it from another version of its module. */
  suffix?: readonly string[] | undefined;
  /** The declarations that it stands for, or gives their version. */
  declarations?: readonly Declaration[] | undefined;
  /** The files that have those, or else that read it. */
  usedIn?: readonly string[] | undefined;
  /** Some code needs its accessor to be a provider itself, and no prefix of another. */
  isReadExactly?: boolean | undefined;
  /** For a version: the module or tool that first used it. */
  readonly subject?: string | undefined;
  readonly predecessors: Predecessor[];
  /** Definitions that are written out inside its version. */
  readonly parts: Definition[];
  /** The keys of those parts, where they have any. */
  contains?: readonly Entry[];
  /** A key for the same module, to which a strict version cannot refer. */
  repeats?: Entry | undefined;
  /** For a key that has joined its family's: that one, which the scripts read instead. */
  successor?: Entry | undefined;
  /** What a rule gave as its reason for this version. */
  because?: string | undefined;
  /** `update` is to leave it at its version. */
  isPinned?: boolean | undefined;
  /** No script uses it. It tells update tools which module its key is the version of. */
  readonly isOnlyForTools?: boolean | undefined;
  uses: number;
}

/** What to write in place of some code. */
export type Replacement =
  /** `libs.a`; `exact` needs `.asProvider()` where the alias is also a prefix. */
  | { readonly form: 'provider'; readonly entry: Entry; readonly exact: boolean }
  /** `libs.a.get()` */
  | { readonly form: 'dependency'; readonly entry: Entry }
  | {
      readonly form: 'variant';
      readonly entry: Entry;
      readonly classifier?: string | undefined;
      readonly extension?: string | undefined;
    }
  /** `libs.a.get().toString()` or `libs.versions.a.get()`, and any text that follows the coordinates. */
  | { readonly form: 'text'; readonly entry: Entry; readonly suffix?: string; readonly integer?: boolean }
  /** A version inside a string literal, which `span` is a part of. */
  | { readonly form: 'splice'; readonly entry: Entry }
  | { readonly form: 'plugin'; readonly entry: Entry }
  /** A list literal, or with `eachIn` one statement for each item. */
  | {
      readonly form: 'list';
      readonly items: readonly Replacement[];
      readonly eachIn?: { readonly before: string; readonly after: string };
    }
  /** A whole declaration, in place of a loop or a helper that added each item of a list. */
  | { readonly form: 'declaration'; readonly entry: Entry; readonly before: string; readonly after: string };

export interface Rewrite {
  readonly site: Site;
  readonly span: Span;
  readonly link: Link;
  readonly replacement: Replacement;
}

export interface TextChange extends Predecessor {
  readonly text: string;
}

export interface Explanation {
  readonly reason: ReasonCode;
  readonly detail?: string | undefined;
  /** The code that the detail speaks of. */
  readonly place?: Place | undefined;
  /** The definition that has to stay for this reason, and holds back what uses it. */
  readonly definition?: Definition | undefined;
  /** The reason to give for the code at `place` itself. */
  readonly reasonThere?: ReasonCode | undefined;
}

/** Why something stays. A `tolerant` reason does not stop the catalog from getting a copy. */
export interface Cause extends Explanation {
  readonly tolerant?: boolean;
  /** Its reader takes the value as it is, so a provider will not do. */
  readonly needsText?: boolean;
  /** Its reader searches the file, or overrides it, so it cannot even take its value from the catalog. */
  readonly verbatim?: boolean;
}
