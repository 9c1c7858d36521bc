// SweetDependency: a settings plugin that reads dependencies and repositories from YAML, and generates accessors.
import { accepts, firstRelease } from '../../knowledge/releases.js';
import type { Build } from '../../model/model.js';
import type { Exit, Planner, Style } from '../style.js';
import { SWEET_PLUGIN_ID } from './config.js';
import { leaveSweetDependency } from './edit.js';
import { SweetInBuild } from './in-build.js';
import { adoptSweetEntries, inlineLoneVersions, rewriteSweetUses, type SweetExit, sweetObstacles } from './plan.js';

function notesOf({ sweet, link }: SweetExit): string[] {
  const mentions = (pattern: RegExp): boolean => sweet.repositories.some((each) => pattern.test(JSON.stringify(each)));
  const lacksSubgroups = !accepts(link.target.release, 'subgroup-filter') && mentions(/AndSubgroups/);
  return [
    "SweetDependency is gone, and with it the automatic updates and the sweet-dependency tasks. 'catalogize update' finds newer versions.",
    ...(sweet.repositories.length > 0
      ? [
          'The plugin replaced all repositories with those of its YAML, so these are now written out, in the same order. Any others in pluginManagement are there for the other plugins of settings.',
        ]
      : []),
    ...(sweet.entries.some(({ isHeld }) => isHeld)
      ? ["An entry that was not updated automatically has '# @pin', which 'catalogize update' respects."]
      : []),
    ...(mentions(/\$\{/)
      ? [
          "Values like ${key} in repositories are still looked up at run time, but Gradle prefers the user's gradle.properties to the build's.",
        ]
      : []),
    ...(lacksSubgroups
      ? [`The group-and-subgroups filters need Gradle ${firstRelease('subgroup-filter')} or later.`]
      : []),
  ];
}

function leave(build: Build, planner: Planner): Exit | undefined {
  const sweet = build.styles.find((each) => each instanceof SweetInBuild)?.sweet?.facts;
  const exit = sweet && adoptSweetEntries(build, sweet, planner);
  if (!exit) return undefined;
  return {
    name: 'SweetDependency',
    link: exit.link,
    rewriteUses: () => rewriteSweetUses(exit, planner),
    obstacles: (live) => sweetObstacles(exit, live, planner),
    finish: () => inlineLoneVersions(exit),
    edit: (output) => leaveSweetDependency(exit, planner.model, output),
    removedSources: [sweet.source],
    removedPlugins: [SWEET_PLUGIN_ID],
    // These get the repositories.
    reconfigured: [build.settings, sweet.usesResolutionManagement ? undefined : build.projects[0]?.script].flatMap(
      (path) => path ?? [],
    ),
    // autowire("libs/*.jar") becomes a call of fileTree.
    extended: sweet.fileUses.map(({ source }) => source.path),
    notes: notesOf(exit),
  };
}

export const sweetDependency: Style = { pluginId: SWEET_PLUGIN_ID, open: () => new SweetInBuild(), leave };
