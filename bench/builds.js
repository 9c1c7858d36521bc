// The builds that the benchmark generates. Half of the modules are in Groovy and half in Kotlin.
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

const DECLARATIONS = 15;
const FAMILIES = 20;
const configurations = ['implementation', 'api', 'compileOnly', 'runtimeOnly', 'testImplementation'];

export const times = (count, make) => Array.from({ length: count }, (_each, index) => make(index));
export const lines = (count, line) => times(count, (index) => `${line(index)}\n`).join('');
const moduleOf = (library) => `com.example.family${library % FAMILIES}:library${library}-core`;

/** A third each: a literal, a version from gradle.properties, and one from `ext`. */
function declaration(library, isKotlin, byDelegates) {
  const family = library % FAMILIES;
  const looksUp = isKotlin && !byDelegates;
  const fromExt = looksUp ? `\${rootProject.extra["shared${family}Version"]}` : `$shared${family}Version`;
  const fromProperties = looksUp ? `\${property("family${family}Version")}` : `$family${family}Version`;
  const notation = `"${moduleOf(library)}:${[`1.${library % 10}.0`, fromProperties, fromExt][library % 3]}"`;
  return `    ${configurations[library % configurations.length]}${isKotlin ? `(${notation})` : ` ${notation}`}\n`;
}

export function script(libraries, isKotlin, byDelegates = false) {
  const plugins = isKotlin ? 'id("java-library")' : "id 'java-library'";
  const declarations = libraries.map((library) => declaration(library, isKotlin, byDelegates)).join('');
  const names = isKotlin ? [...new Set(declarations.match(/(?<=\$)\w+/g))] : [];
  const source = (name) => (name.startsWith('shared') ? 'rootProject.extra' : 'project');
  const delegates = names.map((name) => `val ${name}: String by ${source(name)}\n`).join('');
  return `plugins {\n    ${plugins}\n}\n\n${delegates}dependencies {\n${declarations}}\n`;
}

/** `unusual` gives every script a line that only the full grammars read. With `byDelegates`, Kotlin has `val v: String by project`. */
export function modulesBuild(modules, { unusual = false, byDelegates = false } = {}) {
  const files = {
    'settings.gradle': lines(modules, (index) => `include 'module${index}'`),
    'gradle.properties': lines(FAMILIES, (index) => `family${index}Version=2.${index}.0`),
    'build.gradle': `ext {\n${lines(FAMILIES, (index) => `    shared${index}Version = '3.${index}.0'`)}}\n`,
  };
  for (let index = 0; index < modules; index++) {
    const isKotlin = index % 2 === 1;
    const libraries = times(DECLARATIONS, (line) => (index * 7 + line * 13) % 300);
    const extra = unusual ? `\n${isKotlin ? 'run label@{ }' : 'println 2 ** 3'}\n` : '';
    files[`module${index}/build.gradle${isKotlin ? '.kts' : ''}`] = script(libraries, isKotlin, byDelegates) + extra;
  }
  return files;
}

const taskBlock = (index) => `    tasks.register('report${index}', Copy) {
        description = "Report ${index} of \${project.name}"
        from file("src/reports/${index}")
        if (project.hasProperty('verbose')) logging.captureStandardOutput LogLevel.INFO
        doLast { println describe(project, ${index}) }
    }`;

/** What costs time in real builds: a large `subprojects` block, helpers, and a holder that every module applies. */
export function sharedCodeBuild({ modules = 60, tasks = 40, entries = 100 } = {}) {
  const files = {
    'settings.gradle': lines(modules, (index) => `include 'module${index}'`),
    'gradle/dependencies.gradle': `ext.versions = [\n${lines(FAMILIES, (index) => `    family${index}: '2.${index}.0',`)}]
ext.deps = [\n${lines(entries, (index) => `    library${index}: "${moduleOf(index)}:\${versions.family${index % FAMILIES}}",`)}]\n`,
    'build.gradle': `def describe(project, number) { "\${project.path} \${number}" }
def addTestLibraries(project) {
    project.dependencies { testImplementation 'junit:junit:4.13.2' }
}
subprojects {
    apply plugin: 'java-library'
    addTestLibraries(project)
${lines(tasks, taskBlock)}}\n`,
  };
  for (let index = 0; index < modules; index++) {
    const uses = lines(
      DECLARATIONS,
      (line) => `    implementation deps.library${(index * DECLARATIONS + line) % entries}`,
    );
    files[`module${index}/build.gradle`] =
      `apply from: "$rootDir/gradle/dependencies.gradle"\n\ndependencies {\n${uses}}\n`;
  }
  return files;
}

export function writeBuild(folder, files) {
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), text);
  }
}

/** Builds with one script that is past a limit, by what is wrong with it. */
export function badBuilds() {
  const nested = `${'a {'.repeat(50_000)}${'}'.repeat(50_000)}\n`;
  const bomb = lines(30, (index) => `a${index + 1}: &a${index + 1} [*a${index}, *a${index}]`);
  return {
    '100 MB script': { 'build.gradle': '// padding\n'.repeat(10_000_000) },
    '50,000 blocks, Groovy': { 'build.gradle': nested },
    '50,000 blocks, Kotlin': { 'build.gradle.kts': nested },
    'doubling string': {
      'build.gradle': `def s0 = 'ab'\n${lines(40, (index) => `def s${index + 1} = s${index} + s${index}`)}`,
    },
    'apply from cycle': { 'build.gradle': "apply from: 'a.gradle'", 'a.gradle': "apply from: 'build.gradle'" },
    'YAML alias bomb': {
      'settings.gradle': "plugins { id 'com.highcapable.sweetdependency' version '1.0.4' }",
      'gradle/sweet-dependency/sweet-dependency-config.yaml': `a0: &a0 x\n${bomb}`,
    },
  };
}
