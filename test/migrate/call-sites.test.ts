// The plainest form that a call site can have.
import { script, table, without } from './evidence.js';

const uses = (count: number) => Array.from({ length: count }, (_none, index) => `api 'org.works:gear${index}:1.0'`);

const configuring = (count: number, ...more: string[]) => ({
  'settings.gradle': "include 'app'\n",
  'app/build.gradle': '',
  'build.gradle': ['subprojects {', script('dependencies {', ...uses(count), '}', ...more), '}', ''].join('\n'),
});

const kotlin = (...lines: string[]) => ({ 'settings.gradle.kts': '', 'build.gradle.kts': `${lines.join('\n')}\n` });

const inFramework = (block: string) =>
  kotlin(
    'plugins { kotlin("multiplatform") }',
    `kotlin { iosX64 { binaries.${block} { export("org.works:gear:1.0") } } }`,
  );

const because = (reason: string) =>
  kotlin('plugins { `java-library` }', 'dependencies {', `api("org.works:gear:1.0") { because(${reason}) }`, '}');

const scoped = (...more: string[]) =>
  kotlin('plugins {', '  run {', '    val v = "1.0"', '    id("org.works.oiler") version v', ...more, '  }', '}');

const withLocal = (line: string) =>
  kotlin(
    'plugins {',
    '  `java-library`',
    '  id("org.works.oiler") version "1.0"',
    '}',
    'val libs = copySpec { }',
    line,
  );

const inJava = (member: string) => ({
  'build.gradle': script('apply plugin: Parts'),
  'buildSrc/src/main/java/Parts.java': [
    'import org.gradle.api.Plugin;',
    'import org.gradle.api.Project;',
    '',
    'public class Parts implements Plugin<Project> {',
    `  ${member}`,
    '  public void apply(Project project) {',
    '    project.getDependencies().add("api", "org.works:gear:1.0");',
    '  }',
    '}',
    '',
  ].join('\n'),
});

const guest = (line: string) => ({
  'settings.gradle': "include 'core', 'extra'\n",
  'core/build.gradle': script(),
  'extra/settings.gradle': "rootProject.name = 'extra'\n",
  'extra/build.gradle': script('dependencies {', "api 'org.works:gear:1.0'", line, '}'),
});

const besideCatalog = (line: string) => ({
  'gradle/libs.versions.toml': '[versions]\nwheel = "2.0"\n',
  'build.gradle': script('dependencies {', "api 'org.works:gear:1.0'", "api 'org.works:managed'", line, '}'),
});

const applyingNearby = (owner: string) => ({
  'build.gradle': script(
    "ext.gearVersion = '1.0'",
    `ext.nearby = { script, name -> new File(${owner}.sourceFile.parentFile, name) }`,
    "apply from: 'steps/first.gradle'",
    'dependencies { api "org.works:gear:$gearVersion" }',
  ),
  'steps/first.gradle': "apply from: nearby(this, 'second.gradle')\n",
  'steps/second.gradle': 'println 2\n',
});

const withPluginHelper = (body: string) => ({
  ...kotlin('plugins { oiler() version "1.0" }', body),
  'buildSrc/build.gradle.kts': 'plugins { `kotlin-dsl` }\n',
  'buildSrc/src/main/kotlin/Plugins.kt':
    'fun PluginDependenciesSpec.oiler() = id("org.works.oiler")\nconst val OTHER = "a"\n',
  'app/build.gradle.kts': 'println(OTHER)\n',
  'settings.gradle.kts': 'include("app")\n',
});

const withFlavor = (comment: string) =>
  script(`// ${comment}`, "def flavor = 'org.works:gear:1.0'", 'dependencies { api flavor }');

const six = `subprojects {\n${script('dependencies {', ...uses(6), '}')}}\n`;

const withRoot = (root: string, more = {}) => ({ ...configuring(0), 'build.gradle': root, ...more });

const withSiblings = (owner: string) =>
  withRoot(`subprojects { apply from: new File(${owner}.sourceFile.parentFile, 'v.gradle') }\n`, {
    'v.gradle': "ext.gearVersion = '1.0'\n",
    'app/v.gradle': "ext.gearVersion = '9.0'\n",
    'app/build.gradle': script('dependencies { api "org.works:gear:$gearVersion" }'),
  });

const editedJava = (from: string, to: string) =>
  Object.fromEntries(Object.entries(inJava('')).map(([path, text]) => [path, text.replace(from, to)]));

const asking = (test: string) =>
  script(
    "ext.versions = [gear: '1.0']",
    `if (${test}) println 'new'`,
    'dependencies { api "org.works:gear:${versions.gear}" }',
  );

table([
  {
    name: 'a condition on the text of a version reads the catalog',
    match: [asking("versions.gear.endsWith('SNAPSHOT')"), "if (libs.versions.gear.get().endsWith('SNAPSHOT'))"],
    nearMiss: [asking("versions.gear?.endsWith('SNAPSHOT')"), 'if (versions.gear?.endsWith('],
  },
  {
    name: "a block that configures a project has that project's buildscript",
    match: [withSiblings('buildscript'), 'api "org.works:gear:$gearVersion"'],
    nearMiss: [withSiblings('this.buildscript'), 'api libs.gear', 'unloaded-script'],
  },
  {
    name: "a script that is applied does not read the root's catalog before it has to",
    match: [withRoot("apply from: 'parts.gradle'\n", { 'parts.gradle': six }), without('def libs')],
    nearMiss: [withRoot(six), 'def libs'],
  },
  {
    name: "the name for the root's catalog is declared outside comments and blocks",
    match: [withRoot(`plugins { id 'base' }; ${six}`), /\ndef libs = rootProject\.libs\n\nsubprojects/],
    nearMiss: [withRoot(`plugins { id 'base' } /* a\n b */\n${six}`), / b \*\/\n\n.*\ndef libs/],
  },
  {
    name: "a script's own name for the root's catalog is used",
    match: [
      withRoot(`def libs = rootProject.libs\n${configuring(1)['build.gradle']}`, { 'gradle/libs.versions.toml': '' }),
      'api libs.gear0',
    ],
    nearMiss: [
      withRoot(configuring(1)['build.gradle'], { 'gradle/libs.versions.toml': '' }),
      'api rootProject.libs.gear0',
    ],
  },
  {
    name: 'a Java class that may inherit a method of that name gets none',
    match: [editedJava('Parts implements', 'Parts extends Base implements'), without('private static')],
    nearMiss: [inJava(''), 'private static'],
  },
  {
    name: 'an import goes after a comment that opens on the last one',
    match: [editedJava('api.Project;', 'api.Project; /* a\n b */'), / b \*\/\nimport org.gradle.api.artifacts/],
    nearMiss: [editedJava('api.Project;', 'api.Project; /* a */'), /a \*\/\nimport org.gradle.api.artifacts/],
  },
  {
    name: 'a module that can do without its sibling gets the catalog',
    match: [guest("api(findProject(':core') ? project(':core') : files('core.jar'))"), 'versionCatalogs'],
    nearMiss: [guest("if (parent == null) return\napi project(':core')"), 'versionCatalogs'],
  },
  {
    name: 'every use of a variable that is there to be edited goes on reading it',
    match: [
      `${withFlavor('`def flavor = other`')}dependencies { testImplementation "$flavor@aar" }\n`,
      '"$flavor@aar"',
    ],
    nearMiss: [
      `${withFlavor('The usual one.')}dependencies { testImplementation "$flavor@aar" }\n`,
      'variantOf(libs.gear)',
    ],
  },
  {
    name: "a comment inside a plugin's request moves with its version",
    match: [
      "plugins {\n  id('org.works.oiler') // 2 needs Java 17\n    .version('1.0')\n}\n",
      '# 2 needs Java 17\noiler =',
    ],
    nearMiss: ["plugins {\n  id('org.works.oiler')\n    .version('1.0')\n}\n", without('#')],
  },
  {
    name: 'a variable that its comment shows how to edit stays',
    match: [
      withFlavor("For the large one, write `def flavor = 'org.works:gear-large:+'`"),
      /def flavor = libs\.gear\n.*api flavor/,
    ],
    nearMiss: [withFlavor('The small flavor will do for us.'), 'api libs.gear'],
  },
  {
    name: 'the file of a script that is given to a helper is not that of the helper',
    match: [applyingNearby('script.buildscript'), without('gearVersion')],
    nearMiss: [applyingNearby('buildscript'), 'ext.gearVersion = libs.versions.gear.get()'],
  },
  {
    name: "a plugin's block in a script does not keep the helper that requested the plugin",
    match: [withPluginHelper('oiler { level = 1 }'), without('PluginDependenciesSpec')],
    nearMiss: [withPluginHelper('fun other(spec: Spec) = spec.run { oiler() }'), 'PluginDependenciesSpec'],
  },
  {
    name: "a script that configures others names the root's catalog once, if it would often",
    match: [configuring(6), /^def libs = rootProject\.libs\n[^]*^api libs\.works\.gear0$/m],
    nearMiss: [configuring(5), 'api rootProject.libs.works.gear0'],
  },
  {
    name: 'that name is not taken where the build has another use for it',
    match: [configuring(6), without('rootProject.libs.')],
    nearMiss: [
      { ...configuring(6), 'gradle/libs.versions.toml': '', 'app/build.gradle': 'def libs = 1\nprintln libs\n' },
      'api rootProject.libs.works.gear0',
    ],
  },
  {
    name: "a native binary's export takes an accessor",
    match: [inFramework('framework'), 'export(libs.gear)'],
    nearMiss: [inFramework('other'), 'export(libs.gear.get().toString())'],
  },
  {
    name: 'a reason of several lines is a constant',
    match: [because('"""\n  It leaks.\n  See 1.1.\n""".trimIndent()'), 'api(libs.gear) {'],
    nearMiss: [
      because('"""\n  It leaks.\n  See ${System.getenv("A")}.\n""".trimIndent()'),
      'api(libs.gear.get().toString()) {',
    ],
  },
  {
    name: 'a scope in plugins { } goes with its variable',
    match: [scoped(), 'plugins {\n  alias(libs.plugins.oiler)\n}'],
    nearMiss: [scoped('    val name = "java"', '    id(name)'), '  run {\n    alias(libs.plugins.oiler)\n    val name'],
  },
  {
    name: "a script's variable does not hide the catalog from plugins { }",
    match: [withLocal(''), 'alias(libs.plugins.oiler)'],
    nearMiss: [withLocal('dependencies { api("org.works:gear:1.0") }'), 'api(deps.gear)'],
  },
  {
    name: 'a Java class gets one method for the lookup',
    match: [
      inJava('int count;'),
      /libs\(project\)\.findLibrary\("gear"\)[^]*\n\n {2}private static VersionCatalog libs\(/,
    ],
    nearMiss: [
      inJava('void libs() { }'),
      'project.getExtensions().getByType(VersionCatalogsExtension.class).named("libs").findLibrary',
    ],
  },
  {
    name: 'the settings of a module that needs a sibling are left alone',
    match: [guest("api project(':core')"), without('versionCatalogs')],
    nearMiss: [guest("if (findProject(':core')) api project(':core')"), 'versionCatalogs'],
  },
  {
    name: 'a string without a version stays among strings that read only their version from the catalog',
    match: [besideCatalog('api "org.other:wheel:${libs.versions.wheel.get()}"'), "api 'org.works:managed'"],
    nearMiss: [besideCatalog(''), 'api libs.works.managed'],
  },
  {
    name: 'a string without a version stays in a block that configures other projects',
    match: [configuring(1, "dependencies { api 'org.works:managed' }"), "api 'org.works:managed'"],
    nearMiss: [
      { ...configuring(1), 'app/build.gradle': "dependencies { api 'org.works:managed' }" },
      'api libs.works.managed',
    ],
  },
]);
