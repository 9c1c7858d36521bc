// Paths in the tree, and globs.
import { posix } from 'node:path';
import { countUpTo } from '../collections.js';
import type { FileTree } from './tree.js';

export function joinPath(...parts: string[]): string {
  const plain = parts[0] === '' ? parts.slice(1).join('/') : parts.join('/');
  if (!/(^|\/)\.{0,2}(\/|$)/.test(plain)) return plain;
  const joined = posix.join('.', ...parts).replace(/\/$/, '');
  return joined === '.' ? '' : joined;
}

export const folderOf = (path: string): string => path.slice(0, Math.max(0, path.lastIndexOf('/')));

/** The root, each folder on the way, and the folder itself. */
export const foldersDownTo = (folder: string): string[] =>
  folder === '' ? [''] : [...foldersDownTo(folderOf(folder)), folder];

export const nameOf = (path: string): string => path.slice(path.lastIndexOf('/') + 1);

export const relativePath = (folder: string, path: string): string => posix.relative(`/${folder}`, `/${path}`);

export const isInside = (folder: string, path: string): boolean =>
  folder === '' ? !path.startsWith('..') : path.startsWith(`${folder}/`);

export function filesUnder(tree: Pick<FileTree, 'paths'>, folder: string): readonly string[] {
  if (folder === '') return tree.paths;
  const before = (bound: string): number => countUpTo(tree.paths, 0, (path) => (path < bound ? 0 : 1));
  // `0` is the character after `/`.
  return tree.paths.slice(before(`${folder}/`), before(`${folder}0`));
}

/** `*` stands for part of a name and `**` for any folders. A pattern that names a folder covers what is in it. */
export function globMatcher(patterns: readonly string[], separator = '/'): (text: string) => boolean {
  const wildcards: Readonly<Record<string, string>> = { '**/': '(?:.*/)?', '**': '.*', '*': `[^${separator}]*` };
  const sources = patterns.map((pattern) =>
    pattern
      .replace(/^\.\/|\/$/g, '')
      .replace(/\*\*\/?|[*.+?^${}()|[\]\\]/g, (special) => wildcards[special] ?? `\\${special}`),
  );
  const matcher = new RegExp(`^(?:${sources.join('|')})(?:$|${separator})`);
  return (text) => patterns.length > 0 && matcher.test(text);
}
