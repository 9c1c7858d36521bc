// Makes the command line: one bundle, the executable that starts it, and V8's code cache for it.
import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'esbuild';

const require = createRequire(import.meta.url);

/** The cache holds the functions that these builds make run. */
const trainingBuilds = () =>
  readdirSync('fixtures')
    .map((name) => `fixtures/${name}/before`)
    .filter((folder) => existsSync(folder));

/** The bundle is read as Latin-1, which needs no decoding. esbuild escapes all but what is in regular expressions. */
function escapeBeyondAscii(file) {
  const escape = (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  writeFileSync(file, readFileSync(file, 'utf8').replace(/[\u0080-\uffff]/g, escape));
}

async function writeCodeCache(out) {
  const { outputFiles } = await build({ entryPoints: ['src/cli/bundle.ts'], format: 'esm', write: false });
  const training = `${outputFiles[0].text}
    import { writeFileSync } from 'node:fs';
    import { setFlagsFromString } from 'node:v8';
    const [executable, ...builds] = process.argv.slice(1);
    const bundle = loadBundle(executable);
    // V8 would note in the cache what ran often here, and make machine code of all that in every run.
    setFlagsFromString('--no-sparkplug');
    // A run listens for the end of the process, and a fixture may well be refused.
    process.setMaxListeners(0);
    let done = 0;
    for (const folder of builds)
      for (const command of [['migrate', '--dry-run'], ['check']]) if ((await bundle.start([...command, folder])) < 2) done++;
    if (done < builds.length) throw new Error('The command line fails on most fixtures');
    setFlagsFromString('--sparkplug');
    writeFileSync(new URL(CODE_CACHE, executable), bundle.codeCache());`;
  const executable = pathToFileURL(resolve(out, 'catalogize.js')).href;
  execFileSync(
    process.execPath,
    ['--no-warnings', '--input-type=module', '-e', training, executable, ...trainingBuilds()],
    {
      encoding: 'utf8',
      stdio: 'pipe',
      maxBuffer: Infinity,
    },
  );
}

/** Gives the paths of all that is bundled. */
export async function buildCommandLine(out, common) {
  // V8 would take the cache of an earlier bundle if that had the same length.
  rmSync(join(out, 'command-line.cache'), { force: true });
  await build({ ...common, entryPoints: { catalogize: 'src/cli/main.ts' }, outdir: out, format: 'esm' });
  const { metafile } = await build({
    ...common,
    entryPoints: ['src/cli/start.ts'],
    outfile: join(out, 'command-line.cjs'),
    format: 'cjs',
    supported: { 'dynamic-import': false },
    // Its ES module makes a `require` of its own, which would hide the bundle's.
    alias: { 'web-tree-sitter': require.resolve('web-tree-sitter') },
    define: { ...common.define, 'import.meta.url': 'bundleUrl', __dirname: '""' },
    banner: { js: "(function (module, require, bundleUrl) { 'use strict';" },
    footer: { js: '})' },
  });
  escapeBeyondAscii(join(out, 'command-line.cjs'));
  await writeCodeCache(out);
  return Object.keys(metafile.inputs);
}
