// Rewrites the declarations that are commented out as the others were, so that they still work when they are switched on.
import { getOrCreate } from '../../collections.js';
import { accessorPath } from '../../model/catalog.js';
import { codeOf, directAccessOf, type Model, type Source } from '../../model/model.js';
import type { Link, Rewrite, Target } from '../../model/plan.js';
import type { Plan } from '../plan/plan.js';

/** `// api deps.okhttp`, and `// api(deps["okhttp"]) {` */
const wholeNotation = /^(\/\/\s*\w+[ (]+)([\w.]+(?:\[["'][\w.-]+["']\])?)(?=\s*(?:$|[){]|\/\/))/;

/** `// api "g:a:$okhttpVersion"` */
const versionInString = /^(\/\/\s*\w+[ (]+"[\w.-]+:[\w.-]+:)\$(?:([\w.]+)|\{([\w.]+)\})(?=")/;

const spelling = (code: string): string => code.replaceAll("'", '"');

export class DisabledDeclarations {
  /** What became of each name that is gone. Null where it meant several things. */
  private readonly paths = new Map<Target, Map<string, string | null>>();
  /** The scripts that have the catalog by its bare name. */
  private readonly links = new Map<Source, Link>();

  constructor({ rewrites, removedDefinitions, entries }: Plan, { definitions }: Model) {
    const removed = new Set<object>(removedDefinitions);
    for (const { site, link } of rewrites) {
      const access = directAccessOf(site);
      if (access.kind === 'accessor' && access.prefix === '' && site.source.comments.length > 0)
        this.links.set(site.source, link);
    }
    if (this.links.size === 0) return;
    for (const rewrite of rewrites) if (rewrite.site.reads.some((each) => removed.has(each))) this.noteLibrary(rewrite);
    const staying = new Set(definitions.filter((each) => !removed.has(each)).map(({ name }) => name));
    for (const { section, target, alias, predecessors } of entries)
      for (const old of section === 'versions' ? predecessors : [])
        if (removed.has(old) && 'name' in old && !staying.has(String(old.name)))
          this.note(target, `$${String(old.name)}`, `versions.${accessorPath(alias)}`);
  }

  reworded(comment: string, source: Source): string {
    const link = this.links.get(source);
    const paths = link && this.paths.get(link.target);
    if (!paths) return comment;
    return comment
      .replace(wholeNotation, (all, start: string, code: string) => {
        const path = paths.get(spelling(code));
        return path ? `${start}${link.name}.${path}` : all;
      })
      .replace(versionInString, (all, start: string, bare?: string, braced?: string) => {
        const path = paths.get(`$${(bare ?? braced)?.replace(/.*\./, '')}`);
        return path ? `${start}\${${link.name}.${path}.get()}` : all;
      });
  }

  private noteLibrary({ site, link, replacement }: Rewrite): void {
    if (replacement.form === 'provider' && replacement.entry.section === 'libraries')
      this.note(link.target, spelling(codeOf(site)), accessorPath(replacement.entry.alias));
  }

  private note(target: Target, code: string, path: string): void {
    const paths = getOrCreate(this.paths, target, () => new Map<string, string | null>());
    paths.set(code, paths.has(code) && paths.get(code) !== path ? null : path);
  }
}
