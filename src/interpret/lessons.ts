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

/** The same for names that are known only by patterns. */
export class PatternLessons {
  cameLate = false;
  private readonly known = new Map<string, RegExp>();
  private readonly denied = new Set<string>();

  has(name: string): boolean {
    for (const pattern of this.known.values()) if (pattern.test(name)) return true;
    this.denied.add(name);
    return false;
  }

  add(pattern: RegExp): void {
    if (this.known.has(pattern.source)) return;
    this.cameLate ||= [...this.denied].some((name) => pattern.test(name));
    this.known.set(pattern.source, pattern);
  }

  startPass(): void {
    this.cameLate = false;
    this.denied.clear();
  }
}
