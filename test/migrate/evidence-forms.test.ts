import { describe } from 'vitest';
import { script, table, usesGear, without, wrapper } from './evidence.js';

const asText = 'libs.gear.get().toString()';

describe('where libs is', () => {
  const fed = 'def gearVersion = libs.versions.gear.get()';
  const local = (line: string) => script("def gearVersion = '1.0'", usesGear, line);
  const inTask = (line: string) => local(`tasks.register('show', Copy) { ${line} }`);
  const kotlin = (line: string) => ({
    'settings.gradle.kts': '',
    'buildSrc/build.gradle.kts': 'plugins { `kotlin-dsl` }\n',
    'buildSrc/src/main/kotlin/Parts.kt': 'object Parts { const val gear = "1.0" }\n',
    'build.gradle.kts': `plugins { java }\ndependencies { implementation("org.works:gear:\${Parts.gear}") }\ntasks.register("show") {\n    ${line}\n}\n`,
  });
  const plugin = (files = {}) => ({
    'build.gradle': 'apply plugin: Gears\n',
    'buildSrc/build.gradle': "plugins { id 'java' }\n",
    'buildSrc/src/main/java/Gears.java': `import org.gradle.api.*;
public class Gears implements Plugin<Project> {
    public void apply(Project project) { project.getDependencies().add("api", "org.works:gear:1.0"); }
}\n`,
    ...files,
  });
  const tested = (line: string) =>
    plugin({ 'buildSrc/src/test/java/GearsTest.java': `class GearsTest { void run() { ${line} } }\n` });
  const shared = (head: string) => ({
    'settings.gradle': "include 'child'\n",
    'build.gradle': `${head} { dependencies { api 'org.works:gear:1.0' } }\n`,
    'child/build.gradle': '',
  });

  table([
    {
      name: 'with { } on a map',
      match: [local("test.environment.with { put('GEAR', gearVersion) }"), "'GEAR', this.libs.versions"],
      nearMiss: [local("test { environment('GEAR', gearVersion) }"), "'GEAR', libs.versions"],
    },
    ...[
      ['doLast { println gearVersion }', 'println gearVersion'],
      ["onlyIf { gearVersion != '0' }", "enabled = gearVersion != '0'"],
      ['eachFile { it.name += gearVersion }', 'into "out/$gearVersion"'],
      ["filesMatching('*.txt') { expand(gear: gearVersion) }", 'expand(gear: gearVersion)'],
      ["inputs.property 'gear', provider { gearVersion }", "inputs.property 'gear', gearVersion"],
    ].map(([late, early]) => ({
      name: late,
      match: [inTask(late), fed] as const,
      nearMiss: [inTask(early), without('gearVersion')] as const,
    })),
    {
      name: 'a constant in a Kotlin action',
      match: [
        kotlin('doLast { println(Parts.gear) }'),
        /val (\w+) = libs\.versions\.gear\.get\(\)\s+doLast \{ println\(\1\)/,
      ],
      nearMiss: [kotlin('description = Parts.gear'), 'description = libs.versions.gear.get()'],
    },
    {
      name: 'a plugin that is tested with ProjectBuilder',
      match: [
        tested('ProjectBuilder.builder().build().getPlugins().apply(Gears.class);'),
        'gear:1.0',
        'tested-without-catalog',
      ],
      nearMiss: [tested('new Gears().toString();'), 'findLibrary("gear")'],
    },
    {
      name: 'a plugin that is tested with TestKit',
      match: [
        tested('write("apply plugin: Gears"); GradleRunner.create().withPluginClasspath().build();'),
        'gear:1.0',
        'tested-without-catalog',
      ],
      nearMiss: [
        plugin({ 'src/test/java/ToolTest.java': 'class ToolTest { Object runner = GradleRunner.create(); }\n' }),
        'findLibrary("gear")',
      ],
    },
    {
      name: "a lookup goes through the root only where the project's own catalog may not be there yet",
      match: [
        plugin({
          'settings.gradle': "include 'child'\n",
          'build.gradle': '',
          'child/build.gradle': 'apply plugin: Gears\n',
        }),
        'libs(project)',
      ],
      nearMiss: [
        plugin({
          'settings.gradle': "include 'child'\n",
          'build.gradle': 'subprojects { apply plugin: Gears }\n',
          'child/build.gradle': '',
        }),
        'libs(project.getRootProject())',
      ],
    },
    {
      name: "Groovy's subprojects",
      match: [shared('subprojects'), 'api rootProject.libs.gear'],
      nearMiss: [shared("plugins.withId('java')"), 'api libs.gear'],
    },
  ]);
});

describe('providers', () => {
  const gear = "'org.works:gear:1.0'";
  const looped = (setting: string) =>
    script(`dependencies { for (size in ['s', 'l']) { api(${gear}) { ${setting} } } }`);
  const kotlin = (block: string) => ({
    'settings.gradle.kts': '',
    'build.gradle.kts': `plugins { kotlin("multiplatform") }\n${block.replace('…', 'api("org.works:gear:1.0") { isTransitive = false }')}\n`,
  });
  const bom = "api platform('io.ktor:ktor-bom:2.0.0')";
  const named = (value: string) =>
    script(`def part = ${value}`, 'dependencies { api part }', 'ext.known = [].contains(part)');

  table([
    {
      name: 'a helper on dependencies.ext',
      match: [
        script("dependencies.ext.both = { String it -> dependencies.add('api', it) }", `dependencies { both ${gear} }`),
        `both ${asText}`,
      ],
      nearMiss: [script('configurations { both }', `dependencies { both ${gear} }`), 'both libs.gear }'],
    },
    {
      name: "another extension's dependencies block",
      match: [script(`launcher { dependencies { api ${gear} } }`), `api ${asText}`],
      nearMiss: [script(`afterEvaluate { dependencies { api ${gear} } }`), 'api libs.gear }'],
    },
    {
      name: 'a call whose result is returned',
      match: [script(`def gear() { dependencies.add('api', ${gear}) }`, 'gear().transitive = false'), asText],
      nearMiss: [script(`void gear() { dependencies.add('api', ${gear}) }`, 'gear()'), "add('api', libs.gear)"],
    },
    {
      name: 'a block that must run at once',
      match: [looped("artifact { name = 'gear'; type = 'jar'; classifier = size }"), `api(${asText})`],
      nearMiss: [looped('transitive = false'), 'api(libs.gear)'],
    },
    {
      name: 'a multiplatform handler in Groovy',
      match: [
        script(`kotlin { sourceSets { jvmMain { dependencies { ${bom} } } } }`),
        'api project.dependencies.platform(libs.',
      ],
      nearMiss: [script('kotlin { jvm() }', `dependencies { ${bom} }`), 'api platform(libs.'],
    },
    {
      name: 'a multiplatform handler in Kotlin',
      match: [kotlin('kotlin.jvm().compilations["main"].defaultSourceSet.dependencies { … }'), `api(${asText})`],
      nearMiss: [kotlin('dependencies { … }'), 'api(libs.gear)'],
    },
    {
      name: 'an in-house platform',
      match: [script(`dependencies { api platform(${gear}) }`), 'platform(libs.gear.get())'],
      nearMiss: [script(`dependencies { ${bom} }`), 'platform(libs.ktor.bom)'],
    },
    {
      name: 'a String stays a String',
      match: [named("'org.works:gear:1.0:large'"), '"${libs.gear.get()}:large".toString()'],
      nearMiss: [script("dependencies { api 'org.works:gear:1.0:large' }"), without('toString')],
    },
  ]);
});

describe('releases', () => {
  const on = (release: string, line: string) => ({ ...wrapper(release), 'build.gradle': script(line) });
  const suite = "testing { suites { test { dependencies { implementation testFixtures('org.works:gear:1.0') } } } }";
  const [platform, enforced] = ['platform', 'enforcedPlatform'].map(
    (name) => `dependencies { api ${name}('org.works:gear:1.0') }`,
  );
  const kotlin = (release: string, text: string) => ({
    ...wrapper(release),
    'settings.gradle.kts': '',
    'build.gradle.kts': text,
  });
  const classpath = 'buildscript { dependencies { classpath("org.works:gear:1.0") { isTransitive = false } } }\n';
  const plugins = 'plugins {\n    id("org.works.lathe") version "1.0"\n}\n';

  table([
    {
      name: 'testFixtures() in a suite',
      match: [on('8.3', suite), `testFixtures(${asText})`],
      nearMiss: [on('8.4', suite), 'testFixtures(libs.gear)'],
    },
    {
      name: 'a platform that endorses',
      match: [on('8.0.2', platform), `platform(${asText})`],
      nearMiss: [on('8.1', platform), 'platform(libs.gear.get())'],
    },
    {
      name: 'an enforced platform',
      match: [on('8.7', enforced.replace('org.works', 'org.junit')), `enforcedPlatform(${asText})`],
      nearMiss: [on('8.8', enforced.replace('org.works', 'org.junit')), 'enforcedPlatform(libs.gear)'],
    },
    {
      name: "Kotlin's classpath with a block",
      match: [kotlin('7.3.3', classpath), 'classpath(libs.gear.get().toString()) {'],
      nearMiss: [kotlin('7.4', classpath), 'classpath(libs.gear) {'],
    },
    {
      name: 'a plugins block that ends a Kotlin script',
      match: [kotlin('7.6', plugins), /^(?![^]*@Suppress.*\s*plugins)[^]*alias\(libs/],
      nearMiss: [kotlin('7.6', `${plugins}\nversion = "next"\n`), 'DSL_SCOPE_VIOLATION'],
    },
  ]);
});

describe('what a notation is made of', () => {
  const named = (version: string) =>
    script(`dependencies { api group: 'org.works', name: 'gear', version: '${version}' }`);
  const stored = (notation: string) =>
    script(
      "ext.gearVersion = '1.0'",
      `ext.gear = ${notation}`,
      'dependencies { api gear }',
      'project.properties.each { println it }',
    );
  table([
    {
      name: 'a sign in a named version starts no other part',
      match: [named('tag@1.0'), "version: 'tag@1.0'", 'unsupported-notation'],
      nearMiss: [named('tag-1.0'), 'api libs.gear'],
    },
    {
      name: 'a stored GString stays one',
      match: [stored('"org.works:gear:$gearVersion"'), 'ext.gear = "${libs.gear.get()}"'],
      nearMiss: [stored("'org.works:gear:1.0'"), `ext.gear = ${asText}`, 'read-elsewhere'],
    },
  ]);
});
