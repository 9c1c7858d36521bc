import { expect, test } from 'vitest';
import { migrate } from '../support/builds.js';

test('a line of unknown version is one leftover, however many modules a loop gives it', async () => {
  const { report } = await migrate({
    'settings.gradle': "include 'a', 'b', 'c'\n",
    'build.gradle': 'dependencies { subprojects.each { api "com.example:${it.name}:${System.getenv("V")}" } }\n',
  });
  expect(report.leftovers).toMatchObject([{ file: 'build.gradle', reason: 'runtime-value' }]);
  expect(report.versions).toEqual({ before: 1, moved: 0, left: 1 });
});
