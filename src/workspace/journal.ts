import { CatalogizeError } from '../errors.js';
import { Folder } from './folder.js';
import { damagedJournal, type Journal, parseJournal, serializeJournal } from './journal-format.js';
import { assertNoOtherRun, hasOwnStateFolder, STATE_FOLDER } from './lock.js';

/** The journal of the last run that finished. */
export const FINISHED_JOURNAL = `${STATE_FOLDER}/journal.json`;
/** Exists exactly while the tree may be half changed. Renaming it to the finished journal completes a run. */
export const PENDING_JOURNAL = `${STATE_FOLDER}/pending.json`;
const DRAFT_JOURNAL = `${STATE_FOLDER}/draft.json`;

/** Throws `interrupted-run` when the tree may be half changed, or `run-in-progress` while that run is still alive. */
export function assertNoInterruptedRun(directory: string): void {
  const folder = new Folder(directory);
  if (!hasOwnStateFolder(folder) || !folder.stat(PENDING_JOURNAL)) return;
  assertNoOtherRun(folder);
  assertNothingPending(folder);
}

export function assertNothingPending(folder: Folder): void {
  if (!folder.stat(PENDING_JOURNAL)) return;
  throw new CatalogizeError(
    'interrupted-run',
    `An earlier run was interrupted while writing, and left ${PENDING_JOURNAL}. Run \`catalogize undo\` to restore the files.`,
  );
}

export function writePendingJournal(folder: Folder, journal: Journal): void {
  try {
    // Private, because it holds copies of files such as gradle.properties, where people keep passwords.
    folder.create(DRAFT_JOURNAL, serializeJournal(journal), { mode: 0o600, flush: true });
    folder.move(DRAFT_JOURNAL, PENDING_JOURNAL);
  } finally {
    folder.remove(DRAFT_JOURNAL);
  }
}

export function readJournal(folder: Folder, path: string): Journal {
  const bytes = folder.stat(path)?.isFile() ? folder.read(path) : undefined;
  if (bytes === undefined) throw damagedJournal(path, 'it is not a regular file');
  return parseJournal(path, bytes.toString('utf8'));
}
