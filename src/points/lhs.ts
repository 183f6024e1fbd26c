import { stratumWidth } from '../math/fraction.ts';
import type { PointSet } from './point-set.ts';

/** Latin hypercube: each dimension puts one point in each of n equal strata, in an order of its own. */
export const lhs: PointSet = {
  type: 'lhs',
  evenOver: 'axes',
  randomizations: [],
  options: ['centred'],
  extensible: false,
  setUp({ centred = false }, { samples }) {
    const width = stratumWidth(samples);
    return [
      {
        files: ['points/lhs'],
        constants: { POINT_CENTRED: centred },
        integers: { pointStrata: samples, pointWidthHigh: width[0], pointWidthLow: width[1] },
      },
    ];
  },
};
