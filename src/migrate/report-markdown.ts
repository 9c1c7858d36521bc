// The report of a migration, as the text of a pull request.
import { compareText, groupBy, unique } from '../collections.js';
import { reasons } from '../model/reasons.js';
import { areaNouns } from '../reading/areas.js';
import { counted, markdownCode, markdownText } from '../report/terminal.js';
import type { Leftover } from './leftovers.js';
import { listed, type MergeStep } from './merging/step.js';
import { type PluginsDslReport, pluginsDslSummary } from './plugins-dsl/report.js';
import { catalogContents } from './report-text.js';
import type { MigrationReport } from './report.js';

/** A longer list is folded, so that the reviewer sees the whole text on one screen. */
const MOST_UNFOLDED = 8;

/** More dropped constants than this are only counted. The diff has their names. */
const MOST_NAMED = 60;

function list(summary: string, items: readonly string[]): string[] {
  const text = items.map((item) => `- ${item}`).join('\n');
  if (items.length <= MOST_UNFOLDED) return items.length === 0 ? [] : [text];
  return [`<details><summary>${summary}</summary>\n\n${text}\n\n</details>`];
}

const section = (title: string, paragraphs: readonly string[]): string[] =>
  paragraphs.length === 0 ? [] : [`### ${title}`, ...paragraphs];

/** A sentence that names one of our flags is for whoever runs the command. */
const withoutAdvice = (note: string): string =>
  note
    .split(/(?<=\.) (?=[A-Z])/)
    .filter((sentence) => !/ --[a-z]/.test(sentence) || sentence.includes('gradlew'))
    .join(' ');

const convertsPlugins = (report: MigrationReport['pluginsDsl']): report is PluginsDslReport =>
  report !== null && report.converted.length + report.applications > 0;

function whatMoved({ catalogs, files, unused, notes, pluginsDsl }: MigrationReport): string[] {
  const count = (change: string): number => files.filter((file) => file.change === change).length;
  const deleted = files.filter(({ change }) => change === 'deleted').map(({ path }) => markdownCode(path));
  const helpers = files
    .filter(({ change, path }) => change === 'created' && !path.endsWith('.toml'))
    .map(({ path }) => markdownCode(path));
  const lines = [
    ...catalogs.map((catalog) => `- ${markdownCode(catalog.path)} gains ${catalogContents(catalog)}.`),
    ...(convertsPlugins(pluginsDsl) ? [`- ${markdownText(pluginsDslSummary(pluginsDsl, false))}`] : []),
    ...(helpers.length > 0
      ? [`- ${listed(helpers)} ${helpers.length > 1 ? 'give' : 'gives'} build logic the catalog.`]
      : []),
    ...(count('modified') > 0 ? [`- ${counted(count('modified'), 'file is', 'files are')} edited.`] : []),
    ...(deleted.length > 0
      ? [`- ${listed(deleted, MOST_UNFOLDED)} ${deleted.length > 1 ? 'are' : 'is'} no longer needed.`]
      : []),
    ...notes
      .map(withoutAdvice)
      .filter(Boolean)
      .map((note) => `- ${markdownText(note)}`),
  ];
  const byFile = [...groupBy(unused, ({ location }) => location.replace(/:\d+:\d+$/, ''))];
  const dropped =
    unused.length > MOST_NAMED
      ? byFile.map(([file, each]) => `${each.length} in ${markdownCode(file)}`)
      : unused.map(({ name, qualifiedName = name, value }) => `${markdownCode(qualifiedName)}: ${markdownCode(value)}`);
  return [
    lines.join('\n'),
    ...(dropped.length > 0
      ? [
          `No declaration needed ${unused.length > 1 ? 'these constants, so they are' : 'this constant, so it is'} gone:`,
        ]
      : []),
    ...list(counted(unused.length, 'constant'), dropped),
  ];
}

function evidence({ conflicts, pluginsDsl }: MigrationReport): string[] {
  const apart = conflicts.map(
    ({ module, versions }) =>
      `${markdownCode(module)}: ${versions.map(({ version }) => markdownCode(version)).join(', ')}`,
  );
  return [
    'The scripts were read before and after the edit, without running them. Each project declares the same modules, ' +
      'with the same versions, in the same configurations and order. To repeat the comparison, run ' +
      '`catalogize verify --against` the base branch, and add `--with-gradle` to have Gradle make it.',
    ...(convertsPlugins(pluginsDsl) ? ["A plugin's marker now stands for its module on the classpath."] : []),
    ...(apart.length > 0 ? ['No version is unified. These stand at several, as they did before:'] : []),
    ...list(counted(apart.length, 'module'), apart),
  ];
}

/** What follows the general reason in a leftover's message. */
const detailOf = ({ reason, message }: Leftover): string => message.slice(reasons[reason].why.length + 1, -1);

/** The lines that stay for one definition's sake are given once, at the definition. */
function keptItems(leftovers: readonly Leftover[], hasOneDetail: boolean): string[] {
  const placeOf = ([first]: readonly Leftover[]): string =>
    (first?.heldBy ?? first)?.location.replace(/\d+/g, (number) => number.padStart(7, '0')) ?? '';
  const groups = [...groupBy(leftovers, (each) => each.heldBy?.location ?? each).values()];
  return groups
    .sort((a, b) => compareText(placeOf(a), placeOf(b)))
    .map((same) => {
      const [first] = same as [Leftover];
      const { heldBy, location, subject } = first;
      const lines = unique(same.map((each) => each.location)).length;
      const modules = same.length > lines ? ` for ${same.length} modules` : '';
      const what = heldBy
        ? `${markdownCode(heldBy.name)} at ${markdownCode(heldBy.location)}, with the ${counted(lines, 'line that uses', 'lines that use')} it${modules}`
        : `${markdownCode(subject ? location : first.file)} ${subject && markdownCode(subject.replace(/:\?$/, ''))}`.trim();
      return hasOneDetail || detailOf(first) === '' ? what : `${what}: ${markdownText(detailOf(first))}`;
    });
}

/** `"g:a:${versions.a}"`, where a plugin has set `versions`. There is no number in the repository to move. */
const hasNoWrittenVersion = ({ reason, subject, writtenAt }: Leftover): boolean =>
  reason === 'unknown-value' && !writtenAt && /^[^:]*(:[^:]*(:\?)?)?$/.test(subject);

function versionsFromElsewhere(leftovers: readonly Leftover[]): string[] {
  const files = unique(leftovers.map(({ file }) => markdownCode(file)));
  return leftovers.length === 0
    ? []
    : [
        `${counted(leftovers.length, 'declaration takes its', 'declarations take their')} version from a plugin or from code ` +
          `that could not be followed, and ${leftovers.length > 1 ? 'stay as they are' : 'stays as it is'}, in ${listed(files, MOST_UNFOLDED)}. (\`unknown-value\`)`,
      ];
}

function whatWasKept({ leftovers: all, leftAlone }: MigrationReport): string[] {
  const leftovers = all.filter((each) => !hasNoWrittenVersion(each));
  const byCause = [...groupBy(leftovers, ({ reason }) => reason)].flatMap(([reason, same]) => {
    const [message = '', other] = unique(same.map((each) => each.message));
    const items = keptItems(same, !other);
    return [
      `${markdownText(other ? reasons[reason].why : message)} (${markdownCode(reason)})`,
      ...list(counted(items.length, 'place'), items),
    ];
  });
  const areas = leftAlone.map(({ path, reason }) => `${markdownCode(path)}: ${areaNouns[reason]}`);
  return [
    ...byCause,
    ...versionsFromElsewhere(all.filter(hasNoWrittenVersion)),
    ...(areas.length > 0 ? ['These were left alone:'] : []),
    ...list(counted(areas.length, 'path'), areas),
  ];
}

function keptOnClasspath({ pluginsDsl }: MigrationReport): string[] {
  const kept = (pluginsDsl?.kept ?? []).filter(({ kind }) => kind === 'classpath');
  const items = kept.map(
    ({ location, subject, message }) => `${markdownCode(location)} ${markdownCode(subject)}: ${markdownText(message)}`,
  );
  return list(counted(items.length, 'entry', 'entries'), items);
}

/** What one place needs is one item. */
function stepsMarkdown(steps: readonly MergeStep[]): string {
  const items = [...groupBy(steps, ({ locations }) => locations.map(markdownCode).join(', '))].flatMap(
    ([where, same]) => {
      const texts = same.map(
        ({ message, line }) => markdownText(message) + (line === null ? '' : ` ${markdownCode(line)}`),
      );
      const [only, other] = texts;
      return where === '' ? texts : `${where}:${other ? texts.map((text) => `\n  - ${text}`).join('') : ` ${only}`}`;
    },
  );
  return items.map((item) => `- [ ] ${item}`).join('\n');
}

/** A description for the pull request. It speaks to the reviewer, so it gives reasons and leaves out the advice. */
export function migrationMarkdown(report: MigrationReport): string {
  const { versions, files, remarks, beforeMerging, leftovers } = report;
  const written = Math.max(versions.moved, versions.before - leftovers.filter(hasNoWrittenVersion).length);
  const paragraphs = [
    '## Move dependency versions to a version catalog',
    `${written > 0 ? `This moves ${versions.moved} of ${counted(written, 'hard-coded version')}. ` : ''}No dependency or version changes.`,
    ...(files.length > 0
      ? [...section('What moved', whatMoved(report)), ...section('Why the build is the same', evidence(report))]
      : []),
    ...section(
      'What you may wonder about',
      remarks.length > 0 ? [remarks.map((each) => `- ${markdownText(each)}`).join('\n')] : [],
    ),
    ...section('What was kept, and why', whatWasKept(report)),
    ...section('What stays on the classpath', keptOnClasspath(report)),
    ...section('Before merging', beforeMerging.length > 0 ? [stepsMarkdown(beforeMerging)] : []),
  ];
  return `${paragraphs.join('\n\n')}\n`;
}
