import { execFileSync, spawnSync } from 'node:child_process';
import { copyFileSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { parse } from 'yaml';
import { readFiles } from '../support/builds.js';
import { CATALOG, dependencies, folderWith } from './support.js';

const project = fileURLToPath(new URL('../..', import.meta.url));
const read = (path: string) => readFileSync(join(project, path), 'utf8');
const manifest = JSON.parse(read('package.json'));
const hardCoded = dependencies("api 'junit:junit:4.13.2'");

/** Stands for this repository's checkout after `npm ci`, which needs a network. */
let checkout: string;

beforeAll(() => {
  checkout = mkdtempSync(join(tmpdir(), 'catalogize-checkout-'));
  copyFileSync(join(project, 'package.json'), join(checkout, 'package.json'));
  execFileSync(process.execPath, [join(project, 'scripts/build.js'), '--out', join(checkout, 'dist')]);
});

afterAll(() => rmSync(checkout, { recursive: true, force: true }));

describe.skipIf(process.platform === 'win32')('action.yml', () => {
  const action = parse(read('action.yml'));
  const [install, step] = action.runs.steps;

  function runAction(workspace: string, inputs: Record<string, string> = {}) {
    const expand = (value: string) =>
      value.replace(/\$\{\{ inputs\.(\S+) \}\}/, (_match, name) => inputs[name] ?? action.inputs[name].default);
    const variables = Object.fromEntries(
      Object.entries<string>(step.env).map(([name, value]) => [name, expand(value)]),
    );
    const env = { ...process.env, ...variables, GITHUB_ACTION_PATH: checkout, GITHUB_WORKSPACE: workspace };
    return spawnSync('bash', ['--noprofile', '--norc', '-eo', 'pipefail', '-c', step.run], {
      cwd: workspace,
      env,
      encoding: 'utf8',
    });
  }

  test('installs in its own checkout, which builds the program', () => {
    expect(install).toMatchObject({
      'working-directory': '${{ github.action_path }}',
      run: expect.stringMatching(/^npm ci(?!.*ignore-scripts)/),
    });
    expect(manifest.scripts.prepare).toBe('npm run build');
  });

  test('annotates, writes SARIF and fails', () => {
    const workspace = folderWith({ 'my app/build.gradle': hardCoded });
    const { status, stdout } = runAction(workspace, { directory: 'my app', 'sarif-file': 'out.sarif' });
    expect([status, stdout]).toEqual([1, expect.stringMatching(/^::error file=my app\/build.gradle,line=2,/)]);
    expect(JSON.parse(readFileSync(join(workspace, 'out.sarif'), 'utf8')).runs[0].results).toHaveLength(1);
  });

  test('passes warnings unless they are limited', () => {
    const workspace = folderWith({ 'build.gradle': '', [CATALOG]: '[versions]\nspare = "1"\n' });
    expect([runAction(workspace).status, runAction(workspace, { 'max-warnings': '0' }).status]).toEqual([0, 1]);
  });
});

describe('.pre-commit-hooks.yaml', () => {
  const [checkHook, fixHook] = parse(read('.pre-commit-hooks.yaml'));

  function runHook({ entry }: { entry: string }, cwd: string) {
    const [program = '', ...args] = entry.split(' ');
    return spawnSync(process.execPath, [join(checkout, manifest.bin[program]), ...args], { cwd }).status;
  }

  test('the check fails until the fix has run', () => {
    const folder = folderWith({ 'build.gradle': hardCoded });
    expect([checkHook, fixHook, checkHook].map((hook) => runHook(hook, folder))).toEqual([1, 0, 0]);
    expect(readFiles(folder)['build.gradle']).toBe(dependencies('api libs.junit'));
  });

  test('runs for the files of the build only', () => {
    const relevant = ['app/build.gradle.kts', CATALOG, 'gradle.properties', 'buildSrc/src/main/kotlin/Deps.kt'];
    expect(
      [...relevant, 'app/src/Main.kt', 'README.md'].filter((path) => new RegExp(fixHook.files).test(path)),
    ).toEqual(relevant);
  });
});
