// Reads Kotlin's branches and loops. Each function starts behind the keyword.

import { otherNode } from '../../concrete.js';
import type { Node } from '../../tree.js';
import { branchNode, giveUp, NONE } from '../reader.js';
import type { Cursor } from './cursor.js';
import { bareVariable, binding, bindings } from './declarations.js';
import { expression, inParentheses } from './expressions.js';
import { block, body, endStatement } from './statements.js';

export function ifExpression(start: number, code: Cursor): Node {
  const test = inParentheses(code);
  const consequence = body(code);
  const hasElse = code.peek(1).text !== '->' && code.take('else');
  return branchNode(start, code, 'if', [test], hasElse ? [consequence, body(code)] : [consequence]);
}

/** `(a)` or `(val a = b)` */
function subject(code: Cursor): Node {
  if (code.peek(1).text !== 'val') return inParentheses(code);
  const outer = code.open('(');
  const { start } = code;
  code.advance();
  const variable = bareVariable(binding(code));
  code.expect('=');
  const value = expression(code);
  code.close(')', outer);
  return { ...variable, start, end: value.end, modifiers: ['val'], value };
}

function label(code: Cursor): Node {
  const { start, token } = code;
  if (!/^!?i[ns]$/.test(token)) return expression(code);
  code.advance();
  const values = token.endsWith('in') ? [expression(code)] : [];
  if (values.length === 0) code.type();
  return otherNode({ start, end: code.end }, values, token);
}

export function whenExpression(start: number, code: Cursor): Node {
  const conditions = code.is('(') ? [subject(code)] : [];
  const arms: (readonly Node[])[] = [];
  const outer = code.open('{');
  while (!code.is('}')) {
    for (let goesOn = !code.take('else'); goesOn; goesOn = code.take(',')) conditions.push(label(code));
    code.expect('->');
    arms.push(body(code));
    endStatement(code);
  }
  code.close('}', outer);
  return branchNode(start, code, 'switch', conditions, arms);
}

function handler(code: Cursor): Node[] {
  const outer = code.open('(');
  const caught = binding(code);
  code.close(')', outer);
  return caught.type === undefined ? giveUp() : [bareVariable(caught), ...block(code)];
}

export function tryExpression(start: number, code: Cursor): Node {
  const arms = [block(code)];
  while (code.take('catch')) arms.push(handler(code));
  if (code.take('finally')) arms.push(block(code));
  return arms.length === 1 ? giveUp() : branchNode(start, code, 'try', NONE, arms);
}

export function forLoop(start: number, code: Cursor): Node {
  const outer = code.open('(');
  const variables = bindings(code).map(({ name }) => name);
  code.expect('in');
  const iterable = expression(code);
  code.close(')', outer);
  const inside = body(code);
  return { kind: 'loop', start, end: code.end, variables, iterable, header: NONE, body: inside };
}

export function whileLoop(start: number, code: Cursor): Node {
  const header = [inParentheses(code)];
  const inside = body(code);
  return { kind: 'loop', start, end: code.end, variables: NONE, iterable: undefined, header, body: inside };
}
