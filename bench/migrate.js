// Times `catalogize migrate` as a whole process, against `node -e 0` in the same run. Usage: npm run bench
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { largeCatalogBuild, longScriptBuild, modulesBuild, writeBuild } from './builds.js';

const cli = fileURLToPath(new URL('../dist/catalogize.js', import.meta.url));
const reportMemory = 'data:text/javascript,process.on("exit",()=>console.error("peak",process.resourceUsage().maxRSS))';
const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

function time(args) {
  const start = process.hrtime.bigint();
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { encoding: 'utf8' });
  if (status !== 0) throw new Error(stderr);
  return { milliseconds: Number(process.hrtime.bigint() - start) / 1e6, stdout, stderr };
}

function migrate(files, nodeOptions = []) {
  const folder = mkdtempSync(join(tmpdir(), 'catalogize-bench-'));
  try {
    writeBuild(folder, files);
    const result = time([...nodeOptions, cli, 'migrate', folder]);
    if (!/^Moved (\d+) of \1 /.test(result.stdout)) throw new Error(`Not everything moved:\n${result.stdout}`);
    return result;
  } finally {
    rmSync(folder, { recursive: true });
  }
}

const rows = {};
function measure(name, files, runs, tenth) {
  const samples = Array.from({ length: runs }, () => ({
    bare: median([0, 1, 2].map(() => time(['-e', '0']).milliseconds)),
    own: migrate(files).milliseconds,
  }));
  const milliseconds = median(samples.map(({ own }) => own));
  const megabytes = Number(/peak (\d+)/.exec(migrate(files, ['--import', reportMemory]).stderr)[1]) / 1024;
  const ratio = (value) => Number(value.toFixed(1));
  rows[name] = {
    'input MB': Number((Object.values(files).join('').length / 1e6).toFixed(2)),
    ms: Math.round(milliseconds),
    '× node -e 0': ratio(median(samples.map(({ own, bare }) => own / bare))),
    'peak MB': Math.round(megabytes),
    ...(tenth && {
      '× time of a tenth': ratio(milliseconds / rows[tenth].ms),
      '× its memory': ratio(megabytes / rows[tenth]['peak MB']),
    }),
  };
}

measure('8 modules', modulesBuild(8), 11);
measure('8 modules, full grammars', modulesBuild(8, { unusual: true }), 11);
measure('300 modules', modulesBuild(300), 3);
measure('3,000 modules', modulesBuild(3000), 3, '300 modules');
measure('3,000 modules, full grammars', modulesBuild(3000, { unusual: true }), 1);
measure('2,000 entries', largeCatalogBuild(2000), 3);
measure('20,000 entries', largeCatalogBuild(20_000), 3, '2,000 entries');
measure('2,000 lines', longScriptBuild(2000), 3);
measure('20,000 lines', longScriptBuild(20_000), 3, '2,000 lines');
console.table(rows);
