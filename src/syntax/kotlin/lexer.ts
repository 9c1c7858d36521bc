// Splits Kotlin into tokens.
import { interned, isLetter } from '../characters.js';
import { findShebang, SyntaxFault } from '../concrete.js';
import type { Span } from '../tree.js';
import { makeToken, type StringPart, type TemplatePart, type Token, tokenAt, wordSet } from './tokens.js';

const hardKeywords = wordSet(`as break class continue do else false for fun if in interface is null object package
  return super this throw true try typealias val var when while`);
const keywordsWithLabel = wordSet('break continue return super this');
const closers: Readonly<Record<string, string>> = { '(': ')', '[': ']', '{': '}', '${': '}' };
const escapes: Readonly<Record<string, string>> = { t: '\t', b: '\b', n: '\n', r: '\r' };

/** Most files need only these two. The patterns with tables of Unicode take milliseconds to make, and are made on demand. */
const asciiNamePattern = /[A-Za-z_]\w*(?![\w$\x80-\uffff])|`[^`\r\n]+`/y;
const asciiTemplateNamePattern = /[A-Za-z_]\w*(?![\w\x80-\uffff])/y;
const namePattern = (): RegExp => /[\p{L}\p{Nl}_][\p{L}\p{Nl}\p{Nd}_]*|`[^`\r\n]+`/uy;
/** Outside strings, `$` is a letter. */
const wordPattern = (): RegExp => /[\p{L}\p{Nl}_$][\p{L}\p{Nl}\p{Nd}_$]*|`[^`\r\n]+`/uy;
const numberPattern =
  /0[xXbB][\da-fA-F_]+[uU]?L?|(?:\d[\d_]*(?:\.\d[\d_]*)?|\.\d[\d_]*)(?:[eE][+-]?\d[\d_]*)?(?:[fF]|[uU]?L?)/y;
const symbolPattern = /\.\.<?|\?\.|\?:(?!:)|::|->|[!=]==|[-+*/%<>!=]=|&&|\|\||\+\+|--|!!|[-+*/%<>!=.?:&]/y;
const negatedKeywordPattern = (): RegExp => /!i[ns](?![\p{L}\p{Nd}_])/uy;
const blanksPattern = /[ \t]*/y;
const PUNCTUATION = '(){}[],;@';
const stringOpeningPattern = /\$*"(?:"")?/y;
const characterPattern = /'(?:[^'\\\r\n]|\\u[\da-fA-F]{4}|\\[tbnr'"\\$])'/y;
const plainTextPattern = /[^"\\$\r\n]+|\\u[\da-fA-F]{4}|\\[tbnr'"\\$]/y;
const rawTextPattern = /[^"$]+|"(?!""(?!"))/y;
const dollarsPattern = /\$+/y;
const lineCommentPattern = /[^\r\n]*/y;
const commentDelimiterPattern = /\/\*|\*\//g;

function decodeEscapes(text: string): string {
  if (!text.includes('\\')) return text;
  return text.replace(/\\(u.{4}|.)/g, (_, escape: string) =>
    escape.length > 1 ? String.fromCharCode(parseInt(escape.slice(1), 16)) : (escapes[escape] ?? escape),
  );
}

class Lexer {
  constructor(
    private readonly source: string,
    private readonly comments: Span[],
    private offset: number,
  ) {}

  /** Reads to the end of the text or, given the `${` of a template, to its `}`. */
  readTokens(templateOpening?: Token): Token[] {
    const tokens = templateOpening ? [templateOpening] : [];
    const openBrackets = [...tokens];
    for (;;) {
      const afterLineBreak = this.skipTrivia();
      if (this.offset >= this.source.length) break;
      const token = this.readToken(afterLineBreak);
      tokens.push(token);
      if (token.kind !== 'symbol') continue;
      if ('([{'.includes(token.text)) openBrackets.push(token);
      else if (')]}'.includes(token.text)) {
        const opening = openBrackets.pop();
        if (!opening || closers[opening.text] !== token.text) throw new SyntaxFault(token.start);
        opening.closer = tokens.length - 1;
        if (opening === templateOpening) return tokens;
      }
    }
    if (openBrackets.length > 0) throw new SyntaxFault(tokenAt(openBrackets, openBrackets.length - 1).start);
    return tokens;
  }

  private skip(pattern: RegExp): boolean {
    pattern.lastIndex = this.offset;
    if (!pattern.test(this.source)) return false;
    this.offset = pattern.lastIndex;
    return true;
  }

  private take(pattern: RegExp): string | undefined {
    const start = this.offset;
    return this.skip(pattern) ? this.source.slice(start, this.offset) : undefined;
  }

  private takeWord(): string | undefined {
    const code = this.source.charCodeAt(this.offset);
    const mayStartWord = isLetter(code) || code > 127 || '`$'.includes(this.source.charAt(this.offset));
    const word = mayStartWord ? (this.take(asciiNamePattern) ?? this.take(wordPattern())) : undefined;
    return word && interned(word);
  }

  private takeSymbol(): string | undefined {
    const isNegation = this.source.startsWith('!i', this.offset) && /[ns]/.test(this.source.charAt(this.offset + 2));
    return (isNegation ? this.take(negatedKeywordPattern()) : undefined) ?? this.take(symbolPattern);
  }

  /** Tells whether it passed a line break. To Kotlin, one inside a block comment does not count. */
  private skipTrivia(): boolean {
    let lineBreak = false;
    for (;;) {
      const start = this.offset;
      const character = this.source[start];
      if (character === ' ' || character === '\t' || character === '\f') this.offset++;
      else if (character === '\n' || character === '\r') {
        lineBreak = true;
        this.offset++;
        this.skip(blanksPattern);
      } else if (character === '/' && this.source[start + 1] === '/') {
        this.comments.push({ start, end: start + (this.take(lineCommentPattern) ?? '').trimEnd().length });
      } else if (character === '/' && this.source[start + 1] === '*') this.skipBlockComment();
      else return lineBreak;
    }
  }

  private skipBlockComment(): void {
    const start = this.offset;
    commentDelimiterPattern.lastIndex = start + 2;
    for (let depth = 1; depth > 0;) {
      const delimiter = commentDelimiterPattern.exec(this.source);
      if (!delimiter) throw new SyntaxFault(start);
      depth += delimiter[0] === '/*' ? 1 : -1;
    }
    this.offset = commentDelimiterPattern.lastIndex;
    this.comments.push({ start, end: this.offset });
  }

  private readToken(afterLineBreak: boolean): Token {
    const start = this.offset;
    let kind: Token['kind'];
    let parts: StringPart[] | undefined;
    let text: string | undefined;
    const first = this.source.charAt(start);
    if (PUNCTUATION.includes(first)) return makeToken('symbol', first, { start, end: ++this.offset }, afterLineBreak);
    if ((first === '"' || first === '$') && (text = this.take(stringOpeningPattern))) {
      const dollars = text.indexOf('"');
      kind = 'string';
      text = text.slice(dollars);
      parts = this.readStringParts(start, text, Math.max(dollars, 1));
    } else if ((text = this.takeWord())) {
      kind = hardKeywords.has(text) ? 'keyword' : 'name';
      if (text === 'as' && this.source[this.offset] === '?') this.offset++;
      else if (this.source[this.offset] === '@' && (kind === 'name' || keywordsWithLabel.has(text))) {
        this.offset++;
        if (kind === 'name') [kind, text] = ['label', `${text}@`];
        else if (!this.takeWord()) throw new SyntaxFault(this.offset);
      }
    } else if ((text = this.take(numberPattern))) kind = 'number';
    else if ((text = this.takeSymbol())) kind = 'symbol';
    else if ((text = this.take(characterPattern))) {
      parts = [{ kind: 'text', start: start + 1, end: this.offset - 1, text: decodeEscapes(text.slice(1, -1)) }];
      [kind, text] = ['string', "'"];
    } else throw new SyntaxFault(start);
    return makeToken(kind, text, { start, end: this.offset }, afterLineBreak, parts);
  }

  /** In `$$"…"`, it takes two dollars to start a template. */
  private readStringParts(stringStart: number, quote: string, templateDollars: number): StringPart[] {
    const parts: StringPart[] = [];
    const raw = quote.length > 1;
    let textStart = this.offset;
    const endText = (end: number): void => {
      if (end === textStart) return;
      const spelled = this.source.slice(textStart, end);
      const text = raw ? spelled.replace(/\r\n?/g, '\n') : decodeEscapes(spelled);
      parts.push({ kind: 'text', start: textStart, end, text });
    };
    for (;;) {
      if (this.skip(raw ? rawTextPattern : plainTextPattern)) continue;
      const dollars = this.take(dollarsPattern);
      if (!dollars) break;
      const template = dollars.length >= templateDollars && this.readTemplate(this.offset - templateDollars);
      if (!template) continue;
      endText(template.start);
      parts.push(template);
      textStart = this.offset;
    }
    if (!this.source.startsWith(quote, this.offset)) throw new SyntaxFault(stringStart);
    endText(this.offset);
    this.offset += quote.length;
    return parts;
  }

  private readTemplate(start: number): TemplatePart | undefined {
    const nameStart = this.offset;
    if (this.source[this.offset] === '{') {
      const tokens = this.readTokens(makeToken('symbol', '${', { start, end: ++this.offset }));
      return { kind: 'code', start, end: this.offset, tokens };
    }
    const name = this.take(asciiTemplateNamePattern) ?? this.take(namePattern());
    if (name === undefined) return undefined;
    const end = this.offset;
    return { kind: 'name', start, end, name: makeToken('name', interned(name), { start: nameStart, end }) };
  }
}

/** Splits a text into tokens with matched brackets, and adds its comments to the array. */
export function tokenize(source: string, comments: Span[]): Token[] {
  const shebang = findShebang(source);
  if (shebang) comments.push(shebang);
  return new Lexer(source, comments, shebang?.end ?? (source.startsWith('\uFEFF') ? 1 : 0)).readTokens();
}
