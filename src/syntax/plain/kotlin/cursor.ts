// A place among Kotlin's tokens, and the types that start there.

import { nameOf, type Token, tokenAt } from '../../kotlin/tokens.js';
import { skipReceiver, skipType, skipTypeArguments } from '../../kotlin/types.js';
import { giveUp, Reader } from '../reader.js';

export class Cursor extends Reader {
  current: Token;
  index = 0;

  constructor(
    text: string,
    readonly tokens: readonly Token[],
  ) {
    super(text);
    this.current = tokenAt(tokens, 0);
    this.moveTo(0);
  }

  get atName(): boolean {
    return this.current.kind === 'name';
  }

  advance(): void {
    this.moveTo(this.index + 1);
  }

  moveTo(index: number): void {
    const current = tokenAt(this.tokens, index);
    this.end = index === 0 ? 0 : tokenAt(this.tokens, index - 1).end;
    this.index = index;
    this.current = current;
    this.token = current.text;
    this.start = current.start;
    this.afterLineBreak = current.afterLineBreak;
  }

  peek(distance: number): Token {
    return tokenAt(this.tokens, this.index + distance);
  }

  name(): string {
    const name = this.atName ? nameOf(this.current) : giveUp();
    this.advance();
    return name;
  }

  type(): string {
    return this.skipTo(skipType(this.tokens, this.index) ?? giveUp());
  }

  /** `: A` */
  declaredType(): string | undefined {
    return this.take(':') ? this.type() : undefined;
  }

  /** Undefined where the `<` starts something else. */
  typeArguments(): string[] | undefined {
    const { tokens, text } = this;
    const types: string[] = [];
    const end = skipTypeArguments(tokens, this.index, (first, next) =>
      types.push(text.slice(tokenAt(tokens, first).start, tokenAt(tokens, next - 1).end)),
    );
    if (end === undefined) return undefined;
    this.skipTo(end);
    return types;
  }

  /** The `List<T>` of `<T> List<T>.f`. */
  receiver(): string | undefined {
    this.typeArguments();
    const end = skipReceiver(this.tokens, this.index);
    return end === undefined ? undefined : this.skipTo(end).slice(0, -1).trimEnd();
  }

  /** Gives the text that it passes. An annotation in there could read names. */
  private skipTo(index: number): string {
    const { start } = this;
    this.moveTo(index);
    const passed = this.text.slice(start, this.end);
    return passed.includes('@') ? giveUp() : passed;
  }
}
