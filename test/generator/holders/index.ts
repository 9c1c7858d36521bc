import { type Part, quote, text } from '../code.js';
import type { Draft } from '../draft.js';
import type { Reader, Site } from '../scopes.js';
import { constants } from './constants.js';
import { extVariables } from './ext.js';
import type { Holder } from './holder.js';
import { locals } from './locals.js';
import { extMaps } from './maps.js';
import { gradleProperties } from './properties.js';

/** Text as a reader would write it: in place, or through a name. */
export type Source = (reader: Reader) => Part[];

const holders = [locals, gradleProperties, extVariables, extMaps, extMaps, constants, constants];

/** A holder that all the sites can read. Without one, the text is written in place. */
export function holderFor(draft: Draft, ...sites: Site[]): Holder | undefined {
  const reachesAll = (holder: Holder) =>
    !(holder.isLocal && sites.length > 1) && sites.every((site) => holder.reaches(draft, site));
  return draft.random.pick([undefined, ...holders.filter(reachesAll)]);
}

export function holdVersion(
  draft: Draft,
  holder: Holder | undefined,
  site: Site,
  topic: string,
  version: string,
): Source {
  if (!holder) return () => [version];
  const read = holder.define(draft, site, {
    role: 'version',
    topic,
    code: ({ language }) => quote(draft, language, version),
  });
  return (reader) => [read(reader)];
}

/** Coordinates that are named as a whole, or only in their version, or both. */
export function holdCoordinates(
  draft: Draft,
  holder: Holder | undefined,
  site: Site,
  module: string,
  version: string,
  suffix = '',
): Source {
  const topic = module.slice(module.indexOf(':') + 1);
  const isNamedWhole = holder !== undefined && draft.random.chance(0.6);
  const hasInlineVersion = isNamedWhole && (holder.isPlainText || draft.random.chance(0.4));
  const versionSource = holdVersion(draft, hasInlineVersion ? undefined : holder, site, topic, version);
  const parts: Source = (reader) => [`${module}:`, ...versionSource(reader), suffix];
  if (!isNamedWhole) return parts;
  const read = holder.define(draft, site, {
    role: 'library',
    topic,
    code: (definer) => text(draft, definer.language, ...parts(definer)),
  });
  return (reader) => [read(reader)];
}

export const codeAt = (draft: Draft, reader: Reader, source: Source): string =>
  text(draft, reader.language, ...source(reader));
