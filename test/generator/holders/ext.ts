import type { Block } from '../block.js';
import { quote, remarked, scriptExtension } from '../code.js';
import type { Draft, ScriptLanguage } from '../draft.js';
import { applyFrom, rootOf } from '../projects.js';
import type { Site } from '../scopes.js';
import { asKotlinString, type Holder, nameFor } from './holder.js';
import { readProjectProperty } from './properties.js';

const isDefinedEarly = (draft: Draft): boolean => draft.once('ext is early', () => draft.random.chance(0.35));

/** Where the root project's extra properties are set: its script, its `buildscript` block or an applied script. */
export function extHome(draft: Draft): { language: ScriptLanguage; block: Block } {
  return draft.once('ext home', () => {
    const root = rootOf(draft);
    const block = isDefinedEarly(draft) ? root.earlyDefinitions : root.definitions;
    const isInKotlinBuildscript = root.language === 'kotlin' && isDefinedEarly(draft);
    if (isInKotlinBuildscript || draft.random.chance(0.5)) return { language: root.language, block };
    const language = draft.scriptLanguage();
    const path = `${draft.random.pick(['gradle/dependencies', 'config'])}.${scriptExtension(language)}`;
    block.add(applyFrom(draft, root.language, path));
    return { language, block: draft.file(path) };
  });
}

export function seesExt(draft: Draft, { scope, projects }: Site): boolean {
  if (scope === 'buildscript') return projects[0] !== ':' || isDefinedEarly(draft);
  return ['own', 'shared', 'applied', 'precompiled'].includes(scope);
}

function extVariableSections(draft: Draft) {
  return draft.once('ext variables', () => {
    const { language, block } = extHome(draft);
    const isGrouped = draft.random.chance(0.5);
    const group = isGrouped ? block.braces(language === 'kotlin' ? 'extra.apply' : 'ext') : block.section();
    return { language, isGrouped, version: group.section(), library: group.section() };
  });
}

export const extVariables: Holder = {
  reaches: seesExt,
  define(draft, _, value) {
    const { language, isGrouped, [value.role]: section } = extVariableSections(draft);
    const [name, code] = [nameFor(draft, value), value.code({ language })];
    const key = quote(draft, language, name);
    const forms = {
      groovy: isGrouped
        ? [`${name} = ${code}`]
        : [
            `ext.${name} = ${code}`,
            `project.ext.${name} = ${code}`,
            `ext[${key}] = ${code}`,
            `ext.set(${key}, ${code})`,
          ],
      kotlin: isGrouped
        ? [`set(${key}, ${code})`]
        : [`extra[${key}] = ${code}`, `extra.set(${key}, ${code})`, `val ${name} by extra(${code})`],
    }[language];
    const form = draft.random.pick(forms);
    section.add(remarked(draft, form));
    return (reader) => {
      // A second `val` of this name in the defining script would not compile.
      const mayRedeclare = !form.startsWith('val ');
      if (draft.random.chance(0.6)) {
        return readProjectProperty(draft, mayRedeclare ? reader : { language: reader.language }, name);
      }
      if (reader.language === 'groovy') {
        return {
          code: draft.random.pick([`rootProject.ext.${name}`, `rootProject.${name}`, `rootProject.ext['${name}']`]),
        };
      }
      const untyped = `rootProject.extra["${name}"]`;
      return { ...asKotlinString(untyped), code: `${untyped}.toString()` };
    };
  },
};
