// The object behind `buildscript { }`.
import { fileValue } from '../interpret/files.js';
import { receiversOf } from '../interpret/frame.js';
import { runBlock } from '../interpret/functions.js';
import { type HostObject, UNKNOWN, type Value } from '../interpret/values.js';
import type { Node } from '../syntax/tree.js';
import type { ProjectState } from './builds.js';
import { Dependencies } from './dependencies.js';
import { type Call, type Frame, pathOfProject } from './frame.js';
import { ProjectValue } from './project.js';
import { Repositories, repositoriesBlock } from './repositories.js';

/** It is the file that asks, unless the `buildscript` is another script's, or that of the project which a block configures. */
function sourceFileAt(node: Node, frame: Frame): Value {
  const { source } = frame;
  const owner = node.kind === 'member' && node.target.kind === 'member' ? node.target.target : undefined;
  // The last receiver is the script's own object.
  const isInProjectBlock = receiversOf(frame)
    .slice(0, -1)
    .some((receiver) => receiver instanceof ProjectValue);
  const isOwn = owner ? source.text.slice(owner.start, owner.end) === 'this' : !isInProjectBlock;
  return isOwn ? fileValue(source.path) : UNKNOWN;
}

/** `buildscript`, of a project or of settings */
export class Buildscript implements HostObject {
  readonly kind = 'host';

  constructor(private readonly project: ProjectState | undefined) {}

  member(name: string, node: Node, frame: Frame): Value | undefined {
    if (name === 'repositories') return new Repositories('classpath', pathOfProject(this.project));
    if (name === 'sourceFile') return sourceFileAt(node, frame);
    return name === 'dependencies' ? new Dependencies(this.project, 'buildscript') : undefined;
  }

  call(call: Call): Value | undefined {
    if (call.name === 'getSourceFile') return sourceFileAt(call.node.callee, call.frame);
    if (call.name !== 'dependencies' || !call.block)
      return repositoriesBlock('classpath', pathOfProject(this.project), call);
    runBlock(call.block, call.frame, new Dependencies(this.project, 'buildscript'));
    return UNKNOWN;
  }
}
