// Loads the grammars, and parses a text in any of the three languages.
import type { Parser, Tree } from 'web-tree-sitter';
import { getOrCreate } from '../collections.js';
import { CatalogizeError } from '../errors.js';
import { parseGroovy } from './groovy/index.js';
import { parseJava } from './java/index.js';
import { parseKotlin } from './kotlin/index.js';
import { parsePlain } from './plain/index.js';
import type { Language, Parse, SyntaxTree } from './tree.js';
import { wasmBytes } from './wasm-files.js';

/** Gives the concrete tree of a text. The caller deletes it, since it lives in WebAssembly memory. */
export type ConcreteParser = (text: string) => Tree;

const lowerings: Record<Language, (text: string, parse: ConcreteParser) => SyntaxTree> = {
  groovy: parseGroovy,
  kotlin: parseKotlin,
  java: parseJava,
};

const parsers = new Map<Language, Parser>();
let starting: Promise<void> | undefined;
let runtime: typeof import('web-tree-sitter') | undefined;

/** Ends work that has come to need tree-sitter, which cannot be started from synchronous code. */
class NotStarted extends Error {}

function parserFor(language: Language): Parser {
  if (!runtime) throw new NotStarted('A script needs a grammar, and tree-sitter has not been started');
  const { Language: Grammar, Parser } = runtime;
  return getOrCreate(parsers, language, () =>
    new Parser().setLanguage(Grammar.loadSync(new WebAssembly.Module(wasmBytes(language)))),
  );
}

/** V8 reserves 10 GB of addresses around any WebAssembly memory, which `ulimit -v` may forbid. */
export function canReserveMemory(): boolean {
  try {
    return new WebAssembly.Memory({ initial: 1 }).buffer.byteLength > 0;
  } catch {
    return false;
  }
}

async function startRuntime(): Promise<void> {
  try {
    const treeSitter = await import('web-tree-sitter');
    await treeSitter.Parser.init({ wasmBinary: wasmBytes('runtime') });
    runtime = treeSitter;
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    throw new CatalogizeError(
      'out-of-memory',
      'WebAssembly cannot reserve its memory. Raise the limit on addresses (ulimit -v), or run Node 20.15 or later with --disable-wasm-trap-handler.',
    );
  }
}

const parseWithGrammar: Parse = (language, text) =>
  lowerings[language](text, (source) => {
    const tree = parserFor(language).parse(source);
    if (!tree) throw new Error(`The ${language} grammar gave no tree`);
    return tree;
  });

/** Starts tree-sitter, so that everything after it can be synchronous. A grammar is loaded when first needed. */
export async function loadGrammars(): Promise<Parse> {
  await (starting ??= startRuntime());
  return parseWithGrammar;
}

/** For use after `loadGrammars`, or inside `withGrammarsOnDemand`. */
export const parseSource: Parse = (language, text) =>
  (language === 'java' ? undefined : parsePlain(language, text)) ?? parseWithGrammar(language, text);

/** Most builds need no grammar. Work that turns out to is done again once tree-sitter is there, so it must change nothing. */
export async function withGrammarsOnDemand<T>(work: () => T): Promise<T> {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof NotStarted)) throw error;
    await loadGrammars();
    return work();
  }
}
