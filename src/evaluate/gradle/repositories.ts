import type { Repository } from '../../model/repository.js';
import { runBlock } from '../functions.js';
import { type Call, type Host, UNKNOWN, type Value } from '../values.js';

/** `repositories` */
export class Repositories implements Host {
  readonly kind = 'host';
  readonly types = ['RepositoryHandler'];

  constructor(
    readonly purpose: Repository['purpose'],
    /** The project's path, or `settings`. */
    readonly project: string,
  ) {}
}

/** Runs the call if it is `repositories { }`. */
export function repositoriesBlock(purpose: Repository['purpose'], project: string, call: Call): Value | undefined {
  if (call.name !== 'repositories' || !call.block) return undefined;
  runBlock(call.block, call.frame, new Repositories(purpose, project));
  return UNKNOWN;
}
