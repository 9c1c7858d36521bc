// Facts that a pass learns as it goes, and that spoil it only if it has already counted on the opposite.

/** A set that only grows, and that remembers what the present pass was told is not in it. */
export class Lessons implements Iterable<string> {
  /** The present pass has learned something that it had been denied before. */
  cameLate = false;
  private readonly known: Set<string>;
  private readonly denied = new Set<string>();

  constructor(known: Iterable<string> = []) {
    this.known = new Set(known);
  }

  has(name: string): boolean {
    if (this.known.has(name)) return true;
    this.denied.add(name);
    return false;
  }

  add(name: string): void {
    this.cameLate ||= this.denied.has(name);
    this.known.add(name);
  }

  startPass(): void {
    this.cameLate = false;
    this.denied.clear();
  }

  [Symbol.iterator](): Iterator<string> {
    return this.known.values();
  }
}
