import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { CommanderError } from 'commander';
import { createProgram } from '../../src/cli/program.js';
import { CatalogizeError } from '../../src/errors.js';

export const CATALOG = 'gradle/libs.versions.toml';

export const read = (root: string, path = CATALOG): string => readFileSync(join(root, path), 'utf8');

/** Runs a command with only the given environment, so that no proxy or credential of the machine takes part. */
export async function cli(args: readonly string[], env: Record<string, string> = {}) {
  const output = { stdout: '', stderr: '' };
  const stream = (name: keyof typeof output) => ({
    write: (chunk: string | Uint8Array) => (output[name] += Buffer.from(chunk).toString()),
  });
  const context = { stdout: stream('stdout'), stderr: stream('stderr'), env, exitCode: 0 };
  const program = createProgram(context);
  try {
    await program.parseAsync(args, { from: 'user' });
    return { status: context.exitCode, ...output };
  } catch (error) {
    if (error instanceof CommanderError) return { status: 2, ...output };
    if (!(error instanceof CatalogizeError)) throw error;
    return { status: 2, stdout: output.stdout, stderr: `${output.stderr}${error.message} [${error.code}]` };
  }
}
