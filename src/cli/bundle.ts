// Loads the command line's bundle with V8's code cache, which spares every run the compiling of it.
import { createRequire } from 'node:module';

export const BUNDLE = 'command-line.cjs';
export const CODE_CACHE = 'command-line.cache';

/** They are set before the bundle is compiled, since V8 accepts a cache only under the flags that made it. */
const engineFlags = [
  // V8 would otherwise optimise the grammars in the background, and hold the process for most of a second at exit.
  '--no-wasm-tier-up',
  '--no-wasm-dynamic-tiering',
  // A function that has run once stays compiled, and so gets into the cache.
  '--no-flush-bytecode',
  // Most of what a run allocates lives until it ends, so frequent small collections would only copy it again and again.
  '--semi-space-growth-factor=16',

  // With more inlining, the optimiser takes so long over the interpreter that most runs end before it does.
  '--max-inlined-bytecode-size=100',
  '--max-inlined-bytecode-size-cumulative=200',
  // Most of the hundreds of patterns run a few times, which is not worth machine code.
  '--regexp-tier-up-ticks=200',
  '--no-regexp-peephole-optimization',
  // Most runs end before the optimiser has paid for itself. Later releases do not know this flag, and would complain.
  ...(process.versions.node.startsWith('20.') ? ['--interrupt-budget=200000'] : []),
];

export interface Bundle {
  /** Gives the exit status. */
  start(args: readonly string[]): Promise<number>;
  /** A cache of all that has been compiled so far. */
  codeCache(): Uint8Array;
  /** It is not where there is none, or where another release of Node made it. The bundle works all the same. */
  readonly usesCache: boolean;
}

type Wrapper = (module: { exports: object }, require: NodeJS.Require, bundleUrl: string) => void;

/** `beside` is the URL of any file in the bundle's folder. */
export function loadBundle(beside: string): Bundle {
  const url = new URL(BUNDLE, beside);
  // `import` would read every export of these modules, and some of those load further ones.
  const require = createRequire(url);
  const { existsSync, readFileSync } = require('node:fs') as typeof import('node:fs');
  const { setFlagsFromString } = require('node:v8') as typeof import('node:v8');
  const { Script } = require('node:vm') as typeof import('node:vm');

  // Node's own modules have a code cache too, so those behind the streams are loaded before the flags make it void.
  void process.stderr;
  for (const flag of engineFlags) setFlagsFromString(flag);
  const cache = new URL(CODE_CACHE, url);
  const cachedData = existsSync(cache) ? readFileSync(cache) : undefined;
  const script = new Script(readFileSync(url, 'latin1'), { filename: url.href, cachedData });
  const module = { exports: {} };
  (script.runInThisContext() as Wrapper)(module, require, url.href);
  return {
    start: (module.exports as Pick<Bundle, 'start'>).start,
    codeCache: () => script.createCachedData(),
    usesCache: script.cachedDataRejected === false,
  };
}
