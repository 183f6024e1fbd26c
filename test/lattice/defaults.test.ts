import fc from 'fast-check';
import { expect, it } from 'vitest';
import { searchLattice } from '../../src/lattice/search.ts';
import { finished } from '../../src/math/pace.ts';
import * as defaults from '../../src/points/lattice-defaults.ts';
import { gcd, korobovVector, p2, range, unitsOf } from '../support/lattices.ts';

const defaultVector = (n, dimensions) => finished(defaults.defaultVector(n, dimensions));
const defaultKorobovGenerator = (n, dimensions) => finished(defaults.defaultKorobovGenerator(n, dimensions));

it('a default vector has only units, and repeats none while others are unused', () => {
  const property = fc.property(fc.integer({ min: 1, max: 300 }), fc.integer({ min: 1, max: 400 }), (n, dimensions) => {
    const vector = defaultVector(n, dimensions);
    expect(vector).toHaveLength(dimensions);
    expect(vector.filter((z) => z < 1 || gcd(z, n) > 1)).toEqual([]);
    const fresh = Math.min(dimensions, Math.max(1, unitsOf(n).length));
    expect(new Set(vector.slice(0, fresh)).size).toBe(fresh);
    expect(defaultVector(n, Math.ceil(dimensions / 2))).toEqual(vector.slice(0, Math.ceil(dimensions / 2)));
  });
  fc.assert(property, {
    seed: 1,
    numRuns: 60,
    examples: [
      [1, 3],
      [2, 3],
      [4, 5],
      [256, 200],
    ],
  });
}, 60_000);

it('a default generator is a unit whose powers repeat as late as any', () => {
  const property = fc.property(fc.integer({ min: 3, max: 200 }), fc.integer({ min: 2, max: 100 }), (n, dimensions) => {
    const distinct = (a) => new Set(korobovVector(n, a, dimensions)).size;
    const generator = defaultKorobovGenerator(n, dimensions);
    expect(gcd(generator, n)).toBe(1);
    expect(distinct(generator)).toBe(Math.max(...unitsOf(n).map(distinct)));
  });
  fc.assert(property, { seed: 1, numRuns: 100 });
}, 60_000);

it('the largest sizes get distinct units too', () => {
  const vector = defaultVector(2 ** 30, 262_144);
  expect(new Set(vector).size).toBe(262_144);
  expect(vector.every((z) => z % 2 === 1 && z < 2 ** 30)).toBe(true);
  expect(gcd(defaultKorobovGenerator(10 ** 9, 262_144), 10 ** 9)).toBe(1);
}, 60_000);

it.each([1021, 1024])('the default vector of %i is the constructed one', async (n) => {
  expect(defaultVector(n, 40)).toEqual((await searchLattice({ n, criterion: 'cbc', dimensions: 40 })).vector);
});

it.each([1000, 1021, 1024])(
  'the defaults of %i beat nine in ten Korobov lattices by P2',
  (n) => {
    const weights = range(8).map(defaults.defaultWeight);
    const others = unitsOf(n)
      .map((a) => p2(n, korobovVector(n, a, 8), weights))
      .sort((a, b) => a - b);
    const bar = others[Math.floor(others.length / 10)];
    expect(p2(n, defaultVector(n, 8), weights)).toBeLessThan(bar);
    expect(p2(n, korobovVector(n, defaultKorobovGenerator(n, 8), 8), weights)).toBeLessThan(bar);
  },
  60_000,
);
