// What the objects behind `dependencies { }` have and take.
import { Names } from './names.js';

export const handlerTypes = new Names(
  ['DependencyHandler DependencyConstraintHandler', 'org.gradle.api.artifacts.dsl'],
  ['DependencyHandlerScope DependencyConstraintHandlerScope', 'org.gradle.kotlin.dsl'],
  ['KotlinDependencyHandler', 'org.jetbrains.kotlin.gradle.plugin'],
);

/** Calls that are common in a `dependencies` block and name no configuration. */
export const nonConfigurations = new Names(
  ['print* error require* check*Null assert toString equals *Exception', 'the standard libraries'],
  [
    'file files fileTree apply property findProperty hasProperty getProperty Property provider uri task dependsOn',
    'Project',
  ],
  ['configure afterEvaluate project', 'Project'],
  ['registerTransform force exclude', 'DependencyHandler, ResolutionStrategy'],
  ['dependency dependencySet mavenBom', "Spring's dependency management"],
  ['npm devNpm', 'KotlinDependencyHandler'],
);

/** Configurations that plugins create. A call of any other name may be a function that takes only text. */
export const configurations = new Names(
  [
    'api implementation compileOnly compileOnlyApi runtimeOnly annotationProcessor classpath compile runtime',
    'the Java plugins',
  ],
  ['*Api *Implementation *CompileOnly *RuntimeOnly *AnnotationProcessor *Compile testRuntime', 'the Java plugins'],
  ['providedRuntime deploy earlib antlr zinc scalaCompilerPlugins checkstyle pmd codenarc', 'core plugins'],
  ['jacocoAgent jacocoAnt jacocoAggregation testReportAggregation', 'core plugins'],
  ['kapt kapt* kotlinCompilerPluginClasspath', 'Kotlin Gradle plugin'],
  ['ksp ksp*', 'com.google.devtools.ksp'],
  ['coreLibraryDesugaring lintChecks lintPublish androidTestUtil wearApp', 'Android Gradle plugin'],
  ['developmentOnly testAndDevelopmentOnly', 'org.springframework.boot'],
  ['detekt detektPlugins', 'io.gitlab.arturbosch.detekt'],
  ['ktlint ktlintRuleset', 'org.jlleitschuh.gradle.ktlint'],
  ['dokkaPlugin dokka*Plugin', 'org.jetbrains.dokka'],
  ['errorprone errorproneJavac', 'net.ltgt.errorprone'],
  ['spotbugs spotbugsPlugins', 'com.github.spotbugs'],
  ['jmh', 'me.champeau.jmh'],
  ['shadow', 'com.gradleup.shadow'],
  ['signature', 'ru.vyarus.animalsniffer'],
  ['protobuf testProtobuf', 'com.google.protobuf'],
  ['checkerFramework', 'org.checkerframework'],
  ['rewrite', 'org.openrewrite.rewrite'],
  ['jooqGenerator', 'nu.studer.jooq'],
  ['liquibaseRuntime', 'org.liquibase.gradle'],
  ['lombok', 'io.freefair.lombok'],
  ['minecraft mappings include modLocalRuntime', 'fabric-loom'],
  ['*CompileAndTestOnly', 'io.github.davidburstrom.version-compatibility'],
  ['cordaProvided cordaEmbedded cordapp', 'net.corda.plugins.cordapp'],
  ['gems', 'com.github.jruby-gradle.base'],
);

/** Calls that turn a notation into a dependency. */
export const modifiers = new Names(['platform enforcedPlatform testFixtures', 'DependencyHandler']);
export const factories = new Names(['create module', 'DependencyHandler']);

/** Calls whose first argument is the configuration. */
export const adders = new Names(['add addProvider addProviderConvertible', 'DependencyHandler']);

/** Blocks inside `dependencies { }` whose calls are no declarations. */
export const ruleBlocks = new Names(['components modules', 'DependencyHandler']);

/** Blocks inside `dependencies { }` that pass its calls on to it. */
export const transparentBlocks = new Names([
  'each* forEach all with* configureEach if*',
  'DomainObjectCollection, PluginContainer',
]);

/** What the trailing block of a declaration may say about its dependency. */
export const dependencyTraits = new Names(
  ['exclude because transitive force changing targetConfiguration endorseStrictVersions', 'ExternalModuleDependency'],
  ['classifier artifactType', 'ExternalModuleDependencyVariantSpec'],
);
export const dependencyTraitBlocks = new Names(['artifact capabilities attributes', 'ModuleDependency']);

/** Blocks with a `dependencies { }` of their own that declares nothing. */
export const nonDeclaringOwners = new Names(
  ['dependencyManagement DependencyManagementExtension', "Spring's dependency management"],
  ['shadowJar ShadowJar', 'com.gradleup.shadow'],
  ['pom', 'MavenPom'],
  ['modrinth', 'com.modrinth.minotaur'],
);

export const suiteOwners = new Names(['suites JvmTestSuite', 'TestingExtension']);

/** Blocks whose `dependencies { }` may be Kotlin Multiplatform's. */
export const sourceSetOwners = new Names([
  'kotlin sourceSets defaultSourceSet compilations KotlinSourceSet Kotlin*Extension Kotlin*Target KotlinCompilation',
  'HasKotlinDependencies',
]);

/** Words on the way to a source set or suite that are not its name. */
export const containerWords = new Names([
  'getting creating registering existing apply get configure getByName named',
  'NamedDomainObjectContainer',
]);

/**
 * Groups whose platforms are Maven BOMs or prefer plain versions. `platform(libs.a)` does not endorse strict versions as
 * `platform('g:a:1')` does, which is no matter where there are none.
 */
export const publicPlatforms = new Names(
  [
    'org.springframework* io.spring* io.projectreactor io.micrometer io.awspring*',
    'spring-boot-dependencies and its imports',
  ],
  ['com.fasterxml* tools.jackson io.netty org.apache* org.eclipse* org.glassfish* jakarta* org.slf4j', 'their BOMs'],
  [
    'org.junit* org.mockito org.assertj org.testcontainers org.spockframework io.cucumber io.kotest io.rest-assured',
    'their BOMs',
  ],
  ['androidx* com.google* com.squareup* io.coil-kt* io.insert-koin io.arrow-kt', 'their BOMs'],
  ['org.jetbrains* io.ktor org.http4k org.codehaus.groovy io.vertx io.quarkus* io.dropwizard* org.lwjgl', 'their BOMs'],
  [
    'software.amazon* com.amazonaws com.azure* io.grpc io.opentelemetry* io.sentry io.github.resilience4j',
    'their BOMs',
  ],
  [
    'com.github.docker-java org.seleniumhq.selenium io.prometheus tech.jhipster',
    'BOMs that are not published with Gradle, and so can have no strict versions',
  ],
);

/** Calls of plugins that hand their argument to `dependencies.add`, by the block that has them. */
export const addingCalls: readonly { readonly call: string; readonly within: Names; readonly source: string }[] = [
  // binaries.framework { export(libs.a) }
  {
    call: 'export',
    within: new Names(['framework staticLib sharedLib', 'AbstractKotlinNativeBinaryContainer']),
    source: "Kotlin's AbstractNativeLibrary",
  },
];

/** Calls that change what is resolved, without declaring a dependency. */
export const resolutionRules = new Names(
  ['eachDependency dependencySubstitution componentSelection capabilitiesResolution', 'ResolutionStrategy'],
  ['failOn*Version* failOnNonReproducibleResolution preferProjectModules', 'ResolutionStrategy'],
  ['useJUnitJupiter useSpock useKotlinTest useTestNG useJUnit', 'JvmTestSuite, where each adds its framework'],
  ['eachPlugin', 'PluginResolutionStrategy'],
  ['withModule replacedBy', 'ComponentMetadataHandler, ComponentModuleMetadataHandler'],
  ['dependencySet', "Spring's dependency management"],
);

/** What a configuration can be told, that changes what it resolves to. */
export const configurationSettings = new Names(['extendsFrom transitive isTransitive setTransitive', 'Configuration']);

/** Words on the way to a configuration that do not say which one it is. */
export const scopeFillers = new Names(
  ['all configureEach each forEach named getByName get getting apply', 'NamedDomainObjectContainer'],
  ['configurations resolutionStrategy force forcedModules setForcedModules dependencies', 'Project, Configuration'],
);

/** Blocks that run only where a plugin is applied. */
export const pluginHooks = new Names(['withId withPlugin', 'PluginContainer, PluginManager']);
