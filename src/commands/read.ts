import { CatalogizeError } from '../errors.js';
import { readModel } from '../evaluate/index.js';
import type { Model } from '../model/model.js';
import type { Parse } from '../syntax/parser.js';
import type { SyntaxTree } from '../syntax/tree.js';
import type { FileTree } from '../workspace/tree.js';

/** Parses each text once, however often the tree is evaluated. */
export function cachingParser(parse: Parse): Parse {
  const trees = new Map<string, SyntaxTree>();
  return (language, text, path) => {
    const key = `${path}\n${text}`;
    const tree = trees.get(key) ?? parse(language, text, path);
    trees.set(key, tree);
    return tree;
  };
}

export function readBuilds(tree: FileTree, parse: Parse): Model {
  const model = readModel(tree, parse);
  if (model.builds.every(({ frozen }) => frozen === 'unloaded-script')) {
    throw new CatalogizeError('no-build', 'There is no Gradle build here: no settings.gradle or build.gradle, with or without .kts.');
  }
  return model;
}
