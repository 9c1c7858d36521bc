import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { CatalogizeError } from '../../src/index.js';
import { type Files, list, migrate, readFiles } from '../support/builds.js';

const root = join(import.meta.dirname, '../../fixtures');
const builds = readdirSync(root).map((name) => readFiles(join(root, name, 'before')));
const rounds = Number(process.env.FUZZ_ROUNDS ?? 250);
const tokens = [
  ...'{}()[]\'"$:,.=+/\\\n;',
  '${',
  '//',
  '/*',
  ' -> ',
  'if (x) ',
  'def ',
  'val ',
  'return ',
  '?:',
  'ext.',
  '"""',
];

function randomFrom(seed: number) {
  let state = seed * 7919 + 1;
  return (bound: number) => (state = (state * 48271) % 2147483647) % bound;
}

function mutate(text: string, random: (bound: number) => number) {
  const lines = text.split('\n');
  const [at, line, other] = [random(text.length + 1), random(lines.length), random(lines.length)];
  const mutations = [
    () => text.slice(0, at) + tokens[random(tokens.length)] + text.slice(at),
    () => text.slice(0, at) + text.slice(at + 1 + random(8)),
    () => lines.toSpliced(line, 1).join('\n'),
    () => lines.toSpliced(line, 0, lines[other]).join('\n'),
    () => lines.with(line, `if (x) ${lines[line]}`).join('\n'),
    () => lines.toSpliced(line, 2, `${lines[line]}; ${lines[line + 1] ?? ''}`).join('\n'),
  ];
  return mutations[random(mutations.length)]();
}

async function declared(files: Files) {
  const known = (await list(files)).filter(({ kind, module }) => !kind.startsWith('plugin') && module !== '?');
  const lines = known.flatMap((each) =>
    each.projects.map((project) => `${project} ${each.configuration} ${each.module} ${each.version}`),
  );
  return [...new Set(lines)].sort();
}

test('mutated fixtures give no crash and no wrong edit', async () => {
  let migrated = 0;
  for (let seed = 1; seed <= rounds; seed++) {
    const random = randomFrom(seed);
    const before = { ...builds[random(builds.length)] };
    const paths = Object.keys(before).filter((path) => /\.(gradle|kts?|java|groovy|ya?ml|toml)$/.test(path));
    for (let count = 1 + random(2); count > 0; count--) {
      const path = paths[random(paths.length)];
      before[path] = mutate(before[path], random);
    }
    const result = await migrate(before).catch((error) => {
      if (!(error instanceof CatalogizeError)) throw new Error(`seed ${seed}`, { cause: error });
    });
    if (!result) continue;
    migrated++;
    expect(await declared(result.after), `seed ${seed}`).toEqual(await declared(before));
    const unread = result.report.leftovers.filter(({ reason, subject }) => reason === 'syntax-error' && subject === '');
    for (const { file } of unread) expect(result.after[file], `seed ${seed}`).toBe(before[file]);
  }
  expect(migrated).toBeGreaterThan(rounds * 0.8);
}, 3_600_000);
