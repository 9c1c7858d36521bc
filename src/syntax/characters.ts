// What the lexers ask of a character, and the one copy of each word.

import { memoized } from '../collections.js';

export const isDigit = (code: number): boolean => code >= 48 && code <= 57;

/** ASCII only, with the underscore. */
export const isLetter = (code: number): boolean =>
  (code >= 97 && code <= 122) || (code >= 65 && code <= 90) || code === 95;

/** The engine keeps one copy of the name of a property, and tells two such apart by their addresses. */
export const interned = memoized((word) => Object.keys({ __proto__: null, [word]: true })[0] ?? word);
