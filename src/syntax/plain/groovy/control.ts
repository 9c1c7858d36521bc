// Reads Groovy's branches, loops and jumps.

import { otherNode } from '../../concrete.js';
import type { Node } from '../../tree.js';
import { branchNode, giveUp, NONE } from '../reader.js';
import { head, variableNode, variables } from './declarations.js';
import { condition, expression, operation } from './expressions.js';
import type { Scanner } from './scanner.js';
import { block, body, statement, statements } from './statements.js';
import { contextualKeywords, path } from './types.js';

/** The grammar would take a closure in these places for a block. */
const noClosure = (node: Node): Node => (node.kind === 'lambda' ? giveUp() : node);

const atEnd = (code: Scanner): boolean => code.afterLineBreak || ['', ';', '}', 'else'].includes(code.token);

function ifStatement(start: number, code: Scanner): Node {
  const test = condition(code);
  const consequence = body(code);
  return branchNode(start, code, 'if', [test], code.take('else') ? [consequence, body(code)] : [consequence]);
}

function switchStatement(start: number, code: Scanner): Node {
  const conditions = [condition(code)];
  const arms: (readonly Node[])[] = [];
  const outer = code.open('{');
  while (!code.is('}')) {
    if (code.take('case')) conditions.push(operation(code));
    else code.expect('default');
    code.expect(':');
    arms.push(statements(code));
  }
  code.close('}', outer);
  return branchNode(start, code, 'switch', conditions, arms);
}

const untypedName = /\w+\s*\)/y;

/** `(final A | B c)` */
function caught(code: Scanner): Node {
  const outer = code.open('(');
  const { start } = code;
  const modifiers = code.take('final') ? ['final'] : NONE;
  const typeStart = contextualKeywords.has(code.token) ? giveUp() : code.start;
  const hasType = !code.sees(untypedName);
  for (let goesOn = hasType; goesOn; goesOn = code.take('|')) path(code);
  const type = hasType ? code.text.slice(typeStart, code.end) : undefined;
  const name = code.name();
  const variable = variableNode({ start, modifiers, annotationArguments: NONE, type }, start, code.end, name);
  code.close(')', outer);
  return variable;
}

/** `(def a = b)` */
function resource(code: Scanner): Node {
  const { linesMatter } = code;
  code.expect('(');
  code.linesMatter = true;
  const declared = statement(code);
  code.close(')', linesMatter);
  return declared.kind === 'variable' && declared.value ? declared : giveUp();
}

function tryStatement(start: number, code: Scanner): Node {
  const arms: (readonly Node[])[] = [code.is('(') ? [resource(code), ...block(code)] : block(code)];
  while (code.take('catch')) arms.push([caught(code), ...block(code)]);
  if (code.take('finally')) arms.push(block(code));
  return branchNode(start, code, 'try', NONE, arms);
}

function loop(start: number, code: Scanner, header: readonly Node[], names: readonly string[], iterable?: Node): Node {
  const inside = body(code);
  return { kind: 'loop', start, end: code.end, variables: names, iterable, header, body: inside };
}

function doLoop(start: number, code: Scanner): Node {
  const inside = block(code);
  code.expect('while');
  const header = [noClosure(condition(code))];
  return { kind: 'loop', start, end: code.end, variables: NONE, iterable: undefined, header, body: inside };
}

const loopVariable = /\w+(?:\s+in\b|\s*:(?!:))/y;

function forStatement(start: number, code: Scanner): Node {
  const outer = code.open('(');
  const declared = head(code);
  if (code.sees(loopVariable)) {
    const name = code.name();
    code.advance();
    const iterable = expression(code);
    code.close(')', outer);
    return loop(start, code, declared.annotationArguments, [name], iterable);
  }
  const header: Node[] = [];
  if (declared.start < code.start) header.push(variables(declared, code));
  else if (!code.is(';')) header.push(noClosure(expression(code)));
  for (const closer of [';', ')']) {
    code.expect(';');
    if (!code.is(closer)) header.push(noClosure(expression(code)));
  }
  code.close(')', outer);
  return loop(start, code, header, NONE);
}

function returnStatement(start: number, code: Scanner): Node {
  const value = atEnd(code) ? undefined : expression(code);
  return { kind: 'return', start, end: code.end, value };
}

function failure(start: number, code: Scanner, keyword: string): Node {
  const values = [noClosure(expression(code))];
  if (keyword === 'assert' && (code.take(':') || code.take(','))) values.push(noClosure(expression(code)));
  return otherNode({ start, end: code.end }, values, keyword);
}

const jump = (start: number, code: Scanner, keyword: string): Node =>
  otherNode({ start, end: code.end }, NONE, keyword);

/** Each reads what follows its keyword. */
export const controlStatements = new Map<string, (start: number, code: Scanner, keyword: string) => Node>([
  ['if', ifStatement],
  ['switch', switchStatement],
  ['try', tryStatement],
  ['for', forStatement],
  ['while', (start, code) => loop(start, code, [noClosure(condition(code))], NONE)],
  ['do', doLoop],
  ['return', returnStatement],
  ['throw', failure],
  ['assert', failure],
  ['break', jump],
  ['continue', jump],
]);
