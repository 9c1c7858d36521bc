import type { Block } from './block.js';
import { call, quote, scriptExtension } from './code.js';
import type { Draft, ScriptLanguage } from './draft.js';

/** A project's script, with its sections in the order in which they run. */
export interface Project {
  readonly path: string;
  /** Empty, or ends in a slash. */
  readonly folder: string;
  readonly language: ScriptLanguage;
  readonly imports: Block;
  readonly earlyDefinitions: Block;
  readonly earlyLocals: Block;
  readonly classpath: Block;
  readonly plugins: Block;
  readonly definitions: Block;
  readonly locals: Block;
  readonly body: Block;
  readonly dependencies: Block;
  readonly closing: Block;
}

function makeProject(draft: Draft, path: string): Project {
  const language = draft.scriptLanguage();
  const folder = path === ':' ? '' : `${path.slice(1).replaceAll(':', '/')}/`;
  const file = draft.file(`${folder}build.${scriptExtension(language)}`);
  const imports = file.section();
  const buildscript = file.braces('buildscript');
  return {
    path,
    folder,
    language,
    imports,
    earlyDefinitions: buildscript.section(),
    earlyLocals: buildscript.section(),
    classpath: buildscript.braces('dependencies'),
    plugins: file.braces('plugins').add(language === 'kotlin' ? '`java-library`' : "id 'java-library'"),
    definitions: file.section({ spaced: true }),
    locals: file.section(),
    body: file.section({ spaced: true }),
    dependencies: file.braces('dependencies'),
    closing: file.section({ spaced: true }),
  };
}

export const rootOf = (draft: Draft): Project => draft.once('root', () => makeProject(draft, ':'));

export const subprojectsOf = (draft: Draft): Project[] =>
  draft.once('subprojects', () =>
    [':app', ':lib', ':tools'].slice(0, draft.random.between(2, 3)).map((path) => makeProject(draft, path)),
  );

export const projectsOf = (draft: Draft): Project[] => [rootOf(draft), ...subprojectsOf(draft)];

export function settingsOf(draft: Draft) {
  return draft.once('settings', () => {
    const language = draft.scriptLanguage();
    const file = draft.file(`settings.${scriptExtension(language)}`);
    const management = file.braces('pluginManagement');
    const [preamble, defaults] = [management.section(), management.braces('plugins')];
    const paths = subprojectsOf(draft).map(({ path }) => quote(draft, language, path));
    file.add(`rootProject.name = ${quote(draft, language, 'shop')}`);
    file.add(call(draft, language, 'include', paths.join(', ')));
    return { language, preamble, defaults };
  });
}

export function applyFrom(draft: Draft, language: ScriptLanguage, path: string): string {
  const target = draft.random.pick([
    `"$rootDir/${path}"`,
    `rootProject.file(${quote(draft, language, path)})`,
    `"\${rootProject.projectDir}/${path}"`,
  ]);
  return language === 'kotlin' ? `apply(from = ${target})` : `apply from: ${target}`;
}

export const requestPlugin = (draft: Draft, language: ScriptLanguage, id: string): string =>
  language === 'kotlin' ? `id("${id}")` : `id ${quote(draft, language, id)}`;
