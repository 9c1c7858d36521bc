import { getOrCreate } from '../../collections.js';
import { plainText } from '../../model/text.js';
import type { Node, VariableNode } from '../../syntax/tree.js';
import { blockOf, lastName } from '../../syntax/walk.js';
import { evaluate, operandOf } from '../expressions.js';
import { type Frame } from '../frame.js';
import { closureOf, runClosure } from '../functions.js';
import { type Host, type Operand } from '../values.js';

import { Extra, readNamed, readProperty } from './properties.js';

interface Delegated {
  readonly operand: Operand;
  /** Where the variable is stored as well. */
  readonly extra?: Extra;
  /** What is asked again at each read, and told of each write. */
  readonly source?: Host | undefined;
}

/** `val v: String by project`, `by settings`, `by extra`, `by extra("1.0")` and `by rootProject.extra { "1.0" }`. */
export function delegatedProperty(variable: VariableNode, delegate: Node, frame: Frame): Delegated | undefined {
  const { name } = variable;
  if (delegate.kind === 'call' && lastName(delegate.callee) === 'extra') {
    const extra = evaluate(delegate.callee, frame);
    const block = blockOf(delegate);
    const node = block?.body.at(-1) ?? delegate.arguments[0]?.value;
    if (!(extra instanceof Extra) || !node) return undefined;
    frame.run.recorder.sideEffects++;
    return {
      extra,
      source: extra,
      operand: block ? { node, value: runClosure(closureOf(block, frame), frame, {}) } : operandOf(node, frame),
    };
  }
  if (delegate.kind === 'call' && lastName(delegate.callee) !== 'project') return undefined;
  const source = evaluate(delegate, frame);
  // The variable's name is what is read, so the reader is a node of its own.
  const node = getOrCreate(frame.run.madeNodes, delegate, (): Node => ({ ...delegate, kind: 'other', children: [] }));
  const holder = source.kind === 'host' ? source.holder : undefined;
  const value = readNamed(
    plainText(name),
    () => holder && readProperty(holder, name, node, frame, !(source instanceof Extra)),
    node,
    frame,
  );
  if (!holder) frame.run.recorder.escape({ node: delegate, value: source }, frame);
  frame.run.recorder.observe(node, value, frame);
  frame.run.recorder.pin(node, frame, 'unknown-value');
  return { operand: { node, value }, source: source.kind === 'host' && holder ? source : undefined };
}
