import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { Language, Parser } from 'web-tree-sitter';
import { loadGrammars } from '../../src/syntax/parser.js';
import type { Node, Span } from '../../src/syntax/tree.js';
import { childrenOf, contains } from '../../src/syntax/walk.js';

const grammarFolder = new URL('../../grammars/groovy/', import.meta.url);
const corpusFolder = new URL('test/corpus/', grammarFolder);
const wasm = readFileSync(new URL('tree-sitter-groovy.wasm', grammarFolder));
const parse = await loadGrammars();

const CORPUS_CASE = /^=+\n(.+)\n=+\n([^]*?)\n-{3,}\n([^=]*)/gm;
const cases = readdirSync(corpusFolder).flatMap((file) => {
  const text = readFileSync(new URL(file, corpusFolder), 'utf8').replaceAll('\r\n', '\n');
  return [...text.matchAll(CORPUS_CASE)].map(([, name = '', source = '', tree = '']) => ({ file, name, source, tree }));
});

// A missing function would link and load, and fail only when the scanner calls it.
test('web-tree-sitter provides everything that the grammar imports', () => {
  const runtime = readFileSync(new URL('../../node_modules/web-tree-sitter/web-tree-sitter.wasm', import.meta.url));
  const provided = WebAssembly.Module.exports(new WebAssembly.Module(runtime)).map(({ name }) => name);
  const fromLoader = ['memory', '__indirect_function_table', '__memory_base', '__table_base', '__stack_pointer'];
  const imported = WebAssembly.Module.imports(new WebAssembly.Module(wasm)).map(({ name }) => name);
  expect(imported.filter((name) => !provided.includes(name) && !fromLoader.includes(name))).toEqual([]);
});

describe('the corpus, through the committed .wasm', async () => {
  const parser = new Parser().setLanguage(await Language.load(wasm));

  test('every file has cases', () => {
    expect([...new Set(cases.map(({ file }) => file))]).toEqual(readdirSync(corpusFolder));
  });

  test.each(cases)('$file: $name', ({ source, tree }) => {
    const parsed = parser.parse(source);
    expect(parsed?.rootNode.toString()).toBe(tree.trim().replace(/\s+/g, ' '));
    parsed?.delete();
  });
});

describe('mutated corpus cases', () => {
  const INSERTIONS = [...'{}()[]<>\'"/\\$.,:;=?!*@- \n\r\0é😀', '"""', '${', '/*', '//', '->', ' def ', ' A ', ' in '];

  function seededRandom(seed: number): (limit: number) => number {
    let state = seed;
    return (limit) => {
      state = (state * 48271) % 2147483647;
      return state % limit;
    };
  }

  function misplaced(source: string, parent: Span, nodes: readonly Node[]): Node[] {
    return nodes.flatMap((node) => {
      const text = source.slice(node.start, node.end);
      const isSound =
        contains(parent, node) && !/^[\s;]|[\s;]$/.test(text) && (node.kind !== 'name' || node.name === text);
      return isSound ? misplaced(source, node, childrenOf(node)) : [node];
    });
  }

  test.each(cases.map((corpusCase, index) => ({ ...corpusCase, seed: index + 1 })))(
    '$file: $name gives an error or well-nested spans',
    ({ source: original, seed }) => {
      const random = seededRandom(seed);
      for (let round = 0; round < 150; round++) {
        let source = original;
        for (let edits = 1 + random(3); edits > 0; edits--) {
          const position = random(source.length + 1);
          source =
            source.slice(0, position) +
            (INSERTIONS[random(INSERTIONS.length + 8)] ?? '') +
            source.slice(position + random(3));
        }
        const { statements, errorAt = 0 } = parse('groovy', source);
        expect(errorAt, source).toBeLessThanOrEqual(source.length);
        expect(misplaced(source, { start: 0, end: source.length }, statements), source).toEqual([]);
      }
    },
  );
});
