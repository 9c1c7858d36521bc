// Finds where build code names a file, its folder or a pattern that takes it in. Such code may open, parse or package it.
import { countUpTo, escapeRegExp, memoized, memoizedFor } from '../../collections.js';
import { pathOf } from '../../interpret/files.js';
import { isOverridable } from '../../interpret/values.js';
import { commandLines, inputsOnly, lineMarks, ownScriptReads } from '../../knowledge/property-readers.js';
import { isText, type Model, type Place, type Source, type Statement } from '../../model/model.js';
import { loadedSources, outermost, parentNode } from '../../model/queries.js';
import { isKnown } from '../../model/text.js';
import { lineEnd, lineStart } from '../../syntax/lines.js';
import type { Node, Span } from '../../syntax/tree.js';
import { contains, lastName, walk } from '../../syntax/walk.js';
import { folderOf, globMatcher, isInside, joinPath, nameOf, relativePath } from '../../workspace/paths.js';

export interface Naming {
  readonly place: Place;
  /** The code around the name, up to the ends of its line. */
  readonly before: string;
  readonly after: string;
}

/** Each match in the code of a source, or in a part of it, outside its comments. */
function matchesIn(source: Source, pattern: RegExp, part?: Span): (Naming & { match: RegExpExecArray })[] {
  const { text, comments, path } = source;
  const isInComment = (offset: number): boolean =>
    (comments[countUpTo(comments, offset, ({ start }) => start) - 1]?.end ?? 0) > offset;
  return [...text.slice(part?.start, part?.end).matchAll(pattern)].flatMap((match) => {
    const start = (part?.start ?? 0) + match.index;
    const end = start + match[0].length;
    const [before, after] = [text.slice(lineStart(text, start), start), text.slice(end, lineEnd(text, end))];
    return isInComment(start) ? [] : { place: { file: path, start, end }, before, after, match };
  });
}

const codeOfBuilds = memoizedFor((model: Model) => loadedSources(model).filter(({ language }) => language !== 'yaml'));

/** Whether the same outermost build has the two files. */
export function areTogether(path: string, file: string, { builds }: Model): boolean {
  const owners = builds
    .filter(({ files, folder }) => files.has(path) || (isInside(folder, path) && path.endsWith('.toml')))
    .map(outermost);
  return builds.some((build) => build.files.has(file) && owners.includes(outermost(build)));
}

/** A sentence that speaks of the file, an address, or the user's own gradle.properties. A command line is no sentence. */
function isAboutSomethingElse({ before, after }: Naming): boolean {
  if (/user\.?home|\.gradle\/$|https?:\/\/[^"'\s]*$/i.test(before)) return true;
  const openString = before.replace(/(["'])[^"']*\1/g, '');
  const hasWords = /\w \S*$/.test(/["'][^"']*$|^[^"'(=]*$/.exec(openString)?.[0] ?? '') || /^[.,:]? /.test(after);
  return hasWords && !commandLines.test(before + after);
}

/** The string in which the name stands. */
export function stringOf({ place }: Naming, { sources }: Model): Statement | undefined {
  const source = sources.get(place.file);
  let found: Node | undefined;
  walk(source?.statements.filter((node) => contains(node, place)) ?? [], (node) => {
    if (node.kind === 'string' && contains(node, place)) found = node;
  });
  return source && found && { source, node: found };
}

/** The one file that `file('../a')` or `"$rootDir/a"` gives, whichever project runs it. */
function resolvedPath(naming: Naming, model: Model): string | undefined {
  const string = stringOf(naming, model);
  const parent = string && parentNode(string);
  const isResolved = parent?.kind === 'call' && lastName(parent.callee) === 'file';
  const site = string && model.siteOf(isResolved ? parent : string.node);
  const value =
    site && site.problem !== 'varying-value' && isText(site.value) && !isOverridable(site.value)
      ? site.value
      : undefined;
  // A path that is still relative would be another from another folder.
  const path = pathOf(value, '');
  return path !== undefined && path === pathOf(value, 'elsewhere') ? (model.tree.realPath(path) ?? path) : undefined;
}

const linesWith = (word: string, text: string): Span => ({
  start: lineStart(text, text.indexOf(word)),
  end: lineEnd(text, text.lastIndexOf(word)),
});

/** Few files name any other with a given extension. */
const codeWithWord = memoizedFor((model: Model) =>
  memoized((word) => codeOfBuilds(model).filter(({ text }) => text.includes(word))),
);

/** By name, since every project has a file called `build.gradle`. */
const mentionsOf = memoizedFor((model: Model) =>
  memoized((name) => {
    const constant = name === 'gradle.properties' ? String.raw`|\bGRADLE_PROPERTIES\b` : '';
    const pattern = new RegExp(
      String.raw`(?<=["'}/ ])(?:[\w.-]+/)*${escapeRegExp(name)}(?![\w-]|\.\w)${constant}`,
      'g',
    );
    return (constant === '' ? codeWithWord(model)(name.slice(name.lastIndexOf('.'))) : codeOfBuilds(model))
      .filter(({ text }) => text.includes(name) || (constant !== '' && text.includes('GRADLE_PROPERTIES')))
      .flatMap((source) => matchesIn(source, pattern, constant === '' ? linesWith(name, source.text) : undefined));
  }),
);

/** The strings that have the file's name, and whose folders do not contradict it. */
export function namingsOf(path: string, model: Model): Naming[] {
  const name = nameOf(path);

  return mentionsOf(model)(name).filter((naming) => {
    const written = naming.match[0].replace('GRADLE_PROPERTIES', name);
    const fits = `/${path}`.endsWith(`/${written.replace(/^(\.\.?\/)+/, '')}`) || naming.before.endsWith('$');
    const resolved = fits ? resolvedPath(naming, model) : undefined;
    if (resolved !== undefined && nameOf(resolved) === name) return resolved === path && !isAboutSomethingElse(naming);
    // The code of another build has to give some folder.
    return fits && (written !== name || areTogether(path, naming.place.file, model)) && !isAboutSomethingElse(naming);
  });
}

const ownFolder = String.raw`(?:project\.|rootProject\.)?(?:rootDir|projectDir)\b`;
const folderTaken = new RegExp(
  String.raw`\b(from|fileTree|srcDirs?|setSrcDirs|source)\b[ (=+[]*(?:dir\s*[:=]\s*|(?:\w+\.)?files?\(|listOf\()?` +
    String.raw`(?:${ownFolder}|["'](?:\$\{?${ownFolder}\}?/)?([\w./-]+)["'])`,
  'g',
);

/** Any later string on such a line: `srcDirs = ['src', '../shared']` and `srcDir(rootDir.resolve("shared"))`. */
const laterSourceFolder = new RegExp(
  String.raw`(?<=\b(srcDirs?|setSrcDirs)\b[^\n;]{0,200}(?:,\s*|\.resolve\(|\.dir\())["'](?:\$\{?${ownFolder}\}?/)?([\w./-]+)["']`,
  'g',
);

/** `from 'gradle'`, `srcDir 'buildSrc/src/main/java'` and `fileTree(rootDir) { include '*.properties' }` */
export function folderTakers(model: Model): (path: string) => Naming[] {
  const takers = codeOfBuilds(model).flatMap((source) =>
    [
      ...matchesIn(source, folderTaken),
      ...(/rcDir/.test(source.text) ? matchesIn(source, laterSourceFolder) : []),
    ].flatMap((naming) => {
      const { 0: found, 2: written = '.' } = naming.match;
      const code = (/\w+(?:\.\w+)*(?:, *|\()$/.exec(/^["']/.test(found) ? naming.before : '')?.[0] ?? '') + found;
      const build = model.builds.find(({ files }) => files.has(source.path));
      const isOwnScript = build?.projects.some(({ script }) => script === source.path) ?? false;
      const folder = joinPath(
        /root/.test(code.replace(written, '')) || !isOwnScript ? (build?.folder ?? '') : folderOf(source.path),
        written,
      );
      const following = source.text.slice(naming.place.end, naming.place.end + 300);
      const glob = /^[^\n]*\s*[^\n]*?\bincludes?\b[ (:=[]*["']([^"']*)["']/.exec(following)?.[1];
      // A whole project in an archive of its sources is meant to change with it.
      if (inputsOnly.test(naming.before) || (glob === undefined && isInside(folder, source.path))) return [];
      return { naming, folder, takes: glob === undefined ? () => true : globMatcher([glob]) };
    }),
  );
  // Build logic may also take the sources of a project, which is published or run without the catalog.
  const isOfProduct = (path: string): boolean =>
    model.builds.some(
      ({ logic, projects }) => !logic && projects.some(({ folder }) => isInside(joinPath(folder, 'src'), path)),
    );
  const isOwnSource = (path: string, file: string): boolean =>
    !isOfProduct(path) &&
    model.builds.some(({ logic, projects }) => logic?.includes(path) && projects.some(({ script }) => script === file));
  return (path) =>
    takers
      .filter(
        ({ folder, takes, naming }) =>
          isInside(folder, path) && takes(relativePath(folder, path)) && !isOwnSource(path, naming.place.file),
      )
      .map(({ naming }) => naming);
}

/** `buildFile.text`, in the script itself. */
export function selfReads(source: Source | undefined): Naming[] {
  return source ? matchesIn(source, ownScriptReads) : [];
}

/** A script that nothing loads may be a template. In one that runs, only the plain text of its strings can be. */
export function plainTextOf({ path, text, statements, language }: Source, { loaded }: Model): string {
  if (!loaded.has(path) || language === 'properties') return text;
  let result = '';
  walk(statements, (node) => {
    if (node.kind !== 'string') return;
    for (const { kind, start, end } of node.parts)
      if (kind === 'text' && start >= result.length)
        result += ' '.repeat(start - result.length) + text.slice(start, end);
  });
  return result;
}

/** Whether a tool finds the line by a comment at its end. */
export const hasLineMark = ({ text, comments }: Source, { end }: Span): boolean =>
  comments.length > 0 && lineMarks.test(text.slice(end, lineEnd(text, end)));

/** `"${name}.properties"`, which may be any file of that kind whose name starts so, and `file('gradle').eachFile { … }`. */
export function computedNamings(path: string, model: Model): Naming[] {
  const name = nameOf(path);
  const extension = escapeRegExp(name.replace(/.*(?=\.)/, ''));
  const computed = new RegExp(String.raw`(?<=["/])([\w.-]*)\$(?:\{[^}"]*\}|\w+)${extension}(?=")`, 'g');
  const listed = new RegExp(
    String.raw`(?<=["'/])${escapeRegExp(nameOf(folderOf(path)))}(?=/?["']\)\.(?:eachFile|listFiles|traverse|walk))`,
    'g',
  );
  const mayBeIt = (naming: Naming & { match: RegExpExecArray }): boolean => {
    const string = stringOf(naming, model);
    const site = string && model.siteOf(string.node);
    const isOther = isText(site?.value) && !site.problem && isKnown(site.value) && nameOf(site.value.text) !== name;
    return name.startsWith(naming.match[1] ?? '') && !isOther;
  };
  return codeOfBuilds(model)
    .filter((source) => areTogether(path, source.path, model))
    .flatMap((source) => [
      ...matchesIn(source, computed).filter(mayBeIt),
      ...(folderOf(path) ? matchesIn(source, listed) : []),
    ]);
}
