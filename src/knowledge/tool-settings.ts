// The settings of Gradle and its plugins that take a version or coordinates.
import { Names } from './names.js';

interface VersionSetting {
  /** Matches the last two names that lead to it, as `.checkstyle.toolVersion`. Its first group is the tool. */
  readonly setting: RegExp;
  /** The tool, where the names do not give it. Empty for the module that a rule is about. */
  readonly tool?: string;
  readonly source: string;
}

export const versionSettings: readonly VersionSetting[] = [
  // checkstyle { toolVersion = '10.0' }
  { setting: /\.(\w+?)(?:PluginExtension|Extension)?\.toolVersion$/, source: 'CodeQualityExtension' },
  { setting: /\.kotlinCompilerExtensionVersion$/, tool: 'compose-compiler', source: "Android's ComposeOptions" },
  { setting: /\.kotlinCompilerVersion$/, tool: 'kotlin', source: "Android's ComposeOptions" },
  // scala { zincVersion = '1.9' }
  {
    setting: /\.(jacoco|zinc|jmh|scoverage|pitest|junit5Plugin|ktlint|asciidoctorj)Version$/,
    source: "each tool's extension",
  },
  // spotless { kotlin { ktlint('1.0') } }
  { setting: /\.(ktlint|ktfmt|diktat|googleJavaFormat|palantirJavaFormat|scalafmt)$/, source: 'com.diffplug.spotless' },
  { setting: /\.(ktlint|Ktlint|jacoco|asciidoctorj)(?:Extension)?\.version$/, source: "each tool's extension" },
  {
    setting: /\.(lombok|javafx|rocker)\.version$/,
    source: 'io.freefair.lombok, org.openjfx.javafxplugin, nu.studer.rocker',
  },
  // useJUnitJupiter('5.10.0')
  { setting: /\.use(JUnitJupiter|JUnit|Spock|TestNG|KotlinTest)$/, source: 'JvmTestSuite' },
  // details.useVersion '1.0'
  { setting: /\.useVersion$/, tool: '', source: 'DependencyResolveDetails' },
];

/** Calls and settings that take coordinates: `mavenBom 'g:a:1'`, `artifact = 'g:a:1'`. */
export const coordinateSettings = new Names(
  ['force forcedModules setForcedModules useTarget module', 'ResolutionStrategy'],
  ['detachedConfiguration', 'ConfigurationContainer'],
  ['mavenBom dependency', "Spring's dependency management"],
  ['artifact', 'com.google.protobuf'],
  ['kotlinCompilerPlugin', 'org.jetbrains.compose'],
  ['deobf', 'ForgeGradle'],
);
