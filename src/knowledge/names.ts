// The form of a table of names.

import { memoized } from '../collections.js';

/** Names with spaces between them, in which `*` stands for any letters, and where they were found. */
export type NameRow = readonly [names: string, source: string];

type Matcher = Pick<ReadonlySet<string>, 'has'>;

function matcherOf(rows: readonly NameRow[]): Matcher {
  const names = rows.flatMap(([row]) => row.split(/\s+/));
  const exact = new Set(names.filter((name) => !name.includes('*')));
  const patterns = names
    .filter((name) => name.includes('*'))
    .map((name) => name.replaceAll('.', '\\.').replaceAll('*', '[\\w.-]*'));
  if (patterns.length === 0) return exact;
  // A name that starts like none of them needs no expression, and most tables are then spared the making of one.
  const starts = names.filter((name) => name.includes('*')).map((name) => name.slice(0, name.indexOf('*')));
  const pattern = new RegExp(`^(?:${patterns.join('|')})$`);
  const fits = (name: string): boolean => starts.some((start) => name.startsWith(start)) && pattern.test(name);
  return { has: memoized((name) => exact.has(name) || fits(name)) };
}

export class Names {
  private readonly rows: readonly NameRow[];
  /** Made when the table is first asked, since most runs ask few of them. */
  private matcher: Matcher | undefined;

  constructor(...rows: readonly NameRow[]) {
    this.rows = rows;
  }

  readonly has = (name: string | undefined): boolean =>
    name !== undefined && (this.matcher ??= matcherOf(this.rows)).has(name);

  hasAny(names: readonly string[]): boolean {
    for (const name of names) if (this.has(name)) return true;
    return false;
  }
}
