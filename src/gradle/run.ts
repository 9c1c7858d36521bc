// One pass over a repository's builds, and the facts about Gradle that it collects.
import { getOrCreate } from '../collections.js';
import type { Lessons, PatternLessons } from '../interpret/lessons.js';
import { Recorder } from '../interpret/recorder.js';
import { type Hindsight, Run } from '../interpret/run.js';
import type { CatalogFile } from '../model/catalog.js';
import type {
  CatalogProbe,
  CatalogUse,
  Declaration,
  Definition,
  Model,
  Place,
  PropertyTaker,
  Source,
  Statement,
} from '../model/model.js';
import type { Repository } from '../model/repository.js';
import { conflictMarkerIn } from '../syntax/lines.js';
import { parseProperties, type Property } from '../syntax/properties.js';
import type { Node, Parse } from '../syntax/tree.js';
import type { FileTree } from '../workspace/tree.js';
import { boundariesOf } from './boundaries.js';
import type { LogicUnit } from './build-logic.js';
import type { BuildState, ProjectState } from './builds.js';
import type { Frame } from './frame.js';
import { gradleHost } from './host.js';
import type { PropertyHolder } from './properties.js';
import type { StyleReader } from './styles.js';

class GradleRecorder extends Recorder {
  readonly declarations: Declaration[] = [];
  readonly catalogUses = new Map<Node, CatalogUse>();
  readonly lookups: CatalogUse[] = [];
  /** Dependencies that are made by themselves, and may or may not be declared afterwards. */
  readonly created: Declaration[] = [];
  readonly comparedModules = new Set<string>();
  readonly probes: CatalogProbe[] = [];
  readonly repositories: Repository[] = [];
  readonly applications = new Map<string, Statement[]>();
  readonly unfollowed = new Map<Node, Statement>();
  readonly takers = new Map<
    Node | ProjectState,
    Omit<PropertyTaker, 'definitions'> & { holders: Set<PropertyHolder> }
  >();
  readonly effects = new Map<string, Set<string>>();
  readonly projectVersions = new Set<Definition>();

  effect(name: string, text: string, frame: Frame): void {
    getOrCreate(this.effects, frame.source.path, () => new Set<string>()).add(`${name}=${text}`);
  }

  declare(declaration: Declaration, frame: Frame): void {
    this.sideEffects++;
    if (!frame.dormant) this.declarations.push(declaration);
  }
}

export interface GradleHindsight extends Hindsight {
  /** Properties whose names are also assigned on objects that are not followed, which may be projects or tasks. */
  readonly blindWrites: Lessons;
  /** The folders of modules that have settings of their own, and fail when they are run by those. */
  readonly dependentBuilds: Lessons;
  /** The folders of builds in which a block that waits for a plugin may run before its project has catalogs. */
  readonly earlyPlugins: Lessons;
  /** By build, the names that some code may assign to any of its projects, as patterns. */
  readonly assignedAnywhere: Map<string, PatternLessons>;
}

export class GradleRun extends Run {
  declare readonly hindsight: GradleHindsight;

  readonly pluginTests: { readonly unit: LogicUnit; readonly place: Place; readonly text: string }[] = [];
  override readonly recorder = new GradleRecorder();
  readonly builds = new Map<string, BuildState>();
  readonly catalogFiles = new Map<string, CatalogFile>();
  /** Scripts that something has loaded. */
  readonly loaded = new Set<string>();
  /** Nodes that stand for part of another, such as the named arguments of a call. */
  readonly madeNodes = new Map<Node, Node>();
  readonly leftAlone: Model['leftAlone'];
  private readonly properties = new Map<string, readonly Property[]>();

  constructor(
    tree: FileTree,
    parse: Parse,
    hindsight: GradleHindsight,
    readonly styles: readonly StyleReader[],
  ) {
    super(tree, parse, hindsight, gradleHost);
    this.leftAlone = boundariesOf(tree);
  }

  propertiesFile(requested: string): { source: Source; properties: readonly Property[] } | undefined {
    const path = this.tree.realPath(requested) ?? requested;
    const text = this.text(path);
    if (text === undefined) return undefined;
    if (!this.properties.has(path)) {
      const { properties, comments } = parseProperties(text);
      this.properties.set(path, properties);
      const start = conflictMarkerIn(text);
      if (start !== undefined)
        this.problems.set(path, { reason: 'merge-conflict', place: { file: path, start, end: start } });
      this.sources.set(path, { path, language: 'properties', text, statements: [], comments });
    }
    return { source: this.sources.get(path) as Source, properties: this.properties.get(path) ?? [] };
  }
}
