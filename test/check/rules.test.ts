import { describe, expect, test } from 'vitest';
import type { Files } from '../support/builds.js';
import { CATALOG, checked, dependencies, findingsOf, subjectsOf } from './support.js';

const catalog = `[versions]
okhttp = "4.12.0"
kotlin = "2.0.0"
kotlin-coroutines = "1.8.0"

[libraries]
okhttp = { module = "com.squareup.okhttp3:okhttp", version.ref = "okhttp" }
androidx-core = "androidx.core:core:1.13.0"

[plugins]
spotless = "com.diffplug.spotless:6.25.0"
`;

const groovy = (script: string): Files => ({ [CATALOG]: catalog, 'build.gradle': script });
const kotlin = (script: string): Files => ({ [CATALOG]: catalog, 'build.gradle.kts': script });
const lookup = 'val catalog = extensions.getByType<VersionCatalogsExtension>().named("libs")\n';
const wrapper = (release: string): Files => ({
  'gradle/wrapper/gradle-wrapper.properties': `distributionUrl=gradle-${release}-bin.zip\n`,
});

describe('hard-coded-version', () => {
  test('is at the call site, and names the definition and the accessor', async () => {
    const findings = await findingsOf('hard-coded-version', {
      ...groovy(dependencies('implementation "com.squareup.okhttp3:okhttp:$okVersion"', "api 'junit:junit:4.13.2'")),
      'gradle.properties': 'name=a\nokVersion=4.12.0\n',
    });
    expect(findings).toMatchObject([
      {
        location: 'build.gradle:2:20',
        message: 'com.squareup.okhttp3:okhttp:4.12.0 has a hard-coded version, defined at gradle.properties:2:1.',
        advice: 'Use libs.okhttp.',
        fixable: true,
      },
      { message: 'junit:junit:4.13.2 has a hard-coded version.', advice: 'Add it to the catalog and use libs.junit.' },
    ]);
  });

  test.each<[string, Files, string[]]>([
    ['a map', groovy(`ext.deps = [a: 'g.h:a:1.0']\n${dependencies('api deps.a')}`), ['g.h:a']],
    [
      'a constant',
      {
        ...kotlin(dependencies('api(Deps.a)')),
        'buildSrc/src/main/kotlin/Deps.kt': 'object Deps {\n  const val a = "g.h:a:1.0"\n}\n',
      },
      ['g.h:a'],
    ],
    ['a plugin', groovy("plugins { id 'a.b' version '1.0' }"), ['a.b']],
    ['a tool', groovy("jacoco { toolVersion = '0.8.12' }"), ['jacoco']],
    [
      'a line that many projects run, once',
      { 'settings.gradle': "include 'a', 'b'", 'build.gradle': `subprojects {\n${dependencies("api 'g.h:a:1.0'")}}` },
      ['g.h:a'],
    ],
    [
      'a choice between literals',
      groovy(`def v = hasProperty('x') ? '1.0' : '2.0'\n${dependencies('api "g.h:a:$v"')}`),
      ['g.h:a'],
    ],
    [
      'a choice between entries',
      groovy(
        `def v = hasProperty('x') ? libs.versions.okhttp.get() : libs.versions.kotlin.coroutines.get()\n${dependencies('api "g.h:a:$v"')}`,
      ),
      [],
    ],
    ['a version from the catalog', groovy(dependencies('api "g.h:a:${libs.versions.okhttp.get()}"')), []],
    ['no version', groovy(dependencies("api 'g.h:a'", "api project(':')", "api files('a.jar')")), []],
    ['a version from the environment', groovy(dependencies('api "g.h:a:${System.getenv(\'V\')}"')), []],
    ['a version that a plugin gives', groovy(dependencies('api "g.h:a:${somePlugin.version}"')), []],
    ["the project's own version", groovy(`version = '1.0'\n${dependencies('api "g.h:a:$version"')}`), []],
    ['a settings plugin', { 'settings.gradle': "plugins { id 'com.gradle.develocity' version '3.17' }" }, []],
    ['a comment', groovy(dependencies("// api 'g.h:a:1.0'")), []],
    [
      'test data',
      {
        'build.gradle': '',
        'src/test/resources/a/settings.gradle': '',
        'src/test/resources/a/build.gradle': dependencies("api 'g.h:a:1.0'"),
      },
      [],
    ],
    ['a plugin before Gradle 7.2', { ...groovy("plugins { id 'a.b' version '1.0' }"), ...wrapper('7.0') }, []],
  ])('%s', async (_name, files, expected) => {
    expect(await subjectsOf('hard-coded-version', files)).toEqual(expected);
  });

  test.each<[string, Files, RegExp]>([
    ['Gradle is too old', wrapper('6.9'), /Gradle 6\.9 has no version catalogs/],
    ['the catalog is invalid', { [CATALOG]: '[bundles]\nall = ["none"]\n' }, /unknown library 'none'/],
    ['the catalog is not TOML', { [CATALOG]: '[libraries\n' }, /not valid TOML/],
  ])('is still found, and left by --fix, when %s', async (_name, files, note) => {
    const { report, changes } = await checked(
      { ...files, 'build.gradle': dependencies("api 'g.h:a:1.0'") },
      { fix: true },
    );
    expect(report.findings[0]).toMatchObject({ rule: 'hard-coded-version', fixable: false });
    expect(report.notes).toEqual([expect.stringMatching(note)]);
    expect(changes).toEqual([]);
  });
});

describe('unknown-accessor', () => {
  test.each<[Files, string]>([
    [groovy(dependencies('api libs.okhtp')), 'Did you mean libs.okhttp?'],
    [groovy(dependencies('api libs.androidxCore')), 'Did you mean libs.androidx.core?'],
    [groovy(dependencies('api libs.androidx')), 'Did you mean libs.androidx.core?'],
    [groovy(dependencies('api libs.retrofit')), `Add it to [libraries] in ${CATALOG}.`],
    [kotlin('plugins { alias(libs.spotless) }'), 'Did you mean libs.plugins.spotless?'],
    [kotlin('val v = libs.versions.okHttp.get()'), 'Did you mean libs.versions.okhttp?'],
    [kotlin('val v = libs.versions.kotlin.get()'), 'Write libs.versions.kotlin.asProvider().get().'],
    [kotlin(lookup + dependencies('api(catalog.findLibrary("androidx-cor").get())')), "Did you mean 'androidx-core'?"],
  ])('finds %#', async (files, advice) => {
    expect(await findingsOf('unknown-accessor', files)).toMatchObject([{ advice }]);
  });

  test.each<[string, Files]>([
    ['a group in a variable', groovy(`def x = libs.androidx\n${dependencies('api x.core')}`)],
    ['asProvider', kotlin('val v = libs.versions.kotlin.asProvider().get()')],
    [
      "the provider's own members",
      groovy('println libs.okhttp.get().module.name\nprintln libs.okhttp.map { it.name }.get()'),
    ],
    [
      'the accessor class',
      kotlin(dependencies('api(files(libs.javaClass.superclass.protectionDomain.codeSource.location))')),
    ],
    [
      'an extension property',
      kotlin('val Provider<PluginDependency>.id get() = get().pluginId\nprintln(libs.plugins.spotless.id)'),
    ],
    ['an optional lookup', kotlin(`${lookup}catalog.findLibrary("extra").ifPresent { println(it) }`)],
    [
      'a guarded lookup',
      kotlin(`${lookup}if (catalog.findLibrary("extra").isPresent) println(catalog.findLibrary("extra").get())`),
    ],
    ['a computed lookup', kotlin(`${lookup}val a = catalog.findLibrary(System.getenv("A")).get()`)],
    ['a map that is called libs', { 'build.gradle': `ext.libs = [a: 'g.h:a']\n${dependencies('api libs.a')}` }],
    [
      'a published catalog',
      {
        'settings.gradle': "dependencyResolutionManagement { versionCatalogs { libs { from 'g:catalog:1' } } }",
        'build.gradle': dependencies('api libs.any'),
      },
    ],
    [
      'an entry from settings',
      {
        ...groovy(dependencies('api libs.extra')),
        'settings.gradle': "dependencyResolutionManagement { versionCatalogs { libs { library('extra', 'g:a:1') } } }",
      },
    ],
    [
      'a settings plugin that adds entries',
      {
        ...groovy(dependencies('api libs.extra')),
        'settings.gradle': "plugins { id 'a.version-catalog-generator' version '1' }",
      },
    ],
    ['a catalog that is not TOML', { [CATALOG]: '[libraries\n', 'build.gradle': dependencies('api libs.okhttp') }],
    [
      'a published plugin, which runs with the catalogs of others',
      {
        [CATALOG]: catalog,
        'settings.gradle': "pluginManagement { includeBuild 'plugin' }",
        'plugin/settings.gradle.kts': '',
        'plugin/build.gradle.kts': 'plugins {\n  `kotlin-dsl`\n  `maven-publish`\n}\n',
        'plugin/src/main/kotlin/shared.gradle.kts': lookup + dependencies('"api"(catalog.findLibrary("theirs").get())'),
      },
    ],
  ])('passes %s', async (_name, files) => {
    expect(await subjectsOf('unknown-accessor', files)).toEqual([]);
  });
});

describe('invalid-catalog', () => {
  test.each([
    ['[libraries]\nplugins-a = "g:a:1"\n', 2, /cannot start with 'plugins'/],
    ['[libraries]\nfoo-bar = "g:a:1"\nfooBar = "g:b:1"\n', 3, /clashes with 'foo-bar'/],
    ['[libraries]\nfoo-bar = "g:a:1"\nfoo_bar = "g:b:1"\n', 3, /same accessor/],
    ['[libraries]\naa = { module = "g:a", version.ref = "none" }\n', 2, /unknown version 'none'/],
    ['[bundles]\naa = ["none"]\n', 2, /unknown library 'none'/],
    ['[versions]\naa = "1"\nbb = \n', 3, /not valid TOML/],
  ])('finds the fault in %j', async (text, line, message) => {
    expect(await findingsOf('invalid-catalog', { [CATALOG]: text })).toMatchObject([
      { file: CATALOG, line, message: expect.stringMatching(message) },
    ]);
  });

  test('finds a missing file and a bad alias in settings', async () => {
    const settings =
      "dependencyResolutionManagement { versionCatalogs { tools {\nfrom files('tools.toml')\nlibrary('Bad', 'g:a:1')\n} } }";
    const findings = await findingsOf('invalid-catalog', { 'settings.gradle': settings });
    expect(findings.map(({ message }) => message)).toEqual([
      'The file tools.toml does not exist.',
      expect.stringContaining("'Bad' is not a legal alias"),
    ]);
  });

  test('passes a reserved word that is not at the start', async () => {
    expect(await subjectsOf('invalid-catalog', { [CATALOG]: '[libraries]\nmy-plugins = "g:a:1"\n' })).toEqual([]);
  });
});

describe('provider-as-text', () => {
  test.each([
    ['api "g:a:${libs.versions.okhttp}"', 'api "g:a:${libs.versions.okhttp.get()}"'],
    ['api "g:a:$libs.versions.okhttp"', 'api "g:a:${libs.versions.okhttp.get()}"'],
    ["api 'g:a:' + libs.versions.okhttp", "api 'g:a:' + libs.versions.okhttp.get()"],
    ['api "g:a:${libs.versions.kotlin}"', 'api "g:a:${libs.versions.kotlin.asProvider().get()}"'],
    ['api "${libs.okhttp}:tests"', 'api "${libs.okhttp.get()}:tests"'],
    [
      "api group: 'g', name: 'a', version: libs.versions.okhttp",
      "api group: 'g', name: 'a', version: libs.versions.okhttp.get()",
    ],
    ['println libs.versions.okhttp.toString()', 'println libs.versions.okhttp.get().toString()'],
  ])('finds and fixes %s', async (line, fixed) => {
    expect(await findingsOf('provider-as-text', groovy(dependencies(line)))).toMatchObject([
      { line: 2, fixable: true },
    ]);
    const { changes, report } = await checked(groovy(dependencies(line)), { fix: true });
    expect(changes).toMatchObject([{ path: 'build.gradle', after: dependencies(fixed) }]);
    expect(report).toMatchObject({ errors: 0, fixed: { findings: 1 } });
  });

  test.each([
    'val v = libs.versions.okhttp\nprintln("$v")',
    'println("${libs.plugins.spotless}")',
    `${lookup}println("\${catalog.findVersion("okhttp")}")`,
  ])('finds but does not fix %j', async (script) => {
    expect(await findingsOf('provider-as-text', kotlin(script))).toMatchObject([{ fixable: false }]);
    expect((await checked(kotlin(script), { fix: true })).changes).toEqual([]);
  });

  test.each<Files>([
    groovy('println "${libs.versions.okhttp.get()}"'),
    groovy(dependencies('api([libs.androidx.core] + libs.okhttp)', 'api(others + libs.okhttp)')),
    kotlin('plugins { id("a.b") version libs.versions.okhttp }'),
    kotlin('ktlint { version.set(libs.versions.okhttp) }'),
    kotlin(`${lookup}println("\${catalog.findVersion("okhttp").get()}")`),
  ])('passes near miss %#', async (files) => {
    expect(await subjectsOf('provider-as-text', files)).toEqual([]);
  });
});

describe('unreadable-file', () => {
  const broken = { 'build.gradle': 'dependencies {\n  api "a\n' };

  test('a file that does not parse fails the check', async () => {
    expect((await checked(broken)).report).toMatchObject({
      passed: false,
      findings: [{ rule: 'unreadable-file', file: 'build.gradle' }],
    });
  });

  test('is named even when the rule is off', async () => {
    const { report } = await checked({
      ...broken,
      'catalogize.toml': 'format = 1\ncheck.rules.unreadable-file = "off"',
    });
    expect(report).toMatchObject({
      passed: true,
      notes: ['build.gradle could not be read, so nothing in it was checked.'],
    });
  });

  test('passes a script that nothing loads', async () => {
    expect(await subjectsOf('unreadable-file', { 'old.gradle': broken['build.gradle'] })).toEqual([]);
  });
});

describe('version-conflict', () => {
  const usual = ['api libs.okhttp', 'testImplementation libs.okhttp'];
  const old = "compileOnly 'com.squareup.okhttp3:okhttp:3.0'";

  test('is reported at the exception', async () => {
    expect(await findingsOf('version-conflict', groovy(dependencies(old, ...usual)))).toMatchObject([
      { line: 2, severity: 'warning', related: [{ line: 3 }] },
    ]);
  });

  test.each([
    [[...usual, "compileOnly 'com.squareup.okhttp3:okhttp'"]],
    [[`${usual[0]} // catalogize-ignore version-conflict: the runtime is newer`, old]],
  ])('passes %j', async (lines) => {
    expect(await subjectsOf('version-conflict', groovy(dependencies(...lines)))).toEqual([]);
  });
});

describe('duplicate-entry', () => {
  test.each([
    ['bb = { module = "g:a", version.ref = "one" }', ['bb']],
    ['bb = "g:a:1"', ['bb']],
    ['bb = "g:a:2"', []],
    ['bb = { module = "g:a" }', []],
    ['bb = { module = "g:a", version.ref = "other" }', []],
  ])('%s', async (line, expected) => {
    const text = `[versions]\none = "1"\nother = "1"\n[libraries]\naa = { group = "g", name = "a", version.ref = "one" }\n${line}\n`;
    expect(await subjectsOf('duplicate-entry', { [CATALOG]: text })).toEqual(expected);
  });
});

describe('dynamic-version', () => {
  test.each([
    ['"1.+"', 1],
    ['"[1,2)"', 1],
    ['"latest.release"', 1],
    ['"1.0-SNAPSHOT"', 1],
    ['"1.0+build.5"', 0],
    ['"[1.0]"', 0],
    ['{ strictly = "[1,2)", prefer = "1.5" }', 0],
    ['{ require = "1.0", reject = ["[2,)"] }', 0],
  ])('%s', async (version, count) => {
    const text = `[versions]\nkey = ${version}\nown = "2.0-SNAPSHOT"\n[libraries]\naa = { module = "g:a", version.ref = "key" }\n`;
    const files = { [CATALOG]: text, 'build.gradle': dependencies('api libs.aa') };
    expect(await subjectsOf('dynamic-version', files)).toEqual(Array(count).fill("'key'"));
  });

  test("finds a literal, but not the project's own snapshot", async () => {
    const script = `version = '1.0-SNAPSHOT'\n${dependencies("api 'g:a:+'", 'api "g:b:$version"')}`;
    expect(await subjectsOf('dynamic-version', { 'build.gradle': script })).toEqual(['g:a']);
  });
});
