// Adds imports and first lines to a source file.
import type { Source } from '../model/model.js';
import { isBlank, lineBreakOf, lineStart, nextLineStart } from '../syntax/lines.js';
import type { Node } from '../syntax/tree.js';
import { blockOf, lastName } from '../syntax/walk.js';
import type { Output } from './output.js';
import { insertion } from './text-edits.js';

const isHeader = (node: Node): boolean =>
  node.kind === 'import' ||
  node.kind === 'package' ||
  (node.kind === 'call' &&
    blockOf(node) !== undefined &&
    /^(plugins|buildscript|pluginManagement)$/.test(lastName(node.callee) ?? ''));

/** Where code starts: after a licence, but before a comment that belongs to the first statement. */
export function topOf({ text, statements, comments }: Source): number {
  const first = statements.find(({ start }) => !text.startsWith('@file', start));
  let start = first ? lineStart(text, first.start) : text.length;
  for (const comment of comments.filter(({ end }) => end <= start).toReversed()) {
    const between = text.slice(comment.end, start);
    if (
      !isBlank(between) ||
      /\n\s*\n/.test(between) ||
      /^#!|copyright|licen[sc]e/i.test(text.slice(comment.start, comment.end))
    )
      break;
    start = lineStart(text, comment.start);
  }
  return start;
}

/** The start of the next line on which no comment is open, or of a statement that comes before that. */
function placeAfter({ text, statements, comments }: Source, { end }: Node): number {
  let at = nextLineStart(text, end);
  for (const comment of comments) if (comment.start < at && comment.end > at) at = nextLineStart(text, comment.end);
  return Math.min(at, statements.find(({ start }) => start >= end)?.start ?? at);
}

/** Puts lines after a script's imports and early blocks, but before `limit`. */
export function insertAfterHeader(source: Source, lines: string, output: Output, limit = Infinity): void {
  const { text, statements } = source;
  const eol = lineBreakOf(text);
  const header = statements.findLast((node) => node.end <= limit && isHeader(node));
  const at = header ? placeAfter(source, header) : topOf(source);
  const followsText = header !== undefined || (at > 1 && !isBlank(text.slice(lineStart(text, at - 1), at)));
  const before = followsText ? (text[at - 1] === '\n' ? eol : eol + eol) : '';
  const after = isBlank(text.slice(at, nextLineStart(text, at))) ? '' : eol;
  output.edit(source, { ...insertion(at, before + lines + after), survives: true });
}

/** The start of the next line, after any comment that opens on this one. */
function endOfHeaderLine(text: string, start: number): number {
  const end = nextLineStart(text, start);
  const opening = /\/\*(?!.*\*\/)/.exec(text.slice(start, end).replace(/\/\/.*/, ''));
  return opening ? nextLineStart(text, Math.max(end, text.indexOf('*/', end))) : end;
}

/** Adds an import to a file that has had its other edits, which may have taken out the imports that it had. */
export function withImport(text: string, name: string, source: Source): string {
  const eol = lineBreakOf(source.text);
  const line = `import ${name}${source.language === 'java' ? ';' : ''}${eol}`;
  const imports = [...text.matchAll(/^\uFEFF?import\s+(?!static)([\w.*`]+)/gm)];
  if (imports.some(([, path]) => path === name || path === name.replace(/\.\w+$/, '.*'))) return text;
  const put = (at: number, code: string): string => text.slice(0, at) + code + text.slice(at);
  const next = imports.find(([, path = '']) => path > name);
  if (next) return put(lineStart(text, next.index + 1), line);
  const last = imports.at(-1) ?? [...text.matchAll(/^\uFEFF?(package\s|@file:)/gm)].at(-1);
  if (last) return put(endOfHeaderLine(text, last.index), imports.length > 0 ? line : eol + line);
  return put(Math.min(topOf(source), text.length), line + eol);
}
