// What has to be assumed of a call or member that is not followed.
import { memoizedFor } from '../collections.js';
import {
  argumentReaders,
  collectionReaders,
  defaultPositions,
  keyedGetters,
  loops,
  mutators,
  runtimeReaders,
  textMembers,
  transforms,
} from '../knowledge/languages.js';
import { typedLookups } from '../knowledge/receivers.js';
import type { Node } from '../syntax/tree.js';
import { lastName, walk } from '../syntax/walk.js';
import { choiceInCall } from './choices.js';
import { deferred, enclosingBlocks, type Frame, isGroovy } from './frame.js';
import { runBlock, runClosure, simpleType } from './functions.js';
import {
  type Call,
  type Closure,
  knownText,
  type Operand,
  reasonOf,
  unknown,
  UNKNOWN,
  type Value,
  withoutGet,
} from './values.js';

/** `getByType<T>()`, `getByType(T.class)` and `configure(T::class.java)` all name the type that they give. */
function typesAskedFor({ name, node, args: { 0: first }, frame }: Call): string[] {
  const type = first && typedLookups.has(name) ? typeNamedBy(first.node, frame) : undefined;
  const types = node.typeArguments.length === 0 ? [] : node.typeArguments.map(simpleType);
  if (type !== undefined) types.push(type);
  return types;
}

/** `Copy` for `Copy`, `a.b.Copy.class` and `Copy::class.java`. */
export function typeNamedBy({ start, end }: Node, { source }: Frame): string | undefined {
  return /^(?:\w+\.)*?([A-Z]\w*)(?:\.class|::class(?:\.java)?)?$/.exec(source.text.slice(start, end))?.[1];
}

/** Whether a block may write to the items that it is given. */
export const mayWrite = memoizedFor((body: readonly Node[]): boolean => {
  let found = false;
  walk(body, (node) => {
    found ||=
      (node.kind === 'assignment' && node.target.kind !== 'name') ||
      (node.kind === 'call' && node.callee.kind === 'member' && mutators.has(node.callee.name));
  });
  return found;
});

/** A member of the value that is not followed is read, or called with the block. */
export function useOpaquely(target: Operand, member: string, frame: Frame, block?: Closure): void {
  const { recorder } = frame.run;
  // `checkstyle.maxWarnings` shows that this `checkstyle` is not the text of that name.
  if (target.value.kind === 'text' && !textMembers.has(member)) recorder.pin(target.node, frame, 'uncertain-read');
  const isCollection = target.value.kind === 'map' || target.value.kind === 'list';
  if (isCollection && collectionReaders.has(member) && !(block && mayWrite(block.node.body)))
    recorder.reveal(target, frame);
  else recorder.escape(target, frame);
}

function noteMentions({ frame, name, node, args }: Call): void {
  const { recorder } = frame.run;
  const kind = node.callee.kind === 'name' ? 'name' : 'property';
  if ((isGroovy(frame) || kind === 'name') && !recorder.mentions.has(node.callee))
    recorder.mention(`${name}()`, kind, node.callee, frame);
  // properties.load(reader); properties.getProperty('v')
  const key = keyedGetters.has(name) ? knownText(args[0]?.value) : undefined;
  if (key !== undefined) recorder.mention(key, 'property', node, frame);
  // Class.forName('build.Versions')
  const className = name === 'forName' || name === 'loadClass' ? knownText(args[0]?.value) : undefined;
  if (className !== undefined) recorder.mention(className.replace(/.*\./, ''), 'name', node, frame);
}

/** `list.map { it }` gives its block an `it` of its own, and no receiver. */
function iterates({ target, name, frame }: Call, value: Value): boolean {
  const isScoped = isGroovy(frame) && (name === 'with' || name === 'tap');
  const isObject = value.kind === 'unknown' || value.kind === 'host';
  return target !== undefined && !isScoped && (!isObject || loops.has(name) || transforms.has(name));
}

/** Gives the result of a block that is run for its value. */
function runGivenBlock(given: Closure, call: Call, target: Value, path: readonly string[]): Value | undefined {
  const { frame, name, node } = call;
  const { closure, subject } = frame.run.host.openBlock(given, call, target, path);
  if (!iterates(call, target) && !(call.target && defaultPositions.has(name))) {
    runBlock(closure, deferred(frame), subject);
    return undefined;
  }
  const caller = deferred(frame, target.kind === 'unknown' && name === 'each' ? 'block' : 'branch');
  const value = runClosure(closure, caller, {
    args: [{ value: unknown('unknown-value', path) }],
    discards: loops.has(name),
  });
  frame.run.recorder.escape({ node, value }, frame);
  return value;
}

function pathTo(value: Value, { target }: Call): readonly string[] {
  if (!target) return [];
  // plugins.withId(…) and getPlugins().withId(…)
  const name = value.kind === 'host' ? lastName(target.kind === 'call' ? target.callee : target) : undefined;
  return value.kind === 'unknown' ? value.path : name === undefined ? [] : [withoutGet(name)];
}

/** A call of something unknown may read and change its arguments, and may run its blocks now, later or never. */
export function callOpaquely(target: Value, call: Call): Value {
  const { frame, name, block } = call;
  const { recorder, host } = frame.run;
  recorder.sideEffects++;
  if (call.target) useOpaquely({ node: call.target, value: target }, name, frame, block);
  if (!argumentReaders.has(name)) for (const arg of call.args) recorder.escape(arg, frame);
  noteMentions(call);

  const names = pathTo(target, call).slice();
  names.push(name);
  const path = enclosingBlocks(frame);
  for (const each of names) path.push(each);
  host.noteCall(path, call, target);
  for (const type of typesAskedFor(call)) names.push(type);
  const label = knownText(call.args[0]?.value);
  if (label !== undefined) names.push(label);
  for (const { value } of call.args) if (value.kind === 'closure') runGivenBlock(value, call, target, names);
  const result = block && runGivenBlock(block, call, target, names);
  // closure.rehydrate(…) and closure.curry(…)
  if (target.kind === 'closure') runBlock(host.stored(target), deferred(frame), UNKNOWN);
  const choice = call.target && target.kind === 'unknown' ? choiceInCall(target, call, result) : undefined;
  if (choice) return { ...choice, path: names };
  return unknown(runtimeReaders.has(name) ? 'runtime-value' : reasonOf(target), names);
}
