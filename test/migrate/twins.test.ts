// The names of a module that stands at several versions, and the keys that a family shares.
import { describe, expect, test } from 'vitest';
import { migrate } from '../support/builds.js';
import { script } from './evidence.js';

const CATALOG = 'gradle/libs.versions.toml';

const api = (...notations: string[]) => script('dependencies {', ...notations.map((each) => `    api '${each}'`), '}');

const catalogOf = async (files: Record<string, string>) =>
  (await migrate({ 'settings.gradle': '', ...files })).after[CATALOG] ?? '';

const aliasesOf = async (files: Record<string, string>) => (await catalogOf(files)).match(/^[\w-]+(?= +=)/gm);

const projects = (scripts: Record<string, string>) => ({
  'settings.gradle': `include ${Object.keys(scripts)
    .map((name) => `'${name}'`)
    .join(', ')}\n`,
  ...Object.fromEntries(Object.entries(scripts).map(([name, text]) => [`${name}/build.gradle`, text])),
});

describe('the second version of a module', () => {
  const [usual, old] = [api('org.works:gear:1.8.1'), api('org.works:gear:1.2.0')];

  test('is named after the one project that has it', async () => {
    expect(await aliasesOf(projects({ a: usual, b: usual, 'gear-shop': old }))).toEqual(['gear', 'gear-forGearShop']);
  });

  test('is the older one where several have it', async () => {
    expect(await aliasesOf(projects({ a: usual, b: usual, c: usual, d: old, e: old }))).toEqual(['gear', 'gear-older']);
  });

  test('keeps the number that the build called it by', async () => {
    const build = script(
      "ext.deps = [gear: 'org.works:gear:1.8.1', gear_1_2: 'org.works:gear:1.2.0']",
      'dependencies { api deps.gear; testImplementation deps.gear_1_2 }',
    );
    expect(await aliasesOf({ 'build.gradle': build })).toEqual(['gear', 'gear-v12']);
  });

  test('says that it is forced', async () => {
    const build = `${old}configurations.all { resolutionStrategy.force 'org.works:gear:1.8.1' }\n`;
    expect(await aliasesOf({ 'build.gradle': build })).toEqual(['gear', 'gear-forced']);
  });

  test("is buildSrc's, although that has it more often", async () => {
    const inLogic = `${usual}dependencies { testImplementation 'org.works:gear:1.8.1' }\n`;
    expect(await catalogOf({ 'build.gradle': old, 'buildSrc/build.gradle': inLogic })).toMatch(
      /^gear = .*"1\.2\.0".*\ngear-forBuildSrc = .*"1\.8\.1"/m,
    );
  });

  test('gives its ending to the other entries of its key', async () => {
    const files = projects({
      a: api('org.gear:gear-core:9.2', 'org.gear:gear-tree:9.2'),
      b: api('org.gear:gear-core:9.2'),
      c: api('org.gear:gear-tree:7.1', 'org.gear:gear-util:7.1'),
    });
    expect(await aliasesOf(files)).toEqual([
      'gear',
      'gearV7',
      'gear-core',
      'gear-tree',
      'gear-tree-v7',
      'gear-util-v7',
    ]);
  });
});

test('an entry without a twin keeps the word that sets it apart from its group', async () => {
  const build = (version: string) =>
    script(
      `ext.deps = [gearCore: 'org.gear:gear-core:2.4', gearCheckOld: 'org.gear:gear-check:${version}']`,
      'dependencies { api deps.gearCore, deps.gearCheckOld }',
    );
  expect(await aliasesOf({ 'build.gradle': build('2.1') })).toContain('gear-check-old');
  expect(await aliasesOf({ 'build.gradle': build('2.4') })).toContain('gear-check');
});

test('a baseline says that it is one', async () => {
  const build = script('configurations { baseline }', "dependencies { baseline 'org.works:gear:1.0' }");
  expect(await aliasesOf({ 'build.gradle': build })).toEqual(['gear-baseline']);
});

describe('a key', () => {
  test('is shared by three of one name and version, in a group that has other versions too', async () => {
    const modules = (version: string) =>
      ['core', 'theme', 'loader'].map((part) => `com.github.ann:gear-${part}:${version}`);
    const catalog = (version: string) =>
      catalogOf({ 'build.gradle': api(...modules(version), 'com.github.ann:gear-extras:0.4') });
    expect((await catalog('3.1.1')).match(/version\.ref = "gear"/g)).toHaveLength(3);
    expect(await catalog('1.0.0')).not.toContain('version.ref');
  });

  test('is shared by a family whose versions stay in the maps of a script', async () => {
    const { after } = await migrate({
      'settings.gradle': '',
      'build.gradle': script(
        "ext.deps = [a: [group: 'org.gear', name: 'gear-api', version: '2.4'], b: [group: 'org.gear', name: 'gear-core', version: '2.4']]",
        'deps.each { key, value -> println value.name }',
        'dependencies { api deps.a; api deps.b }',
      ),
    });
    expect(after['build.gradle']?.match(/version: libs\.versions\.gear\.get\(\)/g)).toHaveLength(2);
    expect(after[CATALOG]?.match(/"2\.4"/g)).toHaveLength(1);
  });

  test("of a set of Spring's has an entry for update tools", async () => {
    const build =
      "plugins { id 'io.spring.dependency-management' }\ndependencyManagement { dependencies {\n  dependencySet(group: 'org.gear', version: '2.4') { entry 'gear-api' }\n} }\n";
    expect(await catalogOf({ 'build.gradle': build })).toContain(
      '{ module = "org.gear:gear-api", version.ref = "gear" }',
    );
  });

  test('that a rule forces is named after the group in its condition', async () => {
    const rule =
      "configurations.all { resolutionStrategy.eachDependency { if (it.requested.group.startsWith('org.gear')) it.useTarget group: it.requested.group, name: it.requested.name, version: '2.4' } }";
    expect(await aliasesOf({ 'build.gradle': script(rule) })).toEqual(['gearForced']);
  });

  test('takes the number that its group has', async () => {
    const build = script("def mediaVersion = '1.1'", 'dependencies { api "androidx.media3:media3-ui:$mediaVersion" }');
    expect(await aliasesOf({ 'build.gradle': build })).toEqual(['media3', 'androidx-media3-ui']);
  });

  test('follows the underscores and the column of the keys that are there', async () => {
    const catalog = '[versions]\nbig_wheel      = "1"\nsmall_wheel    = "2"\n';
    const build = script("def gearBoxVersion = '1.1'", 'dependencies { api "org.works:gear-box:$gearBoxVersion" }');
    expect(await catalogOf({ 'build.gradle': build, [CATALOG]: catalog })).toContain('\ngear_box       = "1.1"\n');
  });
});

describe('a second version', () => {
  const [usual, old] = [api('org.works:gear:1.8.1'), api('org.works:gear:1.2.0')];

  test('is named after the folder of the projects that have it', async () => {
    const files = {
      'settings.gradle': "include 'a', 'b', 'c', 'demos:d', 'demos:e'\n",
      'demos/build.gradle': '',
      ...Object.fromEntries(['a', 'b', 'c'].map((name) => [`${name}/build.gradle`, usual])),
      ...Object.fromEntries(['d', 'e'].map((name) => [`demos/${name}/build.gradle`, old])),
    };
    expect(await aliasesOf(files)).toEqual(['gear', 'gear-forDemos']);
  });

  test('is named after its classifier', async () => {
    const build = api('org.works:gear:1.8.1', 'org.works:gear:1.2.0:osx-x86_64');
    expect(await aliasesOf({ 'build.gradle': build })).toEqual(['gear', 'gear-forOsx']);
  });

  test('has a number, and so has the first, where the build numbered both', async () => {
    const build = (first: string) =>
      script(
        `def ${first} = '8.0.3'`,
        "def gear51 = '5.1.4'",
        `dependencies { api "org.works:gear-box:$${first}"; testImplementation "org.works:gear-box:$gear51" }`,
      );
    expect((await aliasesOf({ 'build.gradle': build('gear80') }))?.slice(2)).toEqual(['gear-box-v5', 'gear-box-v8']);
    expect((await aliasesOf({ 'build.gradle': build('gear') }))?.slice(2)).toEqual(['gear-box', 'gear-box-v5']);
  });

  test('keeps 8.10 apart from 8.1.0', async () => {
    const build = api(...['8.1.0', '8.2.0', '8.3.0', '8.9.0', '8.10.0'].map((each) => `org.works:gear:${each}`));
    expect(await aliasesOf({ 'build.gradle': build })).toEqual(expect.arrayContaining(['gear-v8dot1', 'gear-v8dot10']));
  });

  test('does not take the name of a usual version that has to stay', async () => {
    const main = script('dependencies { api "org.works:gear:$gearVersion" }');
    const files = {
      ...projects({ a: main, b: main, shop: old }),
      'gradle.properties': 'gearVersion=1.8.1\n',
      'ci.sh': './gradlew -PgearVersion=2.0 build\n',
    };
    expect(await aliasesOf(files)).toEqual(['gear-forShop']);
  });

  test('comes first in a key with underscores', async () => {
    const uses = (version: string) =>
      script(`def gearBoxVersion = '${version}'`, 'dependencies { api "org.works:gear-box:$gearBoxVersion" }');
    const files = {
      ...projects({ a: uses('1.8'), b: uses('1.8'), shop: uses('1.2') }),
      [CATALOG]: '[versions]\nbig_wheel = "1"\n',
    };
    expect(await aliasesOf(files)).toContain('shop_gear_box');
  });

  test('stands in the group of the first', async () => {
    const build = script(
      'ext.deps = [',
      '    // Gears',
      "    gear: 'org.works:gear:1.8.1',",
      "    wheel: 'org.other:wheel:3.0',",
      ']',
      "dependencies { api deps.gear, deps.wheel; runtimeOnly deps.gear; testImplementation 'org.works:gear:1.2.0' }",
    );
    expect(await catalogOf({ 'build.gradle': build })).toMatch(/^\[libraries\]\n# Gears\ngear = .*\ngear-older = /);
  });
});

test('three of one name and version share no key if their core has another', async () => {
  const parts = ['theme', 'loader', 'compiler'].map((part) => `com.github.ann:gear-${part}:3.1.1`);
  expect(await catalogOf({ 'build.gradle': api(...parts, 'com.github.ann:gear-core:3.1.2') })).not.toContain(
    'version.ref',
  );
});

test('all the entries of a strict key say so, if one has a plain twin', async () => {
  const strict = (part: string) => `api('org.gear:gear-${part}') { version { strictly '[2.0,3.0)'; prefer '2.1' } }`;
  const build = script('dependencies {', ...['core', 'xml', 'yaml'].map(strict), "api 'org.gear:gear-core:2.4'", '}');
  expect((await aliasesOf({ 'build.gradle': build }))?.filter((alias) => !/strict$/i.test(alias))).toEqual([
    'gear-core',
  ]);
});

test('all of the generation that is used most keep their names', async () => {
  const build = api(
    'org.gear:gear:7.1',
    'org.gear:gear-tree:7.1',
    'org.gear:gear:9.1',
    'org.gear:gear-tree:9.2',
    'org.gear:gear-util:9.2',
  );
  expect(await catalogOf({ 'build.gradle': build })).toMatch(/^gear = \{.*"9\.1"/m);
});

test("a module in a part of a family's group starts with the family", async () => {
  expect(await aliasesOf({ 'build.gradle': api('org.eclipse.jetty.http2:http2-server:9.4') })).toEqual([
    'jetty-http2-server',
  ]);
});

test("a tool's literal joins the key of its family", async () => {
  const build = script(
    "apply plugin: 'jacoco'",
    "def jacocoVersion = '0.8.12'",
    "jacoco { toolVersion = '0.8.12' }",
    'dependencies { api "org.jacoco:org.jacoco.core:$jacocoVersion", "org.jacoco:org.jacoco.report:$jacocoVersion" }',
  );
  expect((await catalogOf({ 'build.gradle': build })).match(/"0\.8\.12"/g)).toHaveLength(1);
});

test('a literal joins the key that the build gave to three modules of its group', async () => {
  const build = (...names: string[]) =>
    script(
      "def worksVersion = '2.4'",
      `dependencies { api ${names.map((name) => `"com.works:${name}:$worksVersion"`).join(', ')}, 'com.works:oiler:2.4' }`,
    );
  const copies = async (...names: string[]) => (await catalogOf({ 'build.gradle': build(...names) })).match(/"2\.4"/g);
  expect(await copies('gear', 'wheel', 'axle')).toHaveLength(1);
  expect(await copies('gear', 'wheel')).toHaveLength(2);
});

test('a second version is not named after a project that has both', async () => {
  const usual = api('org.works:gear:1.8.1');
  const files = projects({ a: usual, shop: api('org.works:gear:1.8.1', 'org.works:gear:1.2.0') });
  expect(await aliasesOf(files)).toEqual(['gear', 'gear-older']);
});

test('a list of one library becomes that library', async () => {
  const build = script("ext.gears = ['org.works:gear:1.0']", 'dependencies { api gears }');
  expect(await aliasesOf({ 'build.gradle': build })).toEqual(['gear']);
});

test('two that only start alike get no paragraph of their own', async () => {
  const catalog = (group: string) =>
    catalogOf({ 'build.gradle': api('org.axle:axle:1', 'org.gear:gear:2', `${group}:gear-path:3`) });
  expect(await catalog('com.ann.gearpath')).not.toContain('\n\n');
  expect(await catalog('org.gear')).toContain('\n\ngear = ');
});

test('the version that a block gives to all projects keeps the name', async () => {
  const files = {
    ...projects({ a: api('org.works:gear:1.8'), b: api('org.works:gear:1.8'), c: '' }),
    'build.gradle': `subprojects {\n${api('org.works:gear:1.2')}}\n`,
  };
  expect(await catalogOf(files)).toMatch(/^gear = .*"1\.2"/m);
});

test("a tool's version of a module that the build also declares says so", async () => {
  const build = `${api('org.jacoco:org.jacoco.agent:0.8.12')}apply plugin: 'jacoco'\njacoco { toolVersion = '0.8.11' }\n`;
  expect(await aliasesOf({ 'build.gradle': build })).toContain('jacoco-agent-tool');
});
