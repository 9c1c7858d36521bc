// Trades time for memory, on builds that are large enough for that to matter.
import { setFlagsFromString } from 'node:v8';
import { withHeartbeat } from '../heartbeat.js';

/** Parsed files, counted before and after their edits. */
const MANY_FILES = 1000;

/** Left to itself, V8 lets the heap grow up to fourfold before it collects. That suits any smaller build. */
export function sparingMemory<T>(work: () => Promise<T>): Promise<T> {
  let files = 0;
  return withHeartbeat((activity) => {
    if (activity === 'Reading scripts' && ++files === MANY_FILES) setFlagsFromString('--heap-growing-percent=10');
  }, work);
}
