// Finds what a name, a member or a subscript means.
import { memoized, memoizedFor } from '../collections.js';
import type { Source } from '../model/model.js';
import { holdersOf } from '../model/text.js';
import type { IndexNode, MemberNode, NameNode, Node } from '../syntax/tree.js';
import { ClassValue } from './classes.js';
import { itemOf, mapMember, readEntry, readKeyed } from './collections.js';
import { evaluate, evaluateOpaquely, isStep } from './expressions.js';
import { fileMember } from './files.js';
import { type Callable, type Frame, isGroovy, type Receiver, receiversOf, type Scope } from './frame.js';
import { useOpaquely } from './opaque.js';
import { readDefinition, readPlainLocal, readTables } from './reading.js';
import { isScriptField } from './statements.js';
import { extensionProperty, findClass, findFunctions, findTopLevel } from './symbols.js';
import type { Table } from './table.js';
import { doubted, knownText, reasonOf, unknown, type Value } from './values.js';

export function localTable(name: string, frame: Frame): Table | undefined {
  for (let scope: Scope | undefined = frame.scope; scope; scope = scope.parent) {
    const { writes } = scope.table;
    if (writes.size > 0 && writes.has(name)) return scope.table;
  }
  return undefined;
}

/** In Groovy `this` is the script or class, whatever the delegate is. */
function thisValue(node: NameNode, frame: Frame): Value | undefined {
  const receivers = receiversOf(frame);
  const label = /@(\w+)/.exec(frame.source.text.slice(node.start, node.end))?.[1];
  if (label !== undefined) return receivers.find((each) => each instanceof ClassValue && each.name === label);
  return frame.source.language === 'kotlin' ? receivers[0] : receivers.at(-1);
}

/** Whether one of the receivers before `owner` may have the name too, and so would be the one that is meant. */
function mayBeHidden(name: string, frame: Frame, owner?: Receiver): boolean {
  for (let receiver = frame.receivers; receiver && receiver !== owner; receiver = receiver.parent) {
    const { value } = receiver;
    if (value.kind === 'unknown' && frame.run.host.mayHave(value, name, frame)) return true;
    if (value.kind === 'map' && isGroovy(frame) && (value.table.unsure ?? value.table.isDoubted)) return true;
  }
  return false;
}

/** A map or class shows itself by the member that is taken from it. A text has nothing to show. */
function unlessHidden(value: Value | undefined, name: string, frame: Frame, owner?: Receiver): Value | undefined {
  return value?.kind === 'text' && value.marks.length > 0 && mayBeHidden(name, frame, owner) ? doubted(value) : value;
}

function receiverMember(node: NameNode, frame: Frame): Value | undefined {
  for (let receiver = frame.receivers; receiver; receiver = receiver.parent) {
    const { value } = receiver;
    const isEntry = value.kind === 'map' && isGroovy(frame) && value.table.writes.has(node.name);
    const found = isEntry
      ? readEntry(value, node.name, node, frame)
      : (extensionProperty(value, node.name, node, frame) ??
        (value.kind === 'host' ? value.member?.(node.name, node, frame) : undefined));
    if (found) return unlessHidden(found, node.name, frame, receiver);
  }
  return undefined;
}

const getterOf = memoized((name) => `get${name.charAt(0).toUpperCase()}${name.slice(1)}`);

/** A Groovy script's own `getV()` comes before the project's `v`. */
function unlessGetterAnswers(value: Value | undefined, node: NameNode, frame: Frame): Value | undefined {
  const { name } = node;
  if (!value || value.kind === 'host' || !isGroovy(frame)) return value;
  const isGetter = ({ node, frame: home }: Callable): boolean =>
    node.parameters.length === 0 && /\.gradle$/.test(home.source.path);
  if (!findFunctions(getterOf(name), frame).some(isGetter)) return value;
  frame.run.recorder.escape({ node, value }, frame);
  frame.run.recorder.mention(`${getterOf(name)}()`, 'name', node, frame);
  return unknown('uncertain-read');
}

const statementsAtTop = memoizedFor(({ statements }: Source) => new Set<Node | undefined>(statements));

function readLocal(table: Table, node: NameNode, frame: Frame): Value | undefined {
  const { name } = node;
  const value =
    (table.delegates && readDelegated(table, node, frame)) ??
    readPlainLocal(table, name, node, frame) ??
    readTables([table], name, node, frame);
  const variable = table.declarations.get(name);
  if (!value || variable?.kind !== 'variable') return value;
  if (value.kind !== 'text') return value;
  if (!table.delegates?.has(name) && !isScriptField(variable.node) && frame.run.host.needsLocal(variable, frame))
    return doubted(value);
  // What a Kotlin script declares at its top is a member of the script, and the receivers of blocks come before that.
  const isMember = frame.source.language === 'kotlin' && statementsAtTop(frame.source).has(variable.node);
  return isMember ? unlessHidden(value, name, frame) : value;
}

/** `val v: String by source` asks the source each time that it is read. */
function readDelegated(table: Table, node: NameNode, frame: Frame): Value | undefined {
  const delegate = table.delegates?.get(node.name);
  const variable = table.declarations.get(node.name);
  if (!delegate) return undefined;
  const value = delegate.read(node, frame);
  const isRead = variable && value.kind === 'text' && holdersOf(value).includes(variable);
  return isRead ? value : readDefinition(variable, value, node, frame);
}

/** Undefined where nothing in scope has the name. */
export function resolveName(node: NameNode, frame: Frame): Value | undefined {
  const { name } = node;
  if (name === 'this') return thisValue(node, frame);
  const table = localTable(name, frame);
  if (table) return readLocal(table, node, frame);
  if (name === 'delegate' && isGroovy(frame)) return frame.receivers?.value;
  return (
    (isGroovy(frame) ? findClass(name, node, frame) : undefined) ??
    unlessGetterAnswers(receiverMember(node, frame), node, frame) ??
    unlessHidden(findTopLevel(name, node, frame), name, frame)
  );
}

export function evaluateName(node: NameNode, frame: Frame): Value {
  const value = resolveName(node, frame);
  if (value) return value;
  frame.run.recorder.mention(node.name, 'name', node, frame);
  return unknown('unknown-value', [node.name]);
}

const lastNames = (node: Node, count: number): string[] =>
  count > 0 && node.kind === 'member' ? [...lastNames(node.target, count - 1), node.name] : [];

/** The members that follow a mention narrow what it may read. */
function extendMention(node: MemberNode, frame: Frame): void {
  const { mentions } = frame.run.recorder;
  for (let start: Node = node.target, count = 1; ; start = start.target, count++) {
    const mention = mentions.get(start);
    if (mention && mention.members.length < count) mentions.set(start, { ...mention, members: lastNames(node, count) });
    if (start.kind !== 'member') return;
  }
}

function knownMember(target: Value, node: MemberNode, frame: Frame): Value | undefined {
  if (target.kind === 'map') return mapMember(target, node.name, node, frame);
  if (target.kind === 'host') return target.member?.(node.name, node, frame);
  if (target.kind === 'text') return fileMember(target, node.name);
  return target.kind === 'unknown' ? frame.run.host.memberOfUnknown(target, node.name, frame) : undefined;
}

/** The member or entry of this name, which is not known. */
function partOf(target: Value, name: string): Value {
  const path = target.kind === 'unknown' ? target.path.slice() : [];
  path.push(name);
  return unknown(reasonOf(target), path);
}

export function evaluateMember(node: MemberNode, frame: Frame): Value {
  const { recorder } = frame.run;
  const target = evaluate(node.target, frame);
  const found = knownMember(target, node, frame) ?? extensionProperty(target, node.name, node, frame);
  if (found) {
    if (target.kind === 'map' || (target.kind === 'host' && !isStep(target)))
      recorder.assignRole(node.target, frame, { kind: 'path' });
    return found;
  }
  const isMissing = target.kind === 'host' && target.lacks?.(node.name);
  if (!isMissing) useOpaquely({ node: node.target, value: target }, node.name, frame);
  extendMention(node, frame);
  // In Groovy, what is not known may have properties that some script gave it, and `subprojects.v` reads that of each item.
  if (target.kind !== 'text' && isGroovy(frame)) recorder.mention(node.name, 'property', node, frame);
  return partOf(target, node.name);
}

export function evaluateIndex(node: IndexNode, frame: Frame): Value {
  const { recorder } = frame.run;
  const target = evaluate(node.target, frame);
  const key = evaluateOpaquely(node.index, frame);
  // Groovy's subprojects['v']
  const readsEachItem = isGroovy(frame) && /^[A-Za-z]/.test(knownText(key) ?? '');
  if (target.kind === 'list' && !readsEachItem) return itemOf(target, key, node, frame);
  const found =
    target.kind === 'map'
      ? readKeyed(target, key, node, frame)
      : target.kind === 'host' && target.index?.(key, node, frame);
  if (found) {
    recorder.assignRole(node.target, frame, { kind: 'path' });
    return found;
  }
  recorder.escape({ node: node.target, value: target }, frame);
  const name = knownText(key);
  if (name !== undefined) recorder.mention(name, 'property', node, frame);
  return partOf(target, name ?? '');
}
