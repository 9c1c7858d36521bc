import type { Node } from '../../syntax/tree.js';
import type { ProjectState } from '../builds.js';
import { fileValue } from '../files.js';
import { type Frame, pathOfProject } from '../frame.js';
import { runBlock } from '../functions.js';
import { type Call, type Host, UNKNOWN, type Value } from '../values.js';
import { Repositories, repositoriesBlock } from './repositories.js';

import { Dependencies } from './dependencies.js';

/** `buildscript`, of a project or of settings */
export class Buildscript implements Host {
  readonly kind = 'host';

  constructor(private readonly project: ProjectState | undefined) {}

  member(name: string, _node: Node, frame: Frame): Value | undefined {
    if (name === 'repositories') return new Repositories('classpath', pathOfProject(this.project));
    if (name === 'sourceFile') return fileValue(frame.source.path);
    return name === 'dependencies' ? new Dependencies(this.project, 'buildscript') : undefined;
  }

  call(call: Call): Value | undefined {
    if (call.name === 'getSourceFile') return fileValue(call.frame.source.path);
    if (call.name !== 'dependencies' || !call.block)
      return repositoriesBlock('classpath', pathOfProject(this.project), call);
    runBlock(call.block, call.frame, new Dependencies(this.project, 'buildscript'));
    return UNKNOWN;
  }
}
