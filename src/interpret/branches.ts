// Runs `if`, `?:` and their kin. Every arm is read, whichever one the build takes.
import { type Definition, isText } from '../model/model.js';
import { holdersOf } from '../model/text.js';
import type { BinaryNode, BranchNode, Node } from '../syntax/tree.js';
import { choiceOf } from './choices.js';
import { evaluate, operandOf } from './expressions.js';
import { changed, type Frame, guarded, withScope } from './frame.js';
import { dependingOn } from './lookups.js';
import { executeBlock } from './statements.js';
import { type Operand, UNKNOWN, unknown, type Value } from './values.js';
import { decide, isFailure, isFirm, isOfCall, presenceOf } from './verdicts.js';

/** Evaluates code that is known not to run here. What it reads counts, and what it does or gives does not. */
function skipping<T>(frame: Frame, body: (frame: Frame) => T): T {
  const { recorder } = frame.run;
  const { flow } = frame;
  const [sideEffects, results, interrupted] = [recorder.sideEffects, flow.results.length, flow.interrupted];
  const value = body(changed(frame, 'isSkipped', true));
  [recorder.sideEffects, flow.results.length, flow.interrupted] = [sideEffects, results, interrupted];
  return value;
}

function runArm(arm: readonly Node[], node: BranchNode, frame: Frame): Value {
  const { recorder, discarded } = frame.run;
  const isUsed = discarded !== node;
  const value = executeBlock(arm, withScope(guarded(frame, 'branch')), isUsed);
  const last = arm.at(-1);
  if (!last || last.kind === 'assignment' || last.kind === 'variable') return UNKNOWN;
  recorder[isUsed ? 'escape' : 'reveal']({ node: last, value }, frame);
  const isGiven = isUsed && node.flavour !== 'try' && last.kind !== 'return' && !isFailure(last);
  if (isGiven) recorder.addItem(node, last, frame);
  return value;
}

const lookups = new Set<Node['kind']>(['name', 'member', 'index', 'call']);

/** `if (v.endsWith('SNAPSHOT'))` takes for granted that there is a value, which `v?.endsWith(…)` does not. */
const asksAboutContent = (condition: Node, { source, run }: Frame): boolean =>
  condition.kind === 'call' &&
  condition.callee.kind === 'member' &&
  /^((starts|ends)With|contains)$/.test(condition.callee.name) &&
  isText(run.recorder.sites.get(condition.callee.target)?.value) &&
  /^[\w.]+$/.test(source.text.slice(condition.callee.start, condition.callee.end));

export function evaluateBranch(node: BranchNode, frame: Frame): Value {
  const { recorder } = frame.run;
  const { flow } = frame;
  const tests = node.conditions.map((condition) => {
    const operand = operandOf(condition, frame);
    recorder.reveal(operand, frame);
    // if (findProperty('v'))
    if (node.flavour === 'if' && lookups.has(condition.kind) && !asksAboutContent(condition, frame))
      recorder.pin(condition, frame, 'runtime-value');
    return operand.value;
  });
  const decision = decide(node, tests, frame);
  const { interrupted } = flow;
  const isReached = frame.guard === flow.guard && flow.results.length === 0;
  let interrupts = interrupted;
  const values = node.arms.map((arm, index) => {
    flow.interrupted = interrupted;
    const isSkipped = decision !== undefined && decision.arm !== index;
    const value = isSkipped ? skipping(frame, (skipped) => runArm(arm, node, skipped)) : runArm(arm, node, frame);
    interrupts ||= flow.interrupted;
    return value;
  });
  flow.interrupted = interrupts;
  if (!decision) return choiceOf('conditional-value', values);
  flow.parameters.push(...decision.parameters);
  const taken = values[decision.arm];
  if (taken && isReached && node.arms[decision.arm]?.at(-1)?.kind === 'return' && flow.results.length === 1)
    flow.ending = { value: taken, sideEffects: recorder.sideEffects };
  return taken?.kind === 'text' ? dependingOn(taken, decision.parameters) : unknown('conditional-value');
}

/** `findProperty('v') ?: '1.0'`, and `versions[name] ?: error('…')` */
export function evaluateElvis(node: BinaryNode, frame: Frame): Value {
  const { recorder } = frame.run;
  const left = operandOf(node.left, frame);
  const { value } = left;
  const presence = presenceOf(value).verdict;
  if (presence && !presence.holds) return dependingOn(evaluate(node.right, frame), presence.parameters);
  const isThere = value.kind === 'text' && presence !== undefined;
  const isGiven = isThere && (holdersOf(value).some(isEntry) || (presence.isFirm && value.marks.every(isOfCall)));
  const isTaken = isThere && (isFailure(node.right) || (isFirm(value) && isGiven));
  const evaluateRight = (outer: Frame): Operand => operandOf(node.right, guarded(outer, 'branch'));
  const right = isTaken ? skipping(frame, evaluateRight) : evaluateRight(frame);
  for (const operand of [left, right]) recorder.escape(operand, frame);
  if (isTaken) return value;
  recorder.pin(node.left, frame, 'runtime-value');
  // A default that the repository itself always overrides is not the version that the build uses.
  if (isThere) return unknown('runtime-value');
  recorder.addItem(node, node.right, frame);
  return choiceOf('runtime-value', [value, right.value]);
}

const isEntry = ({ kind }: Definition): boolean => kind === 'member';
