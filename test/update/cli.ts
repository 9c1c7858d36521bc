import { readFileSync } from 'node:fs';
import { join } from 'node:path';

export { runCli as cli } from '../support/builds.js';

export const CATALOG = 'gradle/libs.versions.toml';

export const read = (root: string, path = CATALOG): string => readFileSync(join(root, path), 'utf8');
