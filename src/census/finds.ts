// Finds whatever looks like a version in the text of a build. It knows nothing of what the evaluator made of that text.
import { versionBlocks } from '../knowledge/versions.js';
import { looksLikeCoordinates, looksLikeVersion } from '../model/coordinates.js';
import { codeOf, type Source, type Statement } from '../model/model.js';
import { parentNode } from '../model/queries.js';
import { HOLE } from '../model/text.js';
import { isOtherVersion, isSelector, saysVersion, usageOf } from '../model/usage.js';
import { parseProperties } from '../syntax/properties.js';
import type { Node, Span } from '../syntax/tree.js';
import { literalText, walk } from '../syntax/walk.js';

export interface Find extends Span {
  readonly source: Source;
  readonly node?: Node | undefined;
  /** As it is written: the coordinates, or a name and its version. */
  readonly subject: string;
  /** The syntax shows it to be something else, such as an SDK level or a selector. */
  readonly isOther: boolean;
}

/** Groups of one word, as in `javax:javaee-api:8.0`, count only with a version that has a dot. */
const plainCoordinates = /^[a-z][\w-]+:[a-z][\w.-]+:\d+\.[\w.+-]+(:[\w-]+)?$/;

/** `1.0`, and with the code of a product in front, `IC-2023.2`. */
const isVersionNumber = (text: string): boolean => looksLikeVersion(text.replace(/^[A-Z]{2}-/, '')) && !/\s/.test(text);

/** `lib('org.works', 'gear', '1')`, with or without names for the arguments. */
function followsModule({ source, node }: Statement): boolean {
  const call = parentNode({ source, node });
  if (call?.kind !== 'call') return false;
  const [group, name, version] = call.arguments.map(({ value }) => value);
  const isModule = /^[a-z][\w-]*(\.[\w-]+)+:[a-z][\w.-]*$/.test(`${literalText(group)}:${literalText(name) ?? ''}`);
  return isModule && version === node && /^\d[\w.+-]*$/.test(literalText(node) ?? '');
}

function templateOf({ source, node }: Statement): string | undefined {
  if (node.kind !== 'string') return undefined;
  // String.format('g:a:%s', version)
  const text = node.parts.map((part) => (part.kind === 'text' ? part.text.replaceAll('%s', HOLE) : HOLE)).join('');
  // 'g:a:' + version
  return text.endsWith(':') && /^\s*\+/.test(source.text.slice(node.end, node.end + 20)) ? text + HOLE : text;
}

function findAt(statement: Statement): Find | undefined {
  const { source, node } = statement;
  const text = templateOf(statement);
  if (text === undefined) return undefined;
  const isPlain = plainCoordinates.test(text);
  const isCoordinates = isPlain || looksLikeCoordinates(text);
  const isOfModule = /^\d/.test(text) && followsModule(statement);
  if (!isCoordinates && !isOfModule && !isVersionNumber(text)) return undefined;
  const usage = usageOf(statement);
  const { start, end } = node;
  if (isCoordinates) {
    const isOther =
      isSelector(usage) ||
      (!looksLikeCoordinates(text) && /image|docker|container/i.test([usage.name, ...usage.within].join()));
    return { source, node, start, end, subject: codeOf(statement).replace(/^["']+|["']+$/g, ''), isOther };
  }
  const isOther = isOfModule ? isSelector(usage) : isOtherVersion(usage);
  return isOfModule || saysVersion(usage) || versionBlocks.hasAny([usage.name, ...usage.within])
    ? { source, node, start, end, subject: `${usage.name} ${text}`.trim(), isOther }
    : undefined;
}

function findsInProperties(source: Source): Find[] {
  return parseProperties(source.text).properties.flatMap(({ key, value, start, end }) => {
    const usage = { name: key, within: [], isCompared: false };
    const text = value.trim();
    if (looksLikeCoordinates(text)) return { source, start, end, subject: text, isOther: false };
    // refreshVersions has `plugin.ID=1.0`.
    return isVersionNumber(text) && (saysVersion(usage) || key.startsWith('plugin.'))
      ? { source, start, end, subject: `${key} ${text}`, isOther: isOtherVersion(usage) }
      : [];
  });
}

/** `isSettled` spares the work on strings whose finds would be dropped. */
export function findsIn(source: Source, isSettled?: (string: Span) => boolean): Find[] {
  if (source.language === 'properties') return findsInProperties(source);
  const finds: Find[] = [];
  walk(source.statements, (node) => {
    const find = node.kind === 'string' && !isSettled?.(node) ? findAt({ source, node }) : undefined;
    if (find) finds.push(find);
  });
  return finds;
}

/** The lines of a data file, such as `versions.props`, that give something a version. */
export function versionLinesIn(text: string, { withOwn = true } = {}): Span[] {
  return [
    ...text.matchAll(
      /^[\uFEFF \t"'-]*([A-Za-z][\w.:*-]*?)["']?[ \t]*[=:][ \t]*["']?(v?\d+\.\d[\w.+-]*)["',]*[ \t]*(?:#.*)?\r?$/gm,
    ),
  ]
    .filter(
      ([, name = '']) => !isOtherVersion({ name, within: [], isCompared: false }) || (withOwn && name === 'version'),
    )
    .map(({ 0: line, index: start }) => ({ start, end: start + line.length }));
}
