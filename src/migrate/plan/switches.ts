// Finds the variables that their own comment tells the reader to edit. They stay, and take their value from the catalog.
import { escapeRegExp } from '../../collections.js';
import { attachedComments } from '../../edit/comments.js';
import type { Definition } from '../../model/model.js';
import { definitionsIn, type Text } from '../../model/text.js';

/** "To use the other variant, write `def flavor = 'g:b:1'`", above `def flavor = 'g:a:1'`. */
function isSwitch(definition: Definition): boolean {
  const { kind, name, source, text } = definition;
  if (kind !== 'variable' || source.comments.length === 0 || !text?.text.includes(':')) return false;
  const example = new RegExp(`\`\\w+ ${escapeRegExp(name)} *=`);
  return attachedComments(source, definition).above.some(({ start, end }) =>
    example.test(source.text.slice(start, end)),
  );
}

/** Every use of such a variable has to go on reading it. */
export const comesFromSwitch = (text: Text): boolean => definitionsIn(text).some(isSwitch);
