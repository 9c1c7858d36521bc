export interface Module {
  readonly group: string;
  readonly name: string;
}

const parse = (list: string): Module[] =>
  list
    .trim()
    .split(/\s+/)
    .map((each) => {
      const [group = '', name = ''] = each.split(':');
      return { group, name };
    });

export const ordinaryModules = parse(`
  com.google.code.gson:gson com.google.guava:guava com.google.dagger:dagger com.google.dagger:dagger-compiler
  com.squareup.okhttp3:okhttp com.squareup.okhttp3:logging-interceptor com.squareup.okio:okio
  com.squareup.retrofit2:retrofit com.squareup.retrofit2:converter-moshi com.squareup.moshi:moshi
  com.fasterxml.jackson.core:jackson-databind com.fasterxml.jackson.core:jackson-annotations
  org.slf4j:slf4j-api org.slf4j:slf4j-simple ch.qos.logback:logback-classic org.apache.logging.log4j:log4j-core
  junit:junit org.junit.jupiter:junit-jupiter org.junit.jupiter:junit-jupiter-api org.assertj:assertj-core
  org.mockito:mockito-core io.mockk:mockk org.hamcrest:hamcrest org.awaitility:awaitility
  androidx.core:core-ktx androidx.test:runner androidx.test:core androidx.room:room-runtime
  androidx.compose.ui:ui androidx.compose.ui:ui-tooling androidx.appcompat:appcompat
  io.netty:netty-handler io.netty:netty-codec io.netty:netty-codec-http io.grpc:grpc-stub io.ktor:ktor-client-core
  org.apache.commons:commons-lang3 commons-io:commons-io commons-codec:commons-codec joda-time:joda-time
  org.postgresql:postgresql com.h2database:h2 com.zaxxer:HikariCP org.flywaydb:flyway-core org.ow2.asm:asm
  io.reactivex.rxjava3:rxjava org.jetbrains:annotations org.jetbrains.kotlinx:kotlinx-coroutines-core
  javax.inject:javax.inject org.yaml:snakeyaml info.picocli:picocli org.jsoup:jsoup io.micrometer:micrometer-core
`);

/** Each group would give an illegal alias, or aliases that clash, if it were named naively. */
export const awkwardModules = [
  'org.north:core org.south:core',
  'com.first.util:parser org.second.util:parser',
  'org.example:foo-bar org.example:fooBar org.example:foo_bar',
  'org.example:trace-2 org.example:trace2',
  'org.example:mesh org.example:mesh-io org.example:mesh-io-gltf',
  'org.example:data-class org.example:class-loader',
  'org.example:extensions org.example:extensions-api org.example:convention',
  'org.example:versions-api org.example:plugins-core org.example:bundles',
  'org.example:render-2d org.example:3d-engine',
  'org.example:shape-object org.example:sign-in org.example:fun-interface',
  'org.example:akka-actor_2.13 org.example:akka-actor_2.12',
  'org.example:x org.example:URLTools',
  'org.example:lens org.example:lens-get org.example:lens-provider org.example:lens-as-provider',
].map(parse);

export const pluginIds = [
  'com.diffplug.spotless',
  'com.github.ben-manes.versions',
  'io.gitlab.arturbosch.detekt',
  'org.jetbrains.dokka',
  'com.example.docs',
  'com.example.docs.publish',
  'org.example.docs',
  'org.example.class',
  'org.example.extensions',
  'org.example.2fa',
];

export const idOf = ({ group, name }: Module): string => `${group}:${name}`;
