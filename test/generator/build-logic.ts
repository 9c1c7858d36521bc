import type { Block } from './block.js';
import { capitalized, scriptExtension } from './code.js';
import type { Draft, Language } from './draft.js';
import { requestPlugin, rootOf, settingsOf } from './projects.js';

export interface BuildLogic {
  readonly folder: 'buildSrc' | 'build-logic';
  readonly language: Language;
  readonly scriptLanguage: 'groovy' | 'kotlin';
  readonly locals: Block;
  readonly dependencies: Block;
  readonly registrations: Block;
}

export const logicFolder = (draft: Draft): BuildLogic['folder'] =>
  draft.once('logic folder', () => draft.random.pick(['buildSrc', 'buildSrc', 'buildSrc', 'build-logic']));

export const logicLanguage = (draft: Draft): Language =>
  draft.once('logic language', () =>
    draft.random.pick<Language>(
      draft.flavour === 'groovy' ? ['java', 'groovy'] : ['kotlin', 'kotlin', 'kotlin', 'java'],
    ),
  );

export const statementEnd = (language: Language): string => (language === 'java' ? ';' : '');

export function sourceFile(draft: Draft, logic: BuildLogic, packageName: string, name: string) {
  const { folder, language } = logic;
  const extension = language === 'kotlin' ? 'kt' : language;
  const file = draft.file(`${folder}/src/main/${language}/${packageName.replaceAll('.', '/')}/${name}.${extension}`);
  file.add(`package ${packageName}${statementEnd(language)}`);
  return { imports: file.section(), file };
}

/** Writes and registers a plugin class, and returns the body of its `apply`. */
export function pluginClass(draft: Draft, logic: BuildLogic, word: string) {
  const { language } = logic;
  const [name, id] = [`${capitalized(word)}Plugin`, `shop.${word}`];
  const { imports, file } = sourceFile(draft, logic, 'shop', name);
  imports.add(...['Plugin', 'Project'].map((type) => `import org.gradle.api.${type}${statementEnd(language)}`));
  const [type, method] = {
    kotlin: [`class ${name} : Plugin<Project>`, 'override fun apply(project: Project)'],
    groovy: [`class ${name} implements Plugin<Project>`, 'void apply(Project project)'],
    java: [`public class ${name} implements Plugin<Project>`, 'public void apply(Project project)'],
  }[language] as [string, string];
  logic.registrations
    .braces(language === 'kotlin' ? `register("${word}")` : word)
    .add(`id = "${id}"`, `implementationClass = "shop.${name}"`);
  return { id, imports, body: file.braces(type, { mayBeOneLine: false }).braces(method, { mayBeOneLine: false }) };
}

/** An included build is on the scripts' classpath only through a plugin, so builds keep an empty one for that. */
function include(draft: Draft, logic: BuildLogic): void {
  draft.file(`build-logic/settings.${scriptExtension(logic.scriptLanguage)}`).add('rootProject.name = "build-logic"');
  settingsOf(draft).preamble.add('includeBuild("build-logic")');
  const { id, body } = pluginClass(draft, logic, 'constants');
  body.add('// Only puts the constants on the classpath.');
  const root = rootOf(draft);
  root.plugins.add(requestPlugin(draft, root.language, id));
}

export function buildLogicOf(draft: Draft): BuildLogic {
  return draft.once('logic', () => {
    const [folder, language] = [logicFolder(draft), logicLanguage(draft)];
    const scriptLanguage = language === 'kotlin' ? 'kotlin' : 'groovy';
    const script = draft.file(`${folder}/build.${scriptExtension(scriptLanguage)}`);
    const plugin = { kotlin: '`kotlin-dsl`', groovy: "id 'groovy-gradle-plugin'", java: "id 'java-gradle-plugin'" };
    script.braces('plugins').add(plugin[language]);
    const logic: BuildLogic = {
      folder,
      language,
      scriptLanguage,
      locals: script.section(),
      dependencies: script.braces('dependencies'),
      registrations: script.braces('gradlePlugin').braces('plugins'),
    };
    if (folder === 'build-logic') include(draft, logic);
    return logic;
  });
}
