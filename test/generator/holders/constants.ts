import type { Block } from '../block.js';
import { buildLogicOf, logicFolder, sourceFile, statementEnd } from '../build-logic.js';
import { remarked } from '../code.js';
import type { Draft, Language } from '../draft.js';
import { hasBuildLogic } from '../scopes.js';
import type { Holder } from './holder.js';

const packageName = 'shop.deps';

const classHeads = {
  kotlin: { outer: 'object', inner: 'object' },
  groovy: { outer: 'class', inner: 'static class' },
  java: { outer: 'public final class', inner: 'public static class' },
};

/** The body of a class such as `Deps` or `Deps.Support`. */
function classBody(draft: Draft, path: string): Block {
  return draft.once(`class ${path}`, () => {
    const logic = buildLogicOf(draft);
    const [outer = '', inner] = path.split('.');
    const [heads, shape] = [classHeads[logic.language], { mayBeOneLine: false }];
    if (inner) return classBody(draft, outer).braces(`${heads.inner} ${inner}`, shape);
    const body = sourceFile(draft, logic, packageName, outer).file.braces(`${heads.outer} ${outer}`, shape);
    if (draft.random.chance(0.3)) {
      body.add(field(logic.language, 'applicationId', '"com.example.shop"'));
      draft.survivors.push('"com.example.shop"');
    }
    return body;
  });
}

const field = (language: Language, name: string, code: string): string =>
  ({
    kotlin: `val ${name} = ${code}`,
    groovy: `static final String ${name} = ${code}`,
    java: `public static final String ${name} = ${code};`,
  })[language];

export const constants: Holder = {
  reaches(draft, { scope }) {
    if (!hasBuildLogic(draft) || scope === 'logic-script') return false;
    return logicFolder(draft) === 'buildSrc' || !['buildscript', 'applied'].includes(scope);
  },
  define(draft, _, { role, topic, code }) {
    const { random } = draft;
    const { language } = buildLogicOf(draft);
    const path =
      role === 'version'
        ? draft.once('class of versions', () => random.pick(['Versions', 'Versions', 'Deps.Versions']))
        : random.pick(['Deps', 'Deps', 'Deps.Support']);
    const camel = draft.name(topic, role === 'version' ? 'Version' : '');
    const name = language === 'kotlin' ? camel : camel.replace(/[A-Z]/g, '_$&').toUpperCase();
    const value = code({ language, isBesideConstants: true });
    // Groovy reads a member of a Kotlin object statically only when it is `const`.
    const isComputed = language === 'kotlin' && draft.flavour === 'kotlin' && role === 'library' && random.chance(0.3);
    const definition = isComputed
      ? random.pick([`val ${name} = ${value}`, `val ${name} by lazy { ${value} }`, `val ${name} get() = ${value}`])
      : (language === 'kotlin' ? 'const ' : '') + field(language, name, value);
    classBody(draft, path).add(remarked(draft, definition));
    return ({ language: readerLanguage, imports, isBesideConstants }) => {
      if (isBesideConstants) return { code: `${path}.${name}` };
      if (!imports || random.chance(0.15)) return { code: `${packageName}.${path}.${name}` };
      const end = statementEnd(readerLanguage);
      if (random.chance(0.2)) {
        imports.addOnce(`import ${readerLanguage === 'kotlin' ? '' : 'static '}${packageName}.${path}.${name}${end}`);
        return { code: name };
      }
      imports.addOnce(`import ${packageName}.${random.chance(0.15) ? '*' : path.split('.')[0]}${end}`);
      return { code: `${path}.${name}` };
    };
  },
};
