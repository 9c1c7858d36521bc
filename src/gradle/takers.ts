// Finds the code that may read or change any property of a project, without naming it.
import { getOrCreate, unique } from '../collections.js';
import type { Operand, Value } from '../interpret/values.js';
import { describedClasses, templateCalls, variableSetters } from '../knowledge/receivers.js';
import { type Definition, placeOf, type PropertyTaker, type Site, type Statement } from '../model/model.js';
import { parentNode } from '../model/queries.js';
import type { Node } from '../syntax/tree.js';
import { lastName } from '../syntax/walk.js';
import { filesUnder, joinPath } from '../workspace/paths.js';
import type { BuildState, ProjectState } from './builds.js';
import type { Call, Frame } from './frame.js';
import { ProjectValue } from './project.js';
import { type PropertyHolder, tablesOf } from './properties.js';
import type { GradleRun } from './run.js';

export function noteTaker(kind: PropertyTaker['kind'], holder: PropertyHolder, node: Node, frame: Frame): void {
  const place = placeOf({ source: frame.source, node });
  if (!frame.dormant)
    getOrCreate(frame.run.recorder.takers, node, () => ({ kind, place, holders: new Set() })).holders.add(holder);
}

/** The call to which an expression is given, by itself or added to a map. */
function consumerOf({ source, node }: Statement): string | undefined {
  const parent = parentNode({ source, node });
  if (parent?.kind !== 'call')
    return parent && /^(binary|cast|parentheses)$/.test(parent.kind) ? consumerOf({ source, node: parent }) : undefined;
  // expand(all: project.properties) lets the template do anything with them.
  const argument = parent.arguments.find(({ value }) => value === node);
  return argument && (argument.name ?? 'tokens') === 'tokens' ? lastName(parent.callee) : undefined;
}

/** With delimiters of its own, any occurrence of a name may be a placeholder. */
const fillsPlainTemplates = (call: string | undefined, { source }: Frame): boolean =>
  templateCalls.has(call) && !/[bB]eginToken/.test(source.text);

/** `project.properties` or `ext` has reached code that is not followed. */
export function noteHandedProperties(holder: PropertyHolder, site: Site, frame: Frame): void {
  noteTaker(fillsPlainTemplates(consumerOf(site), frame) ? 'template' : 'code', holder, site.node, frame);
}

function projectsIn(value: Value): ProjectState[] {
  if (value instanceof ProjectValue) return [value.project];
  return value.kind === 'map'
    ? [...value.table.writes.values()]
        .flat()
        .flatMap((write) => (write.value instanceof ProjectValue ? write.value.project : []))
    : [];
}

/** `expand(project: project)`, and `Tool.configure(project)` of a class that is not the build's own. */
export function noteHandedProjects(call: Call, target: Value): void {
  const { name, node, frame, args } = call;
  if (!args.some(({ value }) => value.kind === 'map' || value instanceof ProjectValue)) return;
  const isTemplate = templateCalls.has(name);
  const owner = call.target ? (target.kind === 'unknown' && !target.block ? target.path.at(-1) : undefined) : name;
  const isForeignClass =
    owner !== undefined &&
    /^[A-Z]\w*[a-z]/.test(owner) &&
    !frame.run.declaredNames.has(owner) &&
    !describedClasses.has(owner);
  for (const [index, { value }] of args.entries()) {
    const isVariable = value.kind === 'map' || (index === 1 && variableSetters.has(name));
    if (isTemplate) for (const project of projectsIn(value)) noteTaker('template', project, node, frame);
    else if (isForeignClass || isVariable) noteHandedToCode({ node, value }, frame);
  }
}

/** A map that holds a project, as in `slurper.binding = [p: project]`, is for code that reads it by name. */
export function noteHandedToCode({ node, value }: Operand, frame: Frame): void {
  for (const project of projectsIn(value)) {
    noteTaker('code', project, node, frame);
    if (!frame.dormant) project.table.isDoubted = true;
  }
}

/** An included project whose files are not here, as with a submodule that is not checked out. */
function isUnread(
  { build, script, folder, parent, children, isConfiguredByOthers }: ProjectState,
  run: GradleRun,
): boolean {
  if (!parent || (script !== undefined && run.sources.has(script))) return false;
  if (script !== undefined || run.leftAlone(joinPath(folder, 'build.gradle'))) return true;
  // Settings that cannot be followed may have moved it, and then its script has been found by itself.
  const needsNoFiles = children.length > 0 || isConfiguredByOthers || build.hasUnknownProjects;
  return !needsNoFiles && filesUnder(run.tree, folder).length === 0;
}

export function noteUnreadProjects(build: BuildState, run: GradleRun): void {
  const settings = run.sources.get(build.settings ?? '');
  for (const project of settings && !build.isDormant ? build.projects.filter((each) => isUnread(each, run)) : []) {
    const start = Math.max(0, settings?.text.indexOf(project.name) ?? 0);
    const place = { file: settings?.path ?? '', start, end: start };
    run.recorder.takers.set(project, {
      kind: 'unread-project',
      place,
      project: project.path,
      holders: new Set([project]),
    });
  }
}

function definitionsSeenBy(holder: PropertyHolder): Definition[] {
  const writes = holder.isStandIn
    ? [...holder.build.writers.values()]
    : tablesOf(holder, true).map((table) => table.history());
  return writes.flat().flatMap(({ definition }) => definition ?? []);
}

/** A property may be set after the project was handed on, so what each taker sees is worked out at the end. */
export function propertyTakers({ recorder }: GradleRun): PropertyTaker[] {
  return [...recorder.takers.values()].map(({ holders, ...taker }) => ({
    ...taker,
    definitions: unique([...holders].flatMap(definitionsSeenBy)),
  }));
}
