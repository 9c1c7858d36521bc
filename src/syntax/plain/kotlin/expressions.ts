// Reads Kotlin's operators and infix calls.

import { otherNode } from '../../concrete.js';
import { isModifier } from '../../kotlin/prefixes.js';
import { nameOf, type Token, wordSet } from '../../kotlin/tokens.js';
import type { Node } from '../../tree.js';
import { argumentOf, binaryNode, callNode, giveUp, levelsOf, memberNode } from '../reader.js';
import { ifExpression } from './control.js';
import type { Cursor } from './cursor.js';
import { operand } from './operands.js';

/** Stands for the name of any infix function. */
const INFIX = 'a';
const levels = levelsOf(
  '||',
  '&&',
  '== != === !==',
  '< > <= >=',
  'in !in is !is',
  '?:',
  INFIX,
  '.. ..<',
  '+ -',
  '* / %',
  'as',
);
const lineContinuations = wordSet('?: && || as');
const softKeywords = wordSet('where catch finally get set init constructor import context');
const endsOfReturn = wordSet('} ) ] ; , else');

/** `if`, `return` and `throw` take all that follows. An operator behind one of them is for the grammar to place. */
function openEnded(code: Cursor): Node {
  const { start, token } = code;
  code.advance();
  if (token === 'if') return ifExpression(start, code);
  const hasValue = token === 'throw' || !(code.onNewLine || code.is('') || endsOfReturn.has(code.token));
  // The grammar does not see the modifiers of a declaration behind a bare `return`.
  if (!hasValue && (code.is('@') || code.is('fun') || isModifier(code.token))) giveUp();
  const value = hasValue ? expression(code) : undefined;
  const { end } = code;
  return token === 'throw' && value ? otherNode({ start, end }, [value], token) : { kind: 'return', start, end, value };
}

const isOpenEnded = ({ token }: Cursor): boolean => token === 'if' || token === 'return' || token === 'throw';

function unary(code: Cursor): Node {
  const { start, token } = code;
  if (token !== '!' && token !== '-' && token !== '+') return operand(code);
  code.advance();
  const value = code.is('{') || (isModifier(code.token) && code.peek(1).kind !== 'symbol') ? giveUp() : operand(code);
  return otherNode({ start, end: value.end }, [value], token);
}

/** Zero where no operator follows. */
function levelAt(code: Cursor): number {
  if (code.onNewLine && !lineContinuations.has(code.token)) return 0;
  if (code.atName && (softKeywords.has(code.token) || isModifier(code.token))) return 0;
  return levels.get(code.atName ? INFIX : code.token) ?? 0;
}

/** What follows the operator. */
function operated(left: Node, operator: Token, level: number, code: Cursor): Node {
  const { start } = left;
  const { text } = operator;
  if (text === 'as' || text === 'is' || text === '!is') {
    const type = code.type();
    const { end } = code;
    return text === 'as' ? { kind: 'cast', start, end, value: left, type } : otherNode({ start, end }, [left], text);
  }
  const right = expression(code, level + 1);
  if (operator.kind !== 'name') return binaryNode(left, text, right);
  return callNode(memberNode(left, nameOf(operator), operator.start, operator.end), right.end, [argumentOf(right)]);
}

/** Takes the operators from a level upwards. */
export function expression(code: Cursor, lowest = 1): Node {
  const depth = code.descend();
  const takesAll = isOpenEnded(code);
  let node = takesAll ? openEnded(code) : unary(code);
  if (takesAll && levelAt(code) > 0) giveUp();
  for (let level; (level = levelAt(code)) >= lowest;) {
    const operator = code.current;
    code.descend();
    code.advance();
    node = operated(node, operator, level, code);
  }
  code.depth = depth;
  return node;
}

/** `(a)` */
export function inParentheses(code: Cursor): Node {
  const outer = code.open('(');
  const value = expression(code);
  code.close(')', outer);
  return value;
}
