// Rewords the comments that say where a version is, or what it is called, so that they stay true.
import { escapeRegExp, groupBy, unique } from '../../collections.js';
import { commentLines, isBoilerplate, isDisabledCode } from '../../edit/comments.js';
import { commentParagraphs } from '../../edit/orphans.js';
import type { Output } from '../../edit/output.js';
import { deletion } from '../../edit/text-edits.js';
import { accessorPath } from '../../model/catalog.js';
import { codeOf, type Definition, isText, type Model, type Source } from '../../model/model.js';
import type { Entry, Link } from '../../model/plan.js';
import { isBlank, lineStart, nextLineStart } from '../../syntax/lines.js';
import type { Span } from '../../syntax/tree.js';
import { nameOf } from '../../workspace/paths.js';
import type { Plan } from '../plan/plan.js';
import { DisabledDeclarations } from './disabled-declarations.js';

/** `kotlinVersion` and `revJedis` mean a constant wherever they stand, and `kotlin` does not. */
export const isVersionName = (name: string): boolean => /^(\w+(Version|_version|_VERSION)|rev[A-Z]\w+)$/.test(name);

interface Successor {
  readonly key: Entry;
  readonly file: string;
}

/** A name that is a word by itself, and no part of a path or of code. */
const nameInProse = /(?<![\w.$/{-])\w+(?![\w=(-]|\.\w)/g;

export const dottedName = /(?<![\w.-])\w+(?:\.\w+)*(?![\w-])/g;

/** `dependencies.androidx.compose.version` is also spoken of without its first word. */
export const spellingsOf = (code: string): string[] =>
  code.split('.').length > 3 ? [code, code.replace(/^\w+\./, '')] : [code];

/** A comment that still names such a place would be half true, which is worse than one that is listed as stale. */
const namesOldPlace = (text: string): boolean => /\w\.(gradle|properties|kts?|groovy)\b|\bbuildSrc\b/.test(text);

/** "libs.versions.kotlin is set in the catalog" tells nobody anything. */
const saysOnlyWhere = /^\/\/ *\w+\.versions\.[\w.]+ is ((managed|defined|declared|set) )?in \S+\.toml\.?$/;

const isAloneOnLine = ({ text }: Source, { start }: Span): boolean =>
  isBlank(text.slice(lineStart(text, start), start));

export class Pointers {
  private readonly successors = new Map<string, Successor>();
  /** By the code that read the version, such as `Deps.Kotlin.version`. */
  private readonly keysByCode = new Map<string, Entry>();
  /** The files and builds that held versions, and are gone. */
  private readonly gone: readonly string[];

  constructor(
    private readonly model: Model,
    private readonly plan: Plan,
    private readonly output: Output,
  ) {
    const removed = new Set<object>(plan.removedDefinitions);
    const byName = groupBy(
      model.definitions.filter(({ name }) => isVersionName(name)),
      ({ name }) => name,
    );
    const heirs = plan.entries
      .filter(({ section }) => section === 'versions')
      .flatMap((key) =>
        key.predecessors.filter((each) => removed.has(each)).map((each) => ({ key, old: each as Definition })),
      );
    for (const [name, same] of groupBy(heirs, ({ old }) => old.name)) {
      const [only] = same;
      if (only && same.every(({ key }) => key === only.key) && byName.get(name)?.every((each) => removed.has(each)))
        this.successors.set(name, { key: only.key, file: only.old.source.path });
    }
    for (const { key, old } of heirs)
      for (const reader of [...old.readers, ...old.inputs].filter(
        ({ node, value }) => node.kind === 'member' && isText(value) && value.text === key.version.require,
      ))
        for (const code of spellingsOf(codeOf(reader))) this.keysByCode.set(code, key);
    const holders = unique(plan.removedDefinitions.filter(({ text }) => text).map(({ source }) => source.path));
    this.gone = [
      ...holders.filter((path) => output.isDeleted(path)),
      ...plan.removedBuilds.map(({ folder }) => folder),
    ];
  }

  /** For a comment that moves to the catalog, where a version goes by its key. */
  inCatalog(line: string): string {
    return namesOldPlace(line)
      ? line
      : line
          .replace(nameInProse, (name) => this.successors.get(name)?.key.alias ?? name)
          .replace(dottedName, (code) => this.accessorOf(this.keysByCode.get(code)) ?? code);
  }

  private accessorOf(key: Entry | undefined): string | undefined {
    const link = this.plan.links.find(({ target }) => target === key?.target);
    return key && link && `${link.name}.versions.${accessorPath(key.alias)}`;
  }

  /** Only in files that are edited anyway. */
  rewordScripts(): void {
    const disabledCode = new DisabledDeclarations(this.plan, this.model);
    for (const [source, edits] of this.output.edits) {
      const [link, other] = this.plan.links.filter(({ build }) => build.files.has(source.path));
      if (!link || other || source.language === 'properties' || source.language === 'yaml') continue;
      const paragraphAround = (comment: Span, reworded: string): string =>
        (commentParagraphs(source).find((each) => each.includes(comment)) ?? [comment])
          .map((each) => (each === comment ? reworded : this.inScript(source.text.slice(each.start, each.end), link)))
          .join('\n');
      for (const comment of source.comments) {
        const before = source.text.slice(comment.start, comment.end);
        const code = disabledCode.reworded(before, source);
        const text = this.inScript(before, link);
        const isProse = (): boolean =>
          !commentLines(source, comment).some(
            (line) => isDisabledCode(line) || isBoilerplate(line) || /[={}$"]/.test(line),
          );
        const isUntouched = (): boolean =>
          edits.every(({ start, end }) => end <= comment.start || start >= comment.end);
        if (code !== before && isUntouched())
          this.output.edit(source, { start: comment.start, end: comment.end, text: code });
        else if (text !== before && saysOnlyWhere.test(text) && isUntouched() && isAloneOnLine(source, comment))
          this.output.edit(
            source,
            deletion({ start: lineStart(source.text, comment.start), end: nextLineStart(source.text, comment.end) }),
          );
        else if (text !== before && !namesOldPlace(paragraphAround(comment, text)) && isProse() && isUntouched())
          this.output.edit(source, { start: comment.start, end: comment.end, text });
      }
    }
  }

  private inScript(comment: string, { name: catalog, target }: Link): string {
    const places = /version|dependenc/i.test(comment) ? [...this.gone] : [];
    const renamed = comment.replace(nameInProse, (name) => {
      const successor = this.successors.get(name);
      if (successor?.key.target !== target) return name;
      places.push(successor.file);
      return `${catalog}.versions.${accessorPath(successor.key.alias)}`;
    });
    if (places.length === 0) return renamed;
    // "are defined in buildSrc/Versions.kt", and "see `versions.gradle`"
    const anyPlace = unique(places.map(nameOf)).map(escapeRegExp).join('|');
    const pointer = new RegExp(`(?<=\\b(?:in|see|See) [\`'"]?)(?:[\\w./-]*/)?(?:${anyPlace})(?![\\w/-]|\\.\\w)`, 'g');
    return renamed.replace(pointer, () => target.path);
  }
}
