// Reads Groovy's variables, methods and closures.

import { otherNode } from '../../concrete.js';
import { wordSet } from '../../kotlin/tokens.js';
import type { LambdaNode, Node, Parameter, VariableNode } from '../../tree.js';
import { lastName } from '../../walk.js';
import { giveUp, NONE, tight } from '../reader.js';
import { expressionOrCommand, operation } from './expressions.js';
import type { Scanner } from './scanner.js';
import { block, statements } from './statements.js';
import { declaredType, path } from './types.js';

/** What stands before the name of a declaration. */
export interface Head {
  readonly start: number;
  readonly modifiers: readonly string[];
  readonly annotationArguments: readonly Node[];
  readonly type: string | undefined;
}

const modifierWords = wordSet('abstract def final native private protected public static transient volatile');
const variableKeyword = /var +(?!(?:as|in|instanceof)\b)[A-Za-z_]/y;
const annotationKey = /\w+ *=(?![=~])/y;

/** The grammar looks only a little further than this for the end of parameters. */
const LONGEST_PARAMETERS = 2000;

export const atModifier = (code: Scanner): boolean =>
  code.is('@') || modifierWords.has(code.token) || (code.is('var') && code.sees(variableKeyword));

function annotationValue(code: Scanner): Node {
  if (code.sees(annotationKey)) {
    code.name();
    code.expect('=');
  }
  return operation(code);
}

/** `(a, b)`, where no comma may follow the last. */
function strictList<T>(code: Scanner, item: (code: Scanner) => T): readonly T[] {
  const outer = code.open('(');
  const items: T[] = [];
  for (let goesOn = !code.is(')'); goesOn; goesOn = code.take(',')) items.push(item(code));
  code.close(')', outer);
  return tight(items);
}

export function head(code: Scanner): Head {
  const { start } = code;
  const modifiers: string[] = [];
  const values: Node[] = [];
  while (atModifier(code)) {
    const { token } = code;
    code.advance();
    modifiers.push(token === '@' ? `@${lastName(path(code))}` : token);
    if (token === '@' && code.is('(')) for (const value of strictList(code, annotationValue)) values.push(value);
  }
  return { start, modifiers: tight(modifiers), annotationArguments: tight(values), type: declaredType(code) };
}

export function variableNode(declared: Head, start: number, end: number, name: string, value?: Node): VariableNode {
  const { modifiers, annotationArguments, type } = declared;
  return { kind: 'variable', start, end, name, modifiers, annotationArguments, type, value };
}

function declarator(declared: Head, code: Scanner): VariableNode {
  const { start } = code;
  const name = code.name();
  const value = code.take('=') ? expressionOrCommand(code) : undefined;
  return variableNode(declared, start, code.end, name, value);
}

/** `a = 1, b` */
export function variables(declared: Head, code: Scanner): Node {
  const first = declarator(declared, code);
  if (!code.is(',')) return variableNode(declared, declared.start, first.end, first.name, first.value);
  const all = [first];
  while (code.take(',')) all.push(declarator(declared, code));
  return otherNode({ start: declared.start, end: code.end }, all);
}

/** `def (a, String b) = c` */
export function destructuring(declared: Head, code: Scanner): Node {
  const names = strictList(code, parameter).map(({ start, end, name, type, defaultValue }) =>
    defaultValue ? giveUp() : variableNode({ ...declared, type }, start, end, name),
  );
  code.expect('=');
  const value = expressionOrCommand(code);
  return otherNode({ start: declared.start, end: code.end }, [value, ...names]);
}

function parameter(code: Scanner): Parameter {
  const { start, annotationArguments, type } = head(code);
  if (annotationArguments.length > 0) giveUp();
  const vararg = code.take('...') || undefined;
  const name = code.name();
  const defaultValue = code.take('=') ? operation(code) : undefined;
  return { start, end: code.end, name, type, defaultValue, vararg };
}

const methodName = /\w+[ \t]*\(/y;

export const atMethodName = (code: Scanner): boolean => code.sees(methodName);

/** Only in a class may it lack a body. */
export function method(declared: Head, code: Scanner, isMember: boolean): Node {
  const { start, modifiers, annotationArguments, type: returnType } = declared;
  const name = code.name();
  const parameters = strictList(code, parameter);
  if (code.end - start > LONGEST_PARAMETERS) giveUp();
  for (let goesOn = code.take('throws'); goesOn; goesOn = code.take(',')) path(code);
  const body = isMember && !code.is('{') ? NONE : block(code);
  return { kind: 'function', start, end: code.end, name, modifiers, annotationArguments, returnType, parameters, body };
}

/** `a, Map<K, V> b = [:] ->`. With anything stranger, the arrow ends the reading later. */
const closureParameters = /(?:[\w\s,.<>?[\]]{0,200}|[\w ,.<>?[\]]{1,200}=[\w ,.=[\]:']{1,100})->/y;

/** Stops at the closing brace, behind which the text of a string may go on. */
export function closureUpToBrace(code: Scanner): { closure: LambdaNode; hasArrow: boolean } {
  const { start } = code;
  const outer = code.open('{');
  const hasArrow = code.sees(closureParameters);
  const parameters: Parameter[] = [];
  for (let goesOn = hasArrow && !code.is('->'); goesOn; goesOn = code.take(',')) parameters.push(parameter(code));
  if (hasArrow) code.expect('->');
  const body = statements(code);
  if (!code.is('}')) giveUp();
  code.linesMatter = outer;
  return { closure: { kind: 'lambda', start, end: code.start + 1, parameters: tight(parameters), body }, hasArrow };
}

export function closure(code: Scanner): LambdaNode {
  const found = closureUpToBrace(code).closure;
  code.advance();
  return found;
}
