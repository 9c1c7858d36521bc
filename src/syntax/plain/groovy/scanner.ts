// Splits Groovy into tokens, one at a time, since only the reader knows where a slash starts a string.

import { interned, isDigit, isLetter } from '../../characters.js';
import { wordSet } from '../../kotlin/tokens.js';
import type { Span } from '../../tree.js';
import { giveUp, Reader } from '../reader.js';

/** The words that are no names, and the two operators that are words. */
const keywords =
  wordSet(`abstract as assert break case catch class continue def default do else enum extends false final
  finally for if implements import in instanceof interface native new null package private protected public return static
  strictfp switch synchronized throw throws transient true try volatile while`);

const blanks = /[ \t]*/y;
const word = /\w+/y;
const number = /(?:0[xX][\da-fA-F]+|\d(?:[\d_]*\d)?(?:\.\d+)?)[lLgGfFdD]?(?!\w)/y;
const comment = /\/\/[^\r\n]*|\/\*[^]*?\*\//y;
const operator =
  /==[=~]?|=~|!==?|<=>|->|\+\+|--|&&|\|\||\?[.:=[]|\*\.|\.[&@]|::|\.\.[.<]?|(?:<<?|>{1,3}|\*\*|[-+*/%&|^])=?|[=!~?:.@]/y;
const PUNCTUATION = `(){}[],;'"`;

/** A place to come back to after looking ahead. */
interface Mark {
  readonly end: number;
  readonly comments: number;
}

export class Scanner extends Reader {
  /** A `name` is a word that is no keyword. */
  kind: 'name' | 'keyword' | 'number' | 'symbol' = 'symbol';
  private tokenEnd = 0;

  constructor(
    text: string,
    private readonly comments: Span[],
  ) {
    super(text);
    this.resumeAt(text.startsWith('\uFEFF') ? 1 : 0);
  }

  get atName(): boolean {
    return this.kind === 'name';
  }

  get atWord(): boolean {
    return this.kind === 'name' || this.kind === 'keyword';
  }

  get atQuote(): boolean {
    return this.token === '"' || this.token === "'";
  }

  /** The character that touches the end of the token. */
  get follower(): string {
    return this.text.charAt(this.tokenEnd);
  }

  advance(): void {
    const { text } = this;
    const start = this.skipGap();
    const code = text.charCodeAt(start);
    this.start = start;
    if (isLetter(code)) {
      this.token = interned(text.slice(start, (this.tokenEnd = this.endOf(word, start))));
      this.kind = keywords.has(this.token) ? 'keyword' : 'name';
      return;
    }
    const character = text.charAt(start);
    this.kind = isDigit(code) ? 'number' : 'symbol';
    if (PUNCTUATION.includes(character)) this.token = character;
    else this.token = text.slice(start, this.endOf(this.kind === 'number' ? number : operator, start));
    this.tokenEnd = start + this.token.length;
  }

  /** Goes on behind text that the caller has read by itself. */
  resumeAt(offset: number): void {
    this.tokenEnd = offset;
    this.advance();
  }

  mark(): Mark {
    return { end: this.end, comments: this.comments.length };
  }

  reset({ end, comments }: Mark): void {
    let kept = comments;
    while (kept > 0 && (this.comments[kept - 1] as Span).start >= end) kept--;
    this.comments.length = kept;
    this.resumeAt(end);
  }

  name(): string {
    const { token } = this;
    if (this.kind !== 'name') giveUp();
    this.advance();
    return token;
  }

  /** Whether the sticky pattern matches from the start of the token on. */
  sees(pattern: RegExp): boolean {
    pattern.lastIndex = this.start;
    return pattern.test(this.text);
  }

  /** Where the match of the sticky pattern ends. */
  endOf(pattern: RegExp, start: number): number {
    pattern.lastIndex = start;
    return pattern.test(this.text) ? pattern.lastIndex : giveUp();
  }

  /** Gives the start of the next token. A line break inside a comment does not count. */
  private skipGap(): number {
    const { text } = this;
    let at = (this.end = this.tokenEnd);
    this.afterLineBreak = false;
    for (;;) {
      const character = text.charAt(at);
      if (character === ' ' || character === '\t') at++;
      else if (character === '\n' || character === '\r') {
        this.afterLineBreak = true;
        at = this.endOf(blanks, at + 1);
      } else if (character === '/' && (text[at + 1] === '/' || text[at + 1] === '*')) {
        const start = at;
        at = this.endOf(comment, start);
        this.comments.push({ start, end: start + text.slice(start, at).trimEnd().length });
      } else if (character === '\\' && text[at + 1] === '\n') at += 2;
      else return at;
    }
  }
}
