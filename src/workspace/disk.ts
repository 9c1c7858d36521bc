// Opens a folder on the disk as a tree.
import { readFileSync, statSync } from 'node:fs';
import { extname, resolve } from 'node:path';
import { CatalogizeError } from '../errors.js';
import { borrowBytes } from './borrow-bytes.js';
import { decode, decodeUtf16 } from './encoding.js';
import { listFiles } from './list-files.js';
import { realPathWithin, realRoot } from './real-path.js';
import type { Surroundings } from './surroundings.js';
import { causeOf, errorCode, isAbsence } from './system-error.js';
import type { FileTree } from './tree.js';
import { openWorkTree } from './work-tree.js';

const MEBIBYTE = 1024 * 1024;
export const MAX_FILE_BYTES = 16 * MEBIBYTE;
export const MAX_PEEK_BYTES = MEBIBYTE;
const MAX_KEPT_BYTES = 96 * MEBIBYTE;

const BINARY_EXTENSIONS = new Set(
  [
    '.7z .aab .aar .apk .bz2 .ear .gz .jar .klib .rar .tar .tgz .war .xz .zip',
    '.a .bin .class .dex .dll .dylib .exe .o .pyc .so .wasm',
    '.avif .bmp .gif .heic .icns .ico .jpeg .jpg .pdf .png .psd .tif .tiff .webp',
    '.avi .flac .m4a .mkv .mov .mp3 .mp4 .ogg .wav .webm',
    '.db .eot .jks .keystore .otf .p12 .sqlite .tflite .ttc .ttf .woff .woff2',
  ].flatMap((group) => group.split(' ')),
);

export function openTree(directory: string, known: Surroundings = {}): FileTree {
  const root = realRoot(directory);
  const { files, linksToFiles, names } = listFiles(root);
  // Most questions are about files that are not there, such as each project's gradle.properties.
  const isAbsent = (path: string): boolean => {
    const cut = path.lastIndexOf('/') + 1;
    return (
      /^\w[\w.-]*$/.test(path.slice(cut)) && names.get(path.slice(0, cut))?.has(path.slice(cut).toLowerCase()) === false
    );
  };
  const plainFiles = new Set(files);
  const kept = new Map<string, string>();
  const undecoded = undecodedReader(root, kept);
  const resolveLinks = cached((path) => realPathWithin(root, path));
  const nestedRepositories = [...names].flatMap(([prefix, inside]) =>
    prefix !== '' && inside.has('.git') ? prefix.slice(0, -1) : [],
  );
  return {
    paths: files.concat(linksToFiles).sort(),
    read: cached((path) => (isAbsent(path) ? undefined : readText(root, path))),
    peek: (path) =>
      plainFiles.has(path) ? peekPlain(root, path, kept.get(path)) : isAbsent(path) ? undefined : peekText(root, path),
    lacks: (path, pattern) => plainFiles.has(path) && lacks(undecoded(path), pattern),
    realPath: (path) => (plainFiles.has(path) || isAbsent(path) ? path : resolveLinks(path)),
    surroundings: { ...known, workTree: openWorkTree(root), nestedRepositories },
  };
}

/** Reads the files that it is asked for, without walking the folder. */
export function openUnlisted(directory: string): Omit<FileTree, 'paths'> {
  const root = realRoot(directory);
  return {
    read: cached((path) => readText(root, path)),
    peek: (path) => peekText(root, path),
    realPath: cached((path) => realPathWithin(root, path)),
  };
}

/** The permission bits of a file, or undefined when they cannot be read. */
export function fileMode(directory: string, path: string): number | undefined {
  try {
    return statSync(resolve(directory, path)).mode & 0o7777;
  } catch {
    return undefined;
  }
}

function cached(compute: (path: string) => string | undefined): (path: string) => string | undefined {
  const results = new Map<string, string | undefined>();
  return (path) => {
    if (!results.has(path)) results.set(path, compute(path));
    return results.get(path);
  };
}

function readText(root: string, path: string): string | undefined {
  const bytes = readBytes(root, path, MAX_FILE_BYTES);
  if (bytes === undefined) return undefined;
  if (decodeUtf16(bytes) !== undefined) {
    throw unreadable(path, 'it is saved as UTF-16, which Gradle cannot read either. Save it as UTF-8');
  }
  return decode(bytes);
}

const isBinary = (path: string): boolean => BINARY_EXTENSIONS.has(extname(path).toLowerCase());

function searchableText(bytes: Buffer | undefined): string | undefined {
  if (bytes === undefined) return undefined;
  const utf16 = decodeUtf16(bytes);
  if (utf16 !== undefined) return utf16.includes('\0') ? undefined : utf16;
  return bytes.includes(0) ? undefined : decode(bytes);
}

function peekText(root: string, path: string): string | undefined {
  try {
    return isBinary(path) ? undefined : searchableText(readBytes(root, path, MAX_PEEK_BYTES));
  } catch (error) {
    if (error instanceof CatalogizeError) return undefined;
    throw error;
  }
}

/** Bytes that a search has kept are their own text, if they are ASCII. */
function peekPlain(root: string, path: string, bytes: string | undefined): string | undefined {
  if (bytes && !/[\0\x80-\xff]/.test(bytes)) return bytes;
  return isBinary(path) ? undefined : searchableText(borrowBytes(`${root}/${path}`, MAX_PEEK_BYTES));
}

/** Gives a file as one character for each byte. A repository is searched several times, so it keeps what it can. */
function undecodedReader(root: string, kept: Map<string, string>): (path: string) => string {
  let room = MAX_KEPT_BYTES;
  return (path) => {
    const known = kept.get(path);
    if (known !== undefined) return known;
    const bytes =
      (isBinary(path) ? undefined : borrowBytes(`${root}/${path}`, MAX_PEEK_BYTES))?.toString('latin1') ?? '';
    if ((room -= bytes.length) >= 0) kept.set(path, bytes);
    return bytes;
  };
}

/** Bytes can be searched for ASCII without decoding them, unless they are UTF-16. */
const lacks = (bytes: string, pattern: RegExp): boolean => !/^[\xfe\xff]/.test(bytes) && !pattern.test(bytes);

function readBytes(root: string, path: string, limit: number): Buffer | undefined {
  const file = resolve(root, path);
  try {
    const stats = statSync(file, { throwIfNoEntry: false });
    if (stats === undefined || stats.isDirectory()) return undefined;
    // Reading a pipe or a device might never end.
    if (!stats.isFile()) throw unreadable(path, 'it is not a regular file');
    if (stats.size > limit) {
      throw new CatalogizeError('file-too-large', `Cannot read ${path}: it is larger than ${limit / MEBIBYTE} MiB.`);
    }
    return readFileSync(file);
  } catch (error) {
    if (error instanceof CatalogizeError) throw error;
    if (isAbsence(error) && errorCode(error) !== 'ELOOP') return undefined;
    throw unreadable(path, causeOf(error));
  }
}

function unreadable(path: string, cause: string): CatalogizeError {
  return new CatalogizeError('unreadable-file', `Cannot read ${path}: ${cause}.`);
}
