import { dot, sum } from '../../math/matrix.ts';
import { forwards, type Contract } from './contract.ts';
import { deviationOf, isLognormal } from './lognormal.ts';

/** How widely an option's underlying varies, beside the sum of the sizes of its terms. */
export interface Spread {
  /** Each asset's share of that sum. None is quite 0. */
  shares: number[];
  /** The share by which the underlying must move to change an output's shape: at most 1, and 1 if nothing varies. */
  relative(output: number): number;
}

const LEAST_SHARE = 1e-9;
/** A deviation under this is rounding. */
const LEAST_DEVIATION = 1e-7;

export function spreadOf(contract: Contract): Spread {
  const { market, model, payoff, maturity } = contract;
  const { underlying, exercise, shape } = payoff;
  const width = market.assets.length;
  const terms = forwards(contract).map((forward, at) => forward * underlying.units[at]);
  const sizes = new Array<number>(width).fill(0);
  terms.forEach((term, at) => (sizes[at % width] += Math.abs(term)));
  const gross = sum(sizes) || 1;
  const shares = sizes.map((size) => Math.max(size / gross, LEAST_SHARE));
  let deviation = dot(shares, model.typicalVolatilities) * Math.sqrt(maturity);
  if (shape && isLognormal(contract)) deviation = deviationOf(contract, terms) / gross;
  const mean = sum(terms) + underlying.constant;
  return {
    shares,
    relative(output) {
      // Far from its one strike, an option is smooth on the scale of that distance.
      const distance =
        shape && exercise && shape.kind !== 'geometric' ? Math.abs(mean - exercise.strikes[output]) / gross : 0;
      const relative = Math.max(deviation, distance / 2);
      return relative < LEAST_DEVIATION ? 1 : Math.min(relative, 1);
    },
  };
}
