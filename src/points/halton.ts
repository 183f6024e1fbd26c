import { firstPrimes } from '../math/primes.ts';
import type { Randomization } from '../pipeline/method.ts';
import type { ShaderPart } from '../compiler/shader-part.ts';
import { DIGIT_DIMENSIONS, digitCount, digitRandomizations, scrambleConstants } from './digits.ts';
import type { PointSet } from './point-set.ts';

/** What shaders/points/radical-inverse.wgsl needs for the first prime bases. */
export function radicalInverses(dimensions: number, randomize: Randomization | undefined): ShaderPart[] {
  const bases = firstPrimes(dimensions);
  return [scrambleConstants(randomize), { tables: { radicalBase: bases, radicalDigits: bases.map(digitCount) } }];
}

/** Halton's sequence, which in one dimension is van der Corput's. */
export const halton: PointSet = {
  type: 'halton',
  evenOver: 'cube',
  randomizations: digitRandomizations,
  maxDimensions: DIGIT_DIMENSIONS,
  options: ['start'],
  extensible: true,
  setUp: ({ randomize }, { dimensions }) => [...radicalInverses(dimensions, randomize), { files: ['points/halton'] }],
};
