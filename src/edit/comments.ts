// Tells which comments belong to a piece of code, and which of them explain it.
import { countUpTo } from '../collections.js';
import type { Source } from '../model/model.js';
import { isBlank, lineEnd, lineStart, nextLineStart } from '../syntax/lines.js';
import type { Span } from '../syntax/tree.js';
import { withLegacyTextRead } from '../workspace/encoding.js';

/** The comments that stand with some code. */
export interface Attached {
  /** The lines directly above it. */
  readonly above: readonly Span[];
  /** How many of them are a heading such as `// Testing`. */
  readonly headingLength: number;
  /** The end of the lines under that heading, which it stays with. */
  readonly headsUpTo: number;
  readonly beside?: Span | undefined;
}

export function commentLines({ text }: Pick<Source, 'text'>, { start, end }: Span): string[] {
  const body = text.slice(start, end).replace(/^(\/\/+|\/\*+|#+|!)|\*+\/$/g, '');
  const lines = body.split(/\r\n|[\r\n]/).map((line) => line.replace(/^\s*\*+(?=\s|$)/, '').trim());
  return lines
    .filter((line) => /[^\s\-=*/#~_]/.test(line))
    .map((line) => withLegacyTextRead(line, text).replace(/\p{Cc}/gu, ' '));
}

const disabledCode = [
  // okhttp = "g:a:1", and okhttp: ['g:a:1',
  /^((private|const|val|var|def|public|static|final|String) )*[\w.'"[\]-]+\s*(=|:|\bto\b)\s*((["'])[^\s]*\5[\s,;]*(\/\/.*)?$|\[\s*($|:|["']|\w+\s*:))/,
  // api("g:a:1"), api deps.okhttp
  /^\w+[ (]+["'][\w.-]+[:"']\S*[\s)]*(\{|\/\/.*)?$|^\w*([aA]pi|[iI]mplementation|[cC]ompile\w*|kapt)[ (]+[\w.]+\)?$/,
  // testImplementation(platform(Deps.bom))
  /^[a-z]\w*\((\S*|["'].*)\)$/,
  // "g:a:1",
  /^["']\S+["'],?$/,
  // okhttpVersion=4.0
  /^[\w.-]+=\S+$/,
];

export const isDisabledCode = (line: string): boolean => disabledCode.some((pattern) => pattern.test(line));

/** A comment about the file, or one that a tool reads, and not about the code below it. */
export const isBoilerplate = (line: string): boolean =>
  /copyright|licen[sc]ed under|spdx-|^\/?usr\/bin|needle|^(end)?region\b/i.test(line);

/** Who wrote the code, and when. That goes with the code, and says nothing of a version. */
export const isSignature = (line: string): boolean =>
  /^created by|^@(author|since|date)|^(author|date|time)\s*[:：]/i.test(line);

export function isHeading(lines: readonly string[]): boolean {
  // "Test dependencies." is no sentence.
  const text = lines.join(' ').replace(/(?<=\b(?:dependencies|libraries|plugins|versions))\.$/i, '');
  const words = text.split(/\s+/).length + (text.match(/\p{Script=Han}/gu)?.length ?? 0) / 2.5;
  return (
    words <= 4 &&
    !(words > 2 && /\b(override|use|workaround|legacy)\b/i.test(text)) &&
    !/https?:|\b(todo|fixme|keep|not|never|only|needs?|must|until|bug|breaks?|pinned|required|latest|last|newer|noinspection|renovate|CVE)\b|\d\.[\dx]|\w[.!]$/i.test(
      text,
    )
  );
}

/** For `def roomVersion = '2.5'` directly above the declarations that use it: the start of their first line. */
function callsOpenedBy(text: string, { start, end }: Span): number | undefined {
  if (!/^(def|val|String) /.test(text.slice(start, start + 7))) return undefined;
  let next = nextLineStart(text, end);
  while (/^\s*\/\//.test(text.slice(next, lineEnd(text, next)))) next = nextLineStart(text, next);
  return /^\s*\w+[ (]+["'\w][^=]*$/.test(text.slice(next, lineEnd(text, next))) ? next : undefined;
}

/** A heading is a short first line with its rulers, and with a remark that speaks of several lines. */
function headingLengthOf(source: Source, above: readonly Span[], span: Span): number {
  const lines = above.map((comment) => commentLines(source, comment));
  const first = lines.findIndex((each) => each.length > 0);
  if (first < 0) return above.length;
  if (source.text.startsWith('/**', above[first]?.start) && !source.text.endsWith('**/', above[first]?.end)) return 0;
  if (lines.flat().some((line) => /\b(these|those|below|following)\b/i.test(line))) return above.length;
  // A local that opens a run of declarations has their comment above it.
  if (
    callsOpenedBy(source.text, span) !== undefined &&
    !lines.flat().some((line) => /version|\d\.\d|https?:|upgrad|noinspection/i.test(line))
  )
    return above.length;
  if (!isHeading(lines[first] ?? [])) return 0;
  const next = lines.findIndex((each, index) => index > first && each.length > 0);
  return next < 0 ? above.length : next;
}

export function attachedComments(source: Source, span: Span): Attached {
  const { text, comments } = source;
  const following = comments[countUpTo(comments, span.end - 1, ({ start }) => start)];
  const isBeside =
    following &&
    /^[ \t]*[,;]?[ \t]*$/.test(text.slice(span.end, following.start)) &&
    isBlank(text.slice(following.end, lineEnd(text, following.end)));
  const above: Span[] = [];
  for (let index = countUpTo(comments, span.start, ({ end }) => end) - 1, next = span.start; index >= 0; index--) {
    const comment = comments[index] as Span;
    const isAdjacent =
      /^[ \t]*\r?\n[ \t]*$/.test(text.slice(comment.end, next)) &&
      isBlank(text.slice(lineStart(text, comment.start), comment.start));
    const lines = isAdjacent ? commentLines(source, comment) : [];
    // A block of several lines at the very top of a script is about all of it.
    const isFileHeader =
      lines.length > 1 && /\.gradle(\.kts)?$/.test(source.path) && comment.start < (source.statements[0]?.start ?? 0);
    if (
      !isAdjacent ||
      isFileHeader ||
      lines.some((line) => (source.language !== 'yaml' && isDisabledCode(line)) || isBoilerplate(line))
    )
      break;
    above.unshift(comment);
    next = comment.start;
  }
  const headingLength = headingLengthOf(source, above, span);
  const firstCall = headingLength > 0 ? callsOpenedBy(text, span) : undefined;
  return {
    above,
    beside: isBeside ? following : undefined,
    headingLength,
    headsUpTo: headingLength > 0 ? groupEnd(text, firstCall === undefined ? span.end : firstCall - 1) : span.end,
  };
}

/** The end of the run of lines that a blank line, a comment or a closing bracket ends. */
function groupEnd(text: string, from: number): number {
  let end = from;
  for (let start = nextLineStart(text, end); start < text.length; start = nextLineStart(text, end)) {
    if (/^\s*($|\/\/|\/\*|#|[\]})])/.test(text.slice(start, lineEnd(text, start)))) break;
    end = lineEnd(text, start);
  }
  return end;
}

export function commentsWithin({ comments }: Source, { start, end }: Span): readonly Span[] {
  const before = (offset: number): number => countUpTo(comments, offset - 1, (comment) => comment.start);
  return comments.slice(before(start), before(end));
}

/** The comments that are about a definition itself: those above it but for a heading, and those on its lines. */
export function ownComments(source: Source, span: Span): Span[] {
  const { text, comments, language } = source;
  const { above, beside, headingLength } = attachedComments(source, span);
  if (language === 'yaml')
    return [...above, ...commentsWithin(source, { start: span.start, end: lineEnd(text, span.end) })];
  const before = comments[countUpTo(comments, span.start, ({ end }) => end) - 1];
  const inline =
    before && before.end >= lineStart(text, span.start) && isBlank(text.slice(before.end, span.start)) ? [before] : [];
  return [...above.slice(headingLength), ...inline, ...(beside ? [beside] : [])];
}

/** The lines of some comments that say more than `name` does. */
export function explanationsIn(source: Source, comments: readonly Span[], name: string): string[] {
  const plain = (text: string): string => text.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '');
  const lines = comments.flatMap((comment) => commentLines(source, comment));
  if (source.language === 'yaml') return lines;
  return lines.filter(
    (line) => (plain(line) === '' || !plain(name).includes(plain(line))) && !isDisabledCode(line) && !isSignature(line),
  );
}
