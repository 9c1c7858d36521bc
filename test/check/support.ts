import { check, type CheckOptions, memoryTree, type RuleCode } from '../../src/index.js';
import type { Files } from '../support/builds.js';

export { folderWith, writeFiles } from '../support/builds.js';

export const CATALOG = 'gradle/libs.versions.toml';

export const dependencies = (...lines: string[]) =>
  `dependencies {\n${lines.map((line) => `    ${line}\n`).join('')}}\n`;

export const checked = (files: Files, options?: CheckOptions) =>
  check(memoryTree({ 'settings.gradle': '', ...files }), options);

export async function findingsOf(rule: RuleCode, files: Files) {
  return (await checked(files)).report.findings.filter((finding) => finding.rule === rule);
}

export const subjectsOf = async (rule: RuleCode, files: Files) =>
  (await findingsOf(rule, files)).map(({ subject }) => subject);
