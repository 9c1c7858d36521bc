// The state of one pass: the parsed files, the code still to be run, and the limits.
import { CatalogizeError } from '../errors.js';
import type { Definition, Problem, Site, Source } from '../model/model.js';
import type { ReasonCode } from '../model/reasons.js';
import { conflictMarkerIn } from '../syntax/lines.js';
import type { Language, Node, Parse, Span } from '../syntax/tree.js';
import type { FileTree } from '../workspace/tree.js';
import type { ClassValue } from './classes.js';
import type { Dynamic, Frame } from './frame.js';
import type { Host } from './host.js';
import type { Lessons } from './lessons.js';
import { excessiveNesting, LimitExceeded, limits } from './limits.js';
import { Recorder } from './recorder.js';

/** What one pass over the scripts found out too late, for the next to know from the start. */
export interface Hindsight {
  /** Names that are written after code that may run later has read them. */
  readonly volatile: Lessons;
  /** Names of static properties that some code assigns. */
  readonly mutated: Lessons;
  /** The places of definitions that code whose time is not known may overwrite. */
  readonly contested: Set<string>;
  /** Names that a script assigns which may be applied, although it is not known where. */
  readonly overwritten: Lessons;
  readonly overLimit: Map<string, Problem>;
}

const STEPS_BETWEEN_REPORTS = 512;

function languageOf(path: string): Language {
  if (/\.kts?$/.test(path)) return 'kotlin';
  return path.endsWith('.java') ? 'java' : 'groovy';
}

/** One pass over a repository's scripts. */
export class Run {
  readonly recorder = new Recorder();
  readonly sources = new Map<string, Source>();
  readonly problems = new Map<string, Problem>();

  /** The names of all classes, functions and constants. No other name has to be searched for. */
  readonly declaredNames = new Set<string>();

  /** The names of the properties that instances of the classes have. */
  readonly ownProperties = new Set<string>();
  /** The names of the methods that classes declare. */
  readonly ownMethods = new Set<string>();
  readonly classes: ClassValue[] = [];
  /** Names that a file which is not followed may assign, and why it is not. */
  readonly tainted = new Map<string, ReasonCode>();
  /** Closures and functions that have not run yet, each with a way to run it without a caller. */
  readonly pending = new Map<Node, () => void>();
  readonly executed = new Set<Node>();

  /** The statement that is running in the innermost block, unless its result is used. */
  discarded: Node | undefined;
  /** The parameters that the expressions now being evaluated have read. */
  readonly parameterReads: Definition[] = [];
  /** The calls of functions and closures that are under way, outermost first. */
  readonly calls: { readonly scope: Span; readonly site: Site }[] = [];
  /** The functions, closures and scripts that are running. */
  private readonly active: unknown[] = [];

  private readonly counted = new Set<unknown>();
  private current?: Source;
  private depth = 0;
  private steps = 0;
  private allSteps = 0;
  /** Called every so many steps, with their number so far. It may end the pass by throwing. */
  onProgress: ((steps: number) => void) | undefined;

  constructor(
    readonly tree: FileTree,
    private readonly parse: Parse,
    readonly hindsight: Hindsight,
    readonly host: Host,
  ) {}

  exists(path: string): boolean {
    return this.sources.has(path) || this.text(path) !== undefined || this.problems.has(path);
  }

  /** Undefined if there is no such file. One that cannot be read has no statements, and is among the problems. */
  source(requested: string): Source | undefined {
    const path = this.tree.realPath(requested) ?? requested;
    const known = this.sources.get(path);
    if (known) return known;
    const text = this.text(path);
    if (text === undefined && !this.problems.has(path)) return undefined;
    const source = { path, language: languageOf(requested), text: text ?? '', statements: [], comments: [] };
    this.sources.set(path, text === undefined ? source : this.parsed(source));
    return this.sources.get(path);
  }

  /** Runs `body`, unless `key` is already running too often. */
  unlessRecursing<T>(key: unknown, body: () => T): T | undefined {
    if (!this.enter(key)) return undefined;
    const result = body();
    this.leave();
    return result;
  }

  /** False if `key` is already running too often. Otherwise it counts as running until `leave`. */
  enter(key: unknown): boolean {
    let count = 0;
    for (const each of this.active) if (each === key) count++;
    if (count >= limits.recursion) return false;
    this.active.push(key);
    return true;
  }

  leave(): void {
    this.active.pop();
  }

  /** Runs the body of a function for the expression that calls it. */
  calling<T>(scope: Span, site: Site | undefined, body: () => T): T {
    if (site) this.calls.push({ scope, site });
    const result = body();
    if (site) this.calls.pop();
    return result;
  }

  isRunning(key: unknown): boolean {
    return this.active.includes(key);
  }

  /** Code that nothing is seen to call still has to be read. */
  postpone(node: Node, frame: Dynamic, body: () => void): void {
    if (!this.executed.has(node) && !(frame.dormant && this.pending.has(node))) this.pending.set(node, body);
  }

  markExecuted(node: Node): void {
    if (this.executed.has(node)) return;
    this.executed.add(node);
    this.pending.delete(node);
  }

  startCounting(): void {
    this.steps = 0;
    this.counted.clear();
  }

  /** A block that is run on many objects gets steps of its own the first time that it runs on each. */
  allowFor(subject: unknown): void {
    if (!this.counted.has(subject)) this.steps -= limits.stepsPerProject;
    this.counted.add(subject);
  }

  /** For when the engine's own stack ends before the limit on nesting is reached. */
  overflow(): LimitExceeded {
    return new LimitExceeded(this.current?.path ?? '', 0, 'nested too deeply');
  }

  descend(node: Span, frame: Frame): void {
    this.current = frame.source;
    if (++this.allSteps % STEPS_BETWEEN_REPORTS === 0) this.onProgress?.(this.allSteps);
    if (++this.depth > limits.nesting) this.exceed(node, frame, `nested more than ${limits.nesting} deep`);
    if (++this.steps > limits.steps + frame.source.text.length)
      this.exceed(node, frame, `takes more than ${limits.steps} steps to evaluate`);
  }

  ascend(): void {
    if (--this.depth === 0) this.parameterReads.length = 0;
  }

  checkSize(size: number, node: Span, frame: Frame): void {
    if (size > limits.valueSize) this.exceed(node, frame, `makes a value longer than ${limits.valueSize}`);
  }

  private exceed(node: Span, frame: Frame, detail: string): never {
    throw new LimitExceeded(frame.source.path, node.start, detail);
  }

  protected text(path: string): string | undefined {
    try {
      return this.tree.read(path);
    } catch (error) {
      if (!(error instanceof CatalogizeError)) throw error;
      const reason = error.code === 'file-too-large' ? 'limit-exceeded' : 'unreadable-file';
      this.problems.set(path, { reason, place: { file: path, start: 0, end: 0 }, detail: error.message });
      return undefined;
    }
  }

  private parsed(source: Source & { language: Language }): Source {
    const fail = (reason: Problem['reason'], start: number, detail?: string): Source => {
      this.problems.set(source.path, { reason, place: { file: source.path, start, end: start }, detail });
      return source;
    };
    const earlier = this.hindsight.overLimit.get(source.path);
    if (earlier) return fail(earlier.reason, earlier.place.start, earlier.detail);
    const conflict = conflictMarkerIn(source.text);
    if (conflict !== undefined) return fail('merge-conflict', conflict);
    const tooDeep = excessiveNesting(source.text);
    if (tooDeep !== undefined) return fail('limit-exceeded', tooDeep, `nested more than ${limits.nesting} deep`);
    try {
      const { statements, comments, errorAt } = this.parse(source.language, source.text, source.path);
      return errorAt === undefined ? { ...source, statements, comments } : fail('syntax-error', errorAt);
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
      return fail('limit-exceeded', 0, `nested more than ${limits.nesting} deep`);
    }
  }
}
