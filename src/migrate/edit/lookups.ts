// The code that looks a catalog up where there are no accessors.
import { getOrCreate } from '../../collections.js';
import { insertAfterHeader, withImport } from '../../edit/header.js';
import type { Output } from '../../edit/output.js';
import { insertion } from '../../edit/text-edits.js';
import { type Build, type Definition, directAccessOf, type Model, type Site, type Source } from '../../model/model.js';
import type { Link } from '../../model/plan.js';
import { parentNode } from '../../model/queries.js';
import { indentUnit, lineBreakOf } from '../../syntax/lines.js';
import type { Node } from '../../syntax/tree.js';
import { folderOf, joinPath } from '../../workspace/paths.js';
import type { Plan } from '../plan/plan.js';
import { LookupMethods, untypedLookup } from './lookup-methods.js';
import {
  type CatalogForm,
  formOf,
  hasAccessorsFor,
  projectProperties,
  timesDeclared,
  variablesBefore,
} from './own-lookups.js';
import { declareRootLocals } from './root-catalog.js';

const EXTENSION = 'org.gradle.api.artifacts.VersionCatalogsExtension';

/** `val Project.libs`, in one build-logic project. */
interface Helper {
  readonly name: string;
  readonly packageName: string;
}

const packageOf = (source: Source): string =>
  source.statements.find((node) => node.kind === 'package')?.path.join('.') ?? '';

/** What stands before a member of the project at the site. */
function prefixAt(site: Site): string {
  const access = directAccessOf(site);
  return access.kind === 'callers' ? 'project.' : access.kind === 'lookup' ? access.prefix : '';
}

/** The folder of the build-logic project that compiles a file. */
function projectFolder(logic: Build, { path }: Source): string {
  const root = /^.*?(?:^|\/)src\/[^/]+\/[^/]+(?=\/)/.exec(path.slice(logic.folder.length))?.[0] ?? '';
  return logic.folder + root.replace(/src\/.*/, '');
}

/** Isolated Projects forbids going through the root project, so a lookup does that only where it has to. */
function needsRoot(site: Site, seen = new Set<Site>()): boolean {
  const access = directAccessOf(site);
  if (access.kind === 'lookup') return access.viaRoot;
  if (access.kind === 'accessor') return access.prefix.includes('rootProject');
  return (
    access.kind === 'callers' &&
    !seen.has(site) &&
    access.helper.readers.some((caller) => needsRoot(caller, seen.add(site)))
  );
}

/** Gives code that has no accessors a way to the catalog. */
export class Lookups {
  private readonly helpers = new Map<string, Helper>();
  /** The scripts and the build logic that some project runs before it has a catalog of its own. */
  private readonly viaRoot = new Set<Source | Build>();
  private readonly properties = new Map<string, ReturnType<typeof projectProperties>>();
  private readonly variables = new Map<Source, string>();
  private readonly methods: LookupMethods;
  private readonly seesRootLocal: ReadonlySet<Site>;

  constructor(
    private readonly model: Model,
    private readonly output: Output,
    plan: Plan,
  ) {
    this.methods = new LookupMethods(output);
    for (const { site } of plan.rewrites) {
      const access = directAccessOf(site);
      if (needsRoot(site) && (access.kind === 'lookup' || access.kind === 'callers'))
        this.viaRoot.add(access.logic ?? site.source);
    }
    this.seesRootLocal = new Set(declareRootLocals(model, plan, output));
  }

  /** An expression for the catalog's accessors, where Kotlin build logic has made them its own. */
  accessorsAt(site: Site, link: Link): string | undefined {
    const access = directAccessOf(site);
    if (access.kind === 'accessor') return (this.seesRootLocal.has(site) ? '' : access.prefix) + link.name;
    const logic = access.kind === 'callers' || access.kind === 'lookup' ? access.logic : undefined;
    const isTyped = logic && site.source.language === 'kotlin' && hasAccessorsFor(logic, link);
    return isTyped ? this.ownName(site, logic, link, 'typed') : undefined;
  }

  /** A variable in scope, or else an extension of `Project`, that gives the catalog in this form. */
  private ownName(site: Site, logic: Build, link: Link, form: CatalogForm): string | undefined {
    const { source } = site;
    const local = variablesBefore(site).find((node) => formOf(source, node, link, needsRoot(site)) === form);
    if (local && !site.block) return local.name;
    const property = this.propertiesOf(logic, source).find(
      (each) =>
        formOf(each.source, each.node, link, this.viaRoot.has(logic)) === form &&
        timesDeclared(source, each.name) === Number(each.source === source),
    );
    return property && this.named(site, { name: property.name, packageName: packageOf(property.source) });
  }

  private propertiesOf(logic: Build, user: Source): ReturnType<typeof projectProperties> {
    const folder = projectFolder(logic, user);
    return getOrCreate(this.properties, folder, () => projectProperties(folder, logic, this.model));
  }

  private named(site: Site, { name, packageName }: Helper): string {
    if (packageName !== packageOf(site.source))
      this.addImport(site.source, [packageName, name].filter(Boolean).join('.'));
    return prefixAt(site) + name;
  }

  /** An expression for the `VersionCatalog` at the site. */
  catalogAt(site: Site, link: Link): string {
    const { source, block, node } = site;
    const access = directAccessOf(site);

    const logic = access.kind === 'callers' || access.kind === 'lookup' ? access.logic : undefined;
    if (source.language !== 'kotlin') {
      this.addImport(source, EXTENSION);
      const project = `${prefixAt(site)}${needsRoot(site) ? 'getRootProject().' : ''}`;
      const method = source.language === 'java' && project !== '' ? this.methods.at(site, link) : undefined;
      return method ? `${method}(${project.slice(0, -1)})` : project + untypedLookup(source, link);
    }
    if (logic)
      return this.ownName(site, logic, link, 'lookup') ?? this.named(site, this.helperFor(logic, source, link));
    // A subproject that is given this script by its parent has no catalog of its own yet.
    const owner = this.viaRoot.has(source) ? 'rootProject.' : block ? 'project.' : '';
    const lookup = `${owner}extensions.getByType<VersionCatalogsExtension>().named("${link.name}")`;
    return block ? lookup : this.variableFor(source, node, lookup, link);
  }

  /** Gives a helper function a `project` parameter, and has its callers pass theirs. */
  thread(helper: Definition): void {
    const { source, node } = helper;
    if (node?.kind !== 'function') return;
    const opening = new RegExp(`\\.\`?${node.name}\`?\\s*\\(`).exec(source.text.slice(node.start, node.end));
    const at = node.parameters[0]?.start ?? node.start + (opening?.index ?? 0) + (opening?.[0].length ?? 0);
    this.output.edit(source, insertion(at, node.parameters.length > 0 ? 'project: Project, ' : 'project: Project'));
    this.addImport(source, 'org.gradle.api.Project');
    for (const caller of helper.readers) {
      const call = parentNode(caller);
      if (call?.kind !== 'call' || !call.parentheses) continue;
      const project =
        caller.access.kind === 'lookup' && caller.access.prefix !== '' ? caller.access.prefix.slice(0, -1) : 'project';
      const first = call.arguments.find(({ trailing }) => !trailing);
      this.output.edit(
        caller.source,
        insertion(first?.start ?? call.parentheses.start + 1, first ? `${project}, ` : project),
      );
    }
  }

  private variableFor(source: Source, use: Node, lookup: string, link: Link): string {
    return getOrCreate(this.variables, source, () => {
      const own = source.statements.find(
        (node) =>
          node.kind === 'variable' &&
          node.end < use.start &&
          formOf(source, node, link, this.viaRoot.has(source)) === 'lookup',
      );
      if (own?.kind === 'variable') return own.name;
      const name = source.statements.some((node) => node.kind === 'variable' && node.name === link.name)
        ? 'versionCatalog'
        : link.name;
      insertAfterHeader(source, `val ${name} = ${lookup}${lineBreakOf(source.text)}`, this.output, use.start);
      return name;
    });
  }

  private helperFor(logic: Build, user: Source, link: Link): Helper {
    const folder = projectFolder(logic, user);
    return getOrCreate(this.helpers, folder, () => {
      // A variable of that name would hide the helper, and another extension would clash with it.
      const sources = (logic.logic ?? []).flatMap(
        (path) => (path.startsWith(folder) && this.model.sources.get(path)) || [],
      );
      const isFree = (name: string): boolean => sources.every((source) => timesDeclared(source, name) === 0);
      const helper = {
        name: [link.name, 'versionCatalog'].find(isFree) ?? `${link.name}VersionCatalog`,
        packageName: packageOf(user),
      };
      const free = ['VersionCatalog.kt', 'VersionCatalogLookup.kt'].map((name) => joinPath(folderOf(user.path), name));
      const lines = [
        ...(helper.packageName ? [`package ${helper.packageName}`, ''] : []),
        ...['org.gradle.api.Project', 'org.gradle.api.artifacts.VersionCatalog', EXTENSION].map(
          (type) => `import ${type}`,
        ),
        '',
        `internal val Project.${helper.name}: VersionCatalog`,
        `${indentUnit(user.text)}get() = ${this.viaRoot.has(logic) ? 'rootProject.' : ''}extensions.getByType(VersionCatalogsExtension::class.java).named("${link.name}")`,
        '',
      ];
      this.output.create(
        free.find((path) => this.model.tree.read(path) === undefined) ?? '',
        lines.join(lineBreakOf(user.text)),
      );
      return helper;
    });
  }

  private addImport(source: Source, name: string): void {
    this.output.finishWith(source, name, (text) => withImport(text, name, source));
  }
}
