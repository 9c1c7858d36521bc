// Writes the YAML's repositories into settings, and deletes the YAML.
import { type Code, renderCode } from '../../edit/blocks.js';
import { attachedComments, commentLines } from '../../edit/comments.js';
import { insertAfterHeader, topOf } from '../../edit/header.js';
import type { Output } from '../../edit/output.js';
import { type Edit, insertion } from '../../edit/text-edits.js';
import { codeOf, type Model, type Source } from '../../model/model.js';
import { indentAt, indentUnit, lineBreakOf, lineStart, nextLineStart } from '../../syntax/lines.js';
import { stringLiteral } from '../../syntax/strings.js';
import type { Node } from '../../syntax/tree.js';
import { blockOf, lastName } from '../../syntax/walk.js';
import { joinPath } from '../../workspace/paths.js';
import { SWEET_PLUGIN_ID, type SweetDependency, type SweetRepository } from './config.js';
import type { SweetExit } from './plan.js';

/** `${key}` stays a lookup at run time, in the plugin's order of sources. */
function valueCode(text: string, isKotlin: boolean): string {
  const pieces = text.split(/\$\{(.+?)\}/).map((piece, index) => {
    const literal = stringLiteral(piece, isKotlin);
    if (index % 2 === 0) return piece === '' && text !== '' ? [] : literal;
    return `providers.gradleProperty(${literal}).orElse(providers.systemProperty(${literal})).orElse(providers.environmentVariable(${literal})).getOrElse(${stringLiteral('', isKotlin)})`;
  });
  return pieces.flat().join(' + ');
}

function repositoryCode(
  repository: SweetRepository,
  sweet: SweetDependency,
  isNamed: boolean,
  isKotlin: boolean,
): Code[] {
  const { name, shorthand, url, credentials, filters } = repository;
  const value = (text: string): string => valueCode(text, isKotlin);
  const calls = filters.map(({ method, arguments: parts }) => `${method}(${parts.map(value).join(', ')})`);
  const body: Code[] = [
    ...(isNamed ? [`name = ${value(name)}`] : []),
    ...(url === undefined ? [] : [`url = uri(${value(url)})`]),
    ...(credentials
      ? [['credentials', `username = ${value(credentials.username)}`, `password = ${value(credentials.password)}`]]
      : []),
    ...(calls.length > 0 ? [['content', ...calls]] : []),
  ];
  const { above, beside } = attachedComments(sweet.source, repository);
  const comments = [...above, ...(beside ? [beside] : [])]
    .flatMap((comment) => commentLines(sweet.source, comment))
    .map((line) => `// ${line}`);
  if (body.length === 0) return [...comments, `${shorthand}()`];
  if (body.length === 1 && url !== undefined)
    return [...comments, isKotlin ? `maven(${value(url)})` : `maven { ${String(body[0])} }`];
  return [...comments, [shorthand ?? 'maven', ...body]];
}

/** JitPack answers to both of its names. */
const withoutWww = (code: Code): string => String(code).replace('//www.jitpack.io', '//jitpack.io');

const blockNamed = (statements: readonly Node[], name: string): (Node & { kind: 'call' }) | undefined =>
  statements.filter((node) => node.kind === 'call').find((call) => lastName(call.callee) === name && blockOf(call));

const bodyOf = (call: (Node & { kind: 'call' }) | undefined): readonly Node[] => (call && blockOf(call)?.body) ?? [];

/** Writes a top-level block again, with `lines` in place of the statements that `isReplaced` picks. */
function rewriteBlock(
  source: Source,
  name: string,
  lines: readonly Code[],
  isReplaced: (node: Node) => boolean,
): Edit[] | undefined {
  const { text } = source;
  const call = blockNamed(source.statements, name);
  const block = call && blockOf(call);
  if (!block) return undefined;
  const [eol, unit] = [lineBreakOf(text), indentUnit(text)];
  const [first, ...others] = block.body.filter(isReplaced);
  const indent = indentAt(text, block.start) + unit;
  const code = lines.flatMap((line) => renderCode(line, unit, indent)).join(eol);
  if (!first)
    return [insertion(block.start + 1, eol + code + (/^[ \t]*\r?\n/.test(text.slice(block.start + 1)) ? '' : eol))];
  const wholeLines = ({ start, end }: Node): Edit =>
    /^\s*$/.test(text.slice(lineStart(text, start), start)) && /^\s*$/.test(text.slice(end, nextLineStart(text, end)))
      ? { start: lineStart(text, start), end: nextLineStart(text, end), text: '' }
      : { start, end, text: '' };
  return [{ start: first.start, end: first.end, text: code.trimStart() }, ...others.map(wholeLines)];
}

/** Writes the YAML's repositories where the plugin put them at run time, and deletes the YAML. */
export function leaveSweetDependency({ sweet, link: { build } }: SweetExit, model: Model, output: Output): void {
  const settings = model.sources.get(build.settings ?? '');
  if (!settings) return;
  output.delete(sweet.source.path);
  const scripts = [...build.files]
    .filter((path) => path !== sweet.source.path)
    .map((path) => model.sources.get(path)?.text ?? '');
  const listed = (excluded: SweetRepository['scope'], language: Source['language']): Code[] =>
    sweet.repositories
      .filter(({ scope }) => scope !== excluded)
      .flatMap((each) => {
        const isNamed =
          each.isCustom || scripts.some((text) => text.includes(`"${each.name}"`) || text.includes(`'${each.name}'`));
        return repositoryCode(each, sweet, isNamed, language === 'kotlin');
      });
  const render = (code: Code, source: Source): string =>
    renderCode(code, indentUnit(source.text))
      .map((line) => line + lineBreakOf(source.text))
      .join('');
  const isRepositories = (node: Node): boolean => /^repositories/.test(codeOf({ source: settings, node }));
  const eol = lineBreakOf(settings.text);

  // The plugin cleared the handwritten repositories, which therefore served the plugins of settings alone.
  const hasOtherPlugins = model.declarations.some(
    (each) =>
      each.build === build && each.project === 'settings' && each.kind === 'plugin' && each.module !== SWEET_PLUGIN_ID,
  );
  const handwritten = blockNamed(bodyOf(blockNamed(settings.statements, 'pluginManagement')), 'repositories');
  const own = listed('LIBRARIES', settings.language);
  const old = handwritten
    ? bodyOf(handwritten).map((node) => codeOf({ source: settings, node }))
    : ['gradlePluginPortal()'];
  const forPlugins: Code = [
    'repositories',
    ...own,
    ...(hasOtherPlugins ? old.filter((code) => !own.map(withoutWww).includes(withoutWww(code))) : []),
  ];
  const pluginEdits = rewriteBlock(settings, 'pluginManagement', [forPlugins], isRepositories);
  if (pluginEdits) for (const edit of pluginEdits) output.edit(settings, edit);
  else {
    const lastImport = settings.statements.findLast(({ kind }) => kind === 'import');
    output.edit(settings, {
      ...insertion(
        lastImport ? nextLineStart(settings.text, lastImport.end) : topOf(settings),
        render(['pluginManagement', forPlugins], settings) + eol,
      ),
      survives: true,
    });
  }

  if (!sweet.usesResolutionManagement) {
    const script = model.sources.get(build.projects[0]?.script ?? '');
    const code = render(
      ['allprojects', ['repositories', ...listed('PLUGINS', (script ?? settings).language)]],
      script ?? settings,
    );
    if (script) insertAfterHeader(script, code, output);
    else
      output.create(joinPath(build.folder, settings.language === 'kotlin' ? 'build.gradle.kts' : 'build.gradle'), code);
    return;
  }
  const forLibraries: Code[] = [
    `repositoriesMode.set(RepositoriesMode.${sweet.repositoriesMode})`,
    ['repositories', ...listed('PLUGINS', settings.language)],
  ];
  const libraryEdits = rewriteBlock(settings, 'dependencyResolutionManagement', forLibraries, isRepositories);
  if (libraryEdits) for (const edit of libraryEdits) output.edit(settings, edit);
  else insertAfterHeader(settings, render(['dependencyResolutionManagement', ...forLibraries], settings), output);
}
