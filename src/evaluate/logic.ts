import { getOrCreate } from '../collections.js';
import type { Definition, Site, Source } from '../model/model.js';
import type { ClassNode, ImportNode, Node, VariableNode } from '../syntax/tree.js';
import { reassign } from './assignments.js';
import type { BuildState } from './builds.js';
import { callValue } from './calls.js';
import { buildRecord } from './collections.js';
import { evaluateOpaquely, operandOf } from './expressions.js';
import { type Callable, entered, type Frame, noAccess, type Scope, withReceiver } from './frame.js';
import { callOverload, declareFunction, functionDefinition, receives, simpleType, standInFor } from './functions.js';
import { readDefinition, readTables } from './reading.js';
import { computedValue } from './statements.js';
import { ALWAYS, Table } from './table.js';
import { type Assignment, type Call, type Host, UNKNOWN, type Value } from './values.js';

/** The classes that buildSrc or an included build gives to scripts. */
export interface LogicUnit {
  readonly build: BuildState;
  /** Other builds apply its plugins too. */
  readonly published: boolean;
  readonly packages: Map<string, Members>;
  /** By id: a precompiled script's path, or a class's full name. */
  readonly plugins: Map<string, { readonly script: string } | { readonly className: string }>;
}

interface Property {
  readonly node: VariableNode;
  readonly frame: Frame;
  readonly definition: Definition;
}

/** What a package or class declares. A property is evaluated when it is first read. */
export class Members {
  readonly classes = new Map<string, ClassValue>();
  readonly functions = new Map<string, Callable[]>();
  readonly properties = new Map<string, Property[]>();
  readonly values = new Table(ALWAYS);

  add(nodes: readonly Node[], frame: Frame): void {
    for (const node of nodes) {
      if ('modifiers' in node) frame.run.declaredNames.add(node.name);
      if (node.kind === 'class') this.classes.set(node.name, declareClass(node, frame));
      else if (node.kind === 'function')
        getOrCreate(this.functions, node.name, () => []).push(declareFunction(node, frame));
      else if (node.kind === 'variable') this.addProperty(node, frame);
      else if (
        node.kind === 'other' &&
        node.children.length > 0 &&
        node.children.every((child) => child.kind === 'variable')
      ) {
        this.add(node.children, frame);
      } else if (node.kind !== 'import' && node.kind !== 'package') this.addInitialiser(node, frame);
    }
  }

  definitions(name?: string): Definition[] {
    const pick = <T>(map: Map<string, T>): T[] =>
      name === undefined ? [...map.values()] : ([map.get(name) ?? []].flat() as T[]);
    return [
      ...pick(this.classes).map((value) => value.definition),
      ...pick(this.functions).flat().map(functionDefinition),
      ...pick(this.properties)
        .flat()
        .map((property) => property.definition),
    ];
  }

  read(name: string, node: Node, frame: Frame): Value | undefined {
    const found = this.classes.get(name);
    if (found) return readDefinition(found.definition, found, node, frame);
    const property = this.properties.get(name)?.find((each) => !each.node.receiver);
    if (!property) return undefined;
    this.initialise(property);
    return readTables([this.values], name, node, frame);
  }

  private addProperty(node: VariableNode, frame: Frame): void {
    const removal = node.modifiers.includes('override') ? undefined : 'statement';
    const definition = frame.run.recorder.define('constant', node.name, node, frame.source, {
      node,
      removal,
      type: node.type,
    });
    const property = { node, frame, definition };
    getOrCreate(this.properties, node.name, () => []).push(property);
    frame.run.postpone(node, frame, () => {
      if (node.receiver) readExtension(property, standInFor(node.receiver, '', frame), frame);
      else this.initialise(property);
    });
  }

  /** `static { }` and `init { }` may change what the properties start with, so they run before any is read. */
  private readonly initialisers: (() => void)[] = [];

  private addInitialiser(node: Node, frame: Frame): void {
    const initialise = (): void => {
      frame.run.markExecuted(node);
      evaluateOpaquely(node, entered(frame, frame));
    };
    this.initialisers.push(initialise);
    frame.run.postpone(node, frame, initialise);
  }

  initialise({ node, frame: home, definition }: Property): void {
    if (this.values.writes.has(node.name)) return;
    const { run } = home;
    run.markExecuted(node);
    this.values.write(node.name, UNKNOWN, definition, ALWAYS);
    const frame = entered(home, home);
    const sideEffects = run.recorder.sideEffects;
    for (const each of [...node.annotationArguments, ...(node.setter ?? [])]) evaluateOpaquely(each, frame);
    const stored = node.value && operandOf(node.value, frame);
    const operand = computedValue(node, frame) ?? stored;
    if (operand) run.recorder.bind(definition, operand, frame);
    else if (node.delegate) evaluateOpaquely(node.delegate, frame);
    const changes =
      node.modifiers.includes('open') || (run.hindsight.mutated.has(node.name) && operand?.value.kind === 'text');
    const value = changes ? UNKNOWN : (operand?.value ?? standInFor(node.type, node.name, frame));
    this.values.write(node.name, value, definition, ALWAYS);
    for (const initialise of this.initialisers.splice(0)) initialise();
    // Reading a constant does nothing, whichever reader happens to be the first.
    run.recorder.sideEffects = sideEffects;
  }
}

function readExtension({ node, frame: home, definition }: Property, receiver: Value, caller: Frame): Value {
  caller.run.markExecuted(node);
  const frame = withReceiver(entered(home, caller), receiver);
  const reaches = home.unit && simpleType(node.receiver) === 'Project' && !node.modifiers.includes('inline');
  const open = reaches && home.access.kind === 'none' && home.access.reason === 'no-catalog-here';
  const inner: Frame = open ? { ...frame, access: { kind: 'lookup', prefix: '', logic: home.unit?.build } } : frame;
  const operand = caller.run.unlessRecursing(node, () => computedValue(node, inner));
  if (operand) caller.run.recorder.bind(definition, operand, inner);
  return operand?.value ?? UNKNOWN;
}

/** A class or object. Its instances are not told apart from it. */
export class ClassValue implements Host {
  readonly kind = 'host';
  readonly members = new Members();
  readonly definition: Definition;
  readonly name: string;
  readonly types: readonly string[];

  constructor(
    readonly node: ClassNode,
    private readonly home: Frame,
  ) {
    this.name = node.name;
    this.types = [node.name];
    const removal =
      node.name !== '' && node.members.every((member) => member.kind !== 'other') ? 'statement' : undefined;
    this.definition = home.run.recorder.define('class', node.name, node, home.source, { node, removal });
  }

  /** Its own members, its companion's, and those that it inherits. */
  lineage(seen = new Set<ClassValue>()): Members[] {
    if (seen.has(this)) return [];
    seen.add(this);
    const companion = [...this.members.classes.values()].filter((each) => each.node.modifiers.includes('companion'));
    return [this.members, ...[...companion, ...this.supertypes()].flatMap((each) => each.lineage(seen))];
  }

  private parents?: ClassValue[];

  supertypes(): ClassValue[] {
    if (this.parents) return this.parents;
    this.parents = [];
    // The span of the class is inside its definition, so the supertype lives as long as the class does.
    const reader: Node = { kind: 'other', start: this.node.start, end: this.node.start + 1, children: [] };
    for (const type of this.node.supertypes) {
      const parent = classNamed(type.replace(/[<(].*/s, '').split('.'), reader, this.home);
      if (parent && parent !== this) this.parents.push(parent);
    }
    return this.parents;
  }

  member(name: string, node: Node, frame: Frame): Value | undefined {
    // Groovy and Java see a Kotlin object as `Versions.INSTANCE`.
    if (name === 'INSTANCE') return this;
    for (const members of this.lineage()) {
      const value = members.read(name, node, frame);
      if (value) return value;
    }
    const parameter = this.node.parameters.find((each) => each.name === name);
    return parameter && standInFor(parameter.type, name, frame);
  }

  call(call: Call): Value | undefined {
    const { name, frame } = call;
    if (name === '<init>') return this.construct(call);
    const methods = this.lineage().flatMap((members) => members.functions.get(name) ?? []);
    const called = callOverload(
      methods.filter(({ node }) => !node.receiver),
      call,
    );
    if (called) return called;
    const getter = /^get([A-Z])(\w*)$/.exec(name);
    if (getter && call.args.length === 0) {
      const [, initial = '', rest = ''] = getter;
      return (
        this.member(initial.toLowerCase() + rest, call.node, frame) ?? this.member(initial + rest, call.node, frame)
      );
    }
    const held = this.members.properties.has(name) ? this.member(name, call.node.callee, frame) : undefined;
    return callValue(held, call);
  }

  assign(assignment: Assignment): boolean {
    const property = this.members.properties.get(assignment.name)?.[0];
    if (!property) return false;
    this.members.initialise(property);
    // Any instance may be meant, at any time.
    assignment.frame.run.recorder.escape(assignment.operand, assignment.frame);
    const held = this.members.values.writes.get(assignment.name)?.[0]?.value;
    if (held?.kind === 'text') assignment.frame.run.hindsight.mutated.add(assignment.name);
    reassign(this.members.values, [this.members.values], assignment);
    return true;
  }

  escape(site: Site, frame: Frame): void {
    const all = (value: ClassValue): Definition[] => [
      ...value.lineage().flatMap((members) => members.definitions()),
      ...[...value.members.classes.values()].flatMap(all),
    ];
    frame.run.recorder.expose(site, all(this));
  }

  private construct(call: Call): Value | undefined {
    const isBean = this.home.source.language === 'groovy' && !this.members.functions.has(this.name);
    if (call.args.length === 0) return this;
    if (!isBean || call.args.some((arg) => arg.name === undefined)) return undefined;
    call.args.forEach((arg) => call.understood.add(arg));
    this.escape(call.frame.run.recorder.site(call.node.callee, call.frame), call.frame);
    return buildRecord(call.args, call.frame);
  }
}

export function declareClass(node: ClassNode, outer: Frame): ClassValue {
  const value = new ClassValue(node, outer);
  // An anonymous class sees what is around it. A named one in a script cannot reach the project.
  const access = node.name === '' || outer.access.kind === 'none' ? outer.access : noAccess('no-catalog-here');
  const frame = { ...withReceiver(outer, value), access };
  value.members.add(node.members, frame);
  outer.run.postpone(node, outer, () => {
    outer.run.markExecuted(node);
    value.supertypes();
    const defaults = node.parameters.flatMap((parameter) => parameter.defaultValue ?? []);
    for (const each of [...node.annotationArguments, ...defaults]) evaluateOpaquely(each, frame);
  });
  return value;
}

/** The start of a qualified name. */
export class PackageValue implements Host {
  readonly kind = 'host';

  constructor(private readonly name: string) {}

  member(name: string, node: Node, frame: Frame): Value | undefined {
    if (/^[A-Z]\w*Kt$/.test(name)) return this;
    return (
      firstOf(packagesNamed(this.name, frame), (members) => members.read(name, node, frame)) ??
      packageValue(`${this.name}.${name}`, frame)
    );
  }

  call(call: Call): Value | undefined {
    const functions = packagesNamed(this.name, call.frame).flatMap((members) => members.functions.get(call.name) ?? []);
    const [receiver, ...args] = call.args;
    // Groovy and Java pass an extension's receiver as the first argument.
    const extensions = functions.filter(({ node }) => node.receiver);
    return (
      callOverload(
        functions.filter(({ node }) => !node.receiver),
        call,
      ) ??
      (receiver && callOverload(extensions, { ...call, args }, receiver.value))
    );
  }
}

function firstOf<T, R>(items: readonly T[], find: (item: T) => R | undefined): R | undefined {
  for (const item of items) {
    const found = find(item);
    if (found) return found;
  }
  return undefined;
}

const unitsOf = (frame: Frame): readonly LogicUnit[] =>
  frame.unit ? [frame.unit, ...frame.unit.build.visibleLogic] : frame.build.visibleLogic;

const packagesNamed = (name: string, frame: Frame): Members[] =>
  unitsOf(frame).flatMap((unit) => unit.packages.get(name) ?? []);

function packageValue(name: string, frame: Frame): Value | undefined {
  const exists = unitsOf(frame).some((unit) =>
    [...unit.packages.keys()].some((each) => `${each}.`.startsWith(`${name}.`)),
  );
  return exists ? new PackageValue(name) : undefined;
}

/** The packages or classes that a qualified name stands for. */
export function membersAt(path: readonly string[], frame: Frame): Members[] {
  const last = path.at(-1);
  if (last === undefined) return packagesNamed('', frame);
  const holders = membersAt(path.slice(0, -1), frame);
  // Java and Groovy see the top level of Kotlin's Versions.kt as `VersionsKt`.
  const facade = /^[A-Z]\w*Kt$/.test(last) ? holders : [];
  return [
    ...packagesNamed(path.join('.'), frame),
    ...holders.flatMap((members) => members.classes.get(last)?.lineage() ?? []),
    ...facade,
  ];
}

interface Header {
  readonly packagePath: readonly string[];
  readonly imports: readonly ImportNode[];
}

const headers = new WeakMap<Source, Header>();

export function headerOf(source: Source): Header {
  let header = headers.get(source);
  if (!header) {
    const packagePath = source.statements.find((node) => node.kind === 'package')?.path ?? [];
    headers.set(
      source,
      (header = { packagePath, imports: source.statements.filter((node) => node.kind === 'import') }),
    );
  }
  return header;
}

/** Where a simple name may be declared, in order of priority, each with the name that it has there. */
function candidates(name: string, frame: Frame): { members: Members; name: string }[] {
  const { packagePath, imports } = headerOf(frame.source);
  if (!frame.run.declaredNames.has(name)) return [];
  const within = (path: readonly string[], declared: string): { members: Members; name: string }[] =>
    membersAt(path, frame).map((members) => ({ members, name: declared }));
  return [
    ...imports
      .filter(({ wildcard, alias, path }) => !wildcard && (alias ?? path.at(-1)) === name)
      .flatMap(({ path }) => within(path.slice(0, -1), path.at(-1) ?? '')),
    ...within(packagePath, name),
    ...imports.filter(({ wildcard }) => wildcard).flatMap(({ path }) => within(path, name)),
  ];
}

function scopesOf(frame: Frame): Scope[] {
  const scopes: Scope[] = [];
  for (let scope: Scope | undefined = frame.scope; scope; scope = scope.parent) {
    if (scope.classes ?? scope.functions) scopes.push(scope);
  }
  return scopes;
}

function enclosingMembers(frame: Frame): Members[] {
  const members: Members[] = [];
  for (let receiver = frame.receivers; receiver; receiver = receiver.parent) {
    if (receiver.value instanceof ClassValue) members.push(...receiver.value.lineage());
  }
  return members;
}

export function findClass(name: string, node: Node, frame: Frame): ClassValue | undefined {
  if (!frame.run.declaredNames.has(name)) return undefined;
  const found =
    firstOf(scopesOf(frame), (scope) => scope.classes?.get(name)) ??
    firstOf(enclosingMembers(frame), (members) => members.classes.get(name)) ??
    firstOf(candidates(name, frame), (each) => each.members.classes.get(each.name)) ??
    // A class without a package has its simple name for a full one.
    firstOf(packagesNamed('', frame), (members) => members.classes.get(name));
  if (!(found instanceof ClassValue)) return undefined;
  frame.run.recorder.read(node, frame, found.definition);
  return found;
}

export function classNamed(path: readonly string[], node: Node, frame: Frame): ClassValue | undefined {
  const name = path.at(-1) ?? '';
  if (path.length === 1) return findClass(name, node, frame);
  const found = firstOf(membersAt(path.slice(0, -1), frame), (members) => members.classes.get(name));
  if (found) frame.run.recorder.read(node, frame, found.definition);
  return found;
}

export function findTopLevel(name: string, node: Node, frame: Frame): Value | undefined {
  return (
    findClass(name, node, frame) ??
    firstOf(candidates(name, frame), (each) => each.members.read(each.name, node, frame)) ??
    (/^[A-Z]\w*Kt$/.test(name)
      ? new PackageValue(
          headerOf(frame.source)
            .imports.find(({ path }) => path.at(-1) === name)
            ?.path.slice(0, -1)
            .join('.') ?? '',
        )
      : undefined) ??
    packageValue(name, frame)
  );
}

export function findFunctions(name: string, frame: Frame): Callable[] {
  if (!frame.run.declaredNames.has(name)) return [];
  const found = [
    ...scopesOf(frame).flatMap((scope) => scope.functions?.get(name) ?? []),
    ...enclosingMembers(frame).flatMap((members) => members.functions.get(name) ?? []),
    ...candidates(name, frame).flatMap((each) => each.members.functions.get(each.name) ?? []),
  ];
  return found.filter((each) => isVisible(each, frame));
}

function isVisible({ node, frame: home }: Callable | Property, frame: Frame): boolean {
  if (node.modifiers.includes('private')) return home.source === frame.source;
  return !node.modifiers.includes('internal') || home.unit === frame.unit;
}

/** `val Project.libs get() = …` */
export function extensionProperty(receiver: Value, name: string, node: Node, frame: Frame): Value | undefined {
  if (frame.source.language !== 'kotlin' || !frame.run.declaredNames.has(name)) return undefined;
  const property = [
    ...enclosingMembers(frame).flatMap((members) => members.properties.get(name) ?? []),
    ...candidates(name, frame).flatMap((each) => each.members.properties.get(each.name) ?? []),
  ].find((each) => each.node.receiver && isVisible(each, frame) && receives(each.node.receiver, receiver));
  return property && readDefinition(property.definition, readExtension(property, receiver, frame), node, frame);
}

export function noteImports(frame: Frame): void {
  for (const node of headerOf(frame.source).imports) {
    if (node.alias) frame.run.declaredNames.add(node.alias);
    const targets = node.wildcard
      ? membersAt(node.path, frame).flatMap((members) => members.definitions())
      : membersAt(node.path.slice(0, -1), frame).flatMap((members) => members.definitions(node.path.at(-1)));
    if (targets.length > 0) frame.run.recorder.imports.set(node, { source: frame.source, node, targets });
  }
}
