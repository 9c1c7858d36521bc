// The builds that the benchmark migrates. Half of the modules are in Groovy and half in Kotlin.
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

const DECLARATIONS = 15;
const FAMILIES = 20;
const configurations = ['implementation', 'api', 'compileOnly', 'runtimeOnly', 'testImplementation'];

const times = (count, make) => Array.from({ length: count }, (_each, index) => make(index));
const moduleOf = (library) => `com.example.family${library % FAMILIES}:library${library}-core`;

/** A third each: a literal, a version from gradle.properties, and one from `ext`. */
function declaration(library, isKotlin) {
  const family = library % FAMILIES;
  const fromExt = isKotlin ? `\${rootProject.extra["shared${family}Version"]}` : `$shared${family}Version`;
  const fromProperties = isKotlin ? `\${property("family${family}Version")}` : `$family${family}Version`;
  const notation = `"${moduleOf(library)}:${[`1.${library % 10}.0`, fromProperties, fromExt][library % 3]}"`;
  return `    ${configurations[library % configurations.length]}${isKotlin ? `(${notation})` : ` ${notation}`}\n`;
}

function script(libraries, isKotlin) {
  const plugins = isKotlin ? 'id("java-library")' : "id 'java-library'";
  return `plugins {\n    ${plugins}\n}\n\ndependencies {\n${libraries.map((library) => declaration(library, isKotlin)).join('')}}\n`;
}

/** `unusual` gives every script a line that only the full grammars read. */
export function modulesBuild(modules, { unusual = false } = {}) {
  const files = {
    'settings.gradle': times(modules, (index) => `include 'module${index}'\n`).join(''),
    'gradle.properties': times(FAMILIES, (index) => `family${index}Version=2.${index}.0\n`).join(''),
    'build.gradle': `ext {\n${times(FAMILIES, (index) => `    shared${index}Version = '3.${index}.0'\n`).join('')}}\n`,
  };
  for (let index = 0; index < modules; index++) {
    const isKotlin = index % 2 === 1;
    const libraries = times(DECLARATIONS, (line) => (index * 7 + line * 13) % 300);
    const extra = unusual ? '\nfor (name in names) println(name)\n' : '';
    files[`module${index}/build.gradle${isKotlin ? '.kts' : ''}`] = script(libraries, isKotlin) + extra;
  }
  return files;
}

export function longScriptBuild(lines) {
  return {
    ...modulesBuild(0),
    'settings.gradle': "include 'long'\n",
    'long/build.gradle': script(
      times(lines, (index) => index),
      false,
    ),
  };
}

export function largeCatalogBuild(entries) {
  const catalog = times(
    entries,
    (index) => `existing${index} = { module = "org.example:existing${index}", version = "1.0" }\n`,
  );
  return { ...modulesBuild(8), 'gradle/libs.versions.toml': `[libraries]\n${catalog.join('')}` };
}

export function writeBuild(folder, files) {
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), text);
  }
}
