import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { cli, folderWith, migrate, readFiles } from '../support/builds.js';

const yamlPath = 'gradle/sweet-dependency/sweet-dependency-config.yaml';
const build = (yaml: string, more = {}) => ({
  'settings.gradle.kts': 'plugins {\n    id("com.highcapable.sweetdependency") version "1.0.4"\n}\ninclude(":app")\n',
  [yamlPath]: yaml,
  ...more,
});
const library = (...lines: string[]) =>
  `libraries:\n  com.a:\n    first:\n${lines.map((line) => `      ${line}\n`).join('')}`;
const bomb = `a0: &a0 [x, x]\n${Array.from({ length: 40 }, (_each, index) => `a${index + 1}: &a${index + 1} [*a${index}, *a${index}]\n`).join('')}`;

test.each([
  ['library:\n', "1:1: unknown key 'library'"],
  ['libraries:\n  com.a:\n    first: 1.0\n', "3:12: keys are expected here, not '1.0'"],
  [library('alias: my-first'), "3:5: 'com.a:first' needs either 'version' or 'version-ref'"],
  [library('version: 1.0', 'version: 2.0'), "5:7: the key 'version' is there twice"],
  [library('version: 1.0', 'alias: first'), "5:14: the alias 'first' needs two segments"],
  [library('version: <newest>'), "4:16: '<newest>' is no version here"],
  [library('version-ref: gone'), "4:20: version-ref 'gone' refers to nothing"],
  [library('version-ref: <this>::first'), 'refers to its own entry'],
  [
    `${library('version-ref: <this>::second')}    second:\n      version-ref: <this>::third\n    third:\n      version: 1.0\n`,
    'refers to a later entry',
  ],
  [
    `${library('version-ref: <this>::second')}    second:\n      version: <no-spec>\n`,
    'refers to an entry without a version',
  ],
  [`${library('version: 1.0')}    First:\n      version: 1.0\n`, "5:5: 'com.a:First' has the same accessor"],
  ['repositories:\n  company:\n', "2:3: the repository 'company' needs a 'url'"],
  ['repositories:\n  google:\n    scope: all\n', "3:12: 'scope' must be one of ALL, PLUGINS, LIBRARIES"],
  [
    'repositories:\n  google:\n    content:\n      include:\n        group:\n          - com.a\n',
    '6:11: a list is written as lines without dashes',
  ],
  ['repositories:\n  google:\n    content:\n      include:\n        module: com.a\n', "5:9: 'com.a' must have 2 parts"],
  [
    'preferences:\n  dependencies-namespace:\n    libraries: libs\n',
    '3:16: plugins and libraries cannot have the same namespace',
  ],
  ['versions: [\n', ':2:1: '],
  [bomb, '1:9: anchors and aliases are not allowed'],
])('a YAML that the plugin would refuse is an error: %#', async (yaml, message) => {
  await expect(migrate(build(yaml))).rejects.toMatchObject({
    code: 'invalid-sweet-config',
    message: expect.stringContaining(message),
  });
});

test('no secret reaches a file, the diff, the report or the journal', async () => {
  const yaml = `repositories:\n  company:\n    url: https://maven.example.com\n    credentials:\n      password: \${token}\n${library('version: ${firstVersion}')}`;
  const properties = 'firstVersion=1.0\ntoken=s3cret\n';
  const folder = folderWith(build(yaml, { 'gradle.properties': properties }));
  const outputs = [await cli('migrate', folder, '--dry-run'), await cli('migrate', folder, '--format', 'json')];
  const { 'gradle.properties': kept, ...others } = readFiles(folder);
  const journal = JSON.parse(readFileSync(join(folder, '.gradle/catalogize/journal.json'), 'utf8'));
  expect([kept, others[yamlPath]]).toEqual([properties, undefined]);
  expect(others['settings.gradle.kts']).toContain('providers.gradleProperty("token")');
  expect(JSON.stringify([others, outputs.map(({ stdout, stderr }) => stdout + stderr)])).not.toContain('s3cret');
  expect(journal.files.map(({ path }) => path)).not.toContain('gradle.properties');
});

test.each([
  [
    'an accessor without an entry',
    library('version: 1.0'),
    'dependencies { api(com.a.second) }',
    'app/build.gradle.kts:1:20',
  ],
  [
    'an accessor that goes to unknown code',
    library('version: 1.0'),
    'dependencies { api(shade(com.a.first).x) }\nregister(dependencies.com.a.first)',
    'app/build.gradle.kts:2:10',
  ],
  [
    'a script that does not parse',
    library('version: 1.0'),
    'dependencies { api(com.a.first }',
    'app/build.gradle.kts:1:',
  ],
  ['a version from the environment', library('version: ${FIRST}'), '', `${yamlPath}:4:16`],
])('%s keeps the plugin, and nothing changes', async (_name, yaml, script, location) => {
  const { changes, report } = await migrate(build(yaml, { 'app/build.gradle.kts': script }));
  expect(changes).toEqual([]);
  expect(report.leftovers).toContainEqual(
    expect.objectContaining({ reason: 'sweet-dependency-stays', location: expect.stringContaining(location) }),
  );
});
