import { fractionOf } from '../math/fraction.ts';
import { DIGIT_DIMENSIONS, digitRandomizations } from './digits.ts';
import { radicalInverses } from './halton.ts';
import type { PointSet } from './point-set.ts';

/** Hammersley's set: index / n, which is randomized in base 2, followed by Halton's coordinates. */
export const hammersley: PointSet = {
  type: 'hammersley',
  evenOver: 'cube',
  randomizations: digitRandomizations,
  maxDimensions: DIGIT_DIMENSIONS,
  extensible: false,
  setUp: ({ randomize }, { samples, dimensions }) => [
    ...radicalInverses(dimensions, randomize),
    { files: ['points/hammersley'], tables: { pointStep: Uint32Array.from(fractionOf(1, samples)) } },
  ],
};
