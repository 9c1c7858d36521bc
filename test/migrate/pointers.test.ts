// Comments that say where a version is, or what it is called.
import { describe, expect, test } from 'vitest';
import { migrate } from '../support/builds.js';
import { script } from './evidence.js';

const CATALOG = 'gradle/libs.versions.toml';

const migrated = (comment: string, versions = "ext.gearVersion = '1.0'\n", more = {}) =>
  migrate({
    'settings.gradle': '',
    'versions.gradle': versions,
    'build.gradle': script(
      "apply from: 'versions.gradle'",
      '',
      comment,
      'dependencies { api "org.works:gear:$gearVersion" }',
    ),
    ...more,
  });

test.each([
  ['// Raise gearVersion in versions.gradle first', '// Raise libs.versions.gear in gradle/libs.versions.toml first'],
  ['// For the versions, see `./versions.gradle`.', '// For the versions, see `gradle/libs.versions.toml`.'],
  ['// api "org.works:wheel:$gearVersion"', '// api "org.works:wheel:${libs.versions.gear.get()}"'],
])('%s is reworded', async (before, after) => {
  const result = await migrated(before);
  expect(result.after['build.gradle']).toContain(`${after}\n`);
  expect(result.report.beforeMerging).toEqual([]);
});

test.each(['// Edit versions.gradle to change gearVersion', '// wheel = "org.works:wheel:$gearVersion"'])(
  '%s stays, and is listed',
  async (comment) => {
    const { after, report } = await migrated(comment);
    expect(after['build.gradle']).toContain(`${comment}\n`);
    expect(report.beforeMerging.map(({ code }) => code)).toEqual(['stale-text']);
  },
);

test('a comment that moves to the catalog calls a version by its key, or else is listed', async () => {
  const moved = (text: string) => migrated('', `// ${text}\next.gearVersion = '1.0'\n`);
  expect((await moved('Never raise gearVersion past 1.4')).after[CATALOG]).toContain('# Never raise gear past 1.4\n');
  const { report } = await moved('Never raise gearVersion without docs.gradle');
  expect(report.beforeMerging.flatMap(({ locations }) => locations)).toEqual([`${CATALOG}:2:1`]);
});

test('a note to repeat a version in buildSrc goes once buildSrc reads the catalog', async () => {
  const versions = "ext.gearVersion = '1.0' // also in buildSrc build.gradle file\n";
  const logic = { 'buildSrc/build.gradle': script("dependencies { api 'org.works:gear:1.0' }") };
  expect((await migrated('', versions, logic)).after[CATALOG]).not.toContain('#');
  expect((await migrated('', versions)).after[CATALOG]).toContain('# also in buildSrc');
});

test('settings that said they were empty no longer do', async () => {
  const logic = {
    'buildSrc/settings.gradle': '// empty.\n',
    'buildSrc/build.gradle': script("dependencies { api 'org.works:gear:1.0' }"),
  };
  expect((await migrated('', undefined, logic)).after['buildSrc/settings.gradle']).toMatch(
    /^dependencyResolutionManagement/,
  );
});

test("a comment that holds a tool's version back moves with it", async () => {
  const build = "apply plugin: 'checkstyle'\ncheckstyle {\n    // Breaks on upgrade\n    toolVersion = '9.3'\n}\n";
  const { after } = await migrate({ 'settings.gradle': '', 'build.gradle': build });
  expect(after[CATALOG]).toContain('# Breaks on upgrade\ncheckstyle = "9.3"');
  expect(after['build.gradle']).not.toContain('Breaks');
});

test('the marks around a group become its heading', async () => {
  const versions =
    "//==== works start ====//\n\next.gearVersion = '1.0'\n\n//==== works end ====//\n\next.wheelVersion = '2.0'\n";
  const { after } = await migrated('dependencies { api "org.other:wheel:$wheelVersion" }', versions);
  expect(after[CATALOG]?.match(/#.*/g)).toEqual(['# works']);
});

test('new keys go under a heading that waits at the end of their table', async () => {
  const { after } = await migrated('', undefined, {
    [CATALOG]: '[versions]\nzip = "1"\n\nant = "2"\n\n# Libraries\n\n[plugins]\n',
  });
  expect(after[CATALOG]).toContain('# Libraries\ngear = "1.0"\n\n');
});

test('a heading over declarations stays with them, although a note for the IDE follows it', async () => {
  const lines = [
    '// Gears',
    "def gearVersion = '1.0'",
    '//noinspection GradleDependency',
    'api "org.works:gear:$gearVersion"',
  ];
  const { after } = await migrate({ 'settings.gradle': '', 'build.gradle': script('dependencies {', ...lines, '}') });
  expect(after['build.gradle']).toContain('// Gears\n//noinspection GradleDependency\napi libs.gear');
});

test('a remark stays on its entry, and draws no others of the family under it', async () => {
  const build = script(
    'ext.deps = [',
    "    gear: 'org.gear:gear-api:1.0',",
    '',
    '    // Keep the following references in sync whenever it is updated',
    "    ssl: 'org.gear:gear-ssl:2.0',",
    ']',
    'dependencies { api deps.gear, deps.ssl }',
  );
  expect((await migrate({ 'settings.gradle': '', 'build.gradle': build })).after[CATALOG]).toMatch(
    /is updated\ngear-ssl =/,
  );
});

test('a comment that sends the reader to gradle.properties for versions is listed', async () => {
  const steps = async (comment: string) =>
    (
      await migrate({
        'settings.gradle': '',
        'gradle.properties': 'gearVersion=1.0\n',
        'build.gradle': script(comment, 'dependencies { api "org.works:gear:$gearVersion" }'),
      })
    ).report.beforeMerging.map(({ code }) => code);
  expect(await steps('// To change the versions, edit gradle.properties')).toEqual(['stale-text']);
  expect(await steps('// The password is in gradle.properties')).toEqual([]);
});

describe('a declaration that is commented out', () => {
  const withDisabled = (name: string) =>
    migrate({
      'settings.gradle': '',
      'build.gradle': script(
        "ext.deps = [gear: 'org.works:gear:1.0', SPARE_WHEEL: 'org.works:wheel:2.0']",
        'dependencies {',
        '    api deps.gear',
        `    // testImplementation(deps.${name})`,
        '}',
      ),
    });

  test('gets the accessor of its library', async () => {
    const { after, report } = await withDisabled('gear');
    expect(after['build.gradle']).toContain('// testImplementation(libs.gear)');
    expect(report.beforeMerging).toEqual([]);
  });

  test('is listed where its library has no entry', async () => {
    const { after, report } = await withDisabled('SPARE_WHEEL');
    expect(after['build.gradle']).toContain('// testImplementation(deps.SPARE_WHEEL)');
    expect(report.beforeMerging.map(({ code }) => code)).toEqual(['stale-text']);
  });
});

test('a property that is commented out is listed, since it would no longer switch anything', async () => {
  const { report } = await migrate({
    'settings.gradle': '',
    'gradle.properties': 'a=b\n\n#gearVersion=0.9\ngearVersion=1.0\n',
    'build.gradle': script('dependencies { api "org.works:gear:$gearVersion" }'),
  });
  expect(report.beforeMerging.flatMap(({ locations }) => locations)).toEqual(['gradle.properties:3:1']);
});

test("a comment on a plugin's version moves with it, and names the key that it spoke of", async () => {
  const { after } = await migrate({
    'settings.gradle': '',
    'build.gradle': [
      'plugins {',
      "    id 'org.works.oiler' version '2.0' // Must match versions.gear",
      '}',
      "ext.versions = [gear: '1.0']",
      script('dependencies { api "org.works:gear:${versions.gear}" }'),
    ].join('\n'),
  });
  expect(after[CATALOG]).toContain('# Must match libs.versions.gear\noiler =');
  expect(after['build.gradle']).not.toContain('Must match');
});

describe('a comment in a holder that stays', () => {
  const catalogWith = async (...lines: string[]) =>
    (
      await migrate({
        'settings.gradle': '',
        'build.gradle': script(...lines, 'description = deps.runner', 'dependencies { api deps.gear, deps.probe }'),
      })
    ).after;
  const map = [
    'ext.deps = [',
    '    // Parts',
    "    gear: 'org.works:gear:1.0',",
    '',
    '    // Checks',
    "    probe: 'org.other:probe:2.0',",
    "    runner: 'org.other.Runner',",
    ']',
  ];

  test('is copied if it heads lines that move too', async () => {
    const after = await catalogWith(...map);
    expect(after[CATALOG]).toContain('# Checks\nprobe =');
    expect(after['build.gradle']).toContain('// Checks\n    runner');
  });

  test('is copied if it says what to do with an update', async () => {
    const withNote = async (note: string) => (await catalogWith(`// ${note}`, ...map))[CATALOG];
    expect(await withNote('When updating dependencies, please also update the NOTICE file.')).toContain('NOTICE');
    expect(await withNote('The release job prints this map into the NOTICE file.')).not.toContain('NOTICE');
  });
});

test('a comment that speaks of a later line of its run heads them all', async () => {
  const build = script(
    'ext.deps = [',
    '    // It pulls in Axle 9, which needs API 26 at run time.',
    "    wheel: 'org.works:wheel:1.0',",
    "    axleServer: 'org.other:axle-server:9.0',",
    ']',
    'dependencies { api deps.wheel, deps.axleServer }',
  );
  const { after } = await migrate({ 'settings.gradle': '', 'build.gradle': build });
  expect(after[CATALOG]).toMatch(/run time\.\naxle-server = .*\nwheel = /);
});

test('an entry says where a copy of it stays', async () => {
  const { after } = await migrate({
    'settings.gradle': '',
    'buildSrc/src/main/kotlin/Deps.kt': 'object Deps { const val gear = "org.works:gear:1.0" }\n',
    'build.gradle': script('dependencies { api Deps.gear }'),
    'old/build.gradle': script('dependencies { api Deps.gear }'),
  });
  expect(after[CATALOG]).toContain('# Deps.kt has a copy; update them together.\ngear =');
});

describe('the reason for a forced version', () => {
  const forced = async (...lines: string[]) =>
    (await migrate({ 'settings.gradle': '', 'build.gradle': script('configurations.all {', ...lines, '}') })).after;

  test('stays at its line, and is copied to its entry', async () => {
    const after = await forced('    // Fixes CVE-2020-1', "    resolutionStrategy.force 'org.works:gear:1.0'");
    expect(after['build.gradle']).toContain('// Fixes CVE-2020-1\n    resolutionStrategy.force libs.gear');
    expect(after[CATALOG]).toContain('# Fixes CVE-2020-1\ngear =');
  });

  test('is copied from because', async () => {
    const rule = ["it.useTarget group: 'org.works', name: 'gear', version: '1.0'", "it.because 'It must be low'"];
    const after = await forced(
      'resolutionStrategy.eachDependency {',
      "if (it.requested.name == 'gear') {",
      ...rule,
      '}',
      '}',
    );
    expect(after[CATALOG]).toContain('# It must be low\ngear =');
  });
});

test("new entries are not put under the table's last heading", async () => {
  const catalog = (heading: string) => `[versions]\nzip = "1"\n\n${heading}ant = "2"\n`;
  expect((await migrated('', undefined, { [CATALOG]: catalog('# Tools\n') })).after[CATALOG]).toContain(
    '\n\n# Others\ngear = ',
  );
  expect((await migrated('', undefined, { [CATALOG]: catalog('') })).after[CATALOG]).not.toContain('#');
});

test("a strict version says that a BOM's property has it too", async () => {
  const build = script(
    "ext['gear.version'] = '1.0'",
    "dependencies { api('org.works:gear') { version { strictly '1.0' } } }",
  );
  const plugins = "plugins { id 'io.spring.dependency-management' }\n";
  const { after } = await migrate({ 'settings.gradle': '', 'build.gradle': plugins + build });
  expect(after[CATALOG]).toContain('# The key gear is for this module too; update them together.\ngear = {');
});

test('a comment that would only say that a key is in the catalog goes', async () => {
  const { after } = await migrated('// gearVersion is set in versions.gradle');
  expect(after['build.gradle']).not.toContain('//');
});

test("a document that spells out a constant's path is listed", async () => {
  const steps = async (text: string) =>
    (
      await migrate({
        'settings.gradle': '',
        'buildSrc/src/main/kotlin/Libs.kt': 'object Libs { object Gear { const val version = "1.0" } }\n',
        'build.gradle': script('dependencies { api "org.works:gear:${Libs.Gear.version}" }'),
        'docs/updating.md': text,
      })
    ).report.beforeMerging.flatMap(({ locations }) => locations);
  expect(await steps('Edit `Libs.Gear.version`.\n')).toEqual(['docs/updating.md:1:1']);
  expect(await steps('Edit the version.\n')).toEqual([]);
});
