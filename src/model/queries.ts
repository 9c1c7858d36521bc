import { getOrCreate } from '../collections.js';
import { lineEnd, lineStart, type Position, positionsIn } from '../syntax/lines.js';
import type { Node } from '../syntax/tree.js';
import { parentOf } from '../syntax/walk.js';
import type { Build, Declaration, Model, Place, Source, Statement } from './model.js';
import { HOLE, readsCatalog } from './text.js';

/** It has a version, and not all of that comes from a catalog. */
export const isHardCoded = (declaration: Declaration): boolean =>
  declaration.versionTexts.some((text) => !readsCatalog(text));

/** Nothing is known of it, not even that it is a module. */
export const isOpaque = (declaration: Declaration): boolean =>
  declaration.module.replaceAll(HOLE, '') === '' && declaration.kind !== 'version';

export const isAncestorProject = (above: string, below: string): boolean =>
  above !== below && (above === ':' || below.startsWith(`${above}:`));

export const outermost = (build: Build): Build => (build.parent ? outermost(build.parent) : build);

export const parentNode = ({ source, node }: Statement): Node | undefined => parentOf(source.statements, node);

/** Whether the node can be taken out and leave valid code. */
export function isStatement(statement: Statement): boolean {
  const { source, node } = statement;
  const parent = parentNode(statement);
  if (parent?.kind !== 'branch' && parent?.kind !== 'loop') return !parent || /^(lambda|function|class)$/.test(parent.kind);
  const body = (parent.kind === 'loop' ? [parent.body] : parent.arms).find((arm) => arm.includes(node)) ?? [];
  // if (a) ext.v = '1'
  return body.length > 0 && /\{\s*(\/\/.*\s*)*$/.test(source.text.slice(parent.start, body[0]?.start));
}

const ignorePattern = /catalogize-ignore\s+([\w, -]+)/;

/** The rules that a `catalogize-ignore` comment switches off for the line, from that line or the one above. */
export function ignoredRules({ text }: Pick<Source, 'text'>, offset: number): string[] {
  const start = lineStart(text, offset);
  const above = start <= 1 ? '' : text.slice(lineStart(text, start - 1), start);
  const comments = [text.slice(start, lineEnd(text, offset)), /^\s*(\/\/|#|\/\*)/.test(above) ? above : ''];
  return comments.flatMap((line) => ignorePattern.exec(line)?.[1]?.split(/[\s,]+/) ?? []);
}

export interface Location extends Position {
  readonly file: string;
}

const positionsByModel = new WeakMap<Model, Map<string, (offset: number) => Position>>();

export function locate(model: Model, { file, start }: Pick<Place, 'file' | 'start'>): Location {
  if (!positionsByModel.has(model)) positionsByModel.set(model, new Map());
  const textOf = (): string => model.sources.get(file)?.text ?? model.tree.peek(file) ?? '';
  return { file, ...getOrCreate(positionsByModel.get(model) ?? new Map(), file, () => positionsIn(textOf()))(start) };
}

export const formatLocation = ({ file, line, column }: Location): string => `${file}:${line}:${column}`;

/** For people: a part that is not known shows as `?`. */
export const readable = (text: string): string => text.replaceAll(HOLE, '?');
