// Lays out, colours and escapes the text of reports.

/** How text is shown: whether in colour, and in how many columns. */
export interface Terminal {
  readonly colour: boolean;
  readonly width: number;
  /** On a screen, a long record is folded. In a pipe it keeps to one line, for grep and editors. */
  readonly isScreen: boolean;
}

const codes = { bold: 1, dim: 2, red: 31, green: 32, yellow: 33 } as const;

export function paint({ colour }: Terminal, style: keyof typeof codes, text: string): string {
  return colour ? `\x1b[${codes[style]}m${text}\x1b[0m` : text;
}

/** Text from a build must not be able to move the cursor or reorder a line. */
export function printable(text: string): string {
  if (!/[^ -~]/.test(text)) return text;
  return text.replace(/[\p{Cc}\p{Cs}\u202A-\u202E\u2066-\u2069]/gu, (character) =>
    character === '\t' ? ' ' : '\uFFFD',
  );
}

/** In a function, since it takes milliseconds to make and few runs need it. */
const wideCharacter = (): RegExp =>
  /[\p{sc=Han}\p{sc=Hangul}\p{sc=Hiragana}\p{sc=Katakana}\u3000-\u303F\uFF01-\uFF60\p{Emoji_Presentation}]/gu;

/** East Asian characters and emoji take two cells, and combining marks none. */
export function cellsOf(text: string): number {
  return /^[ -~]*$/.test(text) ? text.length : [...text.replace(/\p{M}/gu, '').replace(wideCharacter(), '  ')].length;
}

/** Joins as many of the parts on each line as fit. */
function filled(parts: readonly string[], separator: string, room: number): string[] {
  const lines: string[] = [];
  for (const part of parts) {
    const longer = lines.length > 0 ? lines.at(-1) + separator + part : undefined;
    if (longer !== undefined && cellsOf(longer) <= room) lines[lines.length - 1] = longer;
    else lines.push(part);
  }
  return lines;
}

/** Where a path or coordinates may be parted, from the best place to the worst. */
const joints = [/(?<=\/)|(?<=:)(?!\d+(?::\d+)?\W*$)/, /(?<=[-._,])/];

function parted(word: string, room: number, [joint, ...worse]: readonly RegExp[] = joints): string[] {
  if (!joint || cellsOf(word) <= room) return [word];
  return filled(word.split(joint), '', room).flatMap((part) => parted(part, room, worse));
}

/** A screen would cut a word that is longer than a line at any letter, so there it is parted between its names. */
export function wrap(text: string, { width, isScreen }: Terminal, indent = ''): string {
  const room = width - indent.length;
  if (text.length <= room && !/[^ -~]/.test(text)) return indent + text;
  const words = printable(text).split(' ');
  const lines = filled(words, ' ', room).flatMap((line) => (isScreen ? parted(line, room) : line));
  return lines.map((line) => indent + line).join('\n');
}

/** One record or message: wrapped under its own indent on a screen, and on one line in a pipe. */
export function folded(text: string, terminal: Terminal): string {
  const words = text.trimStart();
  return terminal.isScreen
    ? wrap(words, terminal, printable(text.slice(0, text.length - words.length)))
    : printable(text);
}

export const counted = (count: number, singular: string, plural = `${singular}s`): string =>
  `${count} ${count === 1 ? singular : plural}`;

export function columns(rows: readonly (readonly string[])[], indent = ''): string[] {
  const widths = (rows[0] ?? []).map((_cell, index) =>
    rows.reduce((widest, row) => Math.max(widest, row[index]?.length ?? 0), 0),
  );
  return rows.map((row) =>
    printable(indent + row.map((cell, index) => cell.padEnd(widths[index] ?? 0)).join('  ')).trimEnd(),
  );
}

/** The first of the lines, and a count of the others. */
export function abridged(lines: readonly string[], most: number, indent: string): string[] {
  return lines.length <= most + 1 ? [...lines] : [...lines.slice(0, most), `${indent}and ${lines.length - most} more`];
}

export const markdownText = (text: string): string => printable(text).replace(/[\\`*_[\]<>|&#~]/g, '\\$&');

export function markdownCode(text: string): string {
  const fence = '`'.repeat(Math.max(0, ...(text.match(/`+/g) ?? []).map((run) => run.length)) + 1);
  const padding = text.includes('`') ? ' ' : '';
  return `${fence}${padding}${printable(text).replaceAll('|', '\\|')}${padding}${fence}`;
}
