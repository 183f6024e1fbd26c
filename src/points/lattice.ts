import { fractionOf } from '../math/fraction.ts';
import { greatestCommonDivisor } from '../math/primes.ts';
import { ScenarioError } from '../pipeline/errors.ts';
import { defaultVector } from './lattice-defaults.ts';
import { multiples, shiftRandomizations } from './multiples.ts';
import type { PointSet } from './point-set.ts';

/** The rank-1 lattice index x vector / n mod 1. The default vector is built component by component. */
export const lattice: PointSet = {
  type: 'lattice',
  evenOver: 'cube',
  randomizations: shiftRandomizations,
  options: ['vector', 'tent'],
  extensible: false,
  skewed: true,
  check({ vector }, { dimensions }) {
    if (vector && vector.length < dimensions) {
      throw new ScenarioError(
        'vector',
        `has ${vector.length} entries for ${dimensions} dimensions; add more, or set padAfter`,
      );
    }
  },
  *search({ vector }, { samples, dimensions }) {
    return { vector: vector ?? (yield* defaultVector(samples, dimensions)) };
  },
  notes({ vector = [] }, { samples, dimensions }) {
    const shared = vector.slice(0, dimensions).find((entry) => greatestCommonDivisor(entry, samples) > 1);
    return shared
      ? [`The vector's entry ${shared} shares a factor with ${samples}, so its coordinate repeats values.`]
      : [];
  },
  setUp: ({ vector = [] }, { samples, dimensions }) => [
    multiples(vector.slice(0, dimensions).map((entry) => fractionOf(entry, samples))),
  ],
};
