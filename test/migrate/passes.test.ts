import { expect, test } from 'vitest';
import { evaluateBuilds } from '../../src/gradle/passes.js';
import { loadGrammars } from '../../src/syntax/parser.js';
import { memoryTree } from '../../src/workspace/tree.js';

const parse = await loadGrammars();

/** How many passes the script takes, and the version that it declares if that is known. */
function outcome(script: string) {
  let passes = 0;
  const counter = { open: () => (passes++, {}) };
  const { declarations } = evaluateBuilds(memoryTree({ 'build.gradle': script }), parse, { styles: [counter] });
  const [{ site, version }] = declarations;
  return [passes, site.problem ? 'unknown' : version.require];
}

const holder = (method: string) => `class V {\n  static v = '1.0'\n  ${method}\n}\ndependencies { api "g:a:$V.v" }\n`;

test.each([
  ['a method assigns the property', 'static set(x) { if (x) v = x }', 1, 'unknown'],
  ['a closure does, which only running it shows', 'static set(x) { x.each { v = it } }', 2, 'unknown'],
  ['a method assigns its parameter', "static set(v) { v = '2.0' }", 1, '1.0'],
  ['a method assigns its local', 'static set(x) { def v; v = x }', 1, '1.0'],
  ["a method assigns another object's property", 'static set(x) { x.v = 2 }', 1, '1.0'],
])('%s', (_name, method, passes, version) => {
  expect(outcome(holder(method))).toEqual([passes, version]);
});

const reader = `ext.v = '1.0'\next.w = '1.0'\ndependencies { api "g:a:$v" }\n`;

test.each([
  ['a name that was read', "thing.v = '2.0'", 2, 'unknown'],
  ['a name that was not read', "thing.w = '2.0'", 1, '1.0'],
  ['a pattern that fits a name that was read', 'def set(x) { ext["v$x"] = 2 }', 2, 'unknown'],
  ['a pattern that fits none', 'def set(x) { ext["w$x"] = 2 }', 1, '1.0'],
])('a write that is found late, to %s', (_name, write, passes, version) => {
  expect(outcome(reader + write)).toEqual([passes, version]);
});
