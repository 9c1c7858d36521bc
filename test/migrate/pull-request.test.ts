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
    ['ignores more', [entry('/'), entry('/app', rule('ignore'))], 'does not ignore org.works:gear'],
    ['allows more', [entry('/', rule('allow')), entry('/app')], 'allows only org.works:gear'],
  ])('needs a step if it %s', async (_name, entries, message) => {
    expect(await messages(...entries)).toEqual([expect.stringContaining(message)]);
  });

  test('needs none if its rules are those of the root', async () => {
    expect(await messages(entry('/', rule('ignore')), entry('/app', rule('ignore')))).toEqual([]);
  });

  test('needs none in a file that does not parse', async () => {
    expect(await messages(entry('/app'), '  - [')).toEqual([]);
  });
});
