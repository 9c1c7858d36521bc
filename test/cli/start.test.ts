import { spawnSync } from 'node:child_process';
import { copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { buildSync } from 'esbuild';
import { expect, test } from 'vitest';
import { folderWith } from '../support/builds.js';
import { builtProgram } from '../support/program.js';

const built = builtProgram();
// The power needs a grammar, and so WebAssembly.
const build = { 'build.gradle': "println 2 ** 3\ndependencies { api 'junit:junit:4.13.2' }\n" };
const inBuild = (name: string) => join(dirname(built.program), name);

function shell(line: string) {
  const env = { ...process.env, NODE: process.execPath, PROGRAM: built.program };
  return spawnSync('bash', ['-c', line], { cwd: folderWith(build), env, encoding: 'utf8' });
}

function usesCache() {
  const entryPoints = [join(import.meta.dirname, '../../src/cli/bundle.ts')];
  const [loader] = buildSync({ entryPoints, format: 'esm', write: false }).outputFiles;
  const script = `${loader.text}\nconsole.log(loadBundle(process.argv[1]).usesCache);`;
  const args = ['--input-type=module', '-e', script, pathToFileURL(built.program).href];
  return spawnSync(process.execPath, args, { encoding: 'utf8' }).stdout.trim();
}

test('V8 takes the code cache, and one that it refuses changes nothing', () => {
  expect(usesCache()).toBe('true');
  const { stdout } = shell('"$NODE" "$PROGRAM" migrate --dry-run');
  expect(stdout).toContain('libs.junit');

  const cache = inBuild('command-line.cache');
  copyFileSync(cache, inBuild('saved'));
  // The hash of V8's release follows the first four bytes.
  writeFileSync(cache, readFileSync(cache).fill(0, 4, 8));
  expect(usesCache()).toBe('false');
  expect(shell('"$NODE" "$PROGRAM" migrate --dry-run').stdout).toBe(stdout);
  copyFileSync(inBuild('saved'), cache);
});

const canLimit = process.platform === 'linux' && process.allowedNodeEnvironmentFlags.has('--disable-wasm-trap-handler');

test.runIf(canLimit)('under a limit on addresses the command works, and the library says what to do', () => {
  const checked = shell('ulimit -v 4000000; "$NODE" "$PROGRAM" check');
  expect([checked.status, checked.stdout]).toEqual([1, expect.stringContaining('hard-coded-version')]);

  const library = pathToFileURL(inBuild('index.js')).href;
  const script = `import("${library}").then((it) => it.readWorkspace(".")).catch(({ code }) => console.log(code))`;
  expect(shell(`ulimit -v 4000000; "$NODE" -e '${script}'`).stdout).toBe('out-of-memory\n');
});
