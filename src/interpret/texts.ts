// Methods of a text that work out a path, the name of a project or a key.
import { concat, isKnown, plainText, slice, type Text } from '../model/text.js';
import type { Frame } from './frame.js';
import { dependingOn, parametersIn } from './lookups.js';
import { type Call, isOverridable, knownText, type Operand, toText } from './values.js';

type Method = (text: string, first: string, second: string) => string;

const cut =
  (find: 'indexOf' | 'lastIndexOf', keepsEnd: boolean): Method =>
  (text, delimiter) => {
    const index = text[find](delimiter);
    return index < 0 ? text : keepsEnd ? text.slice(index + delimiter.length) : text.slice(0, index);
  };

/** Each with its number of arguments. */
const methods = new Map<string, readonly [number, Method]>([
  ['replace', [2, (text, from, to) => text.replaceAll(from, () => to)]],
  ['replaceAll', [2, (text, from, to) => text.replaceAll(from, () => to)]],
  ['replaceFirst', [2, (text, from, to) => text.replace(from, () => to)]],
  ['minus', [1, (text, part) => text.replace(part, '')]],
  ['substring', [1, (text, start) => text.slice(Number(start))]],
  ['drop', [1, (text, count) => text.slice(Number(count))]],
  ['removeSuffix', [1, (text, suffix) => (text.endsWith(suffix) ? text.slice(0, -suffix.length) : text)]],
  ['substringAfter', [1, cut('indexOf', true)]],
  ['substringAfterLast', [1, cut('lastIndexOf', true)]],
  ['substringBefore', [1, cut('indexOf', false)]],
  ['substringBeforeLast', [1, cut('lastIndexOf', false)]],
  ['removePrefix', [1, (text, prefix) => (text.startsWith(prefix) ? text.slice(prefix.length) : text)]],
  ['lowercase', [0, (text) => text.toLowerCase()]],
  ['toLowerCase', [0, (text) => text.toLowerCase()]],
  ['uppercase', [0, (text) => text.toUpperCase()]],
  ['toUpperCase', [0, (text) => text.toUpperCase()]],
]);

/** `"g:a:%s".format(version)` */
export function formatted(pattern: Text, args: readonly Operand[], frame: Frame): Text | undefined {
  const places = [...pattern.text.matchAll(/%.?/g)];
  if (!isKnown(pattern) || places.length !== args.length || places.some(([place]) => place !== '%s')) return undefined;
  const between = (index: number): Text =>
    slice(pattern, (places[index - 1]?.index ?? -2) + 2, places[index]?.index ?? pattern.text.length);
  const text = concat([between(0), ...args.flatMap((arg, index) => [toText(arg, frame), between(index + 1)])]);
  return dependingOn(text, parametersIn(pattern));
}

/** Kotlin's `trimIndent()` */
function withoutIndent(text: string): string {
  const all = text.split(/\r\n|[\r\n]/);
  const lines = all.filter((line, index) => line.trim() !== '' || (index > 0 && index < all.length - 1));
  const indents = lines.map((line) => line.search(/\S/)).filter((indent) => indent >= 0);
  const indent = indents.length > 0 ? Math.min(...indents) : 0;
  return lines.map((line) => line.slice(indent)).join('\n');
}

/** Several lines that are written out, such as the reason in `because(…)`. */
const isParagraph = (text: Text): boolean =>
  isKnown(text) && text.text.trim().includes('\n') && text.marks.every(({ origin }) => origin.kind === 'literal');

/** A version is not worked out like this, since it would lose its origin. */
export function derivedText(
  text: Text,
  { name, args, frame }: Pick<Call, 'name' | 'args' | 'frame'>,
): Text | undefined {
  // In Groovy and Java, `format` is static and ignores the text before the dot.
  if (name === 'format' && frame.source.language === 'kotlin') return formatted(text, args, frame);
  if (name === 'trimIndent' && frame.source.language === 'kotlin' && isParagraph(text))
    return plainText(withoutIndent(text.text));
  const [count, method] = methods.get(name) ?? [];
  const values = [text, ...args.map(({ value }) => value)];
  const [whole, first = '', second = ''] = values.map(knownText);
  if (!method || count !== args.length || !whole || /\d\.\d/.test(whole)) return undefined;
  if (values.some((value) => knownText(value) === undefined) || (count > 0 && first === '')) return undefined;
  if (name !== 'replace' && (values.some(isOverridable) || text.numeric)) return undefined;
  // These two take a regular expression, and a replacement that may name its groups.
  if (/^replace(All|First)$/.test(name) && (/[^\w :/-]/.test(first) || /[$\\]/.test(second))) return undefined;
  if (/^(substring|drop)$/.test(name) && !/^\d+$/.test(first)) return undefined;
  return dependingOn(plainText(method(whole, first, second)), values.flatMap(parametersIn));
}
