// Plans the requests in `plugins { }`, and the defaults in `pluginManagement`.
import { groupBy } from '../../collections.js';
import { commentsWithin } from '../../edit/comments.js';
import { commonIdWords, kotlinCompilerPlugins } from '../../knowledge/plugin-jars.js';
import { accepts } from '../../knowledge/releases.js';
import type { Build, Declaration } from '../../model/model.js';
import type { Explanation, Link } from '../../model/plan.js';
import { ancestorsOf, isGradleItself, isHardCoded, isStatement } from '../../model/queries.js';
import { definitionsIn, isDoubted, type Text } from '../../model/text.js';
import type { Draft } from './draft.js';
import { releaseOf } from './links.js';
import { moveVersionComments } from './version-comments.js';
import { moveVersions } from './versions.js';

const wordsOf = (text: string): string[] =>
  text
    .toLowerCase()
    .split(/[^a-z0-9]+/)
    .filter((word) => word.length > 1 && !commonIdWords.has(word));

/** Whether two plugins may come in one jar, or in jars that depend on one another. */
function mayShareJar(a: string, b: string): boolean {
  const hasOwnJar = (id: string): boolean => kotlinCompilerPlugins.has(id.replace('org.jetbrains.kotlin.plugin.', ''));
  if ([a, b].every((id) => id.startsWith('org.jetbrains.kotlin.'))) return hasOwnJar(a) === hasOwnJar(b);
  if ([a, b].every((id) => id.startsWith('com.android.'))) return true;
  const families = [a, b].map((id) => id.replace(/[.-][^.-]+$/, ''));
  const areSiblings =
    families[0] === families[1] &&
    /\./.test(families[0] ?? '') &&
    !/^\w+\.(git\w+|google|jetbrains)$/.test(families[0] ?? '');
  return (
    areSiblings ||
    a.startsWith(b) ||
    b.startsWith(a) ||
    (b === 'org.springframework.boot' && a.startsWith('io.spring.'))
  );
}

/** Tells whether something other than a request for the same id may have put a plugin on the classpath of a request. */
function classpathCheck({ build, module: id }: Declaration, draft: Draft): (request: Declaration) => boolean {
  const words = wordsOf(id);
  const localIds = new Set(draft.model.builds.flatMap(({ pluginIds }) => pluginIds));
  const isInLogic = suppliedByLogic(build, words, draft);
  const suppliers = draft.model.declarations.filter((other) => {
    if (other.kind === 'library')
      return (
        other.build.parent === build &&
        other.build.folder.endsWith('buildSrc') &&
        isAtRuntime(other) &&
        mayHold(other, words)
      );
    if (other.build !== build || other.module === id) return false;
    if (other.kind === 'classpath') return mayHold(other, words);
    return (
      other.kind === 'plugin' &&
      ((other.module.includes('.') && mayShareJar(id, other.module)) || (isInLogic && localIds.has(other.module)))
    );
  });
  const projects = new Set(suppliers.map(({ kind, project }) => (kind === 'library' ? 'settings' : project)));
  return ({ project }) => projects.has('settings') || ancestorsOf(project).some((above) => projects.has(above));
}

const isAtRuntime = ({ configuration }: Declaration): boolean => !/^(test|compileOnly)/.test(configuration);

function mayHold({ module, site }: Declaration, words: readonly string[]): boolean {
  if (module.includes('\0')) return !isGradleItself(site);
  return wordsOf(module).some((word) => words.includes(word));
}

function suppliedByLogic(build: Build, words: readonly string[], draft: Draft): boolean {
  return draft.model.declarations.some(
    (each) =>
      each.build.logic && each.build !== build && each.kind === 'library' && isAtRuntime(each) && mayHold(each, words),
  );
}

function linkFor(request: Declaration, version: Text, draft: Draft): Link | Explanation {
  const link = draft.linkAt(request.site);
  if (typeof link === 'string') return { reason: link };
  const problem =
    version.reason ??
    request.problem ??
    (isDoubted(version) ? 'uncertain-read' : undefined) ??
    (request.request?.replaceable && !version.text.includes('!!') ? undefined : 'unsupported-notation');
  return problem ? { reason: problem } : (draft.blockage([version]) ?? link);
}

function rewriteRequest(request: Declaration, version: Text, link: Link, draft: Draft, from?: Declaration): void {
  const { site, module } = request;
  const entry = draft.entries(link.target).module('plugins', module, { require: version.text }, [version]);
  draft.noteVersions([version], module);
  draft.rewrite(site, link, { form: 'plugin', entry });
  const versionSpan = request.request?.versionSpan;
  if (versionSpan) draft.change(site.source, versionSpan, '');
  if (versionSpan && commentsWithin(site.source, versionSpan).length > 0)
    entry.predecessors.push({ source: site.source, ...versionSpan, isBlock: true });
  if (!from && definitionsIn(version).length === 0) moveVersionComments(site, entry, draft);
  const statement = from?.request?.statement;
  if (
    from &&
    statement &&
    from.site.source.language !== 'properties' &&
    !entry.predecessors.some(({ start }) => start === statement.start)
  ) {
    entry.predecessors.push({ source: from.site.source, start: statement.start, end: statement.end });
  }
}

/** `apply plugin: 'a'` takes the plugin from the classpath, and no version from settings. */
function mayRequest(script: string, id: string): boolean {
  const rest = script.replace(/\bapply\b[ (]+plugin\s*[:=]\s*["'][\w.-]+["']/g, '');
  const short = /^org\.jetbrains\.kotlin\.(.+)/.exec(id)?.[1];
  return rest.includes(id) || (short !== undefined && rest.includes(`kotlin("${short}")`));
}

/** Moves a version from `pluginManagement` to the requests that used it. Gives what stands in the way, if anything. */
function moveDefault(fallback: Declaration, requests: readonly Declaration[], draft: Draft): Explanation | undefined {
  const [version] = fallback.versionTexts;
  const statement = fallback.request && { source: fallback.site.source, node: fallback.request.statement };
  if (!version || !statement || !isStatement(statement)) return { reason: 'unsupported-notation' };
  const fixed =
    draft.fileObstacle(statement.source.path) ??
    version.reason ??
    fallback.build.frozen ??
    (fallback.site.builds.length > 1 ? 'shared-script' : undefined);
  if (fixed) return { reason: fixed };
  if (requests.some(({ project }) => project === 'settings')) return { reason: 'settings-script' };
  // A file that is not parsed, or not loaded today, may request it too.
  const unread = [...draft.model.sources.values()].find(
    ({ path, text, statements }) =>
      (statements.length === 0 || !draft.model.loaded.has(path)) &&
      path.includes('.gradle') &&
      mayRequest(text, fallback.module) &&
      fallback.build.files.has(path),
  );
  if (unread) return { reason: 'read-elsewhere', detail: `${unread.path} may request it` };

  const scripts = new Map(fallback.build.projects.map(({ path, script }) => [path, script]));
  const inScripts = groupBy(
    requests.filter(({ site, project }) => scripts.get(project) === site.source.path),
    ({ project }) => project,
  );
  const above = ({ project }: Declaration): Declaration[] =>
    ancestorsOf(project).flatMap((path) => inScripts.get(path) ?? []);
  const users = [...inScripts.values()].flat().filter(({ versionTexts }) => versionTexts.length === 0);
  const isOverruled = requests.some(({ versionTexts }) => versionTexts.length > 0);
  if (users.length === 0)
    return {
      reason: 'unrequested-plugin',
      ...(isOverruled && { detail: 'not at this version, since each request has its own' }),
    };
  const mayBeOnClasspath = classpathCheck(fallback, draft);
  // Below a project that has loaded the plugin, the same version may be asked for again from Gradle 7.4.
  const canRepeat = accepts(releaseOf(fallback.build, draft.options), 'repeated-plugin-version');
  const isRefused = (user: Declaration): boolean =>
    above(user).length === 0
      ? mayBeOnClasspath(user)
      : !canRepeat || above(user).some(({ versionTexts }) => versionTexts.length > 0);
  const links: Link[] = [];
  for (const user of users) {
    if (isRefused(user)) return { reason: 'plugin-on-classpath' };
    const link = draft.obstacles.get(user) ?? linkFor(user, version, draft);
    if ('reason' in link) return link;
    links.push(link);
  }
  users.forEach((user, index) => rewriteRequest(user, version, links[index] as Link, draft, fallback));
  // A key in a style's file may have other readers, and goes with the last of them.
  if (statement.source.language !== 'properties') draft.remove(statement);
  return undefined;
}

export function movePlugins(draft: Draft): void {
  const { declarations } = draft.model;
  const requests = groupBy(
    declarations.filter(({ kind }) => kind === 'plugin'),
    ({ build, module }) => `${build.folder} ${module}`,
  );
  const defaults = groupBy(
    declarations.filter(({ kind }) => kind === 'plugin-default'),
    ({ build, module }) => `${build.folder} ${module}`,
  );
  for (const request of [...requests.values()].flat()) {
    const [version] = request.versionTexts;
    if (!version || !isHardCoded(request) || draft.obstacles.has(request)) continue;
    const link = linkFor(request, version, draft);
    if (!('reason' in link) && accepts(link.target.release, 'plugin-alias'))
      rewriteRequest(request, version, link, draft);
    else {
      moveVersions(request, draft);
      draft.obstacles.set(request, 'reason' in link ? link : { reason: 'gradle-too-old' });
    }
  }
  for (const [key, all] of defaults) {
    for (const fallback of all.filter((each) => isHardCoded(each) && !draft.obstacles.has(each))) {
      const obstacle =
        all.length > 1
          ? { reason: 'conditional-value' as const }
          : moveDefault(fallback, requests.get(key) ?? [], draft);
      if (obstacle) draft.obstacles.set(fallback, obstacle);
    }
  }
}
