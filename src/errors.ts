/** A fault in the input or in how the tool was called. The command line prints the message and exits with 2. */
export class CatalogizeError extends Error {
  override readonly name = 'CatalogizeError';

  constructor(
    /** Stable and kebab-case, such as `invalid-catalog`. */
    readonly code: string,
    message: string,
  ) {
    super(message);
  }
}
