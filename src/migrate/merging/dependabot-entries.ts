// Tells what becomes of Dependabot's entries for single projects, once their versions are in the build's catalog.
import { parse } from 'yaml';
import { groupBy, unique } from '../../collections.js';
import { folderOf, foldersDownTo, isInside } from '../../workspace/paths.js';
import type { VerifiedPlan } from '../verified-plan.js';
import { prefixOf } from './footprint.js';
import { listed } from './step.js';

interface UpdateEntry {
  /** From the top of the repository, without slashes around it. */
  readonly folder: string;
  readonly allowed: readonly string[];
  readonly ignored: readonly string[];
}

const fieldOf = (value: unknown, name: string): unknown =>
  typeof value === 'object' && value !== null ? (value as Record<string, unknown>)[name] : undefined;

const itemsOf = (value: unknown): unknown[] => (Array.isArray(value) ? (value as unknown[]) : []);

const modulesOf = (rules: unknown): string[] =>
  itemsOf(rules)
    .map((rule) => fieldOf(rule, 'dependency-name'))
    .filter((name) => typeof name === 'string');

/** Undefined where the file is not YAML. */
function gradleEntries(configuration: string): UpdateEntry[] | undefined {
  let document: unknown;
  try {
    document = parse(configuration.replace(/\r\n?/g, '\n'), { logLevel: 'error' });
  } catch {
    return undefined;
  }
  return itemsOf(fieldOf(document, 'updates'))
    .filter((entry) => fieldOf(entry, 'package-ecosystem') === 'gradle')
    .flatMap((entry) =>
      [fieldOf(entry, 'directory'), ...itemsOf(fieldOf(entry, 'directories'))]
        .filter((folder) => typeof folder === 'string')
        .map((folder) => ({
          folder: folder.replace(/^\/|\/$/g, ''),
          allowed: modulesOf(fieldOf(entry, 'allow')),
          ignored: modulesOf(fieldOf(entry, 'ignore')),
        })),
    );
}

function advice(root: string, own: UpdateEntry | undefined, projects: readonly UpdateEntry[]): string[] {
  const foldersOf = (entries: readonly UpdateEntry[]): string => listed(entries.map(({ folder }) => folder));
  const lead = (entries: readonly UpdateEntry[]): string =>
    `The versions of ${foldersOf(entries)} are in the catalog now, which only an entry for /${root} reads.`;
  if (!own) return [`${lead(projects)} There is none, so add one in place of theirs.`];
  const ignoring = projects.filter(({ ignored }) => ignored.some((name) => !own.ignored.includes(name)));
  const ignored = unique(ignoring.flatMap((each) => each.ignored)).filter((name) => !own.ignored.includes(name));
  return [
    ...(own.allowed.length > 0
      ? [`${lead(projects)} That allows only ${listed(own.allowed)}, so take out its allow list.`]
      : []),
    ...(ignored.length > 0
      ? [
          `${lead(ignoring)} That does not ignore ${listed(ignored)}, so Dependabot will propose updates of them. ` +
            'Copy the rules there, or keep those versions where they were with --exclude.',
        ]
      : []),
  ];
}

/** An entry whose rules are those of its build needs nothing. */
export function projectEntryAdvice(configuration: string, { before, changes }: VerifiedPlan): string[] {
  if (!/\bdirector(y:\s*["']?\/?\w|ies:)/.test(configuration)) return [];
  const prefix = prefixOf(before.tree);
  const fromTop = (path: string): string => [prefix, path].filter(Boolean).join('/');
  const roots = before.builds.map(({ folder }) => fromTop(folder)).sort((a, b) => b.length - a.length);
  const edited = new Set(changes.flatMap(({ path }) => foldersDownTo(folderOf(fromTop(path)))));
  const entries = gradleEntries(configuration);
  if (!entries) return ['This file does not parse, so see for yourself whether one of its entries covers the catalog.'];
  const projects = entries.filter(({ folder }) => edited.has(folder) && !roots.includes(folder));
  return [...groupBy(projects, ({ folder }) => roots.find((root) => isInside(root, folder)))].flatMap(([root, each]) =>
    root === undefined
      ? []
      : advice(
          root,
          entries.find(({ folder }) => folder === root),
          each,
        ),
  );
}
