import * as fs from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { FINISHED_JOURNAL } from '../../src/workspace/journal.js';
import { undo } from '../../src/workspace/undo.js';
import { writeChanges } from '../../src/workspace/write.js';
import { CHANGES, exampleTree } from './example.js';
import { failure, sandbox, snapshot } from './sandbox.js';

function migratedTree(): string {
  const root = exampleTree();
  writeChanges(root, CHANGES, 'migrate');
  return root;
}

describe('writeChanges', () => {
  it('writes, keeps modes and links, and removes emptied folders', () => {
    const root = migratedTree();
    expect(snapshot(root)).toEqual({
      app: expect.any(String),
      'app/kept': expect.stringMatching(/ kept$/),
      'build.gradle': '100777 \xef\xbb\xbf// f\xfcr\r\nnew',
      gradle: expect.any(String),
      'gradle/catalogs': expect.any(String),
      'gradle/catalogs/libs.toml': expect.stringContaining(' [versions]\n'),
      'link.gradle': '-> build.gradle',
    });
    expect(fs.readdirSync(join(root, '.gradle/catalogize'))).toEqual(['.gitignore', 'journal.json']);
  });

  it.runIf(process.getuid?.() === 0)('keeps the owner when run as root', () => {
    const root = exampleTree();
    fs.chownSync(join(root, 'build.gradle'), 1234, 2345);
    writeChanges(root, CHANGES, 'migrate');
    expect(fs.statSync(join(root, 'build.gradle'))).toMatchObject({ uid: 1234, gid: 2345 });
  });

  it('keeps the earlier journal when there is nothing to write', () => {
    const root = migratedTree();
    writeChanges(root, [], 'format');
    writeChanges(root, [{ path: 'app/kept', before: 'kept', after: 'kept' }], 'format');
    expect(undo(root).command).toBe('migrate');
  });

  it.each([
    { path: 'app/kept', before: 'stale', after: 'new' },
    { path: 'app/kept', before: 'stale' },
    { path: 'app/kept', after: 'new' },
    { path: 'app/gone', before: 'old', after: 'new' },
  ])('writes nothing when the disk contradicts %j', (change) => {
    const root = exampleTree();
    const before = snapshot(root);
    expect(() => writeChanges(root, [...CHANGES, change], 'migrate')).toThrow(
      failure('changed-during-run', change.path),
    );
    expect(snapshot(root)).toEqual(before);
    expect(fs.existsSync(join(root, '.gradle'))).toBe(false);
  });

  it('rolls back around a file that is saved while others are written', () => {
    const root = exampleTree();
    const before = snapshot(root);
    const renameSync = (from: string, to: string): void => {
      if (to.endsWith('libs.toml')) fs.writeFileSync(join(root, 'app/empty.gradle'), 'saved');
      fs.renameSync(from, to);
    };
    expect(() => writeChanges(root, CHANGES, 'migrate', { ...fs, renameSync })).toThrow(failure('changed-during-run'));
    expect(snapshot(root)).toEqual({ ...before, 'app/empty.gradle': expect.stringMatching(/ saved$/) });
  });

  it.each(['../new', 'away/new', 'dangling'])('does not write outside through %s', (path) => {
    const root = sandbox({ 'repo/a': '' });
    fs.symlinkSync('..', join(root, 'repo/away'));
    fs.symlinkSync('../new', join(root, 'repo/dangling'));
    const before = snapshot(root);
    expect(() => writeChanges(join(root, 'repo'), [{ path, after: '' }], 'migrate')).toThrow(
      failure('outside-directory', path),
    );
    expect(snapshot(root)).toEqual(before);
  });

  it('keeps no journal outside', () => {
    const root = exampleTree();
    const outside = sandbox();
    fs.symlinkSync(outside, join(root, '.gradle'));
    expect(() => writeChanges(root, CHANGES, 'migrate')).toThrow(failure('outside-directory', '.gradle'));
    expect(fs.readdirSync(outside)).toEqual([]);
  });

  it('refuses two changes to one file', () => {
    const twice = [...CHANGES, { path: 'link.gradle', before: CHANGES[0]?.before, after: 'other' }];
    expect(() => writeChanges(exampleTree(), twice, 'migrate')).toThrow(failure('write-failed', 'two changes'));
  });
});

describe('undo', () => {
  it('restores every byte, mode and folder, once', () => {
    const root = migratedTree();
    expect(undo(root)).toEqual({ command: 'migrate', restored: CHANGES.map(({ path }) => path).sort() });
    expect(snapshot(root)).toEqual(snapshot(exampleTree()));
    expect(() => undo(root)).toThrow(failure('nothing-to-undo'));
    expect(fs.existsSync(join(root, '.gradle'))).toBe(false);
  });

  it('lists what changed since, and touches nothing', () => {
    const root = migratedTree();
    for (const path of ['app/empty.gradle', 'build.gradle', 'buildSrc']) fs.writeFileSync(join(root, path), 'mine');
    const before = snapshot(root);
    expect(() => undo(root)).toThrow(failure('changed-since', '\n  app/empty.gradle\n  build.gradle\n  buildSrc\n'));
    expect(snapshot(root)).toEqual(before);
  });

  it('accepts a file that is back already, and keeps a new folder that is in use', () => {
    const root = migratedTree();
    fs.writeFileSync(join(root, 'app/empty.gradle'), '');
    fs.writeFileSync(join(root, 'gradle/mine'), '');
    expect(undo(root).restored).not.toContain('app/empty.gradle');
    expect(fs.readdirSync(join(root, 'gradle'))).toEqual(['mine']);
  });

  it('does not follow a link that took the place of a folder', () => {
    const root = migratedTree();
    const outside = sandbox();
    fs.symlinkSync(outside, join(root, 'buildSrc'));
    expect(() => undo(root)).toThrow(failure('changed-since', 'buildSrc'));
    expect(fs.readdirSync(outside)).toEqual([]);
  });

  it.each([
    ['newer-journal', '"format":1', '"format":2'],
    ['damaged-journal', /.{20}\n/, ''],
    ['damaged-journal', /.*/, 'null'],
    ['damaged-journal', '"base64":"', '"base64":"AAAA'],
    ['damaged-journal', '"mode":', '"mode":-'],
    ['damaged-journal', 'app/empty.gradle', '../empty.gradle'],
    ['damaged-journal', 'app/empty.gradle', '.git/config'],
    ['damaged-journal', '"createdFolders":[', '"createdFolders":["../empty",'],
  ])('gives %s when %s becomes %j', (code, found, replacement) => {
    const root = migratedTree();
    const journal = join(root, FINISHED_JOURNAL);
    fs.writeFileSync(journal, fs.readFileSync(journal, 'utf8').replace(found, replacement));
    const before = snapshot(root);
    expect(() => undo(root)).toThrow(failure(code, FINISHED_JOURNAL));
    expect(snapshot(root)).toEqual(before);
  });
});
