// Reads Kotlin's operands: literals, names and lambdas, with their members, subscripts and calls.

import { incrementNode, otherNode } from '../../concrete.js';
import { lowerName } from '../../kotlin/literals.js';
import { nameOf, type StringPart, wordSet } from '../../kotlin/tokens.js';
import { skipType } from '../../kotlin/types.js';
import type { Argument, Node, Parameter, StringNode } from '../../tree.js';
import { argumentOf, callNode, giveUp, memberNode, NONE, tight, withBlock } from '../reader.js';
import { objectLiteral } from './classes.js';
import { tryExpression, whenExpression } from './control.js';
import { Cursor } from './cursor.js';
import { bindings } from './declarations.js';
import { expression, inParentheses } from './expressions.js';
import { statements } from './statements.js';

function stringPart(part: StringPart, code: Cursor): StringNode['parts'][number] {
  if (part.kind === 'text') return part;
  const { start, end } = part;
  if (part.kind === 'name') return { kind: 'interpolation', start, end, value: lowerName(part.name) };
  const inside = new Cursor(code.text, part.tokens);
  inside.linesMatter = false;
  inside.depth = code.depth;
  inside.advance();
  const value = expression(inside);
  return inside.is('}') ? { kind: 'interpolation', start, end, value } : giveUp();
}

export function argument(code: Cursor): Argument {
  const { start } = code;
  const name = code.atName && code.peek(1).text === '=' ? code.name() : undefined;
  if (name !== undefined) code.advance();
  const star = code.start;
  const isSpread = code.take('*');
  const value = expression(code);
  if (isSpread && !/^(name|member|call|parentheses)$/.test(value.kind)) giveUp();
  return argumentOf(isSpread ? otherNode({ start: star, end: value.end }, [value], '*') : value, start, name);
}

/** `a, (b, c), d: E ->` */
function atParameters({ tokens, index: first }: Cursor): boolean {
  for (let index = first; ; index++) {
    const token = tokens[index];
    if (token?.text === '(') index = token.closer + 1;
    else if (token?.kind !== 'name') return false;
    else index = tokens[index + 1]?.text === ':' ? (skipType(tokens, index + 2) ?? index) : index + 1;
    if (tokens[index]?.text !== ',') return tokens[index]?.text === '->';
  }
}

function lambda(code: Cursor): Node {
  const { start } = code;
  const outer = code.open('{');
  const parameters: Parameter[] = [];
  for (let goesOn = atParameters(code); goesOn; goesOn = code.take(',')) parameters.push(...bindings(code));
  code.take('->');
  const body = statements(code, 'block');
  code.close('}', outer);
  return { kind: 'lambda', start, end: code.end, parameters: tight(parameters), body };
}

function keywordOperand(code: Cursor): Node {
  const { current, token, start } = code;
  const { end } = current;
  if (token === 'object') return objectLiteral(code);
  code.advance();
  switch (token) {
    case 'true':
    case 'false':
      return { kind: 'boolean', start, end, value: token === 'true' };
    case 'null':
      return { kind: 'null', start, end };
    case 'this':
    case 'super':
      return lowerName(current);
    case 'break':
    case 'continue':
      return otherNode(current, NONE, token);
    case 'when':
      return whenExpression(start, code);
    case 'try':
      return tryExpression(start, code);
    default:
      return giveUp();
  }
}

function symbolOperand(code: Cursor): Node {
  const { start } = code;
  if (code.is('{')) return lambda(code);
  if (code.take('::')) {
    const name = lowerName(code.current);
    code.name();
    return otherNode({ start, end: code.end }, [name], '::');
  }
  const value = inParentheses(code);
  return { kind: 'parentheses', start, end: code.end, value };
}

function primary(code: Cursor): Node {
  const { current } = code;
  const { kind, start, end, text, parts = NONE } = current;
  if (kind === 'keyword') return keywordOperand(code);
  if (kind === 'symbol') return symbolOperand(code);
  code.advance();
  if (kind === 'name') return text === 'import' ? giveUp() : lowerName(current);
  if (kind === 'number') return { kind, start, end, text };
  if (kind !== 'string') giveUp();
  return { kind, start, end, quote: text, parts: parts.map((part) => stringPart(part, code)) };
}

function member(target: Node, code: Cursor): Node {
  code.advance();
  const { current } = code;
  if (!code.atName && !code.is('class')) giveUp();
  code.advance();
  return memberNode(target, nameOf(current), current.start, current.end);
}

function call(callee: Node, code: Cursor, typeArguments?: readonly string[]): Node {
  const { start } = code;
  if (code.is('{')) return withBlock(callee, lambda(code), typeArguments);
  const args = code.inParentheses(argument);
  return callNode(callee, code.end, args, { start, end: code.end }, typeArguments);
}

/** The suffixes that end a statement when they start a line. */
const sameLineSuffixes = wordSet('( { [ < :: !! ++ --');

/** Undefined where none follows. */
function suffix(node: Node, code: Cursor): Node | undefined {
  const { token } = code;
  if (token === '.' || token === '?.') return member(node, code);
  if (!sameLineSuffixes.has(token)) return undefined;
  // `f()` takes a lambda from the next line.
  if (code.onNewLine && !(token === '{' && node.kind === 'call' && node.parentheses?.end === node.end))
    return undefined;
  if (token === '(' || token === '{') return call(node, code);
  if (token === '<') {
    const types = code.typeArguments();
    const isNamed = node.kind === 'name' || node.kind === 'member';
    return types && (isNamed && !code.onNewLine ? call(node, code, types) : giveUp());
  }
  if (token === '::') {
    const referenced = member(node, code);
    return otherNode(referenced, [referenced], token);
  }
  const { start } = node;
  if (token === '[') {
    const outer = code.open('[');
    const index = expression(code);
    code.close(']', outer);
    return { kind: 'index', start, end: code.end, target: node, index };
  }
  code.advance();
  const { end } = code;
  return token === '!!'
    ? { kind: 'cast', start, end, value: node, type: token }
    : incrementNode({ start, end }, token, node);
}

export function operand(code: Cursor): Node {
  const depth = code.descend();
  let node = primary(code);
  for (let longer; (longer = suffix(node, code)); node = longer) code.descend();
  code.depth = depth;
  return node;
}
