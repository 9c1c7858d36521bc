// Which modules and plugins are released together, and which groups release theirs apart.
import { Names } from './names.js';

export interface Family {
  /** What people call its key. */
  readonly key: string;
  /** `group:name` and plugin ids. */
  readonly members: Names;
}

const family = (key: string, members: string, source: string): Family => ({
  key,
  members: new Names([members, source]),
});

/** The families that their coordinates do not give away. The first row that fits counts. */
export const families: readonly Family[] = [
  family('kotlin', 'org.jetbrains.kotlin:* org.jetbrains.kotlin.*', 'JetBrains/kotlin'),
  family(
    'agp',
    'com.android.tools.build:gradle com.android.tools.build:gradle-api com.android.tools.build:builder* ' +
      'com.android.application com.android.library com.android.test com.android.dynamic-feature com.android.lint ' +
      'com.android.asset-pack com.android.kotlin.multiplatform.library',
    "the Android Gradle plugin's release notes",
  ),
  family(
    'androidTools',
    'com.android.tools:common com.android.tools:repository com.android.tools:sdk* com.android.tools.lint:*',
    "Android's tools/base",
  ),
  family('androidSupport', 'com.android.support:*', "the Support Library's revision archive"),
  family(
    'compose',
    'androidx.compose.ui:* androidx.compose.foundation:* androidx.compose.runtime:* androidx.compose.animation:* ' +
      'androidx.compose.material:*',
    "the Compose BOM's mapping",
  ),
  family('hilt', 'com.google.dagger:hilt-* com.google.dagger.hilt.* dagger.hilt.*', 'google/dagger'),
  family('ksp', 'com.google.devtools.ksp com.google.devtools.ksp:*', 'google/ksp'),
  family('coroutines', 'org.jetbrains.kotlinx:kotlinx-coroutines-*', 'Kotlin/kotlinx.coroutines'),
  family('kotlinxSerialization', 'org.jetbrains.kotlinx:kotlinx-serialization-*', 'Kotlin/kotlinx.serialization'),
  family('jackson', 'com.fasterxml.jackson*:jackson-*', 'jackson-bom'),
  family('junitJupiter', 'org.junit.jupiter:* org.junit.vintage:* org.junit:junit-bom', 'junit-bom'),
  family('okhttp', 'com.squareup.okhttp3:*', 'okhttp-bom'),
  family('retrofit', 'com.squareup.retrofit2:*', 'retrofit-bom'),
  family('testcontainers', 'org.testcontainers:*', 'testcontainers-bom'),
  family('bouncycastle', 'org.bouncycastle:*', 'bcgit/bc-java'),
  family('awsSdk', 'software.amazon.awssdk:*', "the SDK's bom"),
  family('awsJavaSdk', 'com.amazonaws:aws-java-sdk*', 'aws-java-sdk-bom'),
  family('jetty', 'org.eclipse.jetty*:*', 'jetty-bom'),
  family('jersey', 'org.glassfish.jersey*:*', 'jersey-bom'),
  family(
    'protobuf',
    'com.google.protobuf:protoc com.google.protobuf:protobuf-java* com.google.protobuf:protobuf-kotlin*',
    'protobuf-bom',
  ),
  family(
    'httpclient',
    'org.apache.httpcomponents:httpclient* org.apache.httpcomponents:httpmime org.apache.httpcomponents:fluent-hc',
    'httpcomponents-client',
  ),
  family('httpcore', 'org.apache.httpcomponents:httpcore*', 'httpcomponents-core'),
  family('guice', 'com.google.inject:guice* com.google.inject.extensions:guice*', 'guice-bom'),
  family('forkhandles', 'dev.forkhandles:*', 'forkhandles-bom'),
  family('selenium', 'org.seleniumhq.selenium:selenium-*', 'selenium-bom'),
  family('vlsi', 'com.github.vlsi.*', 'vlsi/vlsi-release-plugins'),
  family('freefair', 'io.freefair.*', 'freefair/gradle-plugins'),
];

/** Groups that hold many projects, so that equal numbers in them are chance. */
export const umbrellaGroups = new Names(
  ['androidx.test androidx.test.ext androidx.legacy androidx.core', "AndroidX's release notes"],
  [
    'com.google.android com.google.android.gms com.google.android.play com.google.firebase',
    "Google's Android release notes",
  ],
  ['com.google.code.findbugs', "its artifacts' lists of versions"],
  ['com.android.tools com.google.cloud com.google.cloud.tools com.google.apis com.google.api.grpc', "Google's BOMs"],
  [
    'org.apache.commons org.apache.httpcomponents org.apache.maven.plugins org.codehaus.mojo',
    "Apache's and Mojohaus's project lists",
  ],
  ['org.jetbrains org.jetbrains.kotlinx org.jetbrains.kotlin-wrappers', "JetBrains' repositories"],
  [
    'com.squareup com.jakewharton com.airbnb.android com.facebook com.vanniktech com.mikepenz',
    "each owner's repositories",
  ],
  ['com.azure com.microsoft.azure com.amazonaws com.alibaba com.aliyun com.tencent', "each vendor's SDK list"],
  ['org.springframework.cloud org.springframework.data', "Spring's release trains"],
  [
    'org.webjars org.webjars.* org.glassfish org.eclipse.platform maven.modrinth curse.maven',
    'collections of repackaged projects',
  ],
);

/** `com.github.PERSON`, under which JitPack and Maven Central put all of a person's repositories. */
export const personalGroup = /^(com|io|org)\.(github|gitlab|gitee|bitbucket)\.[^.]+$/;

/** The last words of an artifact that only say which part of one project it is. */
export const companionWords = new Names([
  'core api impl ktx kt compiler processor ksp annotation annotations runtime android jvm test testing bom noop no op gradle plugin',
  'the artifacts of the corpus',
]);
