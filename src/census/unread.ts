// Explains the versions that have a name, and that no script reads.
import { getOrCreate, memoizedFor } from '../collections.js';
import { conventions, frameworkScripts } from '../knowledge/property-readers.js';
import type { Build, Definition, Model, Source } from '../model/model.js';
import { isGradleItself } from '../model/queries.js';
import type { ReasonCode } from '../model/reasons.js';
import type { Unaccounted } from './index.js';

const FRAMEWORK = 'com.facebook.react';

const isOfFramework = memoizedFor(({ text }: Source) => frameworkScripts.test(text));

const modulesByBuild = new WeakMap<Build, string[]>();

/** The modules on the classpath of a build's scripts. Their plugins may be applied in ways that are not followed. */
function loadedModules(build: Build, { declarations }: Model): string[] {
  return getOrCreate(modulesByBuild, build, () =>
    declarations
      .filter((each) =>
        each.build === build
          ? each.kind === 'classpath'
          : each.kind === 'library' && each.build.parent === build && each.build.logic,
      )
      .filter(({ site }) => !isGradleItself(site))
      .map(({ module }) => module),
  );
}

/** Whether a plugin of the build is known to read the property by its name. */
export function isReadByConvention({ kind, name, text, source }: Definition, model: Model): boolean {
  if ((kind !== 'extra' && kind !== 'property') || !text) return false;
  const hasPlugin = (plugin: RegExp): boolean =>
    model.builds.some((build) => {
      const { files, appliedPlugins, settings } = build;
      if (!files.has(source.path)) return false;

      const script = model.sources.get(settings ?? '');
      const isFramework = script !== undefined && isOfFramework(script);
      const ids = [...appliedPlugins, ...(isFramework ? [FRAMEWORK] : [])];
      return [...ids, ...loadedModules(build, model)].some((id) => plugin.test(id));
    });
  return conventions.some(
    (convention) => convention.name.test(name) && (!convention.plugin || hasPlugin(convention.plugin)),
  );
}

/** Why a version stays, as far as the model tells without a plan. */
export function plainReason({ reason, definition }: Unaccounted, model: Model): ReasonCode {
  if (reason || !definition) return reason ?? 'not-understood';
  if (isReadByConvention(definition, model)) return 'read-by-convention';
  // The readers that a style notes for its plugin say themselves why they need the definition.
  const noted = definition.readers.flatMap(({ node, access }) =>
    node.kind === 'null' && access.kind === 'none' ? access.reason : [],
  );
  return noted[0] ?? (definition.readers.length === 0 ? 'never-read' : 'not-understood');
}
