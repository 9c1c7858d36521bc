// Where code is written and who runs it: scopes, receivers and guards.
import type { Access, Build, Definition, Source } from '../model/model.js';
import type { ReasonCode } from '../model/reasons.js';
import type { FunctionNode } from '../syntax/tree.js';
import type { Property } from './members.js';
import type { Draft } from './recorder.js';
import type { Run } from './run.js';
import { type Guard, Table, type Turn } from './table.js';
import type { HostObject, Value } from './values.js';
import type { CodeUnit } from './visible-code.js';

export interface Scope {
  readonly table: Table;
  readonly parent?: Scope | undefined;
  /** What is declared here without being evaluated: functions, and classes. */
  functions?: Map<string, Callable[]>;
  classes?: Map<string, HostObject>;
  /** `val String.version get() = …` */
  extensions?: Map<string, Property[]>;
}

export interface Callable {
  readonly node: FunctionNode;
  /** Where it is declared. */
  readonly frame: Frame;
}

/** What a bare name may be a member of: a delegate in Groovy, an implicit receiver in Kotlin. */
export interface Receiver {
  readonly value: Value;
  readonly parent?: Receiver | undefined;
}

/** How the body of a function, closure or script has ended so far. */
export interface Flow {
  readonly results: Value[];
  /** Its caller uses what it gives. */
  readonly isUsed: boolean;
  /** It may have been left early, so the statements that follow may not run. */
  interrupted: boolean;
  /** The guard under which it started. */
  readonly guard: Guard;
  /** The parameters that have decided which way it went. */
  readonly parameters: Definition[];
  /** Where such a way has certainly ended it: with this value, and this count of side effects. */
  ending?: { readonly value: Value; readonly sideEffects: number };
}

/** What follows from where code is written. A closure takes it along. */
interface Lexical {
  readonly source: Source;
  readonly scope: Scope;
  readonly receivers?: Receiver | undefined;
  readonly access: Access;
  readonly block?: 'buildscript' | 'plugins' | undefined;
  /** The compiled code that the file is part of. */
  readonly unit?: CodeUnit | undefined;
}

/** What follows from who runs the code. */
export interface Dynamic {
  readonly run: Run;
  /** For the record: each site and mention says which build ran it. */
  readonly build: Build;
  /** The part of the build that runs it, which only the host looks into. */
  readonly project?: object | undefined;
  readonly guard: Guard;
  /** The innermost block that may run later than it is written, or more than once. */
  readonly deferral?: Guard | undefined;
  readonly turn?: Turn | undefined;
  /** Why the catalog is out of reach, wherever the code is written. */
  readonly barred?: ReasonCode | undefined;
  /** The build never runs this code, so only its reads count. */
  readonly dormant?: boolean | undefined;
  /** A helper does not get here with the arguments that it has been given. */
  readonly isSkipped?: boolean | undefined;
}

export interface Frame extends Lexical, Dynamic {
  readonly flow: Flow;
}

export const noAccess = (reason: ReasonCode): Access => ({ kind: 'none', reason });

/** Spelled out, so that all frames have one shape. Copies made by spreading were a fifth of an evaluation. */
function newFrame(home: Lexical, caller: Dynamic, scope: Scope, flow: Flow): Draft<Frame> {
  return {
    source: home.source,
    scope,
    receivers: home.receivers,
    access: home.access,
    block: home.block,
    unit: home.unit,
    run: caller.run,
    build: caller.build,
    project: caller.project,
    guard: caller.guard,
    deferral: caller.deferral,
    turn: caller.turn,
    barred: caller.barred,
    dormant: caller.dormant,
    isSkipped: caller.isSkipped,
    flow,
  };
}

/** A copy to change. Of a caller that is no frame, it is none either. */
export function copyOf<T extends Dynamic>(caller: T): Draft<T> {
  const frame = caller as Dynamic as Frame;
  return newFrame(frame, frame, frame.scope, frame.flow) as Dynamic as T;
}

export function changed<T extends Dynamic, K extends keyof T>(frame: T, field: K, value: T[K]): T {
  const copy = copyOf(frame);
  copy[field] = value;
  return copy;
}

export function withScope(frame: Frame): Frame {
  return newFrame(frame, frame, newScope(new Table(frame.guard, frame.deferral), frame.scope), frame.flow);
}

export function withReceiver<T extends Frame>(frame: T, value: Value): T {
  const copy = copyOf(frame);
  copy.receivers = { value, parent: frame.receivers };
  return copy;
}

export function guarded<T extends Dynamic>(frame: T, kind: Guard['kind']): T {
  const copy = copyOf(frame);
  copy.guard = { kind, parent: frame.guard };
  return copy;
}

export function deferred<T extends Dynamic>(frame: T, kind: Guard['kind'] = 'block'): T {
  const copy = copyOf(frame);
  copy.deferral = copy.guard = { kind, parent: frame.guard };
  return copy;
}

/** For code that nothing is seen to run, and that may therefore have run at any time. */
export function untimed<T extends Dynamic>(frame: T, kind: Guard['kind'] = 'branch'): T {
  return changed(deferred(frame, kind), 'turn', { kind, untimed: true });
}

export const newScope = (table: Table, parent?: Scope): Scope => ({
  table,
  parent,
  functions: undefined,
  classes: undefined,
  extensions: undefined,
});

/** The frame for code that is written in `home` and run by `caller`. */
export function entered(home: Lexical, caller: Dynamic, isUsed = false, receiver?: Value): Frame {
  const { guard, deferral } = caller;
  const flow = { results: [], isUsed, interrupted: false, guard, parameters: [], ending: undefined };
  const frame = newFrame(home, caller, newScope(new Table(guard, deferral), home.scope), flow);
  if (receiver) frame.receivers = { value: receiver, parent: home.receivers };
  return frame;
}

/** The frame for the top of a file. */
export function fileFrame(source: Source, access: Access, caller: Dynamic, unit?: CodeUnit): Frame {
  return entered({ source, access, unit, scope: newScope(new Table(caller.guard)) }, caller);
}

export function receiversOf(frame: Frame): Value[] {
  const values: Value[] = [];
  for (let receiver = frame.receivers; receiver; receiver = receiver.parent) values.push(receiver.value);
  return values;
}

/** The names of the blocks around the code that the evaluator does not know, outermost first. */
export function enclosingBlocks(frame: Frame): string[] {
  const names: string[] = [];
  for (let receiver = frame.receivers; receiver; receiver = receiver.parent) {
    if (receiver.value.kind !== 'unknown') continue;
    const { path } = receiver.value;
    for (let index = path.length - 1; index >= 0; index--) names.push(path[index] as string);
  }
  return names.reverse();
}

export const isGroovy = (frame: Frame): boolean => frame.source.language === 'groovy';
