// The rule for versions that can resolve differently from day to day.
import { type CatalogEntry, entryKey } from '../model/catalog.js';
import { formatVersion, type Version } from '../model/coordinates.js';
import { realBuilds } from '../model/imported-catalogs.js';
import { type Model, type Place, placeOf } from '../model/model.js';
import { distinct, isHardCoded, readable } from '../model/queries.js';
import { definitionsIn } from '../model/text.js';
import type { Observation, Rule } from './rule.js';

/** A range with a fixed preference resolves to that, unless another module asks for more. */
function whyItMoves({ require, strictly, prefer }: Version): string | undefined {
  const bound = strictly ?? require ?? '';
  // `[1.0]` is a range that holds one version.
  const isRange = /^[[\](].*,.*[[\])]$/.test(bound);
  const deciding = bound === '' || isRange || bound.endsWith('+') ? (prefer ?? bound) : bound;
  if (deciding.endsWith('-SNAPSHOT')) return 'a snapshot';
  if (deciding.endsWith('+') || deciding.startsWith('latest.')) return 'whichever is newest';
  return isRange && deciding === bound ? 'a range' : undefined;
}

function observe(place: Place, subject: string, version: Version): Observation[] {
  const why = whyItMoves(version);
  if (!why) return [];
  const message = `The version of ${subject}, ${readable(formatVersion(version))}, is ${why}, so the same commit can build differently.`;
  return [{ place, subject, message, advice: 'Name a fixed release.' }];
}

/** A key that no module gets its version from may be anything, such as the project's own version. */
function versionedEntries(model: Model): CatalogEntry[] {
  if (model.builds.every(({ catalogs }) => catalogs.length === 0)) return [];
  const declared = new Set(
    model.declarations.flatMap(({ versionTexts }) =>
      versionTexts.flatMap(({ marks }) =>
        marks.flatMap(({ origin }) => (origin.kind === 'catalog' ? origin.entry.place : [])),
      ),
    ),
  );
  return realBuilds(model).flatMap(({ catalogs }) =>
    catalogs.flatMap(({ entries }) => {
      const referenced = new Set(
        [...entries.values()].map(({ versionRef }) => versionRef && entryKey('versions', versionRef)),
      );
      return [...entries].flatMap(([key, entry]) =>
        entry.section !== 'versions' || referenced.has(key) || declared.has(entry.place) ? entry : [],
      );
    }),
  );
}

export const dynamicVersion: Rule = {
  summary: 'A version is a range, a snapshot or ends in +',
  help:
    'What such a version resolves to changes over time, so a commit that built yesterday may fail today. Name a ' +
    'fixed release, or add a `prefer` to the range. Switch the rule off if the build locks its dependencies.',
  find({ model }) {
    const written = model.declarations.filter(
      (each) =>
        whyItMoves(each.version) !== undefined &&
        isHardCoded(each) &&
        !each.versionTexts.flatMap(definitionsIn).some((holder) => model.projectVersions.has(holder)),
    );
    return [
      ...versionedEntries(model).flatMap(({ place, alias, version }) => observe(place, `'${alias}'`, version)),
      ...distinct(written).flatMap(({ site, module, configuration, version }) =>
        observe(placeOf(site), readable(module || configuration), version),
      ),
    ];
  },
};
