// Times `migrate --dry-run` and `check`. docs/measurements.md explains the parts and their options.
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { badBuilds, modulesBuild, sharedCodeBuild } from './builds.js';
import { dimensions } from './dimensions.js';
import { catalogize, measure, median, peakMegabytes, refusal, rounded, time, withBuild } from './timing.js';

const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    builds: { type: 'string', multiple: true, default: [] },
    peer: { type: 'string' },
    runs: { type: 'string', default: '3' },
  },
});
const runs = Number(options.runs);
const commands = { migrate: ['migrate', '--dry-run', '--gradle', '8.11'], check: ['check', '--gradle', '8.11'] };

const forEachCommand = (cells) =>
  Object.assign({}, ...Object.entries(commands).map(([name, args]) => cells(name, args)));

const tableOf = (subjects, row) =>
  Object.fromEntries(Object.entries(subjects).map(([name, subject]) => [name, row(subject, name)]));

function expectOutput(output, expected, name) {
  if (!expected.test(output))
    throw new Error(`${name}: the output does not match ${expected}:\n${output.slice(-2000)}`);
}

const timesOf = (folder) =>
  forEachCommand((name, args) => {
    const { milliseconds, ratio } = measure([...args, folder], runs);
    return { [`${name} ms`]: Math.round(milliseconds), [`${name} ×`]: rounded(ratio) };
  });

function realBuilds() {
  for (const parent of options.builds) {
    const folders = readdirSync(parent, { withFileTypes: true }).filter((entry) => entry.isDirectory());
    const rows = tableOf(Object.fromEntries(folders.map(({ name }) => [name, join(parent, name)])), timesOf);
    const columns = Object.keys(Object.values(rows)[0]);
    const over = (pick) =>
      Object.fromEntries(columns.map((column) => [column, pick(Object.values(rows).map((row) => row[column]))]));
    console.table({ ...rows, '(median)': over(median), '(slowest)': over((values) => Math.max(...values)) });
  }
}

const generatedBuilds = {
  '8 modules': () => modulesBuild(8),
  '60 modules with shared code': sharedCodeBuild,
  '300 modules': () => modulesBuild(300),
  '3,000 modules': () => modulesBuild(3000),
  '3,000 modules, full grammars': () => modulesBuild(3000, { unusual: true }),
};

function generated() {
  const row = (make, name) =>
    withBuild(make(), (folder) => {
      expectOutput(catalogize([...commands.migrate, folder]).output, /^Would move [1-9]/m, name);
      const memory = forEachCommand((command, args) => ({ [`${command} MB`]: peakMegabytes([...args, folder]) }));
      return { ...timesOf(folder), ...memory };
    });
  console.table(tableOf(generatedBuilds, row));
}

/** The peer writes, so each of its runs gets a new copy. It runs in that folder, as a command of the shell. */
function peer() {
  if (options.peer === undefined) return;
  // It needs a folder called gradle, and fails on `${property("v")}`.
  const files = { ...modulesBuild(3000, { byDelegates: true }), 'gradle/wrapper/gradle-wrapper.properties': '' };
  const samples = Array.from({ length: runs }, () =>
    withBuild(files, (folder) => {
      const own = forEachCommand((name, args) => ({ [name]: catalogize([...args, folder]).milliseconds }));
      const { milliseconds, status, output } = time(options.peer, [], { shell: true, cwd: folder });
      if (status !== 0) throw new Error(`The peer failed:\n${output}`);
      return { ...own, peer: milliseconds };
    }),
  );
  const ratios = forEachCommand((name) => ({
    [`${name} ÷ peer`]: rounded(median(samples.map((each) => each[name] / each.peer))),
  }));
  console.table({ '3,000 modules': { 'peer ms': Math.round(median(samples.map((each) => each.peer))), ...ratios } });
}

const MOST_GROWTH = 12;

function timeWithinLimits(args, name) {
  const { milliseconds, output } = catalogize(args);
  if (output.includes('limit-exceeded')) throw new Error(`${name}: the build is past a limit`);
  return milliseconds;
}

/** The larger builds take seconds each, so one is timed again only while it seems too steep. */
function growthOf(args, small, large, name) {
  const base = median(Array.from({ length: runs }, () => timeWithinLimits([...args, small], name)));
  let milliseconds = Infinity;
  for (let run = 0; run < runs && milliseconds > base * MOST_GROWTH; run++)
    milliseconds = Math.min(milliseconds, timeWithinLimits([...args, large], name));
  return { milliseconds, factor: rounded(milliseconds / base) };
}

function growth() {
  const row = ([size, make], name) => {
    const results = withBuild(make(size), (small) =>
      withBuild(make(size * 10), (large) =>
        forEachCommand((command, args) => ({ [command]: growthOf(args, small, large, name) })),
      ),
    );
    const factors = forEachCommand((command) => ({ [`${command} ×`]: results[command].factor }));
    const isSteep = Object.values(factors).some((factor) => factor > MOST_GROWTH);
    return {
      size: size * 10,
      ms: Math.round(results.migrate.milliseconds),
      ...factors,
      verdict: isSteep ? 'TOO STEEP' : 'ok',
    };
  };
  console.table(tableOf(dimensions, row));
}

function refusals() {
  const row = (files, name) =>
    withBuild(files, (folder) => {
      const { milliseconds, output } = measure([...commands.migrate, folder], runs);
      expectOutput(output, refusal, name);
      return { ms: Math.round(milliseconds), MB: peakMegabytes([...commands.migrate, folder]) };
    });
  console.table(tableOf(badBuilds(), row));
}

const parts = { real: realBuilds, generated, peer, growth, refusals };
for (const name of positionals.length > 0 ? positionals : Object.keys(parts)) parts[name]();
