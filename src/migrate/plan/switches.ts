// Finds the variables that their own comment tells the reader to edit. They stay, and take their value from the catalog.
import { escapeRegExp } from '../../collections.js';
import { attachedComments } from '../../edit/comments.js';
import type { Definition, Site } from '../../model/model.js';

/** "To use the other variant, write `def flavor = 'g:b:1'`", above `def flavor = 'g:a:1'`. */
function isSwitch(definition: Definition): boolean {
  const { kind, name, source } = definition;
  if (kind !== 'variable' || source.comments.length === 0) return false;
  const example = new RegExp(`\`(def|va[lr]) ${escapeRegExp(name)} *=`);
  return attachedComments(source, definition).above.some(({ start, end }) =>
    example.test(source.text.slice(start, end)),
  );
}

export const readsSwitch = ({ reads }: Site): boolean => reads.some(isSwitch);
