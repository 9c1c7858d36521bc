#!/usr/bin/env node
import { setFlagsFromString } from 'node:v8';

// V8 would otherwise optimise the grammars in the background, and hold the process for most of a second at exit.
setFlagsFromString('--no-wasm-tier-up');
setFlagsFromString('--no-wasm-dynamic-tiering');

// `catalogize list | head` closes the pipe early.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
});

const { run } = await import('./program.js');
process.exitCode = await run(process.argv.slice(2), process);
