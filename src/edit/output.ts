import { compareText, getOrCreate } from '../collections.js';
import type { Source } from '../model/model.js';
import type { FileChange, FileTree } from '../workspace/tree.js';
import { applyEdits, type Edit } from './text-edits.js';

/** Gathers edits, new files and deletions. */
export class Output {
  readonly edits = new Map<Source, Edit[]>();
  private readonly whole = new Map<string, string | undefined>();

  constructor(private readonly tree: FileTree) {}

  edit(source: Source, edit: Edit): void {
    getOrCreate(this.edits, source, () => []).push(edit);
  }

  create(path: string, text: string): void {
    this.whole.set(path, text);
  }

  delete(path: string): void {
    this.whole.set(path, undefined);
  }

  isDeleted(path: string): boolean {
    return this.whole.has(path) && this.whole.get(path) === undefined;
  }

  changes(): FileChange[] {
    const edited = [...this.edits].filter(([{ path }]) => !this.whole.has(path));
    return [
      ...edited.map(([{ path, text }, edits]) => ({ path, before: text, after: applyEdits(text, edits) })),
      ...[...this.whole].map(([path, after]) => ({ path, before: this.tree.read(path), after })),
    ]
      .filter(({ before, after }) => before !== after)
      .sort((a, b) => compareText(a.path, b.path));
  }
}
