// Reads Kotlin's files and blocks, and finds what each statement is.

import { otherNode } from '../../concrete.js';
import { tokenize } from '../../kotlin/lexer.js';
import { type Prefix, readAnnotation } from '../../kotlin/prefixes.js';
import type { Enclosure } from '../../kotlin/statement-state.js';
import { wordSet } from '../../kotlin/tokens.js';
import type { Node, Span } from '../../tree.js';
import { assignmentNode, giveUp, tight } from '../reader.js';
import { classDeclaration } from './classes.js';
import { forLoop, whileLoop } from './control.js';
import { Cursor } from './cursor.js';
import { functionDeclaration, head, prefixArguments, prefixesAt, property } from './declarations.js';
import { expression } from './expressions.js';

const assignments = wordSet('= += -= *= /= %=');
const declarations = wordSet('val var fun class interface object');

/** At the start of a line, each may belong to the statement above it. */
const doubtfulStarts = wordSet('{ by where catch finally constructor import');

function expressionOrAssignment(code: Cursor): Node {
  const target = expression(code);
  const { token } = code;
  if (!assignments.has(token) || (code.onNewLine && token !== '=')) return target;
  code.advance();
  return assignmentNode(target, token, expression(code));
}

function declaration(code: Cursor, prefixes: readonly Prefix[], enclosure: Enclosure): Node {
  const declared = head(code, prefixes);
  if (code.is('val') || code.is('var')) return property(declared, code, enclosure);
  return code.is('fun') ? functionDeclaration(declared, code) : classDeclaration(declared, code);
}

/** `init { }` */
function initialiser(code: Cursor): Node {
  const { start } = code;
  code.expect('init');
  const inside = block(code);
  return otherNode({ start, end: code.end }, inside, 'init');
}

function annotation(prefix: Prefix, code: Cursor): Node {
  return prefix.kind === 'annotation' ? otherNode(prefix, prefixArguments(prefix, code), '@') : giveUp();
}

/** The annotations of an expression become statements of their own. */
function addStatement(nodes: Node[], code: Cursor, enclosure: Enclosure): void {
  const { start, token } = code;
  const prefixes = prefixesAt(code);
  const index = prefixes.at(-1)?.next ?? code.index;
  const keyword = code.tokens[index]?.text ?? '';
  const isLiteral = keyword === 'object' && prefixes.length === 0 && code.peek(1).kind !== 'name';
  if (doubtfulStarts.has(keyword)) giveUp();
  if (declarations.has(keyword) && !isLiteral) nodes.push(declaration(code, prefixes, enclosure));
  else if (enclosure === 'members') nodes.push(initialiser(code));
  else if (code.take('for') || code.take('while')) nodes.push((token === 'for' ? forLoop : whileLoop)(start, code));
  else {
    for (const prefix of prefixes) nodes.push(annotation(prefix, code));
    nodes.push(expressionOrAssignment(code));
  }
}

export function endStatement(code: Cursor): void {
  if (!code.take(';') && !code.afterLineBreak && !code.is('}')) giveUp();
}

export function statements(code: Cursor, enclosure: Enclosure): readonly Node[] {
  const nodes: Node[] = [];
  while (!code.is('}') && !code.is('')) {
    if (code.take(';')) continue;
    addStatement(nodes, code, enclosure);
    endStatement(code);
  }
  return tight(nodes);
}

export function block(code: Cursor): readonly Node[] {
  const depth = code.descend();
  const outer = code.open('{');
  const nodes = statements(code, 'block');
  code.close('}', outer);
  code.depth = depth;
  return nodes;
}

/** A block, or the one statement in its place. */
export function body(code: Cursor): readonly Node[] {
  return code.is('{') ? block(code) : [expressionOrAssignment(code)];
}

function header(code: Cursor): Node {
  const { start, token: keyword } = code;
  code.advance();
  const path = [code.name()];
  let wildcard = false;
  while (!wildcard && code.take('.')) {
    wildcard = keyword === 'import' && code.take('*');
    if (!wildcard) path.push(code.name());
  }
  const alias = keyword === 'import' && !wildcard && code.take('as') ? code.name() : undefined;
  const { end } = code;
  if (!code.take(';') && !code.afterLineBreak) giveUp();
  return keyword === 'package'
    ? { kind: 'package', start, end, path }
    : { kind: 'import', start, end, path, wildcard, alias };
}

export function readKotlin(text: string, comments: Span[]): readonly Node[] {
  const code = new Cursor(text, tokenize(text, comments));
  const opening: Node[] = [];
  while (code.is('@') && code.peek(1).text === 'file' && code.peek(2).text === ':')
    opening.push(annotation(readAnnotation(code.tokens, code.index), code));
  if (code.is('package')) opening.push(header(code));
  while (code.is('import')) opening.push(header(code));
  return opening.concat(statements(code, 'file'));
}
