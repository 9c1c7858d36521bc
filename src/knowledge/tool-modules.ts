// The module that a plugin fetches when it is given the version of its tool.

interface ToolModule {
  readonly module: string;
  /** The versions that have these coordinates. */
  readonly versions?: RegExp;
  readonly source: string;
}

/** By the tool's name in small letters, without separators. The first row that fits counts. */
export const toolModules: Readonly<Record<string, readonly ToolModule[]>> = {
  checkstyle: [{ module: 'com.puppycrawl.tools:checkstyle', source: 'CheckstylePlugin' }],
  codenarc: [{ module: 'org.codenarc:CodeNarc', source: 'CodeNarcPlugin' }],
  composecompiler: [{ module: 'androidx.compose.compiler:compiler', source: "Android's ComposeOptions" }],
  detekt: [{ module: 'io.gitlab.arturbosch.detekt:detekt-cli', versions: /^1\./, source: 'DetektPlugin' }],
  googlejavaformat: [
    { module: 'com.google.googlejavaformat:google-java-format', source: "Spotless's GoogleJavaFormatStep" },
  ],
  jacoco: [{ module: 'org.jacoco:org.jacoco.agent', source: 'JacocoPlugin' }],
  jmh: [{ module: 'org.openjdk.jmh:jmh-core', source: 'me.champeau.jmh' }],
  junit: [{ module: 'junit:junit', source: 'JUnit4TestToolchain' }],
  junitjupiter: [{ module: 'org.junit.jupiter:junit-jupiter', source: 'JUnitJupiterTestToolchain' }],
  ktfmt: [{ module: 'com.facebook:ktfmt', source: "Spotless's KtfmtStep" }],
  ktlint: [
    { module: 'com.pinterest:ktlint', versions: /^0\.(3[2-9]|[45]\d)\./, source: "Spotless's KtLintStep" },
    { module: 'com.pinterest.ktlint:ktlint-cli', versions: /^[1-9]/, source: "Spotless's KtLintStep" },
  ],
  palantirjavaformat: [
    { module: 'com.palantir.javaformat:palantir-java-format', source: "Spotless's PalantirJavaFormatStep" },
  ],
  pitest: [{ module: 'org.pitest:pitest-command-line', source: 'info.solidsoft.pitest' }],
  pmd: [{ module: 'net.sourceforge.pmd:pmd-java', versions: /^(5\.[2-9]|[6-9])/, source: 'PmdPlugin' }],
  rocker: [{ module: 'com.fizzed:rocker-compiler', source: 'nu.studer.rocker' }],
  spock: [{ module: 'org.spockframework:spock-core', source: 'SpockTestToolchain' }],
  spotbugs: [{ module: 'com.github.spotbugs:spotbugs', source: 'SpotBugsBasePlugin' }],
  testng: [{ module: 'org.testng:testng', source: 'TestNGTestToolchain' }],
};

export function moduleOfTool(tool: string, version: string): string | undefined {
  const name = tool.toLowerCase().replace(/[^a-z]/g, '');
  const rows = Object.hasOwn(toolModules, name) ? toolModules[name] : undefined;
  return rows?.find(({ versions }) => versions?.test(version) ?? true)?.module;
}
