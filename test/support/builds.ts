import { existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, relative } from 'node:path';
import { onTestFinished } from 'vitest';
import { run } from '../../src/cli/program.js';
import { listDeclarations, memoryTree, type MigrateOptions, planMigration, readWorkspace } from '../../src/index.js';

export type Files = Record<string, string>;

export function readFiles(folder: string): Files {
  if (!existsSync(folder)) return {};
  const files = readdirSync(folder, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
  const paths = files.map((entry) => relative(folder, join(entry.parentPath, entry.name)).replaceAll('\\', '/'));
  const kept = paths.filter((path) => !path.startsWith('.gradle/')).sort();
  return Object.fromEntries(kept.map((path) => [path, readFileSync(join(folder, path), 'utf8')]));
}

export async function migrate(before: Files, options: MigrateOptions = {}) {
  const { changes, report } = planMigration(await readWorkspace(memoryTree(before)), options);
  const entries = Object.entries({ ...before, ...Object.fromEntries(changes.map(({ path, after }) => [path, after])) });
  const after = Object.fromEntries(entries.filter(([, text]) => text !== undefined)) as Files;
  return { after, changes, report, reasons: report.leftovers.map(({ reason }) => reason) };
}

export const list = async (files: Files) => listDeclarations(await readWorkspace(memoryTree(files)));

/** Runs a command with only the given environment, so that no proxy or credential of the machine takes part. */
export async function runCli(args: readonly string[], env: Record<string, string> = {}, screen = {}) {
  const [out, err]: Buffer[][] = [[], []];
  const stream = (chunks: Buffer[]) => ({ write: (chunk: string | Uint8Array) => chunks.push(Buffer.from(chunk)) });
  const status = await run(args, { stdout: { ...stream(out), ...screen }, stderr: stream(err), env });
  const bytes = Buffer.concat(out);
  return { status, bytes, stdout: bytes.toString(), stderr: Buffer.concat(err).toString() };
}

export const cli = (...args: string[]) => runCli(args);

export function writeFiles(folder: string, files: Record<string, string | Buffer>) {
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), content);
  }
}

/** A temporary folder, which goes when the test ends. */
export function folderWith(files: Record<string, string | Buffer>) {
  const folder = mkdtempSync(join(tmpdir(), 'catalogize-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  writeFiles(folder, files);
  return folder;
}
