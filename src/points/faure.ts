import { nextPrime } from '../math/primes.ts';
import { DIGIT_DIMENSIONS, digitCount, digitRandomizations, scrambleConstants } from './digits.ts';
import type { PointSet } from './point-set.ts';

/**
 * Faure's (0, d)-sequence in the smallest prime base b >= d. Axis j multiplies the index's digits by the j-th power of
 * Pascal's matrix, which is to shift the polynomial with those coefficients by j.
 */
export const faure: PointSet = {
  type: 'faure',
  evenOver: 'cube',
  randomizations: digitRandomizations,
  maxDimensions: DIGIT_DIMENSIONS,
  options: ['start'],
  extensible: true,
  notes(_settings, { samples, dimensions }) {
    const base = nextPrime(dimensions);
    if (samples >= base * base || dimensions <= 2) return [];
    return [
      `Faure points in ${dimensions} dimensions use base ${base}, and fill the cube well from ${base ** 2} samples.`,
    ];
  },
  setUp({ randomize }, { samples, dimensions }) {
    const base = nextPrime(dimensions);
    const places = digitCount(base);
    let indexPlaces = 1;
    while (base ** indexPlaces < samples) indexPlaces++;
    return [
      scrambleConstants(randomize),
      { files: ['points/faure'], integers: { pointBase: base, pointPlaces: places, pointIndexPlaces: indexPlaces } },
    ];
  },
};
