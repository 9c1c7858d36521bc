import { versionOf } from '../../model/catalog.js';
import type { Declaration } from '../../model/model.js';
import { concat, holeText, plainText, type Text } from '../../model/text.js';
import type { CallNode, Node, Span } from '../../syntax/tree.js';
import type { ProjectState } from '../builds.js';
import { evaluate } from '../expressions.js';
import { entered, type Frame, isGroovy, withReceiver } from '../frame.js';
import { invoke, runBlock } from '../functions.js';
import { ClassValue } from '../logic/classes.js';
import { classNamed, type LogicUnit } from '../logic/symbols.js';
import { accessInAppliedScript, applyScript, runScript } from '../scripts.js';
import { SweetAccessor } from '../sources/sweet-dependency/accessors.js';
import { type Call, type Closure, type Host, knownText, type Operand, toText, UNKNOWN, type Value } from '../values.js';
import { Accessor, catalogText, EntryValue } from './catalog-access.js';
import { PropertyProvider } from './properties.js';

/** One `id 'x' version '1' apply false`, while its chain is evaluated. */
class Request implements Host {
  readonly kind = 'host';
  readonly types = ['PluginDependencySpec'];
  version?: Text | undefined;
  entry?: Declaration['entry'];
  applies: string = 'true';
  /** The calls that set `apply`. */
  readonly applyCalls: Node[] = [];

  constructor(readonly id: Text) {}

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

export class PluginsBlock implements Host {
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
    const { sweet } = frame.build;
    if (name !== 'alias' && !(name === 'autowire' && sweet)) return undefined;
    const value = first.value.kind === 'text' && sweet ? sweet.autowire('plugins', call) : first.value;
    if (value instanceof SweetAccessor) return this.addGenerated(value, call);
    const source = value instanceof Accessor || value instanceof EntryValue ? value : undefined;
    const entry = source?.entry?.section === 'plugins' ? source.entry : undefined;
    const request = new Request(entry?.module ? plainText(entry.module) : holeText('unknown-value'));
    const version = source && entry && versionOf(source.catalog, entry);
    const required = version?.require ?? version?.strictly;
    if (entry && required) request.version = catalogText(required, entry);
    request.entry = entry;
    return this.add(request);
  }

  private addGenerated(accessor: SweetAccessor, { node, frame }: Call): Request {
    const { entry } = accessor;
    const request = new Request(entry ? plainText(entry.module) : holeText('unknown-value'));
    if (!entry) accessor.unmatched(node, frame);
    request.version = entry?.version;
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

export function runPluginsBlock(
  closure: Closure,
  kind: 'plugin' | 'plugin-default',
  project: ProjectState | undefined,
  caller: Frame,
): void {
  const { recorder } = caller.run;
  const block = new PluginsBlock();
  const frame: Frame = { ...withReceiver(entered(closure.frame, caller), block), block: 'plugins' };
  const applied: string[] = [];
  caller.run.markExecuted(closure.node);
  for (const statement of closure.node.body) {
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
        project,
      );
      if (applies !== 'false' && kind === 'plugin') applied.push(id.text);
    }
  }
  for (const id of applied) applyPlugin(id, project, caller, true);
}

function applyClass(plugin: ClassValue, project: ProjectState, frame: Frame): void {
  const method = plugin.lineage().flatMap((members) => members.functions.get('apply') ?? [])[0];
  if (!method || project.applied.has(plugin)) return;
  project.applied.add(plugin);
  invoke(method, { ...frame, project }, { args: [{ value: project.value }] });
}

function applyPlugin(id: string, project: ProjectState | undefined, caller: Frame, requested = false): void {
  caller.build.appliedPlugins.add(project ? id : `settings ${id}`);
  const unit = [...(caller.unit ? [caller.unit] : []), ...caller.build.visibleLogic].find((each) =>
    each.plugins.has(id),
  );
  const plugin = unit?.plugins.get(id);
  if (!unit || !plugin || !project) return;
  // To find a precompiled script's accessors, Gradle applies other builds' plugins to a project without a catalog.
  const probed = requested && caller.unit !== undefined && caller.unit !== unit && caller.source.language === 'kotlin';
  const frame: Frame = { ...caller, project, barred: caller.barred ?? (probed ? 'no-catalog-here' : undefined) };
  if ('script' in plugin) return applyPrecompiled(plugin.script, unit, project, frame);
  const found = classNamed(plugin.className.split('.'), { kind: 'null', start: 0, end: 0 }, { ...frame, unit });
  if (found) applyClass(found, project, frame);
}

export function applyPrecompiled(
  path: string,
  unit: LogicUnit,
  project: ProjectState,
  caller: Parameters<typeof runScript>[3],
): void {
  const source = caller.run.source(path);
  if (!source || project.applied.has(source)) return;
  project.applied.add(source);
  const access = unit.published
    ? ({ kind: 'none', reason: 'published-plugin' } as const)
    : accessInAppliedScript(source, unit);
  runScript(source, project.value, access, { ...caller, project }, unit);
}

function applyValue(value: Value | undefined, project: ProjectState | undefined, call: Call): void {
  const { node, frame } = call;
  const id = knownText(value);
  if (id !== undefined) return applyPlugin(id, project, frame);
  // apply<Conventions>() and apply(Conventions::class)
  const written =
    node.typeArguments[0] ?? /([\w.]+?)(::|\.)class/.exec(frame.source.text.slice(node.start, node.end))?.[1];
  const plugin =
    value instanceof ClassValue ? value : written ? classNamed(written.split('.'), node.callee, frame) : undefined;
  if (plugin && project) applyClass(plugin, project, frame);
}

/** `apply from: …`, `apply plugin: …` and `apply { from … }`. */
export function applyTo(subject: Host, project: ProjectState | undefined, call: Call): Value | undefined {
  const { frame, block } = call;
  const base = project?.folder ?? frame.build.folder;
  const from = (value: Value, inner: Call): void => {
    if (!applyScript(value, base, subject, project, inner) && !project) frame.build.hasUnknownProjects = true;
  };
  frame.run.recorder.sideEffects++;
  if (call.node.typeArguments.length > 0) applyValue(undefined, project, call);
  for (const { name, value } of call.args) {
    if (name === 'from' || (name === undefined && !isGroovy(frame) && value.kind === 'text')) from(value, call);
    else applyValue(value, project, call);
  }
  const action = (inner: Call): Value | undefined => {
    const value = inner.args[0]?.value;
    if (inner.name === 'from' && value) from(value, inner);
    else if (inner.name === 'plugin') applyValue(value, project, inner);
    else return undefined;
    return configuration;
  };
  const configuration: Host = { kind: 'host', call: action };
  if (block) runBlock(block, frame, configuration);
  return UNKNOWN;
}

/** `plugins` and `pluginManager` */
export class PluginManager implements Host {
  readonly kind = 'host';

  constructor(private readonly project: ProjectState) {}

  call(call: Call): Value | undefined {
    if (call.name !== 'apply' || call.block) return undefined;
    call.frame.run.recorder.sideEffects++;
    applyValue(call.args[0]?.value, this.project, call);
    return UNKNOWN;
  }
}
