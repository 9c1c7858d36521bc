// The ways in which a build can be large. Each gives a build of a size, and the smaller size at which it is timed.
import { lines, modulesBuild, script, sharedCodeBuild, times } from './builds.js';

const coordinates = (index, version = `1.${index}.0`) => `org.example.group${index}:library${index}:${version}`;
const dependencies = (count, line) => `dependencies {\n${lines(count, (index) => `    ${line(index)}`)}}\n`;
const groovy = (text, others) => ({
  'settings.gradle': '',
  'build.gradle': `apply plugin: 'java'\n${text}`,
  ...others,
});
const kotlin = (text, others) => ({
  'settings.gradle.kts': '',
  'build.gradle.kts': `plugins { java }\n${text}`,
  ...others,
});

const extMap = (size) =>
  groovy(
    `ext.deps = [\n${lines(size, (index) => `    // Number ${index}\n    library${index}: '${coordinates(index)}',`)}]\n` +
      dependencies(size, (index) => `implementation deps.library${index}`),
  );

const variables = (size) =>
  groovy(
    lines(size, (index) => `ext.library${index}Version = '1.${index}.0'`) +
      dependencies(size, (index) => `implementation "${coordinates(index, `$library${index}Version`)}"`),
  );

const properties = (size) =>
  groovy(
    dependencies(size, (index) => `implementation "${coordinates(index, `$library${index}Version`)}"`),
    { 'gradle.properties': lines(size, (index) => `library${index}Version=1.${index}.0`) },
  );

const constants = (size) =>
  kotlin(
    dependencies(size, (index) => `implementation(Libs.library${index})`),
    {
      'buildSrc/build.gradle.kts': 'plugins { `kotlin-dsl` }\n',
      'buildSrc/src/main/kotlin/Libs.kt': `object Libs {\n${lines(size, (index) => `    const val library${index} = "${coordinates(index)}"`)}}\n`,
    },
  );

const additions = (size) =>
  groovy(
    `def list = []\n${lines(size, (index) => `list += '${coordinates(index)}'`)}dependencies { implementation list }\n`,
  );

const helperCalls = (size) =>
  groovy(
    `def use(notation) { dependencies.add('implementation', notation) }\n${lines(size, (index) => `use('${coordinates(index)}')`)}`,
  );

const lookups = (size) =>
  groovy(
    `ext.versions = [\n${lines(size, (index) => `    library${index}: '1.${index}.0',`)}]\n` +
      'def versionOf(name) { versions[name] }\n' +
      dependencies(size, (index) => `implementation "${coordinates(index, `\${versionOf('library${index}')}`)}"`),
  );

const locals = (size) =>
  kotlin(
    lines(size, (index) => `val library${index}Version = "1.${index}.0"`) +
      dependencies(size, (index) => `implementation("${coordinates(index, `$library${index}Version`)}")`),
  );

const classes = (size) =>
  kotlin(
    dependencies(size, (index) => `implementation(Library${index}.core)`),
    {
      'buildSrc/build.gradle.kts': 'plugins { `kotlin-dsl` }\n',
      ...Object.fromEntries(
        times(size, (index) => [
          `buildSrc/src/main/kotlin/Library${index}.kt`,
          `object Library${index} {\n    const val core = "${coordinates(index)}"\n}\n`,
        ]),
      ),
    },
  );

const ownVersions = (size) => ({
  'settings.gradle': lines(size, (index) => `include 'module${index}'`),
  ...Object.fromEntries(
    times(size, (index) => [
      `module${index}/build.gradle`,
      `plugins { id 'com.example.tool' version '1.0' }\next.coreVersion = '1.${index % 10}.0'\n` +
        `dependencies {\n    api "${coordinates(0, '$coreVersion')}"\n    api project(':module${index >> 1}')\n}\n`,
    ]),
  ),
});

const versionsOfOneModule = (size) =>
  groovy(dependencies(size, (index) => `implementation '${coordinates(0, `1.${index}.0`)}'`));

const keptLines = (size) =>
  groovy(dependencies(size, (index) => `implementation "${coordinates(index, `\${System.getenv('V${index}')}`)}"`));

const catalogEntries = (size) => ({
  ...modulesBuild(8),
  'gradle/libs.versions.toml': `[libraries]\n${lines(size, (index) => `existing${index} = "org.example:existing${index}:1.0"`)}`,
});

const longScript = (size) => ({
  ...modulesBuild(0),
  'settings.gradle': "include 'long'\n",
  'long/build.gradle': script(
    times(size, (index) => index),
    false,
  ),
});

const appliedScripts = (size) =>
  groovy(
    lines(size, (index) => `apply from: 'gradle/part${index}.gradle'`),
    Object.fromEntries(
      times(size, (index) => [
        `gradle/part${index}.gradle`,
        dependencies(1, () => `implementation '${coordinates(index)}'`),
      ]),
    ),
  );

const separateBuilds = (size) =>
  Object.fromEntries(
    times(size, (index) => Object.entries(variables(5)).map(([path, text]) => [`sample${index}/${path}`, text])).flat(),
  );

const otherFiles = (size) => ({
  ...modulesBuild(8),
  ...Object.fromEntries(
    times(size, (index) => [
      `module0/src/main/java/p${index % 100}/C${index}.java`,
      lines(100, () => 'int number = 0;'),
    ]),
  ),
});

export const dimensions = {
  modules: [300, modulesBuild],
  'modules under a large subprojects block': [30, (modules) => sharedCodeBuild({ modules })],
  'tasks in that block': [20, (tasks) => sharedCodeBuild({ modules: 30, tasks })],
  'entries of a holder that each module applies': [
    90,
    (entries) => sharedCodeBuild({ modules: 60, tasks: 1, entries }),
  ],
  'lines of a script': [2000, longScript],
  'entries of an ext map': [1000, extMap],
  'ext versions': [1000, variables],
  'keys of gradle.properties': [1000, properties],
  'constants in buildSrc': [1000, constants],
  'classes in buildSrc': [200, classes],
  'variables of a Kotlin script': [1000, locals],
  'lookups through a helper': [1000, lookups],
  'modules with a version of their own': [300, ownVersions],
  'additions to a list': [200, additions],
  'calls of a helper': [1000, helperCalls],
  'versions of one module': [200, versionsOfOneModule],
  'lines that are kept': [1000, keptLines],
  'entries of a catalog': [2000, catalogEntries],
  'applied scripts': [200, appliedScripts],
  'separate builds': [30, separateBuilds],
  'other files': [2000, otherFiles],
};
