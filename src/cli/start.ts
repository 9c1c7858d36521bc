// The entry of the command line's bundle: runs a command on the streams of the process.
import { spawnSync } from 'node:child_process';
import { canReserveMemory } from '../syntax/parser.js';
import { sparingMemory } from './memory.js';
import { run } from './program.js';
import { standardStreams } from './standard-streams.js';

/** With this, Node checks bounds in code and reserves no more than it uses. It can only be given at the start. */
const SMALL_RESERVATIONS = '--disable-wasm-trap-handler';

const needsRestart = (): boolean =>
  !canReserveMemory() &&
  process.allowedNodeEnvironmentFlags.has(SMALL_RESERVATIONS) &&
  !process.execArgv.includes(SMALL_RESERVATIONS);

export async function start(args: readonly string[]): Promise<number> {
  if (!needsRestart()) return sparingMemory(() => run(args, standardStreams()));
  const command = [...process.execArgv, SMALL_RESERVATIONS, process.argv[1] ?? '', ...args];
  return spawnSync(process.execPath, command, { stdio: 'inherit' }).status ?? 2;
}
