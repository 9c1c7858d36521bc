import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { onTestFinished } from 'vitest';
import { check, type CheckOptions, memoryTree, type RuleCode } from '../../src/index.js';
import type { Files } from '../support/builds.js';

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

export function writeFiles(folder: string, files: Files): void {
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), text);
  }
}

/** A folder that lasts as long as the test. */
export function folderWith(files: Files): string {
  const folder = mkdtempSync(join(tmpdir(), 'catalogize-test-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  writeFiles(folder, files);
  return folder;
}
