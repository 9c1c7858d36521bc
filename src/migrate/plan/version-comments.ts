// Takes the comments that speak of a literal version from its declaration to its entry.
import { memoizedFor } from '../../collections.js';
import { attachedComments, commentLines } from '../../edit/comments.js';
import { coordinateSettings } from '../../knowledge/tool-settings.js';
import { formatVersion } from '../../model/coordinates.js';
import type { Site, Source } from '../../model/model.js';
import type { Entry } from '../../model/plan.js';
import { enclosingStatement, parentNode } from '../../model/queries.js';
import { isBlank, lineEnd, lineStart, nextLineStart } from '../../syntax/lines.js';
import type { Span } from '../../syntax/tree.js';
import { blockOf, childrenOf, lastName, literalText } from '../../syntax/walk.js';
import { wordsIn } from '../../syntax/words.js';
import type { Draft } from './draft.js';

/** `// 2.0 drops Java 8` and `//noinspection GradleDependency` */
export const holdsBack = (comment: string): boolean =>
  /\b(pin(ned)?|keep (it |this )?(on|at)|stay (on|at)|stuck|regressions?|downgrad\w*|(do not|don't|can't|cannot) (up(grade|date)|bump|incre(ment|ase))|GradleDependency|NewerVersionAvailable)\b/i.test(
    comment,
  );

const speaksOfVersion = (comment: string): boolean =>
  holdsBack(comment) ||
  /\b(match|sync|align)\w*\b.*version/i.test(comment) ||
  /\bthis version\b|(^|\s)v?\d+(\.[\dx]+)*\+? (needs|requires|drops|breaks)\b/i.test(comment) ||
  /\b(upgrad\w*|bump\w*|CVE-\d+|vulnerabilit\w+|(last|latest|newer|later|next) (version|release)s?)\b/i.test(comment);

/** A workaround explains its version where the build has the module at another one too. */
const explainsSecondVersion = (comment: string, { module, version }: Entry, { model }: Draft): boolean =>
  /\bwork[- ]?around\b/i.test(comment) &&
  model.declarations.some(
    (each) => each.module === module && ![formatVersion(version), ''].includes(formatVersion(each.version)),
  );

/** A line that is there only to force a version, or to work around a fault, needs its reason as much as the entry does. */
const explainsLineToo = (comment: string, { role }: Site): boolean =>
  /\bCVE-|vulnerab|\bwork[- ]?around\b/i.test(comment) ||
  (role.kind === 'notation' && coordinateSettings.has(lastName(role.sink.call.callee)));

/** `details.because 'a'`, after `details.useVersion '1'` */
function reasonOfRule(site: Site): string | undefined {
  const { source, role } = site;
  const node = role.kind === 'notation' ? role.sink.call : (enclosingStatement(site) ?? site).node;
  if (node.kind !== 'call' || !/^use(Version|Target)$/.test(lastName(node.callee) ?? '')) return undefined;
  const parent = parentNode({ source, node });
  const block =
    parent?.kind === 'branch' ? parent.arms.find((arm) => arm.includes(node)) : parent && childrenOf(parent);
  const next = block?.[block.indexOf(node) + 1];
  const reason = next?.kind === 'call' && lastName(next.callee) === 'because' ? next.arguments[0]?.value : undefined;
  return reason && literalText(reason)?.replace(/\s+/g, ' ');
}

const lastBecauseIn = memoizedFor(({ text }: Source) => text.lastIndexOf('because'));

export function moveVersionComments(site: Site, entry: Entry, draft: Draft): void {
  if (lastBecauseIn(site.source) >= site.node.end) entry.because ??= reasonOfRule(site);
  const { source, role } = site;
  const { text } = source;
  const statement = source.comments.length > 0 ? enclosingStatement(site)?.node : undefined;
  // `toolVersion = '1.18'`, or a call that declares nothing else
  const isAllOfIt =
    role.kind === 'notation'
      ? role.sink.call.arguments.length <= (blockOf(role.sink.call) ? 2 : 1)
      : entry.section === 'plugins' || (statement?.kind === 'assignment' && statement.value === site.node);
  if (!statement || !isAllOfIt) return;
  const { above, beside, headingLength } = attachedComments(source, statement);
  const own = above.slice(headingLength);
  const words = (comments: readonly Span[]): string =>
    comments.flatMap((comment) => commentLines(source, comment)).join(' ');
  const next = nextLineStart(text, statement.end);
  const isLastOfParagraph = /^\s*($|\/[/*]|\})/.test(text.slice(next, lineEnd(text, next)));
  const namesModule = wordsIn(words(own)).some(
    (word) => word.length > 3 && wordsIn(entry.module?.split(':')[1] ?? '').includes(word),
  );
  const isAboutLine = isLastOfParagraph || namesModule || /noinspection|\bversion\b/.test(words(own));
  const [first] = own;
  const take = (comments: readonly Span[], start: number, end: number): void => {
    const isCopied = explainsLineToo(words(comments), site);
    if (!isCopied) draft.change(source, { start, end }, '');
    entry.predecessors.push(
      ...comments.map((comment) => ({ source, start: comment.start, end: comment.end, isComment: true, isCopied })),
    );
  };
  if (
    first &&
    isAboutLine &&
    (speaksOfVersion(words(own)) || explainsSecondVersion(words(own), entry, draft)) &&
    isBlank(text.slice(lineStart(text, statement.start), statement.start))
  )
    take(own, first.start, statement.start);
  if (beside && speaksOfVersion(words([beside])))
    take([beside], text.slice(0, beside.start).trimEnd().length, beside.end);
}
