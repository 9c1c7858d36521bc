// The `plugins { }` block, in scripts and in `pluginManagement`.
import { firstOf } from '../collections.js';
import { evaluate } from '../interpret/expressions.js';
import { entered, withReceiver, withScope } from '../interpret/frame.js';
import { type Closure, type HostObject, type Operand, toText, type Value } from '../interpret/values.js';
import { versionOf } from '../model/catalog.js';
import type { Declaration } from '../model/model.js';
import { concat, holeText, plainText, type Text } from '../model/text.js';
import type { CallNode, Node, Span } from '../syntax/tree.js';
import { scopeBlockOf } from '../syntax/walk.js';
import { applyPlugin } from './applying.js';
import type { ProjectState } from './builds.js';
import { Accessor, catalogText, EntryValue } from './catalog-access.js';
import { type Call, type Frame, inGradle, pathOfProject } from './frame.js';
import { PropertyProvider } from './property-objects.js';

/** One `id 'x' version '1' apply false`, while its chain is evaluated. */
class Request implements HostObject {
  readonly kind = 'host';
  readonly types = ['PluginDependencySpec'];

  entry?: Declaration['entry'];
  applies: string = 'true';
  /** The calls that set `apply`. */
  readonly applyCalls: Node[] = [];

  constructor(
    readonly id: Text,
    public version?: Text,
  ) {}

  call(call: Call): Value | undefined {
    const { name, frame } = call;
    const [first] = call.args;
    if (!first || !call.target) return undefined;
    if (name === 'version') this.version = versionText(first, frame);
    else if (name === 'apply') {
      this.applies = toText(first, frame).text;
      this.applyCalls.push(call.node);
    } else return undefined;
    return this;
  }
}

/** `version` also takes a provider. */
function versionText({ node, value }: Operand, frame: Frame): Text {
  const provided =
    value instanceof Accessor ? value.get(frame) : value instanceof PropertyProvider ? value.value : value;
  return toText({ node, value: provided }, frame);
}

export class PluginsBlock implements HostObject {
  readonly kind = 'host';
  readonly types = ['PluginDependenciesSpec', 'PluginDependenciesSpecScope'];
  readonly requests: Request[] = [];

  call(call: Call): Value | undefined {
    const { name, frame } = call;
    const [first] = call.args;
    if (!first) return undefined;
    if (name === 'id') return this.add(new Request(toText(first, frame)));
    if (name === 'kotlin')
      return this.add(new Request(concat([plainText('org.jetbrains.kotlin.'), toText(first, frame)])));
    const styled = firstOf(frame.build.styles, (style) => style.pluginRequest?.(call));
    if (styled) return this.add(new Request(styled.id, styled.version));
    if (name !== 'alias') return undefined;
    const { value } = first;
    const source = value instanceof Accessor || value instanceof EntryValue ? value : undefined;
    const entry = source?.entry?.section === 'plugins' ? source.entry : undefined;
    const request = new Request(entry?.module ? plainText(entry.module) : holeText('unknown-value'));
    const version = source && entry && versionOf(source.catalog, entry);
    const required = version?.require ?? version?.strictly;
    if (entry && required) request.version = catalogText(required, entry);
    request.entry = entry;
    return this.add(request);
  }

  private add(request: Request): Request {
    this.requests.push(request);
    return request;
  }
}

/** Splits a statement into the request itself and the calls of `version` and `apply` that follow it. */
function chainOf(statement: Node): { base: Node; links: CallNode[]; versionSpan?: Span | undefined } {
  const links: CallNode[] = [];
  let base = statement;
  let versionSpan: Span | undefined;
  while (base.kind === 'call' && base.callee.kind === 'member' && /^(version|apply)$/.test(base.callee.name)) {
    if (base.callee.name === 'version') versionSpan = { start: base.callee.target.end, end: base.end };
    links.push(base);
    base = base.callee.target;
  }
  return { base, links, versionSpan };
}

/** Those in Kotlin's `run { val v = "1"; id("a") version v }` too, each with the frame that it runs in. */
function statementsOf({ body }: Closure['node'], frame: Frame): [Node, Frame][] {
  return body.flatMap((statement): [Node, Frame][] => {
    const inner = frame.source.language === 'kotlin' ? scopeBlockOf(statement) : undefined;
    if (inner) frame.run.markExecuted(inner);
    return inner ? statementsOf(inner, inGradle(withScope(frame))) : [[statement, frame]];
  });
}

export function runPluginsBlock(
  closure: Closure,
  kind: 'plugin' | 'plugin-default',
  project: ProjectState | undefined,
  caller: Frame,
): void {
  const { recorder } = caller.run;
  const block = new PluginsBlock();
  const blockFrame: Frame = { ...withReceiver(inGradle(entered(closure.frame, caller)), block), block: 'plugins' };
  const applied: string[] = [];
  caller.run.markExecuted(closure.node);
  for (const [statement, frame] of statementsOf(closure.node, blockFrame)) {
    const { base, links, versionSpan } = chainOf(statement);
    evaluate(statement, frame);
    const requests = block.requests.splice(0);
    const site = recorder.site(base, frame);
    // `java` and `kotlin-dsl` in Kotlin
    if (requests.length === 0 && base.kind === 'name') requests.push(new Request(plainText(base.name)));
    for (const { id, version, entry, applies, applyCalls } of requests) {
      const simple = requests.length === 1 && !site.impure && /^(call|name|member)$/.test(base.kind);
      const replaceable = simple && applyCalls.every((call) => links.some((link) => link === call));
      recorder.declare(
        {
          kind,
          build: frame.build,
          project: pathOfProject(project),
          configuration: 'plugins',
          site,
          module: id.text,
          version: version ? { require: version.text } : {},
          versionTexts: version ? [version] : [],
          traits: applies === 'true' || kind === 'plugin-default' ? [] : [`apply ${applies}`],
          entry,
          problem: id.reason ?? version?.reason,
          request: { statement, versionSpan, replaceable },
        },
        frame,
      );
      if (applies !== 'false' && kind === 'plugin') applied.push(id.text);
    }
  }
  for (const id of applied) applyPlugin(id, project, caller, true);
}
