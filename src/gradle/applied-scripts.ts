// `apply from: …`: which scripts it may load, and what has to be assumed when that is not known.
import { escapeRegExp, getOrCreate, memoized, memoizedFor, unique } from '../collections.js';
import { pathOf } from '../interpret/files.js';
import { enclosingBlocks, guarded, noAccess } from '../interpret/frame.js';
import { isOverridable, type Value, withoutOverridable } from '../interpret/values.js';
import { publishingScripts } from '../knowledge/property-readers.js';
import type { Access, Source } from '../model/model.js';
import { HOLE, plainText, type Text } from '../model/text.js';
import { literalText, walk } from '../syntax/walk.js';
import { globMatcher, nameOf } from '../workspace/paths.js';
import type { FileTree } from '../workspace/tree.js';
import { accessInAppliedScript, hasCatalogs } from './access.js';
import { isOwnScript } from './boundaries.js';
import type { ProjectState } from './builds.js';
import { isScript, scriptsUnder } from './discovery.js';
import type { Call, Frame } from './frame.js';
import { ProjectValue } from './project.js';
import { runScript } from './scripts.js';
import { noteTaker } from './takers.js';

/** The object that a script is applied to, which is not always the project that applies it. */
export interface ScriptTarget {
  readonly subject: Value;
  readonly project: ProjectState | undefined;
}

/** The files that fit a path with holes in it. */
function scriptsLike(text: string, frame: Frame): { paths: string[]; certain: boolean } {
  const tail = text.replace(/^[^\w.-]*\//, '').replace(/^(\.\.?\/)+/, '');
  const isTelling = /\.gradle(\.kts)?$/.test(tail) && /\w/.test(tail.replace(/\.gradle.*/, ''));
  if (!text.includes(HOLE) || /^\w+:\/\//.test(text) || !isTelling) return { paths: [], certain: false };
  const pattern = new RegExp(`(^|/)${tail.split(HOLE).map(escapeRegExp).join('[^/]*')}$`);
  const paths = scriptsUnder(frame.run.tree, frame.build.folder).filter((each) => pattern.test(each));
  return { paths, certain: paths.length === 1 && !tail.includes(HOLE) };
}

/** By tree, folder and glob. A line in `subprojects { }` asks the same for each project. */
const appliedScriptsLike = memoizedFor((tree: FileTree) =>
  memoized((folder) =>
    memoized((glob) => {
      const fits = globMatcher([glob]);
      return scriptsUnder(tree, folder).filter((each) => !isOwnScript(each) && fits(each));
    }),
  ),
);

/** The scripts that a path would name if its properties had other values. */
function otherChoices(path: Text, base: string, { run, build }: Frame): string[] {
  const glob = pathOf(plainText(withoutOverridable(path).replaceAll(HOLE, '*')), base);
  return glob === undefined ? [] : appliedScriptsLike(run.tree)(build.folder)(glob);
}

/** `apply from: nearby(this, 'utils.gradle')` */
function scriptsNamedIn(call: Call): string[] {
  const names: string[] = [];
  walk([call.node], (node) => names.push(literalText(node) ?? ''));
  return names.filter(isScript).flatMap((name) => scriptsLike(`${HOLE}/${name}`, call.frame).paths);
}

/** Several scripts may fit a path that is known only in part, or that a property chooses. */
function scriptsAt(value: Value, base: string, call: Call): { paths: string[]; certain: boolean } {
  const { frame } = call;
  if (value.kind !== 'text') return { paths: scriptsNamedIn(call), certain: false };
  const path = pathOf(value, base);
  if (path === undefined) return scriptsLike(value.text, frame);
  const paths = unique([path, ...(isOverridable(value) ? otherChoices(value, base, frame) : [])]);
  return { paths, certain: paths.length === 1 };
}

/** A script that cannot be read may read or change any property. One whose path is not known may be any in the build. */
export function noteUnfollowed(path: Value, project: ProjectState | undefined, { node, frame }: Call): void {
  if (frame.dormant) return;
  const { run, build } = frame;
  const text = path.kind === 'text' ? path.text : HOLE;
  run.recorder.unfollowed.set(node, { source: frame.source, node });
  if (!project || publishingScripts.has(nameOf(text))) return;
  noteTaker('unread-script', project, node, frame);
  project.table.isDoubted = true;
  if (nameOf(text).includes(HOLE) || isOverridable(path)) build.appliesUnknownScripts = true;
}

/** `plugins.withId('java') { }` runs when the plugin is applied. If only projects' own scripts do that, they have catalogs. */
function waitsForOwnScript(project: ProjectState, frame: Frame): boolean {
  const { build } = project;
  const [container, method] = enclosingBlocks(frame);
  const waits = /^plugin(s|Manager)$/.test(container ?? '') && /^with(Id|Type|Plugin)$/.test(method ?? '');
  if (!waits || hasCatalogs(project) || frame.run.hindsight.earlyPlugins.has(build.folder)) return false;
  return (build.earlyPlugins.areRuledOut = true);
}

function accessFor({ subject, project }: ScriptTarget, source: Source, frame: Frame): Access {
  // Should a plugin come from outside the scripts after all, Groovy still finds the parent's catalog. Kotlin would not.
  if (subject instanceof ProjectValue && source.language === 'groovy' && waitsForOwnScript(subject.project, frame))
    return { kind: 'accessor', prefix: '' };
  if (subject instanceof ProjectValue) return accessInAppliedScript(source, subject.project);
  return noAccess(project ? 'no-catalog-here' : 'settings-script');
}

/** Gives whether the script was found. */
export function applyScript(path: Value, base: string, target: ScriptTarget, call: Call): boolean {
  const { frame, node } = call;
  const { recorder } = frame.run;
  const { paths, certain } = scriptsAt(path, base, call);
  const sources = paths.flatMap((each) => frame.run.source(each) ?? []);
  recorder.sideEffects++;
  for (const source of sources) {
    const applications = getOrCreate(recorder.applications, source.path, () => []);
    if (!applications.some((each) => each.node === node)) applications.push({ source: frame.source, node });
    const caller = { ...(certain ? frame : guarded(frame, 'branch')), project: target.project };
    runScript(source, target.subject, accessFor(target, source, frame), caller);
  }
  if (sources.length === 0) noteUnfollowed(path, target.project, call);
  return sources.length > 0;
}
