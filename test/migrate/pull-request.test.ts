// What the text of a pull request tells its reviewer.
import { describe, expect, test } from 'vitest';
import { migrationMarkdown } from '../../src/migrate/report-markdown.js';
import { type Files, migrate } from '../support/builds.js';
import { script } from './evidence.js';

const textOf = async (files: Files) => migrationMarkdown((await migrate({ 'settings.gradle': '', ...files })).report);

test('a version that the repository does not have is not counted as hard-coded', async () => {
  const text = await textOf({
    'build.gradle': script(
      'dependencies {',
      "api 'org.works:gear:1.0'",
      'api "org.works:wheel:${supplied.wheel}"',
      '}',
    ),
  });
  expect(text).toContain('This moves 1 of 1 hard-coded version.');
  expect(text).toContain('1 declaration takes its version from a plugin or from code that could not be followed');
});

test('a dropped constant is named with its holder', async () => {
  const build = script(
    "ext.deps = [gear: 'org.works:gear:1.0', test: [core: 'org.works:probe:1.0']]",
    'dependencies { api deps.gear }',
  );
  expect(await textOf({ 'build.gradle': build })).toContain('`deps.test.core`: `org.works:probe:1.0`');
});

describe("Dependabot's entry for one project", () => {
  const entry = (folder: string, rules = '') => `  - package-ecosystem: gradle\n    directory: "${folder}"\n${rules}`;
  const rule = (kind: string) => `    ${kind}:\n      - dependency-name: org.works:gear\n`;
  const messages = async (...entries: string[]) =>
    (
      await migrate({
        'settings.gradle': "include 'app'\n",
        'app/build.gradle': script("dependencies { api 'org.works:gear:1.0' }"),
        '.github/dependabot.yml': `updates:\n${entries.join('')}`,
      })
    ).report.beforeMerging.map(({ message }) => message);

  test.each([
    ['has no entry above it', [entry('/app')], 'There is none, so add one'],
    ['is in a file that does not parse', [entry('/app'), '  - ['], 'does not parse'],
    ['has the line ends of an old Mac', [entry('/app').replaceAll('\n', '\r')], 'There is none, so add one'],
    ['ignores more', [entry('/'), entry('/app', rule('ignore'))], 'does not ignore org.works:gear'],
    ['allows more', [entry('/', rule('allow')), entry('/app')], 'allows only org.works:gear'],
  ])('needs a step if it %s', async (_name, entries, message) => {
    expect(await messages(...entries)).toEqual([expect.stringContaining(message)]);
  });

  test('needs none if its rules are those of the root', async () => {
    expect(await messages(entry('/', rule('ignore')), entry('/app', rule('ignore')))).toEqual([]);
  });
});

test('a property that stays for a script outside the build names that script', async () => {
  const text = await textOf({
    'build.gradle': script("ext.gearVersion = '1.0'", 'dependencies { api "org.works:gear:$gearVersion" }'),
    'old/build.gradle': 'println gearVersion\n',
  });
  expect(text).toContain('may be read or set by name in old/build.gradle, which the build does not load.');
});

test('build logic that is empty and has to stay is pointed out', async () => {
  const text = await textOf({
    'settings.gradle': "includeBuild 'parts'\n",
    'parts/settings.gradle': '',
    'parts/build.gradle.kts':
      'plugins { `kotlin-dsl` }\ngradlePlugin { plugins.register("parts") { id = "parts"; implementationClass = "Parts" } }\n',
    'parts/src/main/kotlin/Parts.kt': 'class Parts : Plugin<Project> { override fun apply(target: Project) { } }\n',
    'parts/src/main/kotlin/Deps.kt': 'object Deps { const val gear = "org.works:gear:1.0" }\n',
    'build.gradle': `plugins { id 'parts' }\n${script("dependencies { api Deps.gear; api 'org.works:parts' }")}`,
  });
  expect(text).toContain('parts no longer does anything.');
});

test('examples that are builds of their own are pointed out, with the way to leave them alone', async () => {
  const build = script("dependencies { api 'org.works:gear:1.0' }");
  const { report } = await migrate({
    'settings.gradle': '',
    'build.gradle': build,
    'examples/shop/settings.gradle': '',
    'examples/shop/build.gradle': build,
  });
  expect(report.remarks).toEqual([expect.stringContaining('examples/shop is a build of its own')]);
  expect(report.suggestions).toEqual([expect.stringContaining("--exclude 'examples/**'")]);
});

test('entries without a version are explained', async () => {
  const text = await textOf({ 'build.gradle': script("dependencies { api 'org.works:gear:1.0', 'org.works:wheel' }") });
  expect(text).toContain('1 library has no version in the catalog');
});

test('a constant that gave a part of some coordinates is not called unneeded', async () => {
  const build = script("def prefix = 'org.works:gear'", 'dependencies { api "$prefix-core:1.0" }');
  expect(await textOf({ 'build.gradle': build })).not.toContain('No declaration needed');
});
