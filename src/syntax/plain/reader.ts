// What the readers of both languages share: a place among tokens, and the way out to the grammar.

import type { Argument, BranchNode, CallNode, Node, Span } from '../tree.js';

/** Thrown at the first thing that is not plain. It is no Error, since a stack trace would cost more than the parse. */
export const NOT_PLAIN = Symbol('not plain');

export function giveUp(): never {
  throw NOT_PLAIN;
}

/** A deeper tree is for the grammar, with which the limits on nesting are reported. */
const MAX_DEPTH = 200;

export const NONE: readonly never[] = [];

/** An array that was pushed to has room for 16 more, and a large build has a hundred thousand of these. */
export const tight = <T>(items: readonly T[]): readonly T[] => (items.length === 0 ? NONE : items.slice());

export abstract class Reader {
  /** The next token as it is spelled. Of a string it is only the quote, and at the end it is empty. */
  token = '';
  /** Where that token starts. */
  start = 0;
  /** Where the token before it ends. */
  end = 0;
  afterLineBreak = false;
  /** They do not in round and square brackets. */
  linesMatter = true;
  depth = 0;

  constructor(readonly text: string) {}

  abstract advance(): void;

  /** Whether a line break stands before the token, in a place where one can end a statement. */
  get onNewLine(): boolean {
    return this.afterLineBreak && this.linesMatter;
  }

  is(token: string): boolean {
    return this.token === token;
  }

  take(token: string): boolean {
    if (this.token !== token) return false;
    this.advance();
    return true;
  }

  expect(token: string): void {
    if (!this.take(token)) giveUp();
  }

  /** Steps into a bracket, and gives what `close` has to restore. */
  open(bracket: '(' | '[' | '{'): boolean {
    const { linesMatter } = this;
    this.expect(bracket);
    this.linesMatter = bracket === '{';
    return linesMatter;
  }

  close(bracket: ')' | ']' | '}', linesMatter: boolean): void {
    this.expect(bracket);
    this.linesMatter = linesMatter;
  }

  /** The tree gets one level deeper. Gives the depth before, for the caller to restore. */
  descend(): number {
    return this.depth < MAX_DEPTH ? this.depth++ : giveUp();
  }

  /** `(a, b,)` */
  inParentheses<T>(item: (reader: this) => T): readonly T[] {
    const outer = this.open('(');
    const items: T[] = [];
    while (this.token !== ')') {
      items.push(item(this));
      if (!this.take(',')) break;
    }
    this.close(')', outer);
    return tight(items);
  }
}

export function callNode(
  callee: Node,
  end: number,
  args: readonly Argument[],
  parentheses?: Span,
  typeArguments: readonly string[] = NONE,
  start = callee.start,
): CallNode {
  return { kind: 'call', start, end, callee, typeArguments, arguments: args, parentheses };
}

export function argumentOf(value: Node, start = value.start, name?: string, trailing = false): Argument {
  return { start, end: value.end, name, value, trailing };
}

/** `f { }`, and `f(a) { }`, which is one call. */
export function withBlock(head: Node, block: Node, typeArguments?: readonly string[]): CallNode {
  const last = argumentOf(block, block.start, undefined, true);
  return head.kind === 'call'
    ? callNode(head.callee, block.end, head.arguments.concat(last), head.parentheses, head.typeArguments, head.start)
    : callNode(head, block.end, [last], undefined, typeArguments);
}

export function memberNode(target: Node, name: string, nameStart: number, end: number): Node {
  return { kind: 'member', start: target.start, end, target, name, nameStart };
}

export function branchNode(
  start: number,
  code: Reader,
  flavour: BranchNode['flavour'],
  conditions: readonly Node[],
  arms: BranchNode['arms'],
): Node {
  return { kind: 'branch', start, end: code.end, flavour, conditions, arms };
}

export function binaryNode(left: Node, operator: string, right: Node): Node {
  return { kind: 'binary', start: left.start, end: right.end, operator, left, right };
}

export function assignmentNode(target: Node, operator: string, value: Node): Node {
  if (target.kind !== 'name' && target.kind !== 'member' && target.kind !== 'index') giveUp();
  return { kind: 'assignment', start: target.start, end: value.end, operator, target, value };
}

/** For each operator its level, from lines of operators of which the loosest comes first. */
export const levelsOf = (...lines: string[]): ReadonlyMap<string, number> =>
  new Map(lines.flatMap((line, index) => line.split(' ').map((operator) => [operator, index + 1] as const)));
