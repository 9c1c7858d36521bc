import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { loadGrammars } from '../../src/syntax/parser.js';
import { parsePlain } from '../../src/syntax/plain/index.js';
import { readFiles } from '../support/builds.js';
import { seededRandom } from '../workspace/sandbox.js';

const root = join(import.meta.dirname, '../../fixtures');
const scripts = readdirSync(root)
  .flatMap((name) => Object.entries(readFiles(join(root, name))))
  .filter(([path]) => /\.gradle(\.kts)?$/.test(path))
  .map(([path, text]) => [path.endsWith('.kts') ? 'kotlin' : 'groovy', text] as const);
const tokens = [
  ...'{}()[]\'"$:,.=+/\\\n; 1aA_',
  '${',
  '//',
  '/*',
  '*/',
  ' version ',
  ' apply ',
  'def ',
  'val ',
  ' by ',
  'true',
  '\r\n',
  'x ',
  'set',
];
const parse = await loadGrammars();

/** Gives how many of the texts the fast reader took. */
function compare(texts: readonly (readonly ['groovy' | 'kotlin', string])[]) {
  const taken = texts
    .map(([language, text]) => ({ language, text, tree: parsePlain(language, text) }))
    .filter(({ tree }) => tree);
  for (const { language, text, tree } of taken) expect(tree, text).toEqual(parse(language, text));
  return taken.length;
}

test('gives the tree of the grammars for the fixtures', () => {
  expect(compare(scripts)).toBeGreaterThan(scripts.length / 2);
});

test('gives the tree of the grammars, or none, for mutated lines', () => {
  const random = seededRandom(1);
  const mutants = Array.from({ length: Number(process.env.FUZZ_ROUNDS ?? 250) * 20 }, () => {
    const [language, text] = scripts[random(scripts.length)];
    const lines = text.split('\n');
    const first = random(lines.length);
    const piece = lines.slice(first, first + 1 + random(3)).join('\n');
    const at = random(piece.length + 1);
    return [language, piece.slice(0, at) + tokens[random(tokens.length)] + piece.slice(at + random(3))] as const;
  });
  expect(compare(mutants)).toBeGreaterThan(mutants.length / 10);
});

test.each([
  ['groovy', 'Api a'],
  ['groovy', 'api a = b'],
  ['groovy', "api 'g:a:1'\n    .exclude(x)"],
  ['groovy', 'list.each { a -> a }'],
  ['kotlin', 'val a = 1\nget(2)'],
  ['kotlin', 'withType<A> { }'],
] as const)('leaves %s %j to the grammar', (language, text) => {
  expect(parsePlain(language, text)).toBeUndefined();
});
