// Runs functions and closures, and chooses among overloads.
import { getOrCreate, memoized } from '../collections.js';
import type { Definition, Site } from '../model/model.js';
import type { CallNode, FunctionNode, LambdaNode, Node, Parameter, Span } from '../syntax/tree.js';
import { choiceOf } from './choices.js';
import { evaluate, evaluateOpaquely } from './expressions.js';
import { type Callable, changed, entered, type Frame, isGroovy, untimed, withReceiver } from './frame.js';
import { dependingOn, withoutLocals } from './lookups.js';
import { localTable } from './names.js';
import { writeTable } from './reading.js';
import { executeBlock } from './statements.js';
import { ALWAYS, Table } from './table.js';
import { type Call, type Closure, listOf, type Operand, unknown, UNKNOWN, type Value } from './values.js';

/** An argument, which has no expression when the host gives it. */
type Given = Pick<Operand, 'value'> & Partial<Operand>;

interface Invocation {
  readonly args?: readonly Given[];
  readonly receiver?: Value | undefined;
  /** The arguments are items of the expressions that they name. */
  readonly each?: boolean;
  readonly call?: CallNode;
  /** Nothing is done with the result. Without this, that is so when the call is a statement. */
  readonly discards?: boolean;
}

const isResultUsed = ({ discards, call }: Invocation, { run }: Frame): boolean =>
  !(discards ?? (call !== undefined && run.discarded === call));

const simpleName = memoized((type) => /(\w+)\??$/.exec(type.split('<')[0] ?? '')?.[1] ?? '');

export const simpleType = (type: string | undefined): string => (type === undefined ? '' : simpleName(type));

/** What a parameter or receiver of this type is taken to be when no caller is known. */
export function standInFor(type: string | undefined, name: string, frame: Frame): Value {
  const simple = simpleType(type);
  return frame.run.host.standIn(simple, name, frame) ?? unknown('unknown-value', simple ? [simple] : []);
}

function bindParameter(
  parameter: Parameter | LambdaNode,
  given: Given,
  inner: Frame,
  caller: Frame,
  { scope, owner }: Pick<Definition, 'scope' | 'owner'>,
  { each = false, call }: Invocation,
): void {
  const { recorder } = inner.run;
  const declared = 'name' in parameter ? parameter : undefined;
  const name = declared?.name ?? 'it';
  const definition =
    recorder.definitions.get(parameter) ??
    recorder.define('parameter', name, parameter, inner.source, {
      type: declared?.type,
      parameter: declared,
      scope,
      owner,
    });
  if (given.node) recorder.bind(definition, { node: given.node, value: given.value }, caller, { each, call });
  const value =
    given.value.kind === 'unknown' && declared
      ? known(standInFor(declared.type, name, inner), given.value)
      : given.value;
  writeTable(inner.scope.table, name, value, definition, inner);
}

const known = (value: Value, otherwise: Value): Value => (value.kind === 'unknown' ? otherwise : value);

function resultOf(last: Value, body: readonly Node[], frame: Frame): Value {
  const { results, ending } = frame.flow;
  const final = body.at(-1);
  if (ending) frame.run.recorder.sideEffects = ending.sideEffects;
  if (ending?.value.kind === 'text') return ending.value;
  if (results.length === 0 || (results.length === 1 && final?.kind === 'return')) return last;
  if (final) for (const value of [last, ...results]) frame.run.recorder.escape({ node: final, value }, frame);
  return choiceOf('conditional-value', [...results, last]);
}

export function closureOf(node: LambdaNode, frame: Frame): Closure {
  const closure: Closure = { kind: 'closure', node, frame, delegate: undefined };
  if (frame.run.executed.has(node)) return closure;
  frame.run.postpone(node, frame, () => {
    // One that has a name is a helper. Any other has been given to something.
    const isHelper = frame.run.recorder.sites.get(node)?.role.kind === 'binding';
    runBlock(isHelper ? closure : frame.run.host.stored(closure), untimed(frame), UNKNOWN);
  });
  return closure;
}

export function runClosure(closure: Closure, caller: Frame, invocation: Invocation): Value {
  const { node } = closure;
  const { args = [], receiver = closure.delegate } = invocation;
  caller.run.markExecuted(node);
  const inner = entered(closure.frame, caller, isResultUsed(invocation, caller), receiver);
  const frame = caller.run.host.enterClosure(closure, inner, receiver, caller);

  node.parameters.forEach((parameter, index) => {
    const given = args[index] ?? { value: parameter.defaultValue ? evaluate(parameter.defaultValue, frame) : UNKNOWN };
    const destructures = args.length === 1 && node.parameters.length > 1;
    if (destructures && given.node) caller.run.recorder.escape({ node: given.node, value: given.value }, caller);
    bindParameter(parameter, destructures ? { value: UNKNOWN } : given, frame, caller, { scope: node }, invocation);
  });
  if (node.parameters.length === 0 && args[0]) bindParameter(node, args[0], frame, caller, { scope: node }, invocation);
  return runBody(node, frame, callSite(invocation, caller));
}

const callSite = ({ call, each }: Invocation, caller: Frame): Site | undefined =>
  call && !each ? caller.run.recorder.site(call, caller) : undefined;

function runBody(node: LambdaNode | FunctionNode, frame: Frame, site: Site | undefined): Value {
  const { run, flow } = frame;
  // A Kotlin or Java function gives only what it returns.
  const givesLast = frame.flow.isUsed && (node.kind === 'lambda' || isGroovy(frame));
  if (!run.enter(node)) return UNKNOWN;
  if (site) run.calls.push({ scope: node, site });
  const result = resultOf(executeBlock(node.body, frame, givesLast), node.body, frame);
  if (site) run.calls.pop();
  run.leave();
  return dependingOn(withoutLocals(result, node, frame), flow.parameters);
}

/** Runs a block that is told of an object. In Groovy that is only its parameter, and its delegate stays as it was. */
export function runListener(closure: Closure, caller: Frame, subject: Value): void {
  if (isGroovy(closure.frame)) runClosure(closure, caller, { args: [{ value: subject }], discards: true });
  else runBlock(closure, caller, subject);
}

/** Runs a block that configures an object, which is its delegate or receiver and also its parameter. */
export function runBlock(closure: Closure, caller: Frame, subject: Value): void {
  // A Kotlin lambda with a receiver has no `it`, and leaves an outer one in sight.
  const keepsOuterIt =
    !isGroovy(closure.frame) && closure.node.parameters.length === 0 && localTable('it', closure.frame);
  const args = keepsOuterIt ? [] : [{ value: subject }];
  const value = runClosure(closure, caller, {
    args,
    receiver: closure.frame.source.language === 'java' ? undefined : subject,
    discards: true,
  });
  const last = closure.node.body.at(-1);
  if (last && subject.kind === 'unknown') caller.run.recorder.escape({ node: last, value }, closure.frame);
}

export function functionDefinition({ node, frame }: Callable): Definition {
  const known = frame.run.recorder.definitions.get(node);
  if (known) return known;
  const removal = node.modifiers.some((modifier) => /^@?override$/i.test(modifier)) ? undefined : 'statement';
  return frame.run.recorder.define('function', node.name, node, frame.source, { node, removal });
}

/** Runs a function with stand-ins for its receiver and arguments. */
export function invokeUncalled(callable: Callable, caller: Frame): void {
  const { node } = callable;
  const value = invoke(callable, caller, {
    receiver: node.receiver ? standInFor(node.receiver, '', caller) : undefined,
  });
  const last = node.body.at(-1);
  if (last) caller.run.recorder.escape({ node: last, value }, { ...caller, source: callable.frame.source });
}

export function declareFunction(node: FunctionNode, frame: Frame): Callable {
  const callable = { node, frame };
  functionDefinition(callable);
  frame.run.postpone(node, frame, () => invokeUncalled(callable, untimed(frame.run.host.unknownCaller(frame))));
  return callable;
}

const isRequired = ({ vararg, defaultValue }: Parameter): boolean => !vararg && !defaultValue;

function argumentsFor(node: FunctionNode, args: readonly Given[], frame: Frame): Given[][] {
  const isPlain = args.every((arg) => arg.name === undefined) && node.parameters.every(isRequired);
  if (isPlain) return node.parameters.map((_, index) => args.slice(index, index + 1));
  const named = args.filter((arg) => arg.name !== undefined);
  // Groovy gathers named arguments into a map, which comes first.
  const positional = [
    ...(isGroovy(frame) && named.length > 0 ? [{ value: UNKNOWN }] : []),
    ...args.filter((arg) => !named.includes(arg)),
  ];
  return node.parameters.map((parameter, index) => {
    const byName = isGroovy(frame) ? [] : named.filter((arg) => arg.name === parameter.name);
    if (byName.length > 0) return byName;
    if (parameter.vararg) return positional.splice(0);
    const waitsForLast =
      positional[0]?.value.kind === 'closure' && parameter.defaultValue && index < node.parameters.length - 1;
    return waitsForLast ? [] : positional.splice(0, 1);
  });
}

/** The methods of a Groovy script see its fields and functions, but not its variables. */
function homeOf({ frame }: Callable): Frame {
  if (!isGroovy(frame) || !frame.scope.functions) return frame;
  const { parent, functions, classes, extensions } = frame.scope;
  return changed(frame, 'scope', { table: new Table(ALWAYS), parent, functions, classes, extensions });
}

const receiverSpans = new WeakMap<Node, Span>();

/** The text in `"okhttp".version` is an argument like any other. */
export function asArgument(receiver: Value, scope: Node, { run, source }: Frame): Value {
  if (receiver.kind !== 'text') return receiver;
  const span = getOrCreate(receiverSpans, scope, () => ({ start: scope.start, end: scope.start }));
  return dependingOn(receiver, [run.recorder.define('parameter', 'this', span, source, { scope, type: 'String' })]);
}

export function invoke(callable: Callable, caller: Frame, invocation: Invocation): Value {
  const { node } = callable;
  const { receiver, args = [] } = invocation;
  const { recorder } = caller.run;
  caller.run.markExecuted(node);
  const inner = entered(homeOf(callable), caller, node.returnType !== 'void' && isResultUsed(invocation, caller));
  const frame = receiver ? withReceiver(inner, asArgument(receiver, node, inner)) : inner;
  for (const argument of node.annotationArguments) evaluateOpaquely(argument, callable.frame);

  const more = { scope: node, owner: functionDefinition(callable) };
  const given = argumentsFor(node, args, frame);
  node.parameters.forEach((parameter, index) => {
    const values = given[index] ?? [];
    const fallback = parameter.defaultValue && evaluate(parameter.defaultValue, frame);
    for (const each of values) bindParameter(parameter, each, frame, caller, more, invocation);
    if (values.length === 0)
      bindParameter(parameter, { value: (invocation.call && fallback) || UNKNOWN }, frame, caller, more, invocation);
    if (!parameter.vararg) return;
    const unsure = !invocation.call || values.some((each) => each.node?.kind === 'other') ? 'unknown-value' : undefined;
    const list = listOf(
      values.map((each) => each.value),
      frame,
      unsure,
    );
    bindParameter(parameter, { value: list }, frame, caller, more, invocation);
  });
  for (const arg of args)
    if (arg.node && !given.some((values) => values.includes(arg)))
      recorder.escape({ node: arg.node, value: arg.value }, caller);
  return runBody(node, caller.run.host.enterFunction(callable, frame, receiver), callSite(invocation, caller));
}

function fits(type: string | undefined, value: Value): boolean {
  const simple = simpleType(type);
  if (value.kind === 'unknown' || value.kind === 'constant') return true;
  if (/^(String|CharSequence)$/.test(simple)) return value.kind === 'text';
  if (/^(Array|Mutable|)(List|Set|Collection|Iterable|Array)$/.test(simple)) return value.kind === 'list';
  return value.kind !== 'text' || !/^(Provider|Dependency|ProjectDependency|Project|Map)$/.test(simple);
}

/** Whether an extension of this type can be called on the value. */
export function receives(type: string | undefined, value: Value, frame: Frame): boolean {
  const simple = simpleType(type);
  if (value.kind === 'host') return value.types?.includes(simple) ?? false;
  if (value.kind === 'unknown') return simple !== 'String' && !frame.run.host.ownsType(simple);
  return /^(String|\w*List|Array|Collection|Iterable|Map)$/.test(simple) && fits(simple, value);
}

/** Calls the overload that fits best, if any does. */
export function callOverload(candidates: readonly Callable[], call: Call, receiver?: Value): Value | undefined {
  if (candidates.length === 0) return undefined;
  const { frame } = call;
  const args: Given[] = [...call.args, ...(call.block ? [{ value: call.block }] : [])];
  const applicable = candidates.filter(({ node, frame: home }) => {
    const given = argumentsFor(node, args, home);
    const taken = given.reduce((count, values) => count + values.length, 0);
    if (taken < (isGroovy(home) ? args.filter((arg) => arg.name === undefined) : args).length) return false;
    return node.parameters.every(({ type, defaultValue, vararg }, index) => {
      const values = given[index] ?? [];
      return values.length === 0 ? vararg || defaultValue : values.every((each) => fits(type, each.value));
    });
  });
  const looseness = ({ node }: Callable): number =>
    node.parameters.filter(({ type }) => /^(Any|Object|)$/.test(simpleType(type))).length;
  const chosen = (applicable.length > 1 ? applicable.toSorted((a, b) => looseness(a) - looseness(b)) : applicable)[0];
  if (!chosen) return undefined;
  const certain = args.every((arg) => arg.value.kind !== 'unknown');
  for (const each of certain ? [chosen] : applicable)
    frame.run.recorder.read(call.node.callee, frame, functionDefinition(each));
  call.args.forEach((arg) => call.understood.push(arg));
  return invoke(chosen, frame, { args, receiver, call: call.node });
}
