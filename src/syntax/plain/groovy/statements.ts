// Reads Groovy's scripts and blocks, and finds what each statement is.

import { otherNode } from '../../concrete.js';
import type { Node, Span } from '../../tree.js';
import { giveUp, NONE, tight } from '../reader.js';
import { atClass, classDeclaration } from './classes.js';
import { controlStatements } from './control.js';
import { atMethodName, atModifier, destructuring, type Head, head, method, variables } from './declarations.js';
import { expressionOrCommand } from './expressions.js';
import { Scanner } from './scanner.js';
import { contextualKeywords, leadingType } from './types.js';

function declaration(declared: Head, code: Scanner, isAtTop: boolean): Node {
  if (atClass(code)) return isAtTop ? classDeclaration(declared, code) : giveUp();
  if (atMethodName(code)) return isAtTop ? method(declared, code, false) : giveUp();
  return code.is('(') && declared.type === undefined ? destructuring(declared, code) : variables(declared, code);
}

function fromName(code: Scanner, isAtTop: boolean): Node {
  const { start, token } = code;
  if (contextualKeywords.has(token)) return atModifier(code) ? declaration(head(code), code, isAtTop) : giveUp();
  const type = leadingType(code);
  if (type !== undefined)
    return declaration({ start, modifiers: NONE, annotationArguments: NONE, type }, code, isAtTop);
  const node = expressionOrCommand(code);
  if (node.kind !== 'name' || !code.take(':')) return node;
  const labelled = body(code);
  return otherNode({ start, end: code.end }, labelled);
}

export function statement(code: Scanner, isAtTop = false): Node {
  const { start, token } = code;
  if (code.atName) return fromName(code, isAtTop);
  if (atModifier(code) || atClass(code)) return declaration(head(code), code, isAtTop);
  const control = controlStatements.get(token);
  if (!control) return token === '{' ? giveUp() : expressionOrCommand(code);
  code.advance();
  return control(start, code, token);
}

function header(code: Scanner): Node {
  const { start, token: keyword } = code;
  code.advance();
  if (keyword === 'import') code.take('static');
  const path = [code.name()];
  let wildcard = false;
  while (!wildcard && code.take('.')) {
    wildcard = keyword === 'import' && code.is('*');
    if (!wildcard) path.push(code.atWord ? code.token : giveUp());
    code.advance();
  }
  if (keyword === 'package') return { kind: 'package', start, end: code.end, path };
  const alias = !code.afterLineBreak && code.take('as') ? code.name() : undefined;
  return { kind: 'import', start, end: code.end, path, wildcard, alias };
}

const topStatement = (code: Scanner): Node =>
  code.is('import') || code.is('package') ? header(code) : statement(code, true);

const endsStatements = ({ token }: Scanner): boolean =>
  token === '}' || token === '' || token === 'case' || token === 'default';

export function statements(code: Scanner, read: (code: Scanner) => Node = statement): readonly Node[] {
  const nodes: Node[] = [];
  while (!endsStatements(code)) {
    if (code.take(';')) continue;
    nodes.push(read(code));
    if (!code.afterLineBreak && !code.is(';') && !code.is('}') && !code.is('')) giveUp();
  }
  return tight(nodes);
}

export function block(code: Scanner): readonly Node[] {
  const outer = code.open('{');
  const nodes = statements(code);
  code.close('}', outer);
  return nodes;
}

/** A block, or the one statement in its place. */
export function body(code: Scanner): readonly Node[] {
  const depth = code.descend();
  const nodes = code.is('{') ? block(code) : [statement(code)];
  code.depth = depth;
  return nodes;
}

export function readGroovy(text: string, comments: Span[]): readonly Node[] {
  const code = text.includes('\0') ? giveUp() : new Scanner(text, comments);
  const nodes = statements(code, topStatement);
  return code.is('') ? nodes : giveUp();
}
