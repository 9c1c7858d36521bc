// Reads Kotlin's classes and objects.

import { otherNode } from '../../concrete.js';
import type { ClassNode, ClassPart, Node, Parameter } from '../../tree.js';
import { giveUp, NONE } from '../reader.js';
import type { Cursor } from './cursor.js';
import { type Head, head, parameter, prefixesAt } from './declarations.js';
import { argument } from './operands.js';
import { statements } from './statements.js';

/** Reads any arguments that follow, and gives the member of a class that holds them. */
function partWithArguments(start: number, code: Cursor, name?: string): Node {
  const given = code.is('(') && !code.afterLineBreak ? code.inParentheses(argument) : NONE;
  const part: ClassPart =
    name === undefined ? { role: 'supertype', arguments: given } : { role: 'constant', name, arguments: given };
  const values = given.map(({ value }) => value);
  return { ...otherNode({ start, end: code.end }, values), part };
}

function defaultOf({ name, defaultValue }: Parameter): Node[] {
  return defaultValue ? [{ ...otherNode(defaultValue, [defaultValue]), part: { role: 'default', name } }] : [];
}

function primaryConstructor(declared: Head, code: Cursor): readonly Parameter[] {
  const prefixes = prefixesAt(code, ['constructor']);
  if (code.tokens[prefixes.at(-1)?.next ?? code.index]?.text === 'constructor') {
    declared.annotationArguments.push(...head(code, prefixes).annotationArguments);
    code.advance();
  } else if (!code.is('(')) return NONE;
  return code.inParentheses(() => parameter(code, declared, true));
}

function classBody(code: Cursor, isEnum: boolean): Node[] {
  const depth = code.descend();
  const outer = code.open('{');
  const constants: Node[] = [];
  for (let goesOn = isEnum; goesOn && code.atName; goesOn = code.take(',')) {
    const { start } = code;
    if (code.is('constructor')) giveUp();
    constants.push(partWithArguments(start, code, code.name()));
  }
  if (isEnum && !code.is('}') && (constants.length === 0 || !code.is(';'))) giveUp();
  const others = statements(code, 'members');
  code.close('}', outer);
  code.depth = depth;
  return [...constants, ...others];
}

/** What follows the name and the parameters. */
function classNode(
  { start, modifiers, annotationArguments }: Head,
  code: Cursor,
  { name, flavour, parameters }: Pick<ClassNode, 'name' | 'flavour' | 'parameters'>,
): Node {
  const members = parameters.flatMap(defaultOf);
  const supertypes: string[] = [];
  for (let goesOn = code.take(':'); goesOn; goesOn = code.take(',')) {
    const typeStart = code.start;
    supertypes.push(code.type());
    if (code.is('(') && !code.afterLineBreak) members.push(partWithArguments(typeStart, code));
  }
  const inside = code.is('{') || name === '' ? classBody(code, flavour === 'enum') : [];
  const named = { kind: 'class', start, end: code.end, name, modifiers, annotationArguments } as const;
  const bare = parameters.map((each) => ({ ...each, defaultValue: undefined }));
  return { ...named, flavour, supertypes, parameters: bare, members: [...members, ...inside] };
}

export function classDeclaration(declared: Head, code: Cursor): Node {
  const { token: keyword } = code;
  const { modifiers } = declared;
  code.advance();
  const isUnnamed = keyword === 'object' && modifiers.includes('companion') && (!code.atName || code.afterLineBreak);
  const name = isUnnamed ? 'Companion' : code.name();
  if (keyword === 'object') return classNode(declared, code, { name, flavour: keyword, parameters: NONE });
  if (!code.afterLineBreak) code.typeArguments();
  const parameters = keyword === 'class' ? primaryConstructor(declared, code) : NONE;
  const flavour = keyword === 'interface' ? keyword : modifiers.includes('enum') ? 'enum' : 'class';
  return classNode(declared, code, { name, flavour, parameters });
}

/** `object : A { }` */
export function objectLiteral(code: Cursor): Node {
  const declared = head(code);
  code.advance();
  return classNode(declared, code, { name: '', flavour: 'object', parameters: NONE });
}
