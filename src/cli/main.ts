#!/usr/bin/env node
// The executable. It only starts the bundle of start.ts, which lies beside it.
import { loadBundle } from './bundle.js';

process.exitCode = await loadBundle(import.meta.url).start(process.argv.slice(2));

// Taking the heap apart is for nothing. The streams get a turn first, to tell of a failure.
setImmediate(() => {
  if (process.stdout.writableLength + process.stderr.writableLength === 0) process.exit();
});
