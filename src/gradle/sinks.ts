// Answers "does this call take a provider?" for each kind of `dependencies { }`.
import { escapeRegExp, memoized, memoizedFor } from '../collections.js';
import { isGroovy } from '../interpret/frame.js';
import { localTable } from '../interpret/names.js';
import { knownText } from '../interpret/values.js';
import { adders, configurations, modifiers } from '../knowledge/dependency-handlers.js';
import type { Form } from '../knowledge/releases.js';
import type { Definition, Sink, Source } from '../model/model.js';
import { HOLE } from '../model/text.js';
import type { Node } from '../syntax/tree.js';
import { contains, walk } from '../syntax/walk.js';
import type { Call, Frame } from './frame.js';

/**
 * Which `dependencies { }` it is. They differ in what they take. A `source-set` may be Multiplatform's or the project's,
 * and a `foreign` one may be anybody's.
 */
export type Flavour = 'project' | 'buildscript' | 'source-set' | 'suite' | 'foreign';

export interface Handler {
  readonly flavour: Flavour;
  readonly constraints: boolean;
}

/** A place that takes coordinates as text only. */
export function textSink(call: Call['node']): Sink {
  return { call, provider: 'none', overloaded: false, takesBundle: false, takesVariant: false, plainOnly: false };
}

const isUsedAsConfiguration = memoizedFor(({ text }: Source) =>
  memoized((name) => new RegExp(String.raw`\bconfigurations(\.|\[["'])${escapeRegExp(name)}\b`).test(text)),
);

/** Whether the call is Gradle's way to add to a configuration, and no function of a plugin or of the build. */
function addsToConfiguration({ name, node, frame }: Call): boolean {
  const { build } = frame;
  // Kotlin's "name"(…) is always that.
  if (adders.has(name) || (node.callee.kind === 'string' && !isGroovy(frame))) return true;
  if (build.closureNames.has(name) || build.writers.get(name)?.some(({ value }) => value.kind === 'closure'))
    return false;
  if (build.configurationNames.has(name) || configurations.has(name.replaceAll(HOLE, 'x'))) return true;
  // Further down, the script may use it as one.
  return isUsedAsConfiguration(frame.source)(name);
}

/** With a provider, Gradle runs a block when the dependency is first needed. By then a variable may have changed. */
export function readsOnlyConstants(block: Node, { run }: Frame): boolean {
  let isConstant = true;
  walk([block], (node) => {
    const site = run.recorder.sites.get(node);
    const isOutside = (definition: Definition): boolean =>
      definition.source !== site?.source || !contains(block, definition);
    const reads =
      site?.reads.filter((each) => isOutside(each) && each.kind !== 'class' && each.kind !== 'function') ?? [];
    if (reads.length > 0 && site?.problem) isConstant = false;
  });
  return isConstant;
}

function takesProvider({ flavour, constraints }: Handler, call: Call): boolean {
  const { node, block, frame, name } = call;
  // With a provider, the call gives null and not the dependency.
  const isResultUsed = frame.run.discarded !== node;
  // Kotlin's constraints { "api"(provider) { } } resolves to the outer scope, and declares a dependency.
  const isInvokedConstraint = constraints && (node.callee.kind !== 'name' || localTable(name, frame) !== undefined);
  const lacksOverload =
    block !== undefined && (flavour === 'source-set' || (!isGroovy(frame) && (name === 'add' || isInvokedConstraint)));
  return flavour !== 'foreign' && !isResultUsed && !lacksOverload && addsToConfiguration(call);
}

function formOf({ flavour, constraints }: Handler, { block }: Call): Form | undefined {
  if (constraints) return 'provider-in-constraint';
  if (flavour === 'suite') return 'provider-in-suite';
  return flavour === 'buildscript' && block ? 'provider-with-block-in-classpath' : undefined;
}

/** `api(…)` and `add('api', …)`. `isInnermost` says that no other block stands between the call and its handler. */
export function declarationSink(handler: Handler, configuration: string, call: Call, isInnermost: boolean): Sink {
  const { node, block, frame } = call;
  const { flavour, constraints } = handler;
  if (!takesProvider(handler, call)) return textSink(node);
  const isTyped = !isGroovy(frame);
  const isPlain = flavour === 'project' && !constraints;
  return {
    call: node,
    provider: flavour === 'suite' || (constraints && block && isTyped) ? 'exact' : 'any',
    overloaded: isTyped && (block !== undefined || flavour === 'suite'),
    takesBundle: !block && !constraints && flavour !== 'suite',
    takesVariant: isPlain && isInnermost,
    plainOnly: false,
    onlyAddsTo: isPlain && !block && !configuration.includes(HOLE) ? configuration : undefined,
    form: formOf(handler, call),
  };
}

/** `platform(…)`, `testFixtures(…)` and `create(…)` */
export function modifierSink({ flavour, constraints }: Handler, call: Call): Sink {
  const { name, node, frame, block, target, args } = call;
  if (!modifiers.has(name) || block || constraints || flavour === 'foreign') return textSink(node);
  return {
    ...textSink(node),
    provider: flavour === 'suite' ? 'exact' : 'any',
    overloaded: !isGroovy(frame),
    // A suite drops the `!!` of a string, but not the `strictly` of an entry.
    plainOnly: flavour === 'suite' && knownText(args[0]?.value)?.includes('!!') !== false,
    endorses: name === 'platform' || name === 'enforcedPlatform',
    form:
      name === 'enforcedPlatform'
        ? 'provider-in-enforced-platform'
        : flavour === 'suite'
          ? 'provider-in-suite-modifier'
          : undefined,
    // Multiplatform's own platform() takes no provider.
    calleePrefix: flavour === 'source-set' && !target ? 'project.dependencies.' : undefined,
  };
}
