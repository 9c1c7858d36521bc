import * as fs from 'node:fs';
import { describe, expect, it } from 'vitest';
import type { DiskCalls } from '../../src/workspace/folder.js';
import { assertNoInterruptedRun } from '../../src/workspace/journal.js';
import { undo } from '../../src/workspace/undo.js';
import { writeChanges } from '../../src/workspace/write.js';
import { CHANGES, exampleTree } from './example.js';
import { failure, snapshot } from './sandbox.js';

interface Fault {
  readonly name: string;
  readonly code: string;
  /** Whether a call after the first failure fails too. */
  readonly persists: (call: keyof DiskCalls) => boolean;
}

const FAULTS: readonly Fault[] = [
  // To the disk, a killed process is one whose every later call has no effect.
  { name: 'a kill', code: 'EIO', persists: () => true },
  { name: 'a full disk', code: 'ENOSPC', persists: (call) => call === 'writeFileSync' || call === 'mkdirSync' },
  { name: 'a refused write', code: 'EACCES', persists: () => false },
];

function faultyDisk(fault: Fault, failingStep: number): DiskCalls & { hasFailed(): boolean } {
  let steps = 0;
  const guarded =
    <Args extends unknown[]>(name: keyof DiskCalls, call: (...args: Args) => void, halfWay?: (...args: Args) => void) =>
    (...args: Args): void => {
      const step = steps++;
      if (step < failingStep || (step > failingStep && !fault.persists(name))) return call(...args);
      if (step === failingStep) halfWay?.(...args);
      throw Object.assign(new Error(`${fault.code}: ${fault.name}, ${name}`), { code: fault.code });
    };
  const real: DiskCalls = fs;
  return {
    hasFailed: () => steps > failingStep,
    writeFileSync: guarded('writeFileSync', real.writeFileSync, (path, bytes, options) =>
      real.writeFileSync(path, bytes.subarray(0, bytes.length >> 1), options),
    ),
    renameSync: guarded('renameSync', real.renameSync),
    unlinkSync: guarded('unlinkSync', real.unlinkSync),
    mkdirSync: guarded('mkdirSync', real.mkdirSync),
    rmdirSync: guarded('rmdirSync', real.rmdirSync),
    chmodSync: guarded('chmodSync', real.chmodSync),
    chownSync: guarded('chownSync', real.chownSync),
  };
}

function errorOf(action: () => unknown): unknown {
  try {
    action();
    return undefined;
  } catch (error) {
    return error;
  }
}

describe.each(FAULTS)('$name at every step', (fault) => {
  it('of writing leaves the tree whole, or undo makes it whole, and the earlier journal survives', () => {
    const newTree = (): string => {
      const root = exampleTree();
      writeChanges(root, [{ path: 'app/kept', before: 'kept', after: 'formatted' }], 'format');
      return root;
    };
    const reference = newTree();
    const before = snapshot(reference);
    writeChanges(reference, CHANGES, 'migrate');
    const after = snapshot(reference);

    let interruptions = 0;
    for (let step = 0; ; step++) {
      const root = newTree();
      const disk = faultyDisk(fault, step);
      const error = errorOf(() => writeChanges(root, CHANGES, 'migrate', disk));
      const interruption = errorOf(() => assertNoInterruptedRun(root));
      if (interruption) {
        interruptions++;
        expect([error, interruption]).toEqual(Array(2).fill(failure('interrupted-run', 'catalogize undo')));
        expect(() => writeChanges(root, CHANGES, 'migrate')).toThrow(failure('interrupted-run'));
        expect(undo(root).command).toBe('migrate');
      } else if (error) {
        expect(error).toEqual(failure('write-failed', fault.name));
      }
      expect(snapshot(root), `step ${step}`).toEqual(error ? before : after);
      expect(undo(root).command).toBe(error ? 'format' : 'migrate');
      if (!disk.hasFailed()) break;
    }
    expect(interruptions > 0).toBe(fault.persists('writeFileSync'));
  });

  it('of undoing is mended by undoing again', () => {
    const before = snapshot(exampleTree());
    for (let step = 0; ; step++) {
      const root = exampleTree();
      writeChanges(root, CHANGES, 'migrate');
      const after = snapshot(root);
      const disk = faultyDisk(fault, step);
      const error = errorOf(() => undo(root, disk));
      if (error) {
        expect(error).toEqual(failure('write-failed', fault.name));
        if (!errorOf(() => assertNoInterruptedRun(root))) expect(snapshot(root)).toEqual(after);
        undo(root);
      }
      expect(snapshot(root), `step ${step}`).toEqual(before);
      if (!disk.hasFailed()) break;
    }
  });
});
