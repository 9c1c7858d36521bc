// The members of a class or package, which are initialised when first read.
import { getOrCreate } from '../collections.js';
import type { Definition } from '../model/model.js';
import type { Node, VariableNode } from '../syntax/tree.js';
import { ClassValue, declareClass } from './classes.js';
import { assignedByMethods } from './data-classes.js';
import { evaluateOpaquely, operandOf } from './expressions.js';
import { type Callable, entered, type Frame, withReceiver } from './frame.js';
import { asArgument, declareFunction, functionDefinition, standInFor } from './functions.js';
import { readDefinition, readTables } from './reading.js';
import { computedValue } from './statements.js';
import { ALWAYS, Table } from './table.js';
import { UNKNOWN, type Value } from './values.js';

export interface Property {
  readonly node: VariableNode;
  readonly frame: Frame;
  readonly definition: Definition;
}

/** What a package or class declares. A property is evaluated when it is first read. */
export class Members {
  readonly classes = new Map<string, ClassValue>();
  readonly functions = new Map<string, Callable[]>();
  readonly properties = new Map<string, Property[]>();
  readonly constants = new Map<string, { readonly definition: Definition; value(): Value }>();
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
      } else if (node.kind === 'other' && node.part)
        frame.run.postpone(node, frame, () => evaluateOpaquely(node, entered(frame, frame)));
      else if (node.kind !== 'import' && node.kind !== 'package') this.addInitialiser(node, frame);
    }
  }

  definitions(name?: string): Definition[] {
    const pick = <T>(map: Map<string, T>): T[] =>
      name === undefined ? [...map.values()] : ([map.get(name) ?? []].flat() as T[]);
    return [
      ...pick(this.classes).map((value) => value.definition),
      ...pick(this.constants).map((constant) => constant.definition),
      ...pick(this.functions).flat().map(functionDefinition),
      ...pick(this.properties)
        .flat()
        .map((property) => property.definition),
    ];
  }

  read(name: string, node: Node, frame: Frame): Value | undefined {
    const found = this.classes.get(name);
    if (found) return readDefinition(found.definition, found, node, frame);
    const constant = this.constants.get(name);
    if (constant) return readDefinition(constant.definition, constant.value(), node, frame);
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
    const owner = home.receivers?.value;
    const isDefault =
      home.source.language === 'kotlin' && owner instanceof ClassValue && owner.node.flavour === 'interface';
    // Running the method would tell the same, but perhaps so late that the whole pass had to be made again.
    if (operand?.value.kind === 'text' && owner instanceof ClassValue && assignedByMethods(owner.node).has(node.name))
      run.hindsight.mutated.add(node.name);
    const changes =
      node.modifiers.includes('open') ||
      isDefault ||
      (run.hindsight.mutated.has(node.name) && operand?.value.kind === 'text');
    const value = changes ? UNKNOWN : (operand?.value ?? standInFor(node.type, node.name, frame));
    this.values.write(node.name, value, definition, ALWAYS);
    for (const initialise of this.initialisers.splice(0)) initialise();
    // Reading a constant does nothing, whichever reader happens to be the first.
    run.recorder.sideEffects = sideEffects;
  }
}

export function readExtension(property: Property, receiver: Value, caller: Frame, reader?: Node): Value {
  const { node, frame: home, definition } = property;
  caller.run.markExecuted(node);
  const { run } = caller;
  const self = asArgument(receiver, node, home);
  const inner = run.host.enterGetter(node, withReceiver(entered(home, caller), self), receiver);
  const site = reader && run.recorder.site(reader, caller);
  const operand = run.unlessRecursing(node, () => run.calling(node, site, () => computedValue(node, inner)));
  if (operand) caller.run.recorder.bind(definition, operand, inner);
  return operand?.value ?? UNKNOWN;
}
