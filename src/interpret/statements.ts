// Runs statements: declarations, branches, loops and returns.
import { getOrCreate } from '../collections.js';
import type { LoopNode, Node, VariableNode } from '../syntax/tree.js';
import { blockOf, lastName } from '../syntax/walk.js';
import { evaluateBranch } from './branches.js';
import { declareClass, evaluateObject } from './classes.js';
import { iterate } from './collections.js';
import { evaluate, evaluateOpaquely, operandOf } from './expressions.js';
import {
  changed,
  deferred,
  type Frame,
  guarded,
  isGroovy,
  noAccess,
  type Scope,
  untimed,
  withReceiver,
  withScope,
} from './frame.js';
import { closureOf, declareFunction, runClosure } from './functions.js';
import { type Property, readExtension } from './members.js';
import { mayWrite } from './opaque.js';
import { unsettle, writeTable } from './reading.js';
import { knownText, NULL, type Operand, UNKNOWN, unknown, type Value } from './values.js';

const isTextExtension = (node: Node): node is VariableNode =>
  node.kind === 'variable' && node.receiver === 'String' && node.getter !== undefined && !node.setter;

function declareExtension(node: VariableNode, frame: Frame): Property {
  const more = { node, removal: 'statement', type: node.type } as const;
  const property = {
    node,
    frame,
    definition: frame.run.recorder.define('constant', node.name, node, frame.source, more),
  };
  frame.run.postpone(node, frame, () => readExtension(property, UNKNOWN, untimed(frame)));
  return property;
}

/** Functions and classes can be used above where they are written. */
export function hoist(statements: readonly Node[], frame: Frame): void {
  for (const node of statements) {
    if (node.kind === 'call') continue;
    if (node.kind === 'function' || node.kind === 'class') frame.run.declaredNames.add(node.name);
    if (node.kind === 'function') {
      const functions = (frame.scope.functions ??= new Map());
      getOrCreate(functions, node.name, () => []).push(declareFunction(node, frame));
    } else if (node.kind === 'class' && node.name !== '') {
      (frame.scope.classes ??= new Map()).set(node.name, declareClass(node, frame));
    } else if (isTextExtension(node)) {
      frame.run.declaredNames.add(node.name);
      getOrCreate((frame.scope.extensions ??= new Map()), node.name, () => []).push(declareExtension(node, frame));
    }
  }
}

/** Gives the value of the last statement. `givesLast` says that something uses it. */
export function execute(statements: readonly Node[], start: Frame, givesLast = false): Value {
  const { run } = start;
  const { discarded } = run;
  let frame = start;
  let result: Value = NULL;
  for (const statement of statements) {
    if (statement.kind === 'return') run.discarded = frame.flow.isUsed ? undefined : statement.value;
    else run.discarded = givesLast && statement === statements.at(-1) ? undefined : statement;
    result = evaluate(statement, frame);
    if (frame.flow.interrupted && frame === start) frame = guarded(frame, 'branch');
    if (frame.flow.ending && !frame.isSkipped) frame = changed(frame, 'isSkipped', true);
  }
  run.discarded = discarded;
  return result;
}

export function executeBlock(statements: readonly Node[], frame: Frame, givesLast = false): Value {
  hoist(statements, frame);
  return execute(statements, frame, givesLast);
}

export function evaluateStatement(node: Node, frame: Frame): Value {
  if (node.kind === 'variable' && frame.scope.extensions?.get(node.name)?.some((each) => each.node === node))
    return UNKNOWN;
  if (node.kind === 'variable') declareVariable(node, frame);
  else if (node.kind === 'branch') return evaluateBranch(node, frame);
  else if (node.kind === 'loop') executeLoop(node, frame);
  else if (node.kind === 'class' && node.name === '') return evaluateObject(node, frame);
  else if (node.kind === 'function' && !frame.scope.functions?.has(node.name)) declareFunction(node, frame);
  else if (node.kind === 'return') {
    const result = node.value ? operandOf(node.value, frame) : { node, value: NULL };
    frame.flow.results.push(result.value);
    frame.flow.interrupted = true;
    return result.value;
  }
  return UNKNOWN;
}

/** The value of `val a by lazy { }` or of a getter, with the expression that gives it. */
export function computedValue(node: VariableNode, frame: Frame): Operand | undefined {
  const lazy = node.delegate?.kind === 'call' && lastName(node.delegate.callee) === 'lazy' && blockOf(node.delegate);
  if (!lazy && !node.getter) return undefined;
  const lambda = lazy || {
    kind: 'lambda' as const,
    start: node.start,
    end: node.end,
    parameters: [],
    body: node.getter ?? [],
  };
  const value = runClosure(closureOf(lambda, frame), frame, {});
  const last = lambda.body.at(-1);
  return { node: (last?.kind === 'return' ? last.value : last) ?? node, value };
}

function initialValue(node: VariableNode, frame: Frame): Operand | undefined {
  if (node.value) return operandOf(node.value, frame);
  const computed = computedValue(node, deferred(frame));
  if (computed || !node.delegate) return computed;
  // The name is that of the element: val commonMain by getting { }
  return operandOf(node.delegate, withReceiver(frame, { ...unknown('unknown-value', [node.name]), isLabel: true }));
}

/** Groovy's `@Field` */
export const isScriptField = (node: Node | undefined): boolean =>
  node?.kind === 'variable' && node.modifiers.some((modifier) => modifier.endsWith('Field'));

function scriptScope(frame: Frame): Scope {
  let scope = frame.scope;
  while (scope.parent) scope = scope.parent;
  return scope;
}

function declareVariable(node: VariableNode, frame: Frame): void {
  const { recorder } = frame.run;
  for (const argument of node.annotationArguments) evaluateOpaquely(argument, frame);
  if (node.setter) for (const statement of node.setter) evaluateOpaquely(statement, frame);
  const delegated = node.delegate && frame.run.host.delegated(node, node.delegate, frame);
  const isField = isScriptField(node);
  // A field gets its value before the script has anything else.
  const operand =
    delegated?.operand ?? initialValue(node, isField ? { ...frame, access: noAccess('no-catalog-here') } : frame);
  const mutable = !isGroovy(frame) && node.modifiers.includes('var');
  const definition = recorder.define(delegated?.store ? 'extra' : 'variable', node.name, node, frame.source, {
    removal: 'statement',
    node,
    type: node.type ?? (mutable ? 'inferred' : undefined),
  });
  if (operand) recorder.bind(definition, operand, frame);
  const value = operand?.value ?? UNKNOWN;
  writeTable((isField ? scriptScope(frame) : frame.scope).table, node.name, value, definition, frame);
  if (delegated?.delegate) (frame.scope.table.delegates ??= new Map()).set(node.name, delegated.delegate);
  delegated?.store?.(definition);
}

function executeLoop(node: LoopNode, outer: Frame): void {
  const { recorder } = outer.run;
  const flow = { ...outer.flow, interrupted: false };
  const results = flow.results.length;
  const frame = withScope(changed(outer, 'flow', flow));
  if (!node.iterable) {
    const repeating = deferred(frame, 'branch');
    for (const clause of node.header) evaluateOpaquely(clause, repeating);
    for (const name of frame.scope.table.writes.keys()) writeTable(frame.scope.table, name, UNKNOWN, undefined, frame);
    executeBlock(node.body, withScope(repeating));
  } else {
    const name = node.variables[0] ?? '';
    const definition = recorder.define('parameter', name, node, frame.source, {
      scope: node,
      type: loopType(node, frame),
    });
    const iterable = operandOf(node.iterable, frame);
    // for (entry in versions) entry.value = '2.0'
    if (iterable.value.kind === 'map' && mayWrite(node.body)) unsettle(iterable.value.table, 'unknown-value', frame);
    iterate(iterable, frame, (item, each) => {
      const inner = withScope(flow.interrupted ? guarded(each, 'branch') : each);
      for (const variable of node.variables) writeTable(inner.scope.table, variable, UNKNOWN, undefined, inner);
      if (node.variables.length === 1) {
        recorder.bind(definition, item, frame, { each: true });
        writeTable(inner.scope.table, name, item.value, definition, inner);
      } else if (knownText(item.value) === undefined) recorder.escape(item, frame);
      executeBlock(node.body, inner);
    });
  }
  outer.flow.interrupted ||= flow.results.length > results;
}

/** `for (String dependency : list)` */
function loopType(node: LoopNode, frame: Frame): string | undefined {
  return /\bString\b/.exec(frame.source.text.slice(node.start, node.iterable?.start))?.[0];
}
