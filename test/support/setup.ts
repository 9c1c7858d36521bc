// Most tests wait for nothing but promises. Without a turn of the event loop between them, the worker would not hear from
// the runner for a whole file, and gives up after a minute of that on a busy machine.
import { setImmediate as nextTurn } from 'node:timers/promises';
import { afterEach } from 'vitest';

afterEach(() => nextTurn());
