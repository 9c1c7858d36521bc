// Reads and writes tables, and answers "is this still its value?".
import { memoizedFor } from '../collections.js';
import type { Definition } from '../model/model.js';
import type { ReasonCode } from '../model/reasons.js';
import { marked } from '../model/text.js';
import type { Node } from '../syntax/tree.js';
import { choiceOf, heldBy } from './choices.js';
import type { Frame } from './frame.js';
import { noteLateRead, noteLateWrite } from './late-writes.js';
import { ALWAYS, isConditional, isWithin, type Table, type Turn, type Write } from './table.js';
import { doubted, isNull, unknown, UNKNOWN, type Value } from './values.js';

/** The value as it leaves a definition, which `node` reads. */
export function readDefinition(definition: Definition | undefined, value: Value, node: Node, frame: Frame): Value {
  const { recorder, parameterReads } = frame.run;
  if (value.kind === 'list') recorder.expose(recorder.site(node, frame), value.additions);
  if (!definition) return value;
  recorder.read(node, frame, definition);
  if (definition.kind === 'parameter' && value.kind !== 'host') parameterReads.push(definition);
  if (value.kind === 'unknown') return heldBy(value, definition);
  if (isNull(value)) {
    const isPassedOn = definition.kind === 'parameter' && value.parameters;
    return { kind: 'constant', value: null, parameters: isPassedOn ? [...value.parameters, definition] : undefined };
  }
  return value.kind === 'text' ? marked(value, { kind: 'definition', definition }) : value;
}

function agree(a: Write, b: Write): boolean {
  if (a.definition !== b.definition) return false;
  return a.value === b.value || (a.value.kind === 'text' && b.value.kind === 'text' && a.value.text === b.value.text);
}

/** Reads one of several writes, without knowing which. */
export function readAny(
  writes: readonly Write[],
  reason: Parameters<typeof unknown>[0],
  node: Node,
  frame: Frame,
): Value {
  readEach(writes, node, frame);
  return unknown(reason);
}

function readEach(writes: readonly Write[], node: Node, frame: Frame): Value[] {
  return writes.map(({ definition, value }) => {
    const read = readDefinition(definition, value, node, frame);
    frame.run.recorder.escape({ node, value }, frame);
    return read;
  });
}

const placeKey = memoizedFor(({ source, start }: Definition): string => `${source.path}:${start}`);

const isLocal = ({ definition }: Write): boolean => definition?.kind === 'variable' || definition?.kind === 'parameter';

const mayHoldVersion = ({ value }: Write): boolean =>
  value.kind === 'map' || value.kind === 'list' || value.kind === 'text';

/** The tables that may be written to between now and when the reading code really runs. They remember the read. */
function stillChanging(tables: readonly Table[], name: string, frame: Frame, late: boolean): Table[] {
  if (!late && !frame.deferral) return [];
  const changing = tables.filter((table) => late || (frame.deferral && table.deferral !== frame.deferral));
  for (const table of changing) (table.lateReads ??= new Set()).add(name);
  return changing;
}

function noteTurn(tables: readonly Table[], name: string, { turn = ALWAYS, dormant }: Frame): void {
  if (dormant) return;
  for (const table of tables) {
    const turns = table.readIn?.get(name);
    if (!turns) (table.readIn ??= new Map()).set(name, [turn]);
    else if (turns[turns.length - 1] !== turn) turns.push(turn);
  }
}

/** Why none of the writes can be taken for the value, if something that was passed over may have come after them. */
function passedOver(name: string, newest: Write, { run }: Frame): ReasonCode | undefined {
  const { contested } = run.hindsight;
  if (contested.size > 0 && newest.definition && contested.has(placeKey(newest.definition))) return 'conditional-value';
  if (isLocal(newest) || newest.value.kind === 'map') return undefined;
  return run.tainted.get(name) ?? (run.hindsight.overwritten.has(name) ? 'conditional-value' : undefined);
}

/** The commonest read of all, for which nothing has to be noted: a parameter or local that certainly holds no version. */
export function readPlainLocal(table: Table, name: string, node: Node, frame: Frame): Value | undefined {
  const writes = table.writes.get(name);
  const write = writes?.length === 1 ? writes[0] : undefined;
  if (!write || !isWithin(frame.guard, write.guard) || mayHoldVersion(write) || !isLocal(write)) return undefined;
  const isUntouched = !table.unsure && !table.isDoubted && !passedOver(name, write, frame);
  return isUntouched ? readDefinition(write.definition, write.value, node, frame) : undefined;
}

/** Looks a name up in tables that hide one another, nearest first. `late` says that they may still change. */
export function readTables(
  tables: readonly Table[],
  name: string,
  node: Node,
  frame: Frame,
  late = false,
): Value | undefined {
  const writes: Write[] = [];
  let settledAt = -1;
  for (let index = 0; index < tables.length && settledAt < 0; index++)
    if (tables[index]?.collect(name, frame.guard, writes)) settledAt = index;
  const newest = writes[0];
  if (!newest) return undefined;
  const { hindsight, recorder } = frame.run;
  const consulted = settledAt < 0 || settledAt === tables.length - 1 ? tables : tables.slice(0, settledAt + 1);

  const matters = writes.some(mayHoldVersion);
  if (matters && newest.definition?.kind !== 'parameter') noteTurn(consulted, name, frame);
  const changing = matters ? stillChanging(consulted, name, frame, late) : [];
  noteLateRead(changing, name, writes, frame.run);
  if (changing.length > 0 && hindsight.volatile.has(name)) {
    for (const table of changing) recorder.exposeTable(recorder.site(node, frame), table, name);
    return readAny(writes, 'conditional-value', node, frame);
  }

  const unsure = consulted.find((table) => table.unsure)?.unsure;
  const overwritten = passedOver(name, newest, frame);
  if (!overwritten && unsure && writes.length === 1 && newest.value.kind !== 'map')
    return { ...unknown(unsure), fallback: readDefinition(newest.definition, newest.value, node, frame) };
  if (overwritten ?? unsure) return readAny(writes, overwritten ?? unsure, node, frame);

  // if (!hasProperty('v')) ext.v = '1'
  const mayBeGiven = settledAt < 0 && newest.value.kind === 'text' && isConditional(newest, frame.guard);
  if (mayBeGiven || !writes.every((write) => agree(write, newest)))
    return choiceOf('conditional-value', [
      ...readEach(writes, node, frame).reverse(),
      ...(mayBeGiven ? [UNKNOWN] : []),
    ]);
  const value = readDefinition(newest.definition, newest.value, node, frame);
  if (!consulted.some((table) => table.isDoubted)) return value;
  recorder.escape({ node, value }, frame);
  return doubted(value);
}

/** Whether a read in one turn may really come after a write in the other, although it was evaluated first. */
function mayFollow(read: Turn, write: Turn): boolean {
  return (
    read !== write && (write.untimed === true || (!read.untimed && !isWithin(write, read) && !isWithin(read, write)))
  );
}

/** Tells the next pass that what earlier reads of the name found may have been overwritten by then. */
function contest(table: Table, name: string, frame: Frame, write?: Write): void {
  const { turn, dormant, run } = frame;
  const reads = table.readIn?.get(name);
  if (!turn || !reads || dormant) return;
  const differs = (earlier: Write): boolean =>
    !write || earlier.definition !== write.definition || (write.value.kind === 'text' && !agree(earlier, write));
  const overwritten = table.writes.get(name)?.filter(differs) ?? [];
  if (overwritten.length === 0 || !reads.some((read) => mayFollow(read, turn))) return;
  for (const { definition } of overwritten) if (definition) run.hindsight.contested.add(placeKey(definition));
}

export function writeTable(
  table: Table,
  name: string,
  value: Value,
  definition: Definition | undefined,
  frame: Frame,
): void {
  contest(table, name, frame, { value, definition, guard: frame.guard });
  if (table.write(name, value, definition, frame.guard) && !frame.dormant)
    noteLateWrite(table, name, { value, definition }, frame.run);
}

/** Any entry of the table may have been replaced or removed. */
export function unsettle(table: Table, reason: ReasonCode, frame: Frame): void {
  table.unsure ??= reason;
  if (frame.dormant) return;
  for (const name of table.lateReads ?? []) frame.run.hindsight.volatile.add(name);
  for (const name of table.readIn?.keys() ?? []) contest(table, name, frame);
}
