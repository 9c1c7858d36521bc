import { beforeEach, expect, test, vi } from 'vitest';
import { memoryTree } from '../../src/workspace/tree.js';

const PLAIN = "dependencies { api 'junit:junit:4.13.2' }\n";
const RARE = 'println 2 ** 3\n';

// Tree-sitter is started once for each copy of the module.
beforeEach(() => void vi.resetModules());

test('work is done again only if it comes to need a grammar', async () => {
  const { parseSource, withGrammarsOnDemand } = await import('../../src/syntax/parser.js');
  const attempts = async (text: string) => {
    const work = vi.fn(() => parseSource('groovy', text));
    expect((await withGrammarsOnDemand(work)).statements).toHaveLength(1);
    return work.mock.calls.length;
  };
  expect([await attempts(PLAIN), await attempts(RARE), await attempts(RARE)]).toEqual([1, 2, 1]);
});

test('a script that needs a grammar is checked like any other, and each file is announced once', async () => {
  const { check } = await import('../../src/check/index.js');
  const onFile = vi.fn();
  const tree = memoryTree({ 'settings.gradle': "include 'a'\n", 'a/build.gradle': RARE + PLAIN });
  const { report } = await check(tree, { gradle: '8.11', onFile });
  expect(report.findings).toMatchObject([{ rule: 'hard-coded-version', fixable: true }]);
  expect(onFile.mock.calls.slice(0, 2).flat()).toEqual(['settings.gradle', 'a/build.gradle']);
});

test('a workspace of the library can parse anything later', async () => {
  const { readWorkspace } = await import('../../src/reading/workspace.js');
  const { parse } = await readWorkspace(memoryTree({ 'build.gradle': PLAIN }));
  expect(parse('groovy', RARE, 'other.gradle').statements).toHaveLength(1);
});
