// The `check` command, as a function.
import { CatalogizeError } from '../errors.js';
import { planVerified } from '../migrate/verified-plan.js';
import type { Model } from '../model/model.js';
import type { PlanOptions } from '../model/plan.js';
import { type CheckConfig, withOverrides } from '../reading/config.js';
import type { ReadOptions } from '../reading/workspace.js';
import { caching } from '../syntax/caching.js';
import { withGrammarsOnDemand } from '../syntax/parser.js';
import { globMatcher } from '../workspace/paths.js';
import type { FileChange, FileTree } from '../workspace/tree.js';
import { writeChanges } from '../workspace/write.js';
import { applyBaseline, DEFAULT_BASELINE, formatBaseline, parseBaseline } from './baseline.js';
import { findAll, type Finding } from './findings.js';
import { type Fixed, followedBy, unwrapProviders } from './fix.js';
import { assertCheckOptions } from './options.js';
import { planFor, type Planning } from './planning.js';
import { type LenientWorkspace, readLeniently } from './read-leniently.js';

export interface CheckOptions extends ReadOptions, Pick<PlanOptions, 'gradle' | 'catalog'> {
  /** Work out the safe fixes, and report what is left after them. */
  readonly fix?: boolean | undefined;
  readonly maxWarnings?: number | undefined;
  /** The baseline's path in the folder of the build, or false to report what it accepts too. */
  readonly baseline?: string | false | undefined;
  /** Make the baseline accept exactly the present findings. */
  readonly updateBaseline?: boolean | undefined;
}

/** What `check --format json` prints. */
export interface CheckReport {
  readonly formatVersion: 1;
  readonly passed: boolean;
  readonly errors: number;
  readonly warnings: number;
  readonly maxWarnings: number | null;
  /** Without those that the baseline accepts. */
  readonly findings: readonly Finding[];
  /** `stale` counts the records that no finding needs any more. */
  readonly baseline: { readonly path: string; readonly accepted: number; readonly stale: number } | null;
  readonly fixed: { readonly findings: number; readonly files: readonly string[] } | null;
  readonly notes: readonly string[];
}

export interface Check {
  readonly report: CheckReport;
  /** The fixes and the new baseline. Nothing has been written. */
  readonly changes: readonly FileChange[];
}

function inspect(
  { model, parse, malformed }: Pick<LenientWorkspace, 'model' | 'parse' | 'malformed'>,
  config: CheckConfig,
  options: PlanOptions,
  { keepsPlan = false } = {},
): Planning & { findings: Finding[] } {
  let refused = malformed[0] && `${malformed[0].place.file} is not valid TOML.`;
  let kept: Planning['migration'];
  const migration = (): Planning['migration'] => {
    const planning = malformed.length > 0 ? undefined : planFor(model, parse, options);
    refused ??= planning?.refusal;
    // On a large build a plan is half of the memory.
    if (keepsPlan) kept = planning?.migration;
    return planning?.migration;
  };
  const findings = findAll({ model, malformed, migration }, config);
  const refusal = findings.some(({ rule }) => rule === 'hard-coded-version') ? refused : undefined;
  return {
    findings: findings.map((each) =>
      refusal && each.rule === 'hard-coded-version' ? { ...each, fixable: false } : each,
    ),
    refusal,
    migration: kept,
  };
}

function withBaseline(
  findings: readonly Finding[],
  tree: FileTree,
  config: CheckConfig,
  options: CheckOptions,
): { fresh: readonly Finding[]; baseline: CheckReport['baseline']; changes: FileChange[] } {
  const without = { fresh: findings, baseline: null, changes: [] };
  if (options.baseline === false) return without;
  const named = options.baseline ?? config.baseline;
  const path = tree.realPath(named ?? DEFAULT_BASELINE);
  if (path === undefined)
    throw new CatalogizeError(
      'invalid-baseline',
      `The baseline ${named ?? DEFAULT_BASELINE} lies outside the folder of the build.`,
    );
  const before = tree.read(path);
  const text = options.updateBaseline ? formatBaseline(findings) : before;
  if (text === undefined) {
    if (named === undefined) return without;
    throw new CatalogizeError(
      'invalid-baseline',
      `The baseline ${path} does not exist. Write it with --update-baseline.`,
    );
  }
  // A mistyped path must not cost the build a file.
  if (text !== before && before?.trim() && !before.includes('"formatVersion"'))
    throw new CatalogizeError('invalid-baseline', `${path} is not a baseline, so it was not overwritten.`);
  const { fresh, stale } = applyBaseline(findings, parseBaseline(path, text));
  const changes = text === before ? [] : [{ path, before, after: text }];
  return { fresh, baseline: { path, accepted: findings.length - fresh.length, stale }, changes };
}

/** Files that were not checked are named even where a baseline, a comment or the rule's severity hides the finding. */
function unreadNotes(model: Model, shown: readonly Finding[], config: CheckConfig): string[] {
  const isIgnoredPath = globMatcher(config.ignorePaths ?? []);
  return model.problems
    .map(({ place }) => place.file)
    .filter(
      (file) => !isIgnoredPath(file) && !shown.some((each) => each.rule === 'unreadable-file' && each.file === file),
    )
    .map((file) => `${file} could not be read, so nothing in it was checked.`);
}

/** Lints the builds in a folder, or in a tree that is held in memory. It writes nothing and runs none of their code. */
export async function check(source: string | FileTree, options: CheckOptions = {}): Promise<Check> {
  assertCheckOptions(options);
  const workspace = await readLeniently(source, options);
  return withGrammarsOnDemand(() => checkWorkspace(workspace, options));
}

function checkWorkspace({ model, parse, malformed, ...workspace }: LenientWorkspace, options: CheckOptions): Check {
  const { check: config, migrate } = workspace.config;
  const planOptions = withOverrides(migrate, {
    gradle: options.gradle,
    catalog: options.catalog,
    excludePaths: config.ignorePaths,
  });
  const first = inspect({ model, parse, malformed }, config, planOptions, { keepsPlan: options.fix });

  let fixed: Fixed = { model, changes: [] };
  if (options.fix && malformed.length === 0) {
    fixed = unwrapProviders(model, parse, config);
    if (first.findings.some(({ rule, fixable }) => fixable && rule === 'hard-coded-version')) {
      const migration = fixed.model === model ? first.migration : undefined;
      fixed = followedBy(fixed, migration ?? planVerified(fixed.model, caching(parse), planOptions));
    }
  }
  const { findings, refusal } =
    fixed.model === model ? first : inspect({ model: fixed.model, parse, malformed }, config, planOptions);
  const { fresh, baseline, changes } = withBaseline(findings, model.tree, config, options);

  const errors = fresh.filter(({ severity }) => severity === 'error').length;
  const warnings = fresh.length - errors;
  const maxWarnings = options.maxWarnings ?? config.maxWarnings ?? null;
  const fixableIn = (all: readonly Finding[]): number => all.filter(({ fixable }) => fixable).length;
  return {
    changes: [...fixed.changes, ...changes],
    report: {
      formatVersion: 1,
      passed: errors === 0 && warnings <= (maxWarnings ?? Infinity),
      errors,
      warnings,
      maxWarnings,
      // What is left after the fixes was ruled out when they were read back.
      findings: options.fix ? fresh.map((each) => ({ ...each, fixable: false })) : fresh,
      baseline,
      fixed: options.fix
        ? {
            findings: Math.max(0, fixableIn(first.findings) - fixableIn(findings)),
            files: fixed.changes.map(({ path }) => path),
          }
        : null,
      notes: [
        ...(refusal ? [`--fix cannot move versions yet: ${refusal}`] : []),
        ...unreadNotes(fixed.model, fresh, config),
      ],
    },
  };
}

/** Writes all of the changes or none, with a journal for `undo`. */
export function applyCheck(directory: string, { changes }: Pick<Check, 'changes'>): void {
  writeChanges(directory, changes, 'check');
}
