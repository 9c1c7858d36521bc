// Finds what a call means: a closure, a function, a library call, or a method of a receiver.
import { assertions, presenceAssertions } from '../knowledge/languages.js';
import { asNumber, type Text } from '../model/text.js';
import type { CallNode, MemberNode, NameNode } from '../syntax/tree.js';
import { ClassValue } from './classes.js';
import { callOnList, callOnMap, makeCollection, Pair, readEntry } from './collections.js';
import { add, evaluate } from './expressions.js';
import { callOnFile, constructFile } from './files.js';
import { type Frame, isGroovy, receiversOf, type Scope } from './frame.js';
import { callOverload, receives, runBlock, runClosure, standInFor } from './functions.js';
import { localTable, resolveName } from './names.js';
import { callOpaquely } from './opaque.js';
import { isOverridden } from './overrides.js';
import { findClass, findFunctions } from './symbols.js';
import { derivedText, formatted } from './texts.js';
import { type Call, isNull, listOf, type Operand, toText, UNKNOWN, type Value } from './values.js';
import { negated, presenceOf, verdictOf } from './verdicts.js';

function callOf(node: CallNode, name: string, frame: Frame): Call {
  const args: Operand[] = [];
  for (const arg of node.arguments) args.push({ node: arg.value, value: evaluate(arg.value, frame), name: arg.name });
  const last = args.at(-1);
  const block = last?.value.kind === 'closure' && last.name === undefined ? last.value : undefined;
  if (block) args.pop();
  const target = node.callee.kind === 'member' ? node.callee.target : undefined;
  return { node, name, target, args, block, frame, understood: [] };
}

export function evaluateCall(node: CallNode, frame: Frame): Value {
  const { callee } = node;
  let call: Call;
  let value: Value;
  if (callee.kind === 'member') {
    const target = evaluate(callee.target, frame);
    call = callOf(node, callee.name, frame);
    value = callMember(target, callee, call);
  } else if (callee.kind === 'name') {
    call = callOf(node, callee.name, frame);
    value = callName(callee, call) ?? callOpaquely(heldObject(call), call);
  } else {
    const target = evaluate(callee, frame);
    // "api"(…) and "${flavour}Api"(…)
    call = callOf(node, target.kind === 'text' ? target.text : 'invoke', frame);
    value =
      (target.kind === 'text' ? callReceivers(call) : (callValue(target, call) ?? configureObject(target, call))) ??
      callOpaquely(target, call);
  }
  for (const arg of call.args) if (!call.understood.includes(arg)) frame.run.recorder.reveal(arg, frame);
  return value;
}

/** `(constraints) { }` */
function configureObject(target: Value, { block, args, frame }: Call): Value | undefined {
  if (target.kind !== 'host' || !block || args.length > 0) return undefined;
  runBlock(block, frame, target);
  return UNKNOWN;
}

/** `json { }`, where `json` is a local that holds a builder. */
function heldObject({ name, frame, block }: Call): Value {
  const held = block && isGroovy(frame) ? localTable(name, frame)?.writes.get(name)?.at(-1)?.value : undefined;
  return held?.kind === 'unknown' ? held : UNKNOWN;
}

/** Calls a closure that is held in a variable, property or map. */
export function callValue(value: Value | undefined, call: Call): Value | undefined {
  if (value?.kind !== 'closure') return undefined;
  const positional = call.args.every((arg) => arg.name === undefined);
  for (const arg of call.args) {
    if (positional) call.understood.push(arg);
    else call.frame.run.recorder.escape(arg, call.frame);
  }
  const args = [...(positional ? call.args : [{ value: UNKNOWN }]), ...(call.block ? [{ value: call.block }] : [])];
  return runClosure(value, call.frame, { args, call: call.node });
}

function callName(callee: NameNode, call: Call): Value | undefined {
  const { frame, name } = call;
  const held = localTable(name, frame)?.writes.get(name)?.at(-1)?.value;
  if (held && (held.kind === 'closure' || isGroovy(frame) || held.kind === 'unknown')) {
    // val ktlint by configurations.creating; ktlint("g:a:1")
    const result = callValue(resolveName(callee, frame), call);
    frame.run.recorder.pin(callee, frame, 'unknown-value');
    if (result) return result;
  }
  if (!frame.run.declaredNames.has(name)) return makeCollection(call) ?? callLibrary(call) ?? callReceivers(call);
  const isVirtual = (value: Value): boolean =>
    value instanceof ClassValue && isOverridden(value, name, call.node, frame);
  if (receiversOf(frame).some(isVirtual)) return callOpaquely(UNKNOWN, call);
  const plain = findFunctions(name, frame).filter(({ node }) => !node.receiver);
  const isLocal = (scope: Scope | undefined): boolean =>
    !!scope && (scope.functions?.has(name) || isLocal(scope.parent));
  return (
    (isLocal(frame.scope) ? callOverload(plain, call) : undefined) ??
    makeCollection(call) ??
    callLibrary(call) ??
    findClass(name, callee, frame)?.call({ ...call, name: '<init>' }) ??
    callOverload(plain, call) ??
    callReceivers(call)
  );
}

/** The functions of the standard libraries that have no receiver. */
function callLibrary(call: Call): Value | undefined {
  const { name, block, frame } = call;
  const [first] = call.args;
  if (name === 'sprintf' && first?.value.kind === 'text')
    return formatted(first.value, call.args.slice(1), frame) ?? UNKNOWN;
  if (name === 'File' && first) return constructFile(call);
  // `version { require("1.0") }` is no assertion.
  const asserts = first?.value.kind === 'text' ? presenceAssertions.has(name) : assertions.has(name);
  if (asserts && first && !isGroovy(frame) && verdictOf(first.value)?.holds) return first.value;
  const opened = frame.run.host.callOnFiles(call);
  if (opened) return opened;
  if (name === 'with' && first && block && !isGroovy(frame) && first.value.kind !== 'unknown') {
    call.understood.push(first);
    return runClosure(block, frame, { receiver: first.value, discards: frame.run.discarded === call.node });
  }
  if (name === 'run' && block && !first && !isGroovy(frame))
    return runClosure(block, frame, { discards: frame.run.discarded === call.node });
  if (name !== 'buildList' || !block) return undefined;
  const list = listOf([], frame);
  runClosure(block, frame, { receiver: list, discards: true });
  return list;
}

function callReceivers(call: Call): Value | undefined {
  for (let receiver = call.frame.receivers; receiver; receiver = receiver.parent) {
    const result = callExtension(receiver.value, call) ?? callOn(receiver.value, call);
    if (result) return result;
  }
  return undefined;
}

function callExtension(receiver: Value, call: Call): Value | undefined {
  if (!call.frame.run.declaredNames.has(call.name)) return undefined;
  const extensions = findFunctions(call.name, call.frame).filter(({ node }) => node.receiver);
  const fitting = extensions.filter(({ node }) => receives(node.receiver, receiver, call.frame));
  if (fitting.length > 0 || !call.target || receiver.kind !== 'unknown') return callOverload(fitting, call, receiver);
  const type = extensions[0]?.node.receiver;
  return type === undefined ? undefined : callOverload(extensions, call, standInFor(type, '', call.frame));
}

function callOn(receiver: Value, call: Call): Value | undefined {
  if (receiver.kind === 'host') return receiver.call?.(call);
  if (receiver.kind === 'list') return callOnList(receiver, call);
  if (receiver.kind === 'map') return callOnMap(receiver, call);
  return undefined;
}

function callOnText(text: Text, callee: MemberNode, call: Call): Value | undefined {
  const [first] = call.args;
  const self = { node: callee.target, value: text };
  if (call.name === 'toString' || (call.name === 'trim' && text.text === text.text.trim()))
    return toText(self, call.frame);
  if (/^toInt(eger)?$/.test(call.name) && /^\d+$/.test(text.text)) return asNumber(text, true);
  if (/^(plus|concat)$/.test(call.name) && first) return add(call.node, self, first, call.frame);
  if (/^is(NullOr)?(Empty|Blank)$/.test(call.name)) return negated(presenceOf(text));
  return derivedText(text, call) ?? callOnFile(text, call) ?? call.frame.run.host.callOnFiles(call, text);
}

/** Kotlin's scope functions, and Groovy's `with` and `tap`. */
function callScoped(target: Value, callee: MemberNode, call: Call): Value | undefined {
  const { name, block, frame } = call;
  if (!block || call.args.length > 0 || target.kind === 'unknown') return undefined;
  if (!(isGroovy(frame) ? /^(with|tap)$/ : /^(apply|run|also|let)$/).test(name)) return undefined;
  const args = isGroovy(frame) || name === 'also' || name === 'let' ? [{ node: callee.target, value: target }] : [];
  const givesTarget = name === 'apply' || name === 'also' || name === 'tap';
  const receiver = name === 'also' || name === 'let' ? undefined : target;
  const result = runClosure(block, frame, {
    args,
    receiver,
    discards: givesTarget || frame.run.discarded === call.node,
  });
  return givesTarget ? target : result;
}

const isSafeCall = ({ target, nameStart }: MemberNode, { source }: Frame): boolean =>
  source.text.slice(target.end, nameStart).trim() === '?.';

function callMember(target: Value, callee: MemberNode, call: Call): Value {
  const { name, frame } = call;
  const first = call.args[0];
  // version?.let { ":$it" }
  if (isNull(target) && target.parameters?.length && isSafeCall(callee, frame)) return target;
  if (name === 'to' && first && !isGroovy(frame) && (target.kind !== 'host' || !call.node.parentheses)) {
    call.understood.push(first);
    return new Pair({ node: callee.target, value: target }, first);
  }
  const isFormat = name === 'format' && target.kind === 'unknown' && target.path.join() === 'String';
  const filled = isFormat && first?.value.kind === 'text' && formatted(first.value, call.args.slice(1), frame);
  if (filled) return filled;
  if (target.kind === 'map' && target.table.writes.has(name) && isGroovy(frame)) {
    frame.run.recorder.assignRole(callee.target, frame, { kind: 'path' });
    const result = callValue(readEntry(target, name, callee, frame), call);
    if (result) return result;
  }
  return (
    (name === 'call' || name === 'invoke' ? callValue(target, call) : undefined) ??
    callScoped(target, callee, call) ??
    (target.kind === 'host' ? callExtension(target, call) : undefined) ??
    callOn(target, call) ??
    (target.kind === 'text' ? callOnText(target, callee, call) : undefined) ??
    (target.kind === 'unknown' ? frame.run.host.callOnUnknown(target, call) : undefined) ??
    callExtension(target, call) ??
    callOpaquely(target, call)
  );
}
