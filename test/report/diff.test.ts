import { spawnSync } from 'node:child_process';
import { chmodSync } from 'node:fs';
import { devNull } from 'node:os';
import { dirname, join } from 'node:path';
import { expect, it } from 'vitest';
import { unifiedDiff } from '../../src/report/diff.js';
import { fileMode } from '../../src/workspace/disk.js';
import type { FileChange } from '../../src/workspace/tree.js';
import { writeChanges } from '../../src/workspace/write.js';
import { sandbox, seededRandom, snapshot } from '../workspace/sandbox.js';

function expectGitToMatchTheRealRun(changes: readonly FileChange[], executables: readonly string[] = []): void {
  const files = Object.fromEntries(
    changes.flatMap(({ path, before }) => (before === undefined ? [] : [[path, before]])),
  );
  const [patched, written] = [sandbox(files), sandbox(files)];
  for (const root of [patched, written]) {
    for (const path of executables) chmodSync(join(root, path), 0o777 & ~process.umask());
  }
  const git = spawnSync('git', ['apply', '--whitespace=nowarn'], {
    cwd: patched,
    input: unifiedDiff(changes, (path) => fileMode(patched, path)),
    env: {
      PATH: process.env.PATH,
      GIT_CONFIG_GLOBAL: devNull,
      GIT_CONFIG_NOSYSTEM: '1',
      GIT_CEILING_DIRECTORIES: dirname(patched),
    },
    encoding: 'utf8',
  });
  expect([git.status, git.stderr]).toEqual([0, '']);
  writeChanges(written, changes, 'migrate');
  expect(snapshot(patched)).toEqual(snapshot(written));
}

it('prints what git would', () => {
  const before = 'a\nb\nc\nd\ne\nf\ng\nh\ni\nj';
  const changes = [
    { path: 'z', after: 'new\n' },
    { path: 'same', before, after: before },
    { path: 'f', before, after: before.replace('a', 'A').replace('j', 'J\n') },
  ];
  expect(unifiedDiff(changes).toString()).toBe(
    'diff --git a/f b/f\n--- a/f\n+++ b/f\n' +
      '@@ -1,4 +1,4 @@\n-a\n+A\n b\n c\n d\n' +
      '@@ -7,4 +7,4 @@\n g\n h\n i\n-j\n\\ No newline at end of file\n+J\n' +
      'diff --git a/z b/z\nnew file mode 100644\n--- /dev/null\n+++ b/z\n@@ -0,0 +1 @@\n+new\n',
  );
  expect(unifiedDiff([])).toHaveLength(0);
});

it('turns any kind of content into any other', () => {
  const contents = [undefined, '', '\n', 'a', 'a\n', 'a\nb', 'a\r\nb\r\n', 'a\r\nb\nc\rd\r', '\ufeffa\n'].concat(
    'a\nf\udcfcr 💀\n',
    '-- a\n++ b\n\\ c\n',
    'a\0\n',
  );
  expectGitToMatchTheRealRun(
    contents.flatMap((before, i) => contents.map((after, j) => ({ path: `${i}-${j}`, before, after }))),
  );
});

it.each(['my app/a b', 'a b/c', 'say "so"', "it's", 'größe/模块 1', 'back\\slash', 'tab\there'])('names %j', (name) => {
  expectGitToMatchTheRealRun([
    { path: `${name}.changed`, before: 'a\n', after: 'b\n' },
    { path: `${name}.new`, after: 'a\n' },
    { path: `${name}.new-empty`, after: '' },
    { path: `old/${name}`, before: 'a\n' },
    { path: `old/${name}.empty`, before: '' },
  ]);
});

it('changes and deletes executable files', () => {
  const changes = [
    { path: 'changed', before: 'a\n', after: 'b\n' },
    { path: 'deleted', before: 'a\n' },
  ];
  expectGitToMatchTheRealRun(changes, ['changed', 'deleted']);
});

it('applies for random edits among repeated lines', () => {
  const random = seededRandom(7);
  const line = (): string => `${random(6)}\n`;
  const changes = Array.from({ length: 100 }, (_, index) => {
    const lines = Array.from({ length: random(60) }, line);
    const edited = lines.map((old) => ['', line(), old + line()][random(20)] ?? old);
    return { path: `${index}`, before: lines.join(''), after: edited.join('') };
  });
  expectGitToMatchTheRealRun(changes);
});

it('applies when thousands of lines are rewritten or reordered', () => {
  const lines = Array.from({ length: 3000 }, (_, index) => `api 'g:a${index}:1'\n}\n`);
  const before = lines.join('');
  const rewritten = { path: 'rewritten', before, after: before.replaceAll("'g:", 'libs.') };
  expectGitToMatchTheRealRun([rewritten, { path: 'reversed', before, after: lines.toReversed().join('') }]);
  expect(unifiedDiff([rewritten]).toString()).not.toMatch(/^[-+]}/m);
});
