// Finds the modules that have a settings file of their own, and yet cannot be configured without the build around them.
import { immediateBlocks } from '../knowledge/receivers.js';
import { looksLikeCoordinates, looksLikeVersion } from '../model/coordinates.js';
import { hostOf } from '../model/guests.js';
import { codeOf, type Definition, type Statement } from '../model/model.js';
import { ancestry } from '../model/queries.js';
import { lineEnd, lineStart } from '../syntax/lines.js';
import type { Node } from '../syntax/tree.js';
import { lastName, walk } from '../syntax/walk.js';
import type { BuildState } from './builds.js';
import type { GradleRun } from './run.js';

/** `if (parent == null) return` */
function mayHaveReturned({ source, node }: Statement): boolean {
  let found = false;
  walk(
    source.statements.filter(({ start, kind }) => start < node.start && kind !== 'function' && kind !== 'class'),
    ({ kind, start }) => {
      found ||= kind === 'return' && start < node.start && source.text.startsWith('return', start);
    },
  );
  return found;
}

/** Whether the code runs whenever its script does. */
const alwaysRuns = (statement: Statement): boolean =>
  !mayHaveReturned(statement) &&
  ancestry(statement).every(({ parent, child }) => {
    if (child.kind === 'lambda') return parent.kind === 'call' && immediateBlocks.has(lastName(parent.callee));
    if (parent.kind === 'binary') return parent.operator === '+';
    return /^(call|lambda|string|member|index|assignment|variable|list|map|cast|parentheses)$/.test(parent.kind);
  });

/** `v`, `rootProject.ext.v` and `val v: String by project` throw without the property. `findProperty('v')` does not. */
function insists({ source, node }: Statement): boolean {
  const line = source.text.slice(lineStart(source.text, node.start), lineEnd(source.text, node.start));
  return !/findProperty|hasProperty|\b(properties|providers|has)\b|\?/.test(line);
}

/** A password or a switch may come from the user's own properties. A version or a map of them does not. */
const isNoSetting = ({ kind, text }: Definition): boolean =>
  text ? looksLikeVersion(text.text) || looksLikeCoordinates(text.text) : kind === 'class' || kind === 'extra';

function failsAlone(guest: BuildState, host: BuildState, { recorder, sources }: GradleRun): boolean {
  const source = sources.get(guest.root.script ?? '');
  if (!source) return false;
  const lacksName = [...recorder.mentions].some(([span, { build, place, name, members }]) => {
    if (build !== guest || place.file !== source.path) return false;
    const statement = { source, node: span as Node };
    const reads = recorder.sites.get(statement.node)?.reads ?? [];
    const isParents =
      reads.some((each) => each.source !== source && isNoSetting(each)) ||
      (members.length > 0 && host.catalogs.some((catalog) => catalog.name === name));
    return isParents && insists(statement) && alwaysRuns(statement);
  });
  // apply from: "$rootDir/gradle/a.gradle"
  const applied = new Set([...recorder.applications.values()].flat().map(({ node }) => node));
  const lacksScript = [...recorder.unfollowed.values()].some(
    (call) =>
      call.source === source &&
      applied.has(call.node) &&
      /\broot(Dir|Project)\b/.test(codeOf(call)) &&
      alwaysRuns(call),
  );
  // api project(':core')
  const lacksProject = recorder.declarations.some(
    ({ build, module, site }) =>
      build === guest &&
      site.source === source &&
      /^project\(["'][\w:.-]+["']\)$/.test(codeOf(site)) &&
      host.projects.some(({ path }) => module === `project ${path}` && !guest.find(path, undefined)) &&
      alwaysRuns(site),
  );
  return lacksName || lacksScript || (lacksProject && !guest.hasUnknownProjects);
}

/** Tells the next pass to run their scripts only as parts of the build around them. */
export function noteDependentGuests(run: GradleRun): void {
  for (const build of run.builds.values()) {
    const host = hostOf(build, run.builds.values());
    if (host && failsAlone(build, host, run)) run.hindsight.dependentBuilds.add(build.folder);
  }
}
