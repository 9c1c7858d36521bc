import { withOverrides } from '../config.js';
import type { PlanOptions } from '../plan/plan.js';
import { type MigrationReport, migrationReport } from '../report/migration.js';
import { planVerified } from '../verify/verified-plan.js';
import type { FileChange } from '../workspace/tree.js';
import { writeChanges } from '../workspace/write.js';
import type { Workspace } from './read.js';

export interface Migration {
  /** Read back and found to declare the same. Nothing has been written. */
  readonly changes: readonly FileChange[];
  readonly report: MigrationReport;
}

export function planMigration(workspace: Workspace, given: PlanOptions = {}): Migration {
  const { model, config, parse } = workspace;
  const options = withOverrides(config.migrate, given);
  const verified = planVerified(model, parse, options);
  return { changes: verified.changes, report: migrationReport(verified, options) };
}

/** Writes all of the changes or none, with a journal for `undo` that names the command. */
export function applyChanges(directory: string, changes: readonly FileChange[], command: string): void {
  writeChanges(directory, changes, command);
}

export function applyMigration(directory: string, { changes }: Pick<Migration, 'changes'>): void {
  applyChanges(directory, changes, 'migrate');
}
