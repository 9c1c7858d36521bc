export type { Finding } from './check/findings.js';
export type { RuleCode, Severity } from './check/rule-codes.js';
export { applyCheck, type Check, check, type CheckOptions, type CheckReport } from './commands/check.js';
export { type FormatOptions, type FormattedCatalog, type Formatting, planFormat } from './commands/format.js';
export { listDeclarations, type ListedDeclaration } from './commands/list.js';
export { applyChanges, applyMigration, type Migration, planMigration } from './commands/migrate.js';
export { type ReadOptions, readWorkspace, type Workspace } from './commands/read.js';
export { planShare, type ShareOptions, type Sharing } from './commands/share.js';
export { undo, type Undone } from './commands/undo.js';
export {
  type AppliedUpdate,
  type CheckedVersion,
  findUpdates,
  planStagedUpdates,
  type StagedUpdates,
  type UpdateOptions,
  type Updates,
} from './commands/update.js';
export { verify, type VerifyOptions } from './commands/verify.js';
export { CatalogizeError } from './errors.js';
export { type ReasonCode, reasons } from './model/reasons.js';
export type { PlanOptions as MigrateOptions } from './plan/plan.js';
export { unifiedDiff } from './report/diff.js';
export type { Leftover, MigrationReport, VersionConflict } from './report/migration.js';
export type { Declared, Difference, VerifyReport } from './report/verification.js';
export type { Change } from './verify/differences.js';
export type { Unevaluated } from './verify/trees.js';
export { type FileChange, type FileTree, memoryTree, withChanges } from './workspace/tree.js';
