import { chmodSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import type { FileChange } from '../../src/workspace/tree.js';
import { sandbox } from './sandbox.js';

export const CHANGES: readonly FileChange[] = [
  { path: 'build.gradle', before: '\ufeff// f\udcfcr\r\nold', after: '\ufeff// f\udcfcr\r\nnew' },
  { path: 'gradle/catalogs/libs.toml', after: '[versions]\n' },
  { path: 'buildSrc/src/Versions.kt', before: 'object Versions' },
  { path: 'app/empty.gradle', before: '' },
];

/** A tree that `CHANGES` fits, with unusual modes and a link. */
export function exampleTree(): string {
  const files = CHANGES.flatMap(({ path, before }) => (before === undefined ? [] : [[path, before]]));
  const root = sandbox({ ...Object.fromEntries(files), 'app/kept': 'kept' });
  chmodSync(join(root, 'build.gradle'), 0o777);
  chmodSync(join(root, 'buildSrc/src/Versions.kt'), 0o440);
  chmodSync(join(root, 'buildSrc/src'), 0o700);
  symlinkSync('build.gradle', join(root, 'link.gradle'));
  return root;
}
