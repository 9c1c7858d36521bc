// The state of a build and its projects while they are evaluated.
import type { Scope } from '../interpret/frame.js';
import { ALWAYS, type Guard, Table, type Write } from '../interpret/table.js';
import { type Closure, knownText } from '../interpret/values.js';
import { VisibleCode } from '../interpret/visible-code.js';
import type { Catalog } from '../model/catalog.js';
import type { Build, Project, Statement } from '../model/model.js';
import type { ReasonCode } from '../model/reasons.js';
import { joinPath } from '../workspace/paths.js';
import type { LogicUnit } from './build-logic.js';
import type { Frame } from './frame.js';
import { ProjectValue } from './project.js';
import type { PropertyHolder } from './properties.js';
import type { BuildStyle } from './styles.js';

export class ProjectState implements Project, PropertyHolder {
  readonly children: ProjectState[] = [];
  readonly table: Table;
  readonly guard: Guard;
  readonly value: ProjectValue = new ProjectValue(this);
  readonly afterEvaluate: { closure: Closure; frame: Frame }[] = [];
  /** Plugins and scripts of the build's own that it has run. */
  readonly applied = new Set<unknown>();
  script?: string | undefined;
  scriptName?: string | undefined;
  /** The condition under which settings include it. */
  includedUnder: Guard = ALWAYS;
  /** The folders and names that settings give its script under a condition. */
  readonly alternatives = { folders: [] as string[], scriptNames: [] as string[] };
  /** The same where settings give them by a path with holes. */
  readonly partial: { folder?: string; scriptName?: string } = {};
  /** Groovy lets a subproject call the methods of its parents' scripts. */
  scriptScope?: Scope | undefined;
  evaluated = false;
  /** Settings could not be followed, so its path and parents are taken from its folder. */
  isGuessed = false;
  /** Some script has a block for it, so it may need no script of its own. */
  isConfiguredByOthers = false;
  knownPath?: string | undefined;

  constructor(
    readonly build: BuildState,
    public name: string,
    public folder: string,
    readonly parent?: ProjectState,
    /** It stands for whichever project runs code whose caller is not known. */
    readonly isStandIn = false,
  ) {
    // Siblings may be evaluated in any order, so what one writes is not certain for another.
    this.guard = parent ? { kind: 'block', parent: parent.guard } : ALWAYS;
    this.table = new Table(ALWAYS);
  }

  get path(): string {
    if (this.isStandIn) return '*';
    return (this.knownPath ??= this.parent ? `${this.parent.parent ? this.parent.path : ''}:${this.name}` : ':');
  }

  get descendants(): ProjectState[] {
    return this.children.flatMap((child) => [child, ...child.descendants]);
  }
}

export class BuildState implements Build {
  readonly root: ProjectState;
  readonly anyProject: ProjectState;
  /** Its gradle.properties, which Gradle copies into every project. */
  readonly properties = new Table(ALWAYS);
  readonly settingsExtra: PropertyHolder = { build: this, table: new Table(ALWAYS) };
  readonly gradleExtra: PropertyHolder = { build: this, table: new Table(ALWAYS) };
  /** Every write to any of its projects' properties, by name. */
  readonly writers = new Map<string, Write[]>();
  readonly includes: BuildState[] = [];
  readonly inclusions: Statement[] = [];
  readonly appliedPlugins = new Set<string>();
  readonly files = new Set<string>();
  /** The names of the tasks, extensions, configurations and source sets that its scripts create. */
  readonly elementNames = new Set<string>();
  readonly configurationNames = new Set<string>();
  /** The names under which closures are kept on objects that are not followed. */
  readonly closureNames = new Set<string>();

  /** The project whose script is running. */
  configuring?: ProjectState | undefined;
  catalogs: Catalog[] = [];
  visibleLogic: LogicUnit[] = [];
  visibleCode = new VisibleCode([]);
  styles: readonly BuildStyle[] = [];
  unit?: LogicUnit | undefined;
  logic?: string[] | undefined;
  parent?: BuildState | undefined;
  gradleVersion?: string | undefined;
  defaultCatalogName = 'libs';
  catalogPreview?: Statement | undefined;
  frozen?: ReasonCode | undefined;
  /** Its settings include projects, or move them, in a way that cannot be followed. */
  hasUnknownProjects = false;
  /** It applies a script whose path is not known, which may therefore be any. */
  appliesUnknownScripts = false;
  /** Some plugin is applied to a project before that has its catalogs, and some code has counted on none being so. */
  readonly earlyPlugins = { areApplied: false, areRuledOut: false };
  private knownProjects?: ProjectState[] | undefined;
  private readonly byPath = new Map<string, ProjectState>();

  constructor(
    readonly folder: string,
    readonly settings: string | undefined,
  ) {
    this.root = new ProjectState(this, '', folder);
    this.anyProject = this.standIn(folder);
  }

  get projects(): ProjectState[] {
    return (this.knownProjects ??= [this.root, ...this.root.descendants]);
  }

  get pluginIds(): string[] {
    return [...(this.unit?.plugins.keys() ?? [])];
  }

  get mayLoadAnyScript(): boolean {
    return this.hasUnknownProjects || this.appliesUnknownScripts;
  }

  get isolatesProjects(): boolean {
    const isOn = (name: string): boolean =>
      knownText(this.properties.writes.get(name)?.at(-1)?.value)?.trim() === 'true';
    return isOn('org.gradle.unsafe.isolated-projects') || isOn('org.gradle.isolated-projects');
  }

  /** Test data, which is a build only in form. */
  get isDormant(): boolean {
    return this.frozen === 'unloaded-script';
  }

  standIn(folder: string): ProjectState {
    return new ProjectState(this, '*', folder, this.root, true);
  }

  /** Adds the project and any of its parents that are missing. */
  include(path: string): ProjectState {
    this.knownProjects = undefined;
    let project = this.root;
    for (const name of path.split(':').filter(Boolean)) {
      const parent = project;
      const key = `${parent.parent ? parent.path : ''}:${name}`;
      project = this.byPath.get(key) ?? new ProjectState(this, name, joinPath(parent.folder, name), parent);
      if (!this.byPath.has(key)) parent.children.push(project);
      this.byPath.set(key, project);
    }
    return project;
  }

  find(path: string, from: ProjectState = this.root): ProjectState | undefined {
    const absolute = path.startsWith(':') ? path : `${from.parent ? from.path : ''}:${path}`;
    return absolute === ':' ? this.root : this.byPath.get(absolute);
  }

  rename(project: ProjectState, name: string): void {
    project.name = name;
    for (const each of [project, ...project.descendants]) each.knownPath = undefined;
    for (const each of [project, ...project.descendants]) if (each.parent) this.byPath.set(each.path, each);
  }
}
