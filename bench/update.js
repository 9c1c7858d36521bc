// Times `catalogize update --write` on 300 entries, against a loopback repository that answers after 100 ms.
// Usage: node bench/update.js [--cli dist/catalogize.js] [--runs 5]
import { execFile } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { performance } from 'node:perf_hooks';
import { setTimeout } from 'node:timers';
import { fileURLToPath } from 'node:url';
import { parseArgs, promisify } from 'node:util';

const ENTRIES = 300;
const LATENCY_MS = 100;
const LIMIT_SECONDS = 4;

const built = fileURLToPath(new URL('../dist/catalogize.js', import.meta.url));
const { cli = built, runs = '5' } = parseArgs({
  options: { cli: { type: 'string' }, runs: { type: 'string' } },
}).values;

const numbers = (count) => [...Array(count).keys()];
const catalogAt = (version) =>
  `[libraries]\n${numbers(ENTRIES)
    .map((index) => `lib${index} = "org.bench:lib${index}:${version}"\n`)
    .join('')}`;
const versions = numbers(100).map((minor) => `<version>1.${minor}.0</version>`);
const metadata = `<metadata><versioning><versions>${versions.join('\n')}</versions></versioning></metadata>`;

const server = createServer((_request, response) => setTimeout(() => response.end(metadata), LATENCY_MS));
await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
const root = mkdtempSync(join(tmpdir(), 'catalogize-bench-'));
const catalog = join(root, 'gradle/libs.versions.toml');
const seconds = [];
try {
  mkdirSync(join(root, 'gradle'));
  const repository = `maven { url = 'http://127.0.0.1:${server.address().port}' }`;
  writeFileSync(join(root, 'settings.gradle'), `dependencyResolutionManagement { repositories { ${repository} } }\n`);
  while (seconds.length < Number(runs)) {
    writeFileSync(catalog, catalogAt('1.0.0'));
    const start = performance.now();
    // An empty environment has no proxy.
    await promisify(execFile)(process.execPath, [cli, 'update', root, '--write'], { env: {} });
    seconds.push((performance.now() - start) / 1000);
    if (readFileSync(catalog, 'utf8') !== catalogAt('1.99.0')) throw new Error('Not every entry was updated.');
  }
} finally {
  server.close();
  rmSync(root, { recursive: true });
}

seconds.sort((a, b) => a - b);
const median = seconds[Math.floor(seconds.length / 2)];
const all = seconds.map((each) => each.toFixed(2)).join(', ');
console.log(
  `${ENTRIES} entries at ${LATENCY_MS} ms: median ${median.toFixed(2)} s of ${all}; the limit is ${LIMIT_SECONDS} s`,
);
if (median >= LIMIT_SECONDS) process.exitCode = 1;
