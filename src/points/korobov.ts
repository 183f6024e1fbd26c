import { fractionOf } from '../math/fraction.ts';
import { powersMod } from '../math/modular.ts';
import { greatestCommonDivisor } from '../math/primes.ts';
import { defaultKorobovGenerator } from './lattice-defaults.ts';
import { multiples, shiftRandomizations } from './multiples.ts';
import type { PointSet } from './point-set.ts';

/** Korobov's lattice, whose vector is the powers of one generator. */
export const korobov: PointSet = {
  type: 'korobov',
  evenOver: 'cube',
  randomizations: shiftRandomizations,
  options: ['generator', 'tent'],
  extensible: false,
  skewed: true,
  *search({ generator }, { samples, dimensions }) {
    return { generator: generator ?? (yield* defaultKorobovGenerator(samples, dimensions)) };
  },
  notes: ({ generator = 1 }, { samples }) =>
    greatestCommonDivisor(generator, samples) > 1
      ? [`The generator ${generator} shares a factor with ${samples}, so later coordinates repeat values.`]
      : [],
  setUp: ({ generator = 1 }, { samples, dimensions }) => [
    multiples(Array.from(powersMod(generator, dimensions, samples), (entry) => fractionOf(entry, samples))),
  ],
};
