// How a project's properties are found and set: its own, those of gradle.properties, and its parents'.
import { escapeRegExp, getOrCreate } from '../collections.js';
import { reassign } from '../interpret/assignments.js';
import { enclosingBlocks, isGroovy } from '../interpret/frame.js';
import { PatternLessons } from '../interpret/lessons.js';
import { lookUp } from '../interpret/lookups.js';
import { readAny, readTables } from '../interpret/reading.js';
import { ALWAYS, type Table, type Write } from '../interpret/table.js';
import {
  doubted,
  type HostObject,
  isOverridable,
  knownText,
  type Operand,
  unknown,
  type Unknown,
  type Value,
  withoutOverridable,
} from '../interpret/values.js';
import { presenceOf } from '../interpret/verdicts.js';
import { projectElements } from '../knowledge/receivers.js';
import type { Definition } from '../model/model.js';
import { HOLE, plainText } from '../model/text.js';
import type { Node } from '../syntax/tree.js';
import type { BuildState } from './builds.js';
import type { Assignment, Call, Frame } from './frame.js';
import type { GradleRun } from './run.js';

/** A project, the settings or `gradle`: anything with extra properties. */
export interface PropertyHolder {
  readonly build: BuildState;
  readonly table: Table;
  readonly parent?: PropertyHolder | undefined;
  readonly isStandIn?: boolean;
  readonly isGuessed?: boolean;
  readonly evaluated?: boolean;
}

/** An object that gives access to extra properties. */
export abstract class PropertyOwner implements HostObject {
  readonly kind = 'host';

  constructor(readonly holder: PropertyHolder) {}

  assignableTables(_name: string, frame: Frame): readonly Table[] {
    return isGroovy(frame) ? tablesOf(this.holder, false) : [];
  }
}

export const holderOf = (value: Value): PropertyHolder | undefined =>
  value instanceof PropertyOwner ? value.holder : undefined;

export function loadProperties(path: string, table: Table, build: BuildState, run: GradleRun): void {
  const file = run.propertiesFile(path);
  if (!file) return;
  build.files.add(file.source.path);
  for (const property of file.properties) {
    const text = plainText(property.value);
    const problem = run.problems.get(file.source.path);
    if (problem) run.tainted.set(property.key, problem.reason);
    const definition = run.recorder.define('property', property.key, property, file.source, {
      removal: 'statement',
      text,
    });
    table.write(property.key, text, definition, ALWAYS);
    getOrCreate(build.writers, property.key, () => []).push({ value: text, definition, guard: ALWAYS });
  }
}

/** The build's gradle.properties are in every project, so they hide what a parent assigns. */
export function tablesOf(holder: PropertyHolder, inherit: boolean): Table[] {
  const tables = [holder.table, holder.build.properties];
  for (let above = inherit ? holder.parent : undefined; above; above = above.parent) tables.push(above.table);
  return tables;
}

export function hasProperty(holder: PropertyHolder, name: string): boolean {
  return tablesOf(holder, true).some((table) => table.writes.has(name));
}

/** Whether it is not known which of the projects that set the name the holder is, or inherits from. */
function isContested(holder: PropertyHolder, name: string, writers: readonly Write[], frame: Frame): boolean {
  const isUnplaced = (holder.isStandIn ?? false) || (holder.isGuessed ?? false);
  const mayDiffer =
    (isUnplaced && !holder.table.writes.has(name)) || (!holder.isStandIn && frame.run.hindsight.mutated.has(name));
  const isInRoot = ({ guard, definition }: Write): boolean => guard === ALWAYS && definition?.kind !== 'property';
  return (
    mayDiffer && writers.some(({ definition }) => definition !== writers[0]?.definition) && !writers.every(isInRoot)
  );
}

/** A project's own tasks and extensions come before what it inherits, and code that is not followed may have set it. */
function isUncertain({ table, build }: PropertyHolder, name: string, { run }: Frame): boolean {
  const isInherited = !table.writes.has(name) && !build.properties.writes.has(name);
  return (
    run.hindsight.blindWrites.has(name) || (isInherited && (build.elementNames.has(name) || projectElements.has(name)))
  );
}

export function readProperty(
  holder: PropertyHolder,
  name: string,
  node: Node,
  frame: Frame,
  inherit = true,
): Value | undefined {
  const { build } = holder;
  const writers = build.writers.get(name);
  if (!writers) return undefined;
  if (isContested(holder, name, writers, frame)) return readAny(writers, 'varying-value', node, frame);
  // project(':b').ext.v, while :b may or may not have been evaluated
  const late = holder.evaluated === false && holder !== frame.project && !holder.isStandIn;
  const value = readTables(tablesOf(holder, inherit || holder.isStandIn === true), name, node, frame, late);
  if (value?.kind !== 'text') return value;
  if (mayBeAssignedAnywhere(name, build, frame.run)) return unknown('runtime-value');
  return isUncertain(holder, name, frame) ? doubted(value) : value;
}

/** Matches the names that a key can be, when parts of it are not known or can be overridden. */
export function patternOf(key: Value | undefined): RegExp {
  const pieces = key?.kind === 'text' ? withoutOverridable(key).split(HOLE) : ['', ''];
  return new RegExp(`^${pieces.map(escapeRegExp).join('.*')}$`);
}

/** In place of one build. No folder has this name. */
const EVERY_BUILD = { folder: '/' };

const assignedIn = ({ folder }: { readonly folder: string }, { hindsight }: GradleRun): PatternLessons =>
  getOrCreate(hindsight.assignedAnywhere, folder, () => new PatternLessons());

const mayBeAssignedAnywhere = (name: string, build: BuildState, run: GradleRun): boolean =>
  assignedIn(build, run).has(name) || assignedIn(EVERY_BUILD, run).has(name);

/** What goes into `startParameter.projectProperties` is a `-P`. A `GradleBuild` task gives it to any build of the repository. */
export function noteStartProperties(keyOrMap: Value | undefined, { run }: Frame): void {
  const keys =
    keyOrMap?.kind === 'map' && !keyOrMap.table.unsure ? [...keyOrMap.table.writes.keys()].map(plainText) : [keyOrMap];
  for (const key of keys) noteAssignedAnywhere(patternOf(key), EVERY_BUILD, run);
}

/** Some code may set the properties whose names match on any project of the build, at any time. */
export function noteAssignedAnywhere(pattern: RegExp, build: { readonly folder: string }, run: GradleRun): void {
  assignedIn(build, run).add(pattern);
}

/** `something.v = '2'`, where that may be a project or an object with extra properties. */
export function noteWriteToUnknown(path: readonly string[], { value }: Operand, frame: Frame): void {
  const name = path.at(-1) ?? '';
  const owner = path.slice(enclosingBlocks(frame).length, -1);
  if (value.kind === 'closure') frame.build.closureNames.add(name);
  if (frame.dormant) return;
  // gradle.startParameter.projectProperties.v = '2'
  if (path.includes('projectProperties'))
    noteStartProperties(name === 'projectProperties' ? value : name ? plainText(name) : undefined, frame);
  else if (owner.length > 0 && isGroovy(frame) && !owner.some(projectElements.has) && frame.build.writers.has(name))
    frame.run.hindsight.blindWrites.add(name);
}

/** `property("v")`, where the name may be computed. */
export function readNamed(
  key: Value | undefined,
  read: (name: string) => Value | undefined,
  node: Node,
  frame: Frame,
): Value {
  const name = knownText(key);
  const value = name === undefined ? undefined : lookUp(key, frame.build.writers, node, frame, () => read(name));
  if (value && !isOverridable(key)) return value;
  frame.run.recorder.mention(name === undefined || value ? patternOf(key) : name, 'property', node, frame);
  if (value) return doubted(value);
  return unknown('runtime-value');
}

/** `hasProperty("v")` needs the property itself, not its value. */
export function testProperty(holder: PropertyHolder, call: Call): Unknown {
  const { node, frame } = call;
  const value = readNamed(call.args[0]?.value, (name) => readProperty(holder, name, node, frame), node, frame);
  frame.run.recorder.pin(node, frame, 'runtime-value');
  return presenceOf(value);
}

/** Those to a project that is not known, as in the settings' `gradle.beforeProject { it.ext.v = '1' }`. */
const unplacedWrites = new WeakSet<Definition>();

export function noteWriter(holder: PropertyHolder, name: string, frame: Frame): void {
  const write = holder.table.writes.get(name)?.at(-1);
  const writers = getOrCreate(holder.build.writers, name, () => []);
  if (!write || frame.dormant) return;
  if (holder.isStandIn && write.definition && frame.source.path === holder.build.settings)
    unplacedWrites.add(write.definition);
  const isRival = ({ definition }: Write): boolean =>
    definition !== write.definition &&
    (holder.isStandIn === true || (definition !== undefined && unplacedWrites.has(definition)));
  if (writers.some(isRival)) {
    frame.run.hindsight.mutated.add(name);
    // `task.ext.v = '2'` also reaches an action of that task which stands further up.
    frame.run.hindsight.blindWrites.add(name);
  }
  const guard = holder.parent ? { kind: 'block' as const } : ALWAYS;
  if (writers.at(-1)?.definition !== write.definition) writers.push({ ...write, guard });
}

/** Groovy's `v = '2'` sets an extra property only where there is one. */
export function assignExisting(holder: PropertyHolder, assignment: Assignment): boolean {
  const { name, frame } = assignment;
  const tables = tablesOf(holder, false);
  if (!tables.some((table) => table.writes.has(name))) return false;
  reassign(holder.table, tables, assignment);
  noteWriter(holder, name, frame);
  return true;
}
