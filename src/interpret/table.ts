// Tables of names, in which each write remembers the condition that it was made under.
import { getOrCreate } from '../collections.js';
import type { Definition } from '../model/model.js';
import type { ReasonCode } from '../model/reasons.js';
import type { Delegate, Value } from './values.js';

/** A stretch of code that may not run. What it writes is certain only inside it. */
export interface Guard {
  readonly parent?: Guard;
  /** A `branch` depends on a condition; a `block` is code that the host is expected to run. */
  readonly kind: 'block' | 'branch';
}

export const ALWAYS: Guard = { kind: 'block' };

export function isWithin(guard: Guard | undefined, outer: Guard): boolean {
  while (guard && guard !== outer) guard = guard.parent;
  return guard === outer;
}

/** A run of code whose order among its siblings is not known. One that is `untimed` may even come before its parent. */
export interface Turn extends Guard {
  readonly untimed?: boolean;
}

export interface Write {
  readonly value: Value;
  readonly definition?: Definition | undefined;
  readonly guard: Guard;
}

/** Most tables are those of blocks that declare nothing. They share this, which is never written to. */
const EMPTY = new Map<string, never>();

const writable = <V>(map: ReadonlyMap<string, V>): Map<string, V> =>
  map === EMPTY ? new Map() : (map as Map<string, V>);

/** Names and their values: the locals of a block, a map, or the properties of an object. */
export class Table {
  /** For each name, the writes that may be the last, oldest first. */
  writes: ReadonlyMap<string, readonly Write[]> = EMPTY;
  /** For each name, the definition that introduced it. */
  declarations: ReadonlyMap<string, Definition> = EMPTY;
  /** Names read by code that may run later than it is written. */
  lateReads?: Set<string>;
  /** For the names that are declared with `by`. */
  delegates?: Map<string, Delegate>;
  /** Why any value may have been replaced. */
  unsure?: ReasonCode | undefined;
  /** Code that is not understood has had hold of it. It probably changed nothing, but no edit may rest on that. */
  isDoubted = false;
  /** The writes that later ones have replaced, by name. A copy that was made in between still has them. */
  replaced?: Map<string, Map<Definition, Write>>;
  /** For each name, the turns in which it was read. */
  readIn?: Map<string, Turn[]> | undefined;

  constructor(
    readonly guard: Guard,
    readonly deferral?: Guard,
  ) {}

  /** Gives whether code that was evaluated earlier might see this write. */
  write(name: string, value: Value, definition: Definition | undefined, at: Guard): boolean {
    if (definition && !this.declarations.has(name))
      this.declarations = writable(this.declarations).set(name, definition);
    const write = { value, definition, guard: at === this.guard ? ALWAYS : at };
    const survivors = this.writes.get(name)?.filter((earlier) => this.survives(name, earlier, write));
    survivors?.push(write);
    this.writes = writable(this.writes).set(name, survivors ?? [write]);
    return this.lateReads?.has(name) ?? false;
  }

  private survives(name: string, earlier: Write, later: Write): boolean {
    if (!isWithin(earlier.guard, later.guard)) return true;
    const { definition } = earlier;
    if (definition && definition !== later.definition)
      getOrCreate((this.replaced ??= new Map<string, Map<Definition, Write>>()), name, () => new Map()).set(
        definition,
        earlier,
      );
    return false;
  }

  /** All that the name, or any name, has ever stood for. */
  history(name?: string): Write[] {
    return (name === undefined ? [...this.writes.keys()] : [name]).flatMap((each) => [
      ...(this.replaced?.get(each)?.values() ?? []),
      ...(this.writes.get(each) ?? []),
    ]);
  }

  /** Adds the writes that a reader may see, newest first, and gives whether one of them certainly happened. */
  collect(name: string, at: Guard, found: Write[]): boolean {
    const writes = this.writes.get(name);
    if (!writes) return false;
    for (let index = writes.length - 1; index >= 0; index--) {
      const write = writes[index] as Write;
      found.push(write);
      if (isWithin(at, write.guard)) return true;
    }
    return false;
  }

  copyFrom(other: Table): void {
    this.unsure ??= other.unsure;
    this.isDoubted ||= other.isDoubted;
    for (const [name, writes] of other.writes) {
      const certain = writes.some((write) => write.guard === ALWAYS);
      this.writes = writable(this.writes).set(name, [...(certain ? [] : (this.writes.get(name) ?? [])), ...writes]);
    }
  }
}

/** Whether a condition stands between the write and the reader. */
export function isConditional(write: Write, reader: Guard): boolean {
  for (let guard: Guard | undefined = write.guard; guard && !isWithin(reader, guard); guard = guard.parent) {
    if (guard.kind === 'branch') return true;
  }
  return false;
}
