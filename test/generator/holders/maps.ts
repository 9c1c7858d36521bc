import type { Block } from '../block.js';
import { type Expression, remarked } from '../code.js';
import type { Draft } from '../draft.js';
import type { Reader } from '../scopes.js';
import { extHome, seesExt } from './ext.js';
import type { Holder, Value } from './holder.js';

interface ExtMap {
  readonly name: string;
  /** Returns the keys that lead to the value. */
  put(key: string, code: string): string[];
}

type MapStyle = (draft: Draft, block: Block, name: string) => ExtMap['put'];

function entriesOf(draft: Draft, literal: Block, path: string[] = []): ExtMap['put'] {
  return (key, code) => {
    literal.add(remarked(draft, `${draft.random.chance(0.2) ? `'${key}'` : key}: ${code},`));
    return [...path, key];
  };
}

const literal: MapStyle = (draft, block, name) =>
  entriesOf(draft, block.section({ open: `ext.${name} = [`, close: ']' }));

const insideExtBlock: MapStyle = (draft, block, name) =>
  entriesOf(draft, block.braces('ext').section({ open: `${name} = [`, close: ']' }));

const nested: MapStyle = (draft, block, name) => {
  const outer = block.section({ open: `ext.${name} = [`, close: ']' });
  const inner = ['main', 'support'].map((key) =>
    entriesOf(draft, outer.section({ open: `${key}: [`, close: '],' }), [key]),
  );
  return (key, code) => draft.random.pick([entriesOf(draft, outer), ...inner])(key, code);
};

const assigned: MapStyle = (draft, block, name) => {
  const statements = block.section();
  const assignments = statements.add(`def ${name}Map = [:]`).section();
  statements.add(`ext.${name} = ${name}Map`);
  return (key, code) => {
    assignments.add(remarked(draft, `${name}Map${draft.random.pick([`.${key}`, `['${key}']`])} = ${code}`));
    return [key];
  };
};

const extended: MapStyle = (_, block, name) => {
  const statements = block.section().add(`ext.${name} = [:]`);
  return (key, code) => {
    statements.add(`ext.${name} += [${key}: ${code}]`);
    return [key];
  };
};

const kotlinMap: MapStyle = (draft, block, name) => {
  const entries = block.section({ open: `extra["${name}"] = mapOf(`, close: ')' });
  return (key, code) => {
    entries.add(remarked(draft, `"${key}" to ${code},`));
    return [key];
  };
};

function mapsOf(draft: Draft): Record<Value['role'], () => ExtMap> {
  return draft.once('maps', () => {
    const { language, block } = extHome(draft);
    const styles = language === 'kotlin' ? [kotlinMap] : [literal, insideExtBlock, nested, assigned, extended];
    const lazily = (names: string[]) => {
      const [section, name] = [block.section(), draft.random.pick(names)];
      return () => draft.once(`map ${name}`, () => ({ name, put: draft.random.pick(styles)(draft, section, name) }));
    };
    const mayBeCalledLibs = draft.flavour === 'groovy' && draft.claim('the name libs');
    return {
      version: lazily(['versions', 'vers']),
      library: lazily(['deps', 'libraries', ...(mayBeCalledLibs ? ['libs'] : [])]),
    };
  });
}

function readInGroovy(draft: Draft, { locals }: Reader, name: string, keys: string[]): Expression {
  const { random } = draft;
  const path = keys.map((key) => (random.chance(0.8) ? `.${key}` : `['${key}']`)).join('');
  if (!locals || random.chance(0.85)) {
    return { code: random.pick([name, name, name, `rootProject.ext.${name}`, `rootProject.${name}`]) + path };
  }
  const alias = draft.name('shared');
  locals.add(`def ${alias} = rootProject.ext.${name}`);
  return { code: alias + path };
}

function readInKotlin({ locals }: Reader, name: string, keys: string[]): Expression {
  if (locals && keys.length === 1) {
    locals.addOnce(`val ${name}: Map<String, Any> by rootProject.extra`);
    const untyped = `${name}["${keys[0]}"]`;
    return { code: `${untyped}.toString()`, untyped };
  }
  const untyped = keys.reduce((map, key) => `(${map} as Map<*, *>)["${key}"]`, `rootProject.extra["${name}"]`);
  return { code: `${untyped}.toString()`, untyped };
}

export const extMaps: Holder = {
  reaches: seesExt,
  define(draft, _, { role, topic, code }) {
    const map = mapsOf(draft)[role]();
    const key = draft
      .name(`${role} ${topic}`)
      .slice(role.length)
      .replace(/^./, (letter) => letter.toLowerCase());
    const keys = map.put(/^\d/.test(key) ? `the${key}` : key, code({ language: extHome(draft).language }));
    return (reader) =>
      reader.language === 'groovy' ? readInGroovy(draft, reader, map.name, keys) : readInKotlin(reader, map.name, keys);
  },
};
