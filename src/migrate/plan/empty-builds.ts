// Removes build logic that the migration has emptied.
import { logicSetup } from '../../knowledge/plugin-jars.js';
import { type Build, codeOf, type Definition } from '../../model/model.js';
import { isGradleItself, isStatement } from '../../model/queries.js';
import type { Node } from '../../syntax/tree.js';
import { filesUnder, nameOf, relativePath } from '../../workspace/paths.js';
import type { Draft } from './draft.js';

const scaffolding = /^(build|settings)\.gradle(\.kts)?$|^gradle\.properties$|^\.gitignore$|META-INF\/gradle-plugins\//;

/** A plugin that exists to put its build's classes on the classpath. */
function isIdlePlugin(node: Node, isGone: (node: Node) => boolean): boolean {
  if (node.kind !== 'class' || !node.supertypes.some((type) => type.startsWith('Plugin<'))) return false;
  const isIdle = (statement: Node): boolean =>
    statement.kind === 'return' &&
    (!statement.value || (statement.value.kind === 'name' && statement.value.name === 'Unit'));
  return node.members.every((member) => isGone(member) || (member.kind === 'function' && member.body.every(isIdle)));
}

function isEmptied(build: Build, removed: ReadonlySet<Definition>, draft: Draft): boolean {
  const { model, structure } = draft;
  const sources = (build.logic ?? []).flatMap((path) => model.sources.get(path) ?? []);
  const gone = new Set(
    sources.flatMap((source) =>
      structure
        .inFile(source)
        .filter((each) => removed.has(each))
        .map(({ node }) => node),
    ),
  );
  const isGone = (node: Node): boolean => gone.has(node);
  const isEmpty = sources.every(
    ({ path, statements }) =>
      !path.includes('.gradle') &&
      !draft.isFixed(path) &&
      !model.problems.some(({ place }) => place.file === path) &&
      statements.every(
        (node) => node.kind === 'import' || node.kind === 'package' || isGone(node) || isIdlePlugin(node, isGone),
      ),
  );
  const others = filesUnder(model.tree, build.folder).filter((path) => !build.logic?.includes(path));
  const isPlain = (path: string): boolean => {
    const source = model.sources.get(path);
    if (source && (draft.isFixed(path) || model.problems.some(({ place }) => place.file === path))) return false;
    return (
      scaffolding.test(relativePath(build.folder, path)) &&
      (source?.statements ?? []).every(
        (node) => source && logicSetup.has(/^(rootProject\.)?\w+/.exec(codeOf({ source, node }))?.[0]),
      )
    );
  };
  return gone.size > 0 && isEmpty && others.every(isPlain);
}

function addsToClasspath(build: Build, draft: Draft): boolean {
  return draft.model.declarations.some(
    (each) => each.build === build && each.kind === 'library' && !isGradleItself(each.site),
  );
}

/** The build logic that has no code left. */
export const emptiedBuilds = (removed: ReadonlySet<Definition>, draft: Draft): Build[] =>
  draft.model.builds.filter(
    (build) => build.logic && !build.frozen && isEmptied(build, removed, draft) && !addsToClasspath(build, draft),
  );

/** Removes buildSrc or an included build that has nothing left, with its `includeBuild` and plugin requests. */
export function removeEmptyBuilds(emptied: readonly Build[], draft: Draft): Build[] {
  const { model } = draft;
  return emptied.filter((build) => {
    const requests = model.declarations.filter(({ request, module }) => request && build.pluginIds.includes(module));
    const statements = [
      ...build.inclusions,
      ...requests.flatMap(({ site, request }) => (request ? { source: site.source, node: request.statement } : [])),
    ];
    const isDependedOn = model.declarations.some(
      ({ module, build: user }) => user !== build && module.endsWith(`:${nameOf(build.folder)}`),
    );
    // An id in `apply plugin:`, or in a script that is not loaded, would be left without its plugin.
    const isNamedElsewhere = [...model.sources.values()].some(({ path, text }) => {
      const written = build.pluginIds.reduce(
        (count, id) => count + text.split(`"${id}"`).length + text.split(`'${id}'`).length - 2,
        0,
      );
      return (
        !path.startsWith(`${build.folder}/`) && written > statements.filter(({ source }) => source.path === path).length
      );
    });
    if (
      isDependedOn ||
      isNamedElsewhere ||
      statements.some((each) => !isStatement(each) || draft.isFixed(each.source.path))
    )
      return false;
    for (const statement of statements) draft.remove(statement);
    return true;
  });
}
