// Removes the definitions that go, and the blocks, imports and files that are then empty.
import { escapeRegExp, getOrCreate, unique } from '../../collections.js';
import { commentsWithin } from '../../edit/comments.js';
import type { Output } from '../../edit/output.js';
import { type Removal, removalEdits } from '../../edit/removal.js';
import { applyEdits, deletion } from '../../edit/text-edits.js';
import { codeOf, type Definition, type Model, type Source, type Statement } from '../../model/model.js';
import { ancestry, isStatement, parentNode } from '../../model/queries.js';
import { SpanSet } from '../../model/spans.js';
import { indentAt, isBlank, lineStart, nextLineStart } from '../../syntax/lines.js';
import { parseProperties } from '../../syntax/properties.js';
import type { Node, Span } from '../../syntax/tree.js';
import { lastName, scopeBlockOf, walk } from '../../syntax/walk.js';
import { filesUnder, nameOf } from '../../workspace/paths.js';
import { type Naming, namingsOf } from '../plan/namings.js';
import type { Plan } from '../plan/plan.js';

/** Blocks that do nothing when they are empty. */
const plainBlocks =
  /^((\w+\.)*(ext|extra)(\.(apply|run|with))?|with\((\w+\.)*extra\)|project\([^()]*\)|buildscript|plugins|pluginManagement|allprojects|subprojects|dependencyResolutionManagement|versionCatalogs)\s*\{/;

const isHeader = (source: Source, node: Node): boolean =>
  node.kind === 'import' || node.kind === 'package' || source.text.startsWith('@file', node.start);

/** Deletes what the plan removes, and whatever that leaves empty or unused. */
export class Cleanup {
  private readonly removals = new Map<Source, Removal[]>();
  private readonly ownScripts: ReadonlySet<string | undefined>;
  readonly gone = new SpanSet();

  constructor(
    private readonly model: Model,
    private readonly plan: Plan,
    private readonly output: Output,
  ) {
    this.ownScripts = new Set(
      model.builds.flatMap(({ settings, projects }) => [settings, ...projects.map(({ script }) => script)]),
    );
  }

  run(): void {
    const { plan, model, output } = this;
    const byPosition = plan.removedDefinitions.toSorted((a, b) => a.start - b.start || b.end - a.end);
    for (const definition of byPosition) this.removeDefinition(definition);
    for (const statement of plan.removedStatements) this.removeStatement(statement);
    for (const source of [...this.removals.keys()]) this.closeEmptiedMaps(source);
    const removed = new Set(plan.removedDefinitions);
    for (const each of model.imports)
      if (each.targets.every((target) => removed.has(target))) this.removeStatement(each);
    for (const { folder } of plan.removedBuilds) for (const path of filesUnder(model.tree, folder)) output.delete(path);
    while ([...this.removals.keys()].some((source) => this.deleteIfEmptied(source)));
    for (const source of new Set([...this.removals.keys(), ...output.edits.keys()])) this.finishFile(source);
  }

  private add(source: Source, { start, end }: Span, isItem: boolean): boolean {
    if (this.gone.covers(source, { start, end })) return false;
    this.gone.add(source, { start, end });
    getOrCreate(this.removals, source, () => []).push({ start, end, isItem });
    return true;
  }

  private removeDefinition(definition: Definition): void {
    const { source, node, removal } = definition;
    if (this.output.isDeleted(source.path)) return;
    if (node && removal === 'statement') this.removeStatement({ source, node });
    else if (removal) this.add(source, definition, removal === 'item');
  }

  private removeStatement(statement: Statement): void {
    const { source, node } = statement;
    if (!this.add(source, node, false)) return;
    const block = parentNode(statement);
    const call = block?.kind === 'lambda' ? parentNode({ source, node: block }) : undefined;
    const isEmpty =
      block?.kind === 'lambda' && block.body.findLast((each) => !this.gone.covers(source, each)) === undefined;
    const outer = call && { source, node: call };
    if (isEmpty && outer && plainBlocks.test(codeOf(outer)) && isStatement(outer)) this.removeStatement(outer);
    else if (outer && node.kind === 'variable') this.unwrapScope(outer);
  }

  /** `plugins { run { val v = "1"; … } }` needs no `run` without its variables. */
  private unwrapScope({ source, node }: Statement): void {
    const { text } = source;
    const body = scopeBlockOf(node)?.body.filter((each) => !this.gone.covers(source, each)) ?? [];
    const owner = ancestry({ source, node })[1]?.parent;
    const lines = [node.start, ...body.map(({ start }) => start), node.end - 1].map((at) => ({
      start: lineStart(text, at),
      end: at,
    }));
    const isPlain =
      body.length > 0 &&
      body.every(({ kind }) => kind !== 'variable') &&
      lines.every(({ start, end }) => isBlank(text.slice(start, end))) &&
      commentsWithin(source, node).length === 0;
    if (!isPlain || owner?.kind !== 'call' || lastName(owner.callee) !== 'plugins') return;
    for (const at of [node.start, node.end - 1])
      this.output.edit(source, deletion({ start: lineStart(text, at), end: nextLineStart(text, at) }));
    for (const indent of lines.slice(1, -1)) this.output.edit(source, { ...indent, text: indentAt(text, node.start) });
  }

  /** `versions += [ ]` goes, and `[ ]` would be a list. */
  private closeEmptiedMaps(source: Source): void {
    if (source.language !== 'groovy') return;
    walk(source.statements, (node) => {
      if (node.kind !== 'map' || node.entries.length === 0 || this.gone.covers(source, node)) return;
      if (!node.entries.every((entry) => this.gone.covers(source, entry))) return;
      const parent = parentNode({ source, node });
      if (parent?.kind === 'assignment' && parent.operator === '+=' && isStatement({ source, node: parent }))
        this.removeStatement({ source, node: parent });
      else this.output.edit(source, { start: node.start, end: node.end, text: '[:]' });
    });
  }

  /** A source file or applied script that holds nothing more goes, with its `apply from`. */
  private deleteIfEmptied(source: Source): boolean {
    const { model, output } = this;
    const { path, statements, language } = source;
    const isOwnScript = this.ownScripts.has(path);
    const isPrecompiled = path.includes('.gradle') && !model.applications.has(path);
    if (output.isDeleted(path) || isOwnScript || isPrecompiled) return false;
    if (language === 'properties' && this.isLoadedNoMore(source)) {
      output.delete(path);
      return true;
    }
    const isEmpty =
      language === 'properties'
        ? applyEdits(source.text, removalEdits(source, this.removals.get(source) ?? [])).trim() === ''
        : statements.every((node) => isHeader(source, node) || this.gone.covers(source, node));
    const applications = model.applications.get(path) ?? [];
    const canGo = (call: Statement): boolean =>
      isStatement(call) &&
      !this.plan.isFixed(call.source.path) &&
      call.node.kind === 'call' &&
      call.node.arguments.length === 1 &&
      this.appliesOnly(call, path);
    if (!isEmpty || !applications.every(canGo) || this.plan.isNamed(path)) return false;
    output.delete(path);
    for (const call of applications) this.removeStatement(call);
    return true;
  }

  /** A file of versions has lost its last key, and the code that loaded it has gone too. */
  private isLoadedNoMore(source: Source): boolean {
    const namings = nameOf(source.path) === 'gradle.properties' ? [] : namingsOf(source.path, this.model);
    const isGone = ({ place }: Naming): boolean =>
      this.gone.covers(this.model.sources.get(place.file) ?? source, place);
    return (
      namings.length > 0 &&
      namings.every(isGone) &&
      parseProperties(source.text).properties.every((key) => this.gone.covers(source, key))
    );
  }

  private appliesOnly({ node }: Statement, path: string): boolean {
    return [...this.model.applications].every(
      ([other, calls]) => other === path || calls.every((call) => call.node !== node),
    );
  }

  private finishFile(source: Source): void {
    if (this.output.isDeleted(source.path)) return;
    for (const node of this.unusedImports(source)) this.add(source, node, false);
    for (const edit of removalEdits(source, this.removals.get(source) ?? [])) this.output.edit(source, edit);
  }

  /** Imports whose name the file used, and uses no more. */
  private unusedImports(source: Source): Node[] {
    const imports = source.statements.filter((node) => node.kind === 'import');
    if (imports.length === 0) return [];
    const blank = [...imports, ...source.comments].map((span) => ({ start: span.start, end: span.end, text: '' }));
    const removed = (this.removals.get(source) ?? []).map(({ start, end }) => ({ start, end, text: '' }));
    const edits = this.output.edits.get(source) ?? [];
    const [before, after] = [applyEdits(source.text, blank), applyEdits(source.text, [...blank, ...removed, ...edits])];
    const surviving = this.model.imports.filter((each) => each.source === source);
    return imports.filter((node) => {
      const names = node.wildcard
        ? (surviving.find((each) => each.node === node)?.targets.map(({ name }) => name) ?? [])
        : [node.alias ?? node.path.at(-1) ?? ''];
      // `libs.okhttp` is no use of an imported `okhttp`, but `a.api(b)` may be one of an extension.
      const use = new RegExp(
        `(?<!\\w|\\b(?:${this.catalogNames})(?:\\.\\w+)*\\.|find\\w+\\("[\\w-]*)(?:${names.map(escapeRegExp).join('|')})\\b`,
      );
      return names.length > 0 && use.test(before) && !use.test(after);
    });
  }

  private get catalogNames(): string {
    return unique(this.plan.links.map(({ name }) => escapeRegExp(name))).join('|') || 'libs';
  }
}
