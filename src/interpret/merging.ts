// Works out what the evaluations of one expression have in common.
import { type Access, isText, isTextList, type Role, type Sink, type Site } from '../model/model.js';
import type { Text } from '../model/text.js';
import type { Value } from './values.js';

export function snapshot(value: Value): Site['value'] {
  if (value.kind === 'text') return value;
  if (value.kind === 'host') return value.notation?.();
  if (value.kind !== 'list' || value.unsure || value.items.some((item) => item.kind !== 'text')) return undefined;
  return [...value.items] as Text[];
}

function nextDefinition({ marks }: Text, from: number): number {
  let index = from;
  while (index < marks.length && marks[index]?.origin.kind !== 'definition') index++;
  return index;
}

export function sameText(a: Text, b: Text | undefined): boolean {
  if (a === b) return true;
  if (a.text !== b?.text) return false;
  // Compares the definitions of the two in order, and passes over their other marks.
  let index = 0;
  for (const { origin } of a.marks) {
    if (origin.kind !== 'definition') continue;
    index = nextDefinition(b, index);
    const other = b.marks[index++]?.origin;
    if (other?.kind !== 'definition' || other.definition !== origin.definition) return false;
  }
  return nextDefinition(b, index) >= b.marks.length;
}

export function sameSnapshot(a: Site['value'], b: Site['value']): boolean {
  if (a === undefined || b === undefined) return a === b;
  if (isText(a) && isText(b)) return sameText(a, b);
  if (!isTextList(a) || !isTextList(b)) return a === b;
  return a.length === b.length && a.every((text, index) => sameText(text, b[index]));
}

/** How much a way to the catalog asks for. What asks for more also works where less would do. */
function demandOf(access: Access): number {
  if (access.kind === 'accessor') return access.prefix.length;
  if (access.kind === 'lookup') return Number(access.viaRoot);
  return access.kind === 'local' ? 100 + demandOf(access.outer) : access.kind === 'none' ? Infinity : 0;
}

/** What both evaluations of a site can use. */
export const commonAccess = (a: Access, b: Access): Access => (demandOf(b) > demandOf(a) ? b : a);

const strictness = { any: 0, exact: 1, none: 2 } as const;

const sameSink = (a: Sink, b: Sink): boolean => {
  const fields = Object.keys(a) as (keyof Sink)[];
  return fields.length === Object.keys(b).length && fields.every((field) => a[field] === b[field]);
};

/** A call that reaches different receivers at different times takes only what all of them take. */
export function commonRole(earlier: Role, role: Role): Role {
  if (earlier.kind !== 'notation' || role.kind !== 'notation') return role;
  const [a, b] = [earlier.sink, role.sink];
  if (earlier.outer === role.outer && sameSink(a, b)) return earlier;
  const sink: Sink = {
    ...b,
    provider: strictness[a.provider] > strictness[b.provider] ? a.provider : b.provider,
    overloaded: a.overloaded || b.overloaded,
    takesBundle: a.takesBundle && b.takesBundle,
    takesVariant: a.takesVariant && b.takesVariant,
    calleePrefix: a.calleePrefix ?? b.calleePrefix,
    form: a.form ?? b.form,
  };
  return { ...role, sink };
}
