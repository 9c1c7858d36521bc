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
  return text.replace(/[\p{Cc}\p{Cs}\u202A-\u202E\u2066-\u2069]/gu, (character) =>
    character === '\t' ? ' ' : '\uFFFD',
  );
}

export function wrap(text: string, { width }: Terminal, indent = ''): string {
  const lines: string[] = [];
  for (const word of printable(text).split(' ')) {
    const last = lines.at(-1);
    if (last !== undefined && last.length + word.length < width) lines[lines.length - 1] = `${last} ${word}`;
    else lines.push(indent + word);
  }
  return lines.join('\n');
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
