// Reads Groovy's classes.

import { otherNode } from '../../concrete.js';
import type { Argument, CallNode, ClassNode, Node } from '../../tree.js';
import { giveUp, NONE } from '../reader.js';
import { atMethodName, head, type Head, method, variables } from './declarations.js';
import { argument } from './operands.js';
import type { Scanner } from './scanner.js';
import { block, statements } from './statements.js';
import { contextualKeywords, isSelf, type, typeArguments } from './types.js';

export const atClass = (code: Scanner): boolean => code.is('class') || code.is('interface') || code.is('enum');

const valuesOf = (args: readonly Argument[]): Node[] =>
  args.map(({ name, value }) => (name === undefined ? value : giveUp()));

function member(code: Scanner): Node {
  const declared = head(code);
  const isBare = declared.start === code.start;
  if (contextualKeywords.has(code.token)) giveUp();
  if (atClass(code)) return classDeclaration(declared, code);
  if (atMethodName(code)) return method(declared, code, true);
  if (!code.is('{')) return isBare ? giveUp() : variables(declared, code);
  const body = isBare ? giveUp() : block(code);
  return otherNode({ start: declared.start, end: code.end }, [...declared.annotationArguments, ...body]);
}

const constantStart = /\w+[ \t]*[,;(}\r\n]/y;

function enumConstant(code: Scanner): Node {
  const { start } = code;
  const name = code.name();
  const values = code.is('(') && !code.afterLineBreak ? valuesOf(code.inParentheses(argument)) : [];
  const given = values.map((value) => ({ value }));
  return { ...otherNode({ start, end: code.end }, values), part: { role: 'constant', name, arguments: given } };
}

function members(code: Scanner, isEnum: boolean): Node[] {
  const depth = code.descend();
  const outer = code.open('{');
  const constants: Node[] = [];
  for (let goesOn = isEnum; goesOn && code.atName; goesOn = code.take(','))
    constants.push(
      code.sees(constantStart) && !isSelf(code) && !contextualKeywords.has(code.token) ? enumConstant(code) : giveUp(),
    );
  if (isEnum && !code.is('}') && !code.is(';') && (!code.afterLineBreak || code.is('@') || code.is('{'))) giveUp();
  const others = statements(code, member);
  code.close('}', outer);
  code.depth = depth;
  return [...constants, ...others];
}

const typeParameters = /<[A-Z]\w*(?:, *[A-Z]\w*)*>/y;

export function classDeclaration({ start, modifiers, annotationArguments, ...declared }: Head, code: Scanner): Node {
  const flavour = code.token as ClassNode['flavour'];
  if (declared.type !== undefined) giveUp();
  code.advance();
  const name = code.name();
  if (code.sees(typeParameters)) typeArguments(code);
  const supertypes: string[] = [];
  for (const keyword of ['extends', 'implements'])
    for (let goesOn = code.take(keyword); goesOn; goesOn = code.take(',')) supertypes.push(type(code));
  const inside = members(code, flavour === 'enum');
  const named = { kind: 'class', start, end: code.end, name, modifiers, annotationArguments } as const;
  return { ...named, flavour, supertypes, parameters: NONE, members: inside };
}

/** The body in `new A(b) { }`. */
export function anonymousClass(code: Scanner, { start, ...call }: CallNode, supertype: string): Node {
  const values = valuesOf(call.arguments);
  const given = call.parentheses && values.length > 0 ? [otherNode(call.parentheses, values)] : [];
  const inside = [...given, ...members(code, false)];
  const unnamed = {
    kind: 'class',
    start,
    end: code.end,
    name: '',
    modifiers: NONE,
    annotationArguments: NONE,
  } as const;
  return { ...unnamed, flavour: 'class', supertypes: [supertype], parameters: NONE, members: inside };
}
