/** Each is far above what real builds need. A file that passes one is left alone, like one that does not parse. */
export const limits = {
  /** Expressions and blocks inside one another, calls included. */
  nesting: 400,
  /** Expressions evaluated for one project's script, with all that it runs. */
  steps: 5_000_000,
  /** Characters in a text, and items in a list. */
  valueSize: 100_000,
  /** Characters in SweetDependency's YAML. */
  yamlSize: 1_000_000,
  /** Calls of one function or script from inside itself. Further ones give an unknown value. */
  recursion: 2,
} as const;

export class LimitExceeded extends Error {
  constructor(
    readonly file: string,
    readonly offset: number,
    detail: string,
  ) {
    super(detail);
  }
}
