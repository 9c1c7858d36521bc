import { expect, test } from 'vitest';
import { faultsOf } from './faults.js';
import { generateBuild } from './generate.js';

/** A Java or Groovy helper that is given only a DependencyHandler cannot reach the catalog, so its versions stay. */
const seedsWithStaticHelper = [52, 123];
const seeds = Array.from({ length: 150 }, (_, index) => index + 1).filter(
  (seed) => !seedsWithStaticHelper.includes(seed),
);

test.each(seeds)('the build of seed %i migrates without a fault', async (seed) => {
  expect(await faultsOf(generateBuild(seed))).toEqual([]);
});

test.each(seedsWithStaticHelper)('the build of seed %i keeps only the versions in its static helper', async (seed) => {
  const faults = await faultsOf(generateBuild(seed));
  expect(faults).not.toEqual([]);
  expect(faults.filter((fault) => !/^not moved: .*\/Stack\.(java|groovy):/.test(fault))).toEqual([]);
});

test('a seed always gives the same build', () => {
  expect(generateBuild(7)).toEqual(generateBuild(7));
});
