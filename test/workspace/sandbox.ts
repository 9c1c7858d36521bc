import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { expect, onTestFinished } from 'vitest';
import { encode } from '../../src/workspace/encoding.js';

/** A temporary directory with these files, which goes when the test ends. */
export function sandbox(files: Readonly<Record<string, string | Buffer>> = {}): string {
  const root = fs.mkdtempSync(join(tmpdir(), 'catalogize-'));
  onTestFinished(() => fs.rmSync(root, { recursive: true, force: true }));
  for (const [path, content] of Object.entries(files)) {
    fs.mkdirSync(dirname(join(root, path)), { recursive: true });
    fs.writeFileSync(join(root, path), typeof content === 'string' ? encode(content) : content);
  }
  return root;
}

/** The bytes and mode of every file, folder and link, apart from `.gradle`. */
export function snapshot(root: string, prefix = ''): Record<string, string> {
  const found: Record<string, string> = {};
  for (const name of fs.readdirSync(join(root, prefix))) {
    if (name === '.gradle') continue;
    const path = prefix + name;
    const file = join(root, path);
    const stats = fs.lstatSync(file);
    const mode = stats.mode.toString(8);
    if (stats.isSymbolicLink()) found[path] = `-> ${fs.readlinkSync(file)}`;
    else if (stats.isDirectory()) Object.assign(found, { [path]: mode }, snapshot(root, `${path}/`));
    else found[path] = `${mode} ${fs.readFileSync(file, 'latin1')}`;
  }
  return found;
}

export function failure(code: string, words = ''): Error {
  return expect.objectContaining({ name: 'CatalogizeError', code, message: expect.stringContaining(words) });
}

/** Repeatable whole numbers below a limit. */
export function seededRandom(seed: number): (limit: number) => number {
  return (limit) => (seed = (seed * 48271) % 0x7fffffff) % limit;
}
