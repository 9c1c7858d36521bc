import type { Draft, Language, ScriptLanguage } from './draft.js';

export interface Expression {
  /** Has the type String, where the language cares. */
  readonly code: string;
  /** The form without a cast, for use inside a string. */
  readonly untyped?: string;
}

export type Part = string | Expression;

export const scriptExtension = (language: ScriptLanguage): string => (language === 'kotlin' ? 'gradle.kts' : 'gradle');

export const capitalized = (word: string): string => word.charAt(0).toUpperCase() + word.slice(1);

export function quote(draft: Draft, language: Language, text: string): string {
  const mark = language === 'groovy' ? draft.once('quote', () => draft.random.pick(["'", "'", '"'])) : '"';
  return mark + text + mark;
}

function joinLiterals(parts: readonly Part[]): Part[] {
  const joined: Part[] = [];
  for (const part of parts) {
    const last = joined.at(-1);
    if (typeof part === 'string' && typeof last === 'string') joined[joined.length - 1] = last + part;
    else if (part !== '') joined.push(part);
  }
  return joined;
}

function placeholder(draft: Draft, language: Language, { code, untyped = code }: Expression, next?: Part): string {
  const [bareName, continuation] = language === 'groovy' ? [/^[\w.]+$/, /^[\w.]/] : [/^\w+$/, /^\w/];
  const mayBeBare = bareName.test(untyped) && !(typeof next === 'string' && continuation.test(next));
  return mayBeBare && draft.random.chance(0.6) ? `$${untyped}` : `\${${untyped}}`;
}

/** Code for the parts as one text: a literal, a bare expression, an interpolation or a concatenation. */
export function text(draft: Draft, language: Language, ...given: Part[]): string {
  const parts = joinLiterals(given);
  const concatenates = typeof parts[0] === 'string' && draft.random.chance(0.15);
  if (parts.length === 1 || language === 'java' || concatenates) {
    const operand = ({ code, untyped = code }: Expression) => (parts.length === 1 ? code : untyped);
    return parts.map((part) => (typeof part === 'string' ? quote(draft, language, part) : operand(part))).join(' + ');
  }
  const pieces = parts.map((part, at) =>
    typeof part === 'string' ? part : placeholder(draft, language, part, parts[at + 1]),
  );
  return `"${pieces.join('')}"`;
}

/** A call, without parentheses where Groovy's users would leave them out. */
export function call(draft: Draft, language: Language, name: string, argument: string): string {
  return language === 'groovy' && draft.random.chance(0.75) ? `${name} ${argument}` : `${name}(${argument})`;
}

export const variable = (language: Language, name: string, value: string): string =>
  ({ groovy: `def ${name} = ${value}`, kotlin: `val ${name} = ${value}`, java: `String ${name} = ${value};` })[
    language
  ];

export const listOf = (language: Language, items: readonly string[]): string =>
  language === 'kotlin' ? `listOf(${items.join(', ')})` : `[${items.join(', ')}]`;

/** Now and then puts a comment above or behind a statement. */
export function remarked(draft: Draft, code: string): string {
  if (!draft.random.chance(0.12)) return code;
  const remark = draft.remark();
  return draft.random.pick([`// ${remark}\n${code}`, `${code} // ${remark}`, `/* ${remark} */\n${code}`]);
}
