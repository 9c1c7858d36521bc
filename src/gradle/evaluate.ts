// One pass: evaluates all builds in Gradle's order, and gives the model.
import { escapeRegExp, groupBy, unique } from '../collections.js';
import { deferred, fileFrame, noAccess, untimed } from '../interpret/frame.js';
import { invokeUncalled } from '../interpret/functions.js';
import { settleLateWrites } from '../interpret/late-writes.js';
import type { Model, Source } from '../model/model.js';
import { folderOf, isInside } from '../workspace/paths.js';
import { applyPlugin, applyPrecompiled } from './applying.js';
import { consumerOf, openLogicUnits } from './build-logic.js';
import type { BuildState } from './builds.js';
import { contextOf, discoverBuilds, scriptsOf } from './discovery.js';
import { type Dynamic, inGradle } from './frame.js';
import { noteDependentGuests } from './guests.js';
import type { GradleRun } from './run.js';
import { evaluateProject, runScript, wordsOfFile } from './scripts.js';
import { noteUnreadProjects, propertyTakers } from './takers.js';

function runPending(run: GradleRun): void {
  for (const [node, body] of run.pending) {
    run.markExecuted(node);
    run.startCounting();
    body();
  }
}

function runUnappliedPlugins(build: BuildState, run: GradleRun): void {
  const { unit } = build;
  const consumer = consumerOf(build, run);
  for (const plugin of unit?.plugins.values() ?? []) {
    if (!unit || !('script' in plugin) || run.loaded.has(plugin.script)) continue;
    applyPrecompiled(plugin.script, unit, consumer.anyProject, untimed(contextOf(consumer, run), 'block'));
  }
}

/** Runs the plugins that tests apply once more, as those do: on a project without a catalog. */
function runTestedPlugins(run: GradleRun): void {
  for (const [unit, tests] of groupBy(run.pluginTests, (test) => test.unit)) {
    const plugins = [...unit.plugins].map(([id, plugin]) => ({
      id,
      names: [id, ...('className' in plugin ? plugin.className.split('.').slice(-1) : [])],
    }));
    const named = tests.map(({ text }) => plugins.filter(({ names }) => names.some((name) => text.includes(name))));
    // A test that names no plugin has got it from somewhere else.
    const tested = named.some((each) => each.length === 0) ? plugins : unique(named.flat());
    const consumer = consumerOf(unit.build, run);
    const project = consumer.standIn(consumer.folder);
    const context: Dynamic = { ...contextOf(consumer, run), project, dormant: true, barred: 'tested-without-catalog' };
    const source = {
      path: tests[0]?.place.file ?? '',
      language: 'groovy',
      text: '',
      statements: [],
      comments: [],
    } as const;
    const frame = inGradle(fileFrame(source, noAccess('tested-without-catalog'), deferred(context), unit));
    run.startCounting();
    for (const { id } of tested) applyPlugin(id, project, frame);
    // A plugin without an id, and a function that is given a project
    const isNamed = (name: string): boolean =>
      tests.some(({ text }) => new RegExp(`\\b${escapeRegExp(name)}\\b`).test(text));
    for (const members of unit.packages.values()) {
      const classes = [...members.classes.values()].filter(({ name }) => isNamed(name));
      const functions = [members, ...classes.flatMap((each) => each.lineage())].flatMap((each) => [...each.functions]);
      for (const [name, overloads] of functions)
        for (const callable of name === 'apply' || isNamed(name) ? overloads : []) invokeUncalled(callable, frame);
    }
  }
}

/** What the script assigns may replace what the build has, in maps too. The next pass is told. */
function mayBeApplied({ text }: Source, run: GradleRun): void {
  for (const { name, isAssigned } of wordsOfFile(text)) if (isAssigned) run.hindsight.overwritten.add(name);
}

/** A script that nothing loads is left alone, but what it would read is kept. */
function readUnloadedScripts(run: GradleRun): void {
  const builds = [...run.builds.values()].sort((a, b) => b.folder.length - a.folder.length);
  const read = new Set(builds.flatMap((build) => [...build.files]));
  for (const path of scriptsOf(run.tree).filter((each) => !read.has(each))) {
    const build = builds.find((each) => isInside(each.folder, path));
    const source = build && run.source(path);
    if (!build || !source || read.has(source.path)) continue;
    const project = build.standIn(folderOf(path));
    if (build.appliesUnknownScripts) mayBeApplied(source, run);
    run.startCounting();
    runScript(
      source,
      project.value,
      noAccess('unloaded-script'),
      deferred({ ...contextOf(build, run), project, dormant: true }, 'branch'),
    );
  }
}

export function evaluateAll(run: GradleRun): void {
  discoverBuilds(run);
  openLogicUnits(run);
  const builds = [...run.builds.values()].sort((a, b) => Number(a.isDormant) - Number(b.isDormant));
  for (const build of builds.filter(({ folder }) => !run.hindsight.dependentBuilds.has(folder))) {
    for (const project of build.projects) {
      run.startCounting();
      evaluateProject(project, contextOf(build, run));
    }
  }
  for (const build of builds) runUnappliedPlugins(build, run);
  runPending(run);
  runTestedPlugins(run);
  readUnloadedScripts(run);
  runPending(run);
  settleLateWrites(run);
  noteDependentGuests(run);
  for (const { folder, earlyPlugins } of builds)
    if (earlyPlugins.areApplied && earlyPlugins.areRuledOut) run.hindsight.earlyPlugins.add(folder);
  for (const build of builds) noteUnreadProjects(build, run);
  for (const build of builds) for (const style of build.styles) style.afterEvaluation?.(contextOf(build, run));
}

export function modelOf(run: GradleRun): Model {
  const { recorder } = run;
  const sites = recorder.finish();
  // The model outlives the pass, and so must not hold on to what only evaluation needs.
  for (const project of [...run.builds.values()].flatMap(({ projects }) => projects))
    project.scriptScope = project.table.readIn = undefined;
  const declared = new Set(recorder.created.length > 0 ? recorder.declarations.map(({ site }) => site) : []);
  return {
    tree: run.tree,
    builds: [...run.builds.values()],
    sources: run.sources,
    loaded: run.loaded,
    leftAlone: run.leftAlone,
    declarations: [...recorder.declarations, ...recorder.created.filter(({ site }) => !declared.has(site))],
    definitions: [...recorder.definitions.values()],
    sites,
    siteOf: recorder.sites.get.bind(recorder.sites),
    mentions: [...recorder.mentions.values()],
    propertyTakers: propertyTakers(run),
    pluginTests: run.pluginTests.map(({ place }) => place),
    catalogUses: [...recorder.catalogUses.values(), ...recorder.lookups],
    comparedModules: recorder.comparedModules,
    catalogProbes: recorder.probes,
    repositories: recorder.repositories,
    imports: [...recorder.imports.values()],
    applications: recorder.applications,
    unfollowed: [...recorder.unfollowed.values()],
    effects: recorder.effects,
    projectVersions: recorder.projectVersions,
    problems: [...run.problems.values()].filter(
      ({ place }) => run.loaded.has(place.file) || place.file.endsWith('.properties'),
    ),
  };
}
