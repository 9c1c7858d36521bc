import { quote, remarked } from '../code.js';
import type { Draft, Fate, ScriptLanguage } from '../draft.js';
import { pluginIds } from '../modules.js';
import { projectsOf, requestPlugin, rootOf, settingsOf, subprojectsOf } from '../projects.js';
import { expectAt } from '../scopes.js';

function withNewPlugin(write: (draft: Draft, id: string, version: string) => Fate) {
  return (draft: Draft): void => {
    const [id, version] = [draft.random.pick(pluginIds), draft.version()];
    if (draft.claim(id)) expectAt(draft, { projects: [':'] }, 'plugins', id, version, write(draft, id, version));
  };
}

function versioned(draft: Draft, language: ScriptLanguage, id: string, code: string): string {
  if (draft.random.chance(0.25)) return `id(${quote(draft, language, id)}).version(${code})`;
  return `${requestPlugin(draft, language, id)} version ${code}`;
}

function property(draft: Draft, id: string, version: string): string {
  const name = draft.name(id.slice(id.lastIndexOf('.') + 1), 'PluginVersion');
  draft.file('gradle.properties').add(`${name}=${version}`);
  return name;
}

const inOneProject = withNewPlugin((draft, id, version) => {
  const { language, plugins } = draft.random.pick(projectsOf(draft));
  const readsProperty = language === 'groovy' && draft.random.chance(0.4);
  const code = readsProperty ? `"\${${property(draft, id, version)}}"` : quote(draft, language, version);
  plugins.add(remarked(draft, versioned(draft, language, id, code)));
  return 'moved';
});

const inRootAndAppliedBelow = withNewPlugin((draft, id, version) => {
  const [root, user] = [rootOf(draft), draft.random.pick(subprojectsOf(draft))];
  root.plugins.add(
    `${requestPlugin(draft, root.language, id)} version ${quote(draft, root.language, version)} apply false`,
  );
  user.plugins.add(requestPlugin(draft, user.language, id));
  return 'moved';
});

const inPluginManagement = withNewPlugin((draft, id, version) => {
  const { language, preamble, defaults } = settingsOf(draft);
  const name = draft.random.chance(0.5) ? property(draft, id, version) : undefined;
  if (name && language === 'kotlin') preamble.add(`val ${name}: String by settings`);
  const code = name ? { kotlin: name, groovy: `"\${${name}}"` }[language] : quote(draft, language, version);
  defaults.add(remarked(draft, versioned(draft, language, id, code)));
  const users = draft.random.pick([[rootOf(draft)], subprojectsOf(draft), projectsOf(draft)]);
  for (const user of users) user.plugins.add(requestPlugin(draft, user.language, id));
  // Below the root, another feature's classpath entry might hold the plugin already.
  return users.includes(rootOf(draft)) ? 'moved' : 'either';
});

export const plugins = [inOneProject, inRootAndAppliedBelow, inPluginManagement];
