import { spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { buildSync } from 'esbuild';
import { expect, it, onTestFinished } from 'vitest';
import { assertNoInterruptedRun } from '../../src/workspace/journal.js';
import { undo } from '../../src/workspace/undo.js';
import { writeChanges } from '../../src/workspace/write.js';
import { CHANGES, exampleTree } from './example.js';
import { failure, sandbox, snapshot } from './sandbox.js';

/** Another process, stopped after it has replaced one file. A byte on its input lets it go on. */
async function halfFinishedRun(root: string): Promise<ChildProcess> {
  const contents = `
    import * as fs from 'node:fs';
    import { writeChanges } from '../../src/workspace/write.js';
    const renameSync = (from, to) => {
      fs.renameSync(from, to);
      if (!to.endsWith('build.gradle')) return;
      fs.writeSync(1, 'stopped');
      fs.readSync(0, Buffer.alloc(1));
    };
    writeChanges(${JSON.stringify(root)}, ${JSON.stringify(CHANGES)}, 'migrate', { ...fs, renameSync });`;
  const outfile = join(sandbox(), 'run.cjs');
  const resolveDir = fileURLToPath(new URL('.', import.meta.url));
  buildSync({ stdin: { contents, resolveDir }, bundle: true, platform: 'node', outfile });
  const child = spawn(process.execPath, [outfile]);
  onTestFinished(() => void child.kill());
  await once(child.stdout, 'data');
  return child;
}

it('keeps other runs out until the first has finished', async () => {
  const root = exampleTree();
  const first = await halfFinishedRun(root);
  expect(() => writeChanges(root, [{ path: 'other', after: '' }], 'format')).toThrow(failure('run-in-progress'));
  expect(() => undo(root)).toThrow(failure('run-in-progress'));
  expect(() => assertNoInterruptedRun(root)).toThrow(failure('run-in-progress'));
  first.stdin?.end('.');
  expect(await once(first, 'exit')).toEqual([0, null]);
  expect(undo(root).restored).toHaveLength(CHANGES.length);
});

it('recovers from a process that was killed while it held the lock', async () => {
  const root = exampleTree();
  const killed = await halfFinishedRun(root);
  killed.kill('SIGKILL');
  await once(killed, 'exit');
  expect(() => assertNoInterruptedRun(root)).toThrow(failure('interrupted-run', 'catalogize undo'));
  expect(undo(root).restored).toEqual(['build.gradle']);
  expect(snapshot(root)).toEqual(snapshot(exampleTree()));
  expect(readdirSync(root)).not.toContain('.gradle');
});

it('respects the lock of another machine until it is old', () => {
  const lock = '.gradle/catalogize/lock.7.0.another-machine';
  const root = sandbox({ [lock]: '' });
  const write = (): void => writeChanges(root, [{ path: 'new', after: '' }], 'migrate');
  expect(write).toThrow(failure('run-in-progress', lock));
  utimesSync(join(root, lock), 0, 0);
  write();
  expect(readdirSync(join(root, '.gradle/catalogize'))).toEqual(['.gitignore', 'journal.json']);
});
