// The `migrate` command, which joins the plan, Gradle's confirmation and the write.
import { basename, resolve } from 'node:path';
import { type Command, InvalidArgumentError, Option } from 'commander';
import { CatalogizeError } from '../errors.js';
import {
  applyMigration,
  type MigrateOptions,
  type Migration,
  planTraced,
  type TracedMigration,
} from '../migrate/index.js';
import { migrationMarkdown } from '../migrate/report-markdown.js';
import { migrationText } from '../migrate/report-text.js';
import type { PlanOptions } from '../model/plan.js';
import { isCatalogName, isRelease } from '../reading/config.js';
import { readOnDemand, readWorkspace, type Workspace } from '../reading/workspace.js';
import { withGrammarsOnDemand } from '../syntax/parser.js';
import { findPluginMarkers } from '../upkeep/markers/index.js';
import type { Confirmation, ConfirmOptions } from '../verify/confirm.js';
import { confirmationMarkdown, confirmationText } from '../verify/report-text.js';
import { readReportTemplate, reportHtml } from '../web/report-html.js';
import { makeReview } from '../web/review/make-review.js';
import { type Context, formatOption, printJson, printReport, repeated, terminalOf } from './io.js';
import { gradleCommandOption, type GradleFlags, gradleOptionsOf } from './with-gradle.js';

interface MigrateFlags extends PlanOptions, GradleFlags {
  readonly dryRun?: boolean;
  readonly online?: boolean;
  readonly format: 'text' | 'json' | 'markdown' | 'html';
  readonly exclude?: string[];
  readonly excludeModule?: string[];
  readonly alias?: Record<string, string>;
}

const checked =
  (isValid: (value: string) => boolean, expected: string) =>
  (value: string): string => {
    if (!isValid(value)) throw new InvalidArgumentError(`Give ${expected}.`);
    return value;
  };

export const gradleOption = (): Option =>
  new Option('--gradle <release>', "write for this Gradle release, not the wrapper's").argParser(
    checked(isRelease, 'a release such as 8.11'),
  );

export const catalogOption = (description: string): Option =>
  new Option('--catalog <name>', description).argParser(checked(isCatalogName, 'a name such as libs'));

function parseAlias(value: string, earlier: Record<string, string> = {}): Record<string, string> {
  const [module, alias] = value.split('=');
  if (!module || !alias) throw new InvalidArgumentError('Give group:name=alias, or plugin.id=alias.');
  return { ...earlier, [module]: alias };
}

/** Null where there is nothing to confirm. */
async function askGradle(
  directory: string,
  migration: Migration,
  options: ConfirmOptions,
): Promise<Confirmation | null> {
  if (migration.changes.length === 0) return null;
  const { confirmWithGradle } = await import('../verify/confirm.js');
  return confirmWithGradle(directory, migration, options);
}

/** What the repositories said, or failed to, joins the notes of the report. */
async function planOnline(
  workspace: Workspace,
  options: MigrateOptions,
  { directory, env, dryRun }: { directory: string; env: Context['env']; dryRun: boolean },
): Promise<TracedMigration> {
  if (!(options.pluginsDsl ?? workspace.config.migrate.pluginsDsl))
    throw new CatalogizeError('wrong-use', '--online looks for plugin markers, so it needs --plugins-dsl.');
  const { markers, notes } = await findPluginMarkers(workspace, { ...options, directory, env });
  const { report, ...migration } = planTraced(workspace, { ...options, foundMarkers: markers }, { dryRun });
  return { ...migration, report: { ...report, notes: [...report.notes, ...notes] } };
}

/** Made before anything is written: it quotes files as they were, and may fail. */
function htmlOf(directory: string, migration: TracedMigration, gradle: Confirmation | null | undefined): string {
  const confirmation = gradle ? confirmationText(gradle, { colour: false, width: 100, isScreen: false }) : undefined;
  return reportHtml(readReportTemplate(), { ...makeReview(basename(resolve(directory)), migration), confirmation });
}

async function migrate(directory: string, flags: MigrateFlags, context: Context): Promise<void> {
  const { dryRun = false, format, exclude, excludeModule, alias, withGradle, gradleCommand, online, ...rest } = flags;
  const gradleOptions = { ...gradleOptionsOf({ withGradle, gradleCommand }, context), startedIn: context.startedIn };
  const options = { ...rest, excludePaths: exclude, excludeModules: excludeModule, aliases: alias };
  // The page shows both sides of each file, and points into the old one.
  const places = { dryRun: dryRun || format === 'html' };
  const workspace = await (online ? readWorkspace : readOnDemand)(directory, { startedIn: context.startedIn });
  const migration = online
    ? await planOnline(workspace, options, { directory, env: context.env, ...places })
    : await withGrammarsOnDemand(() => planTraced(workspace, options, places));
  const { report, changes } = migration;
  const gradle = withGradle ? await askGradle(directory, migration, gradleOptions) : undefined;
  const isRefused = gradle?.confirmed === false;
  const html = format === 'html' && !isRefused ? htmlOf(directory, migration, gradle) : undefined;
  if (isRefused) context.exitCode = 1;
  else if (!dryRun) applyMigration(directory, migration);

  if (format === 'json') return printJson(context, { ...report, dryRun, gradle });
  if (html !== undefined) return void context.stdout.write(html);
  if (format === 'html' && gradle)
    return void context.stderr.write(confirmationText(gradle, terminalOf(context.stderr, context)));
  // The report of a migration that is refused would tell of things that did not happen.
  const joined = (ofMigration: string, ofGradle: string | null | undefined): string =>
    [!isRefused && ofMigration, ofGradle].filter(Boolean).join('\n');
  if (format === 'markdown')
    return void context.stdout.write(joined(migrationMarkdown(report), gradle && confirmationMarkdown(gradle)));
  printReport(context, { directory, changes, dryRun }, (terminal) =>
    joined(migrationText(report, dryRun, terminal), gradle && confirmationText(gradle, terminal)),
  );
}

export function addMigrateCommand(program: Command, context: Context): void {
  program
    .command('migrate')
    .summary('move versions to a catalog')
    .description(
      'Write the catalog, rewrite the call sites, and remove what became dead. What cannot move safely is kept and explained.',
    )
    .argument('[dir]', 'the folder of the build', '.')
    .option('--dry-run', 'print a diff and write nothing')
    .addOption(gradleOption())
    .addOption(catalogOption('write to the catalog with this name'))
    .option('--exclude <glob>', 'leave these files alone (repeatable)', repeated)
    .option('--exclude-module <glob>', 'leave these modules or plugins alone (repeatable)', repeated)
    .option('--alias <module=alias>', "choose a module's alias (repeatable)", parseAlias)
    .addOption(
      new Option('--naming <style>', "usual aliases, or the old constants' names").choices([
        'conventional',
        'constants',
      ]),
    )
    .option('--plugins-dsl', 'also move classpath entries and apply lines to plugins { }')
    .option('--online', "with --plugins-dsl, ask the build's repositories for the markers that are not known")
    .option('--sdk-versions', 'move SDK levels into [versions] too')
    .option('--separate-versions', 'give a family of modules one key only where it had one definition')
    .option('--keep-unused', 'move constants that nothing reads into the catalog')
    .option('--keep-definitions', 'delete nothing')
    .option('--with-gradle', 'write only if Gradle confirms the result, on copies. This RUNS THE CODE of the build')
    .addOption(gradleCommandOption())
    .addOption(formatOption('markdown', 'html'))
    .addHelpText(
      'after',
      "\nExamples:\n  catalogize migrate --dry-run | less\n  catalogize migrate --with-gradle\n  catalogize migrate --plugins-dsl --online\n  catalogize migrate --exclude 'samples/**' --alias junit:junit=junit4\n  catalogize migrate --format markdown > pull-request.md\n  catalogize migrate --dry-run --format html > review.html",
    )
    .action((directory: string, flags: MigrateFlags) => migrate(directory, flags, context));
}
