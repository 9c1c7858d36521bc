// Finds versions and coordinates among the values that are given to unknown objects.
import { memoized } from '../collections.js';
import { enclosingBlocks } from '../interpret/frame.js';
import { holeFor, type Operand, toText, type Value } from '../interpret/values.js';
import { addingCalls } from '../knowledge/dependency-handlers.js';
import { coordinateSettings, versionSettings } from '../knowledge/tool-settings.js';
import { looksLikeCoordinates, looksLikeVersion, parseVersion } from '../model/coordinates.js';
import type { Declaration, Definition, Sink } from '../model/model.js';
import { HOLE, holeText, marked, type Text } from '../model/text.js';
import { isSelector, usageOf } from '../model/usage.js';
import { blockOf } from '../syntax/walk.js';
import { Accessor, EntryValue } from './catalog-access.js';
import { type Call, type Frame, pathOfProject } from './frame.js';
import { managedVersion } from './managed-versions.js';
import { namedNotation, readNotations } from './notations.js';
import { textSink } from './sinks.js';

const declarer = ({ build, project }: Frame): Pick<Declaration, 'build' | 'project'> => ({
  build,
  project: pathOfProject(project),
});

function describe({ node, value }: Operand, frame: Frame): string | undefined {
  if (value.kind === 'text') return value.text;
  if (value.kind === 'list') return value.items.map((item) => describe({ node, value: item }, frame)).join();
  return value instanceof Accessor || value instanceof EntryValue ? `${HOLE}catalog` : undefined;
}

/** What a rule is about: the `io.netty` of `if (requested.group == 'io.netty') useVersion '4.1'`. */
function forcedModule({ node }: Operand, { source }: Frame): string {
  const before = source.text.slice(Math.max(0, node.start - 300), node.start);
  return [...before.matchAll(/requested\b[^'"\n]*['"]([A-Za-z][\w.-]+)['"]/g)].at(-1)?.[1] ?? '';
}

function declareVersion(tool: string, setting: string, operand: Operand, frame: Frame): void {
  const provided = operand.value instanceof Accessor ? operand.value.get(frame) : operand.value;
  const hole = provided.kind === 'unknown' ? holeFor(provided, provided.reason) : holeText('unknown-value');
  const text = provided.kind === 'text' ? provided : hole;
  if (text.reason ? text.reason === 'unknown-value' : !/^v?\d/.test(text.text)) return;
  const site = frame.run.recorder.site(operand.node, frame);
  const version = parseVersion(text.text);
  frame.run.recorder.declare(
    {
      ...declarer(frame),
      kind: 'version',
      configuration: setting,
      site,
      module: tool,
      version,
      versionTexts: [text],
      traits: [],
      problem: text.reason,
    },
    frame,
  );
}

function declareCoordinates(setting: string, operand: Operand, sink: Sink, frame: Frame): boolean {
  const notations = readNotations(operand, frame).filter(
    ({ versionTexts, problem }) => problem === 'conditional-value' || /^[v[(]?[\d\0]/.test(versionTexts[0]?.text ?? ''),
  );
  if (notations.length === 0) return false;
  frame.run.recorder.assignRole(operand.node, frame, { kind: 'notation', sink });
  for (const notation of notations)
    frame.run.recorder.declare({ ...notation, ...declarer(frame), kind: 'coordinates', configuration: setting }, frame);
  return true;
}

/** In `"1.4+kotlin.$kotlinVersion"` the project has a number of its own, and the definition is only mentioned. */
function ownVersionsIn({ text, marks }: Text): Definition[] {
  return marks.flatMap(({ origin, start, end }) => {
    if (origin.kind === 'choice') return [...origin.holders, ...origin.alternatives.flatMap(ownVersionsIn)];
    const isBesideOwn = start > 0 && /\d\.\d/.test(text.slice(0, start)) && /\d\.\d/.test(text.slice(start, end));
    return origin.kind === 'definition' && !isBesideOwn ? origin.definition : [];
  });
}

const addsDependency = (setting: string, frame: Frame): boolean =>
  addingCalls.some(({ call, within }) => call === setting && within.hasAny(enclosingBlocks(frame)));

/** Whatever a plugin does with coordinates, it gets the same text from the catalog. */
function takesCoordinates(setting: string, { node, value }: Operand, frame: Frame): boolean {
  const isCoordinates = (each: Value): boolean => each.kind === 'text' && looksLikeCoordinates(each.text);
  const isKnownSetting =
    (coordinateSettings.has(setting) || addsDependency(setting, frame)) &&
    (value.kind !== 'map' || setting === 'dependency');
  const areCoordinates =
    value.kind === 'list' ? value.items.length > 0 && value.items.every(isCoordinates) : isCoordinates(value);
  return (isKnownSetting || areCoordinates) && !isSelector(usageOf({ source: frame.source, node }));
}

function sinkFor(setting: string, { node, value }: Operand, call: Call['node'] | undefined, frame: Frame): Sink {
  const sink = textSink(call ?? { kind: 'call', start: 0, end: 0, callee: node, arguments: [], typeArguments: [] });
  // Only the string notation of a declaration makes `!!` strict.
  const isStrict = value.kind === 'text' && value.text.includes('!!');
  if (addsDependency(setting, frame) && call && frame.run.discarded === call && !blockOf(call))
    return { ...sink, provider: 'any' };
  const takesProvider = /force/i.test(setting) && call !== undefined && !isStrict;
  return takesProvider ? { ...sink, provider: 'any', plainOnly: true, form: 'provider-in-force' } : sink;
}

/** How the table of settings names the module that a rule is about. */
const RULES_MODULE = '';

function toolOf(dotted: string): string | undefined {
  const row = versionSettings.find(({ setting }) => setting.test(dotted));
  return row && (row.tool ?? row.setting.exec(dotted)?.[1]);
}

/** What a setting is, by its name and that of its owner. */
const meaningOf = memoized((setting) =>
  memoized((owner) => {
    const dotted = owner === '' ? `.${setting}` : `.${owner}.${setting}`;
    return { isProjectVersion: /^\.project\.version$|\.versionName$/.test(dotted), tool: toolOf(dotted) };
  }),
);

function note(path: readonly string[], operand: Operand, frame: Frame, call?: Call['node']): void {
  const { recorder } = frame.run;
  const setting = path.at(-1) ?? '';
  const { isProjectVersion, tool } = meaningOf(setting)(path.at(-2) ?? '');
  if (isProjectVersion) {
    for (const definition of ownVersionsIn(toText(operand, frame))) recorder.projectVersions.add(definition);
  }
  if (takesCoordinates(setting, operand, frame)) {
    if (declareCoordinates(setting, operand, sinkFor(setting, operand, call, frame), frame)) return;
  }
  const described = describe(operand, frame);
  if (described !== undefined && !frame.isSkipped)
    recorder.effect(setting === 'version' ? path.join('.') : setting, described, frame);
  // The same line may be a declaration at another time, on another receiver.
  if (call && recorder.sites.get(operand.node)?.role.kind === 'notation')
    recorder.assignRole(operand.node, frame, { kind: 'notation', sink: textSink(call) });
  if (tool !== undefined)
    declareVersion(tool === RULES_MODULE ? forcedModule(operand, frame) : tool, setting, operand, frame);
}

/** A value that is assigned to something unknown. */
export function noteSetting(path: readonly string[], operand: Operand, frame: Frame): void {
  frame.run.recorder.escape(operand, frame);
  note(path, operand, frame);
}

/** The arguments of a call to something unknown. `a.set(v)` and `setA(v)` are like `a = v`. */
export function noteCall(path: readonly string[], call: Call): void {
  if (call.args.length === 0) return;
  const isSetter = (call.name === 'set' || call.name === 'convention' || call.name === 'value') && path.length > 1;
  const name = call.name === 'setToolVersion' ? 'toolVersion' : call.name === 'setVersion' ? 'version' : call.name;
  const setting = isSetter ? path.slice(0, -1) : name === path.at(-1) ? path : [...path.slice(0, -1), name];
  const named =
    coordinateSettings.has(name) && call.args.length > 1 ? namedNotation(call.args, call)?.operand : undefined;
  if (named) {
    declareCoordinates(name, named, sinkFor(name, named, call.node, call.frame), call.frame);
    return;
  }
  const managed = managedVersion(call);
  if (managed) declareVersion(managed.tool, name, managed.operand, call.frame);
  for (const arg of call.args)
    if (arg.node !== managed?.operand.node)
      note(path.length === 1 && name === 'version' ? ['project', name] : setting, arg, call.frame, call.node);
}

/** `ext['netty.version'] = '4.1.100'` overrides a version of Spring's dependency management. */
export function noteExtraProperty(definition: Definition, { node, value }: Operand, frame: Frame): void {
  const { name } = definition;
  if (!name.endsWith('.version') || value.kind !== 'text' || !looksLikeVersion(value.text)) return;
  declareVersion(
    name.slice(0, -'.version'.length),
    name,
    { node, value: marked(value, { kind: 'definition', definition }) },
    frame,
  );
}
