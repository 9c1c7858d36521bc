import type { Random } from './random.js';

export interface Layout {
  readonly indent: string;
  readonly random: Random;
}

interface Shape {
  readonly open?: string;
  readonly close?: string;
  /** Put a blank line between the items. */
  readonly spaced?: boolean;
  readonly mayBeOneLine?: boolean;
}

/** Code that features fill in any order. A block that stays empty is not written. */
export class Block {
  private readonly items: (string | Block)[] = [];

  constructor(private readonly shape: Shape = {}) {}

  add(...code: string[]): this {
    this.items.push(...code);
    return this;
  }

  addOnce(code: string): void {
    if (!this.items.includes(code)) this.items.push(code);
  }

  /** Reserves a place among the items. */
  section(shape: Shape = {}): Block {
    const block = new Block(shape);
    this.items.push(block);
    return block;
  }

  braces(head: string, shape: Shape = {}): Block {
    return this.section({ open: `${head} {`, close: '}', mayBeOneLine: true, ...shape });
  }

  /** A tab in the code stands for one level of indentation. */
  render(layout: Layout): string {
    const { open, close, spaced, mayBeOneLine } = this.shape;
    const body = this.items
      .map((item) => (typeof item === 'string' ? item.replaceAll('\t', layout.indent) : item.render(layout)))
      .filter(Boolean)
      .join(spaced ? '\n\n' : '\n');
    if (!body || open === undefined) return body;
    if (mayBeOneLine && !/\n|\/\//.test(body) && layout.random.chance(0.25)) return `${open} ${body} ${close}`;
    return `${open}\n${body.replace(/^(?=.)/gm, layout.indent)}\n${close}`;
  }
}
