// Tells a repository that uses an update bot which versions that bot can no longer see.
import { groupBy, unique } from '../../collections.js';
import { updateBots } from '../../knowledge/automation.js';
import { DEFAULT_CATALOG_FILE } from '../../model/catalog.js';
import type { Entry } from '../../model/plan.js';
import { joinPath } from '../../workspace/paths.js';
import type { VerifiedPlan } from '../verified-plan.js';
import { projectEntryAdvice } from './dependabot-entries.js';
import { filesAround } from './footprint.js';
import { at, listed, type MergeStep } from './step.js';

/** Dependabot reads the libraries and plugins of the catalog that has the usual place, and follows no import in settings. */
function unreadCatalogs(paths: readonly string[], { after }: VerifiedPlan): string[] {
  return paths.filter((path) => !after.builds.some(({ folder }) => joinPath(folder, DEFAULT_CATALOG_FILE) === path));
}

/** The new keys that no entry refers to, and that a bot could have found as the version of a module. */
function loneKeys({ plan }: VerifiedPlan): Entry[] {
  const referenced = new Set(plan.entries.map(({ key }) => key));
  return plan.entries.filter(
    (entry) =>
      entry.section === 'versions' && !entry.existing && !referenced.has(entry) && entry.subject?.includes(':'),
  );
}

export function botSteps(verified: VerifiedPlan): MergeStep[] {
  const { tree } = verified.after;
  const files = [...filesAround(tree), ...tree.paths];
  const catalogs = unique(verified.plan.entries.filter(({ existing }) => !existing).map(({ target }) => target.path));
  return updateBots.flatMap(({ name, configuration, covers, readsAnyCatalog }) => {
    const file = files.find((path) => configuration.test(path) && covers.test(tree.peek(path) ?? ''));
    if (file === undefined) return [];
    const unread = readsAnyCatalog ? [] : unreadCatalogs(catalogs, verified);
    const keys = loneKeys(verified).filter(({ target }) => !unread.includes(target.path));
    const messages = [
      ...(readsAnyCatalog ? [] : projectEntryAdvice(tree.peek(file) ?? '', verified)),
      ...unread.map((path) => `${name} reads only ${DEFAULT_CATALOG_FILE}, so it will not update ${path}.`),
      ...[...groupBy(keys, ({ target }) => target.path)].map(
        ([path, each]) =>
          `${name} will not update ${listed(each.map(({ alias }) => alias))} in ${path}, since no library there refers to ${each.length > 1 ? 'them' : 'it'}.`,
      ),
    ];
    return messages.map((message): MergeStep => ({ code: 'not-updated', locations: at(file, 1), message, line: null }));
  });
}
