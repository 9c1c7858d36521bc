import { execFileSync } from 'node:child_process';
import { chmodSync, symlinkSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { fileMode, MAX_FILE_BYTES, MAX_PEEK_BYTES, openTree } from '../../src/workspace/disk.js';
import { failure, sandbox } from './sandbox.js';

describe('openTree', () => {
  it('lists sources, but no generated or vendored files', () => {
    const listed = [
      '.github/workflows/ci.yml',
      'Z.txt',
      'app/build.gradle.kts',
      'buildSrc/src/main/kotlin/build/Versions.kt',
      'buildSrc/src/main/kotlin/conventions.gradle.kts',
      'docs/build/notes.md',
      'out/build.gradle',
      'src/lib/build.gradle',
    ];
    const skipped = ['.git', '.gradle', '.idea', 'app/.kotlin', 'web/node_modules', 'build', 'app/build', 'app/out']
      .concat('buildSrc/build', 'src/lib/build')
      .map((folder) => `${folder}/file`);
    const root = sandbox(Object.fromEntries([...listed, ...skipped, 'module/.git'].map((path) => [path, ''])));
    expect(openTree(root).paths).toEqual(listed);
  });

  it('follows links to read, and says where they lead', () => {
    const root = sandbox({ 'repo/real/a.gradle': 'a', 'outside.gradle': 'outside' });
    const links = {
      file: 'real/a.gradle',
      folder: 'real',
      up: '..',
      away: '../outside.gradle',
      loop: 'loop',
      dangling: 'real/new',
      danglingAway: '../new',
    };
    for (const [name, target] of Object.entries(links)) symlinkSync(target, join(root, 'repo', name));
    symlinkSync('repo', join(root, 'alias'));
    const tree = openTree(join(root, 'alias'));

    expect(tree.paths).toEqual(['away', 'file', 'real/a.gradle']);
    for (const path of ['file', 'folder/a.gradle', 'real/a.gradle', 'up/repo/file']) {
      expect([tree.read(path), tree.realPath(path)]).toEqual(['a', 'real/a.gradle']);
    }
    for (const path of ['away', '../outside.gradle', 'up/outside.gradle']) {
      expect([tree.read(path), tree.realPath(path)]).toEqual(['outside', undefined]);
    }
    for (const path of ['loop', 'loop/a']) {
      expect(() => tree.read(path)).toThrow(`Cannot read ${path}: too many symbolic links`);
      expect(tree.realPath(path)).toBeUndefined();
    }
    for (const path of ['danglingAway', 'up/new']) {
      expect([tree.read(path), tree.realPath(path)]).toEqual([undefined, undefined]);
    }
    expect(['', 'dangling', 'folder/x/y'].map(tree.realPath)).toEqual(['', 'real/new', 'real/x/y']);
  });

  it('finds no file at a folder, below a file or under an impossible name', () => {
    const tree = openTree(sandbox({ 'a/b': '' }));
    for (const path of ['a', 'a/b/c', 'missing', 'a\0b', 'x'.repeat(5000)]) expect(tree.read(path)).toBeUndefined();
  });

  it('caches read, but not peek', () => {
    const root = sandbox({ a: '\ufeffold\r\n' });
    const tree = openTree(root);
    tree.read('a');
    writeFileSync(join(root, 'a'), 'new');
    expect([tree.read('a'), tree.peek('a')]).toEqual(['\ufeffold\r\n', 'new']);
  });

  it('refuses huge files and pipes, and does not peek at binaries', () => {
    const root = sandbox({ huge: '', long: 'x'.repeat(MAX_PEEK_BYTES + 1), 'a.PNG': 'x', nul: 'a\0' });
    truncateSync(join(root, 'huge'), MAX_FILE_BYTES + 1);
    execFileSync('mkfifo', [join(root, 'pipe')]);
    const tree = openTree(root);
    expect(() => tree.read('huge')).toThrow(failure('file-too-large', 'huge'));
    expect(() => tree.read('pipe')).toThrow(failure('unreadable-file', 'pipe'));
    expect(tree.read('long')).toHaveLength(MAX_PEEK_BYTES + 1);
    for (const path of ['huge', 'long', 'a.PNG', 'nul', 'pipe']) expect(tree.peek(path)).toBeUndefined();
  });

  it('peeks at UTF-16, but does not read it', () => {
    const utf16 = (): Buffer => Buffer.from('\ufeffext.a = 1', 'utf16le');
    const tree = openTree(sandbox({ little: utf16(), big: utf16().swap16() }));
    for (const path of ['little', 'big']) {
      expect(() => tree.read(path)).toThrow(failure('unreadable-file', 'UTF-16'));
      expect(tree.peek(path)).toBe('\ufeffext.a = 1');
    }
  });

  it.each(['missing', 'file'])('refuses %s as the directory', (name) => {
    expect(() => openTree(join(sandbox({ file: '' }), name))).toThrow(failure('no-such-directory', name));
  });
});

it('fileMode gives the permission bits', () => {
  const root = sandbox({ a: '' });
  chmodSync(join(root, 'a'), 0o750);
  expect([fileMode(root, 'a'), fileMode(root, 'b')]).toEqual([0o750, undefined]);
});
