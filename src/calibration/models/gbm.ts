import { significant } from '../../math/significant.ts';
import { atTheMoney, type Fitter } from './fitted.ts';

/** The least volatility between two expiries. It keeps rounding from making the total variance fall. */
const LEAST_FORWARD_VOLATILITY = 0.01;

/** The nearest sequence that never falls, by pooling adjacent violators. */
function neverFalling(values: number[]): number[] {
  const pools: { total: number; size: number }[] = [];
  for (const value of values) {
    let pool = { total: value, size: 1 };
    while (pools.length > 0 && pools.at(-1)!.total / pools.at(-1)!.size > pool.total / pool.size) {
      const { total, size } = pools.pop()!;
      pool = { total: total + pool.total, size: size + pool.size };
    }
    pools.push(pool);
  }
  return pools.flatMap(({ total, size }) => Array<number>(size).fill(total / size));
}

/** A curve of the volatilities at the money, moved as little as it takes for the total variance to rise. */
export const fitGbm: Fitter = ({ smiles }) => {
  const floor = LEAST_FORWARD_VOLATILITY ** 2;
  const quoted = smiles.map(atTheMoney);
  const excess = neverFalling(smiles.map(({ years }, i) => Math.max(quoted[i] ** 2 - floor, 0) * years));
  const values = smiles.map(({ years }, i) => significant(Math.sqrt(excess[i] / years + floor), 8));
  const moved = smiles.filter((_, i) => Math.abs(values[i] - quoted[i]) > 1e-6).map(({ expiry }) => expiry);
  return {
    fields: { volatility: { times: smiles.map(({ expiry }) => expiry), values } },
    volatilities: (smile, strikes) => strikes.map(() => values[smile]),
    notes:
      moved.length > 0
        ? [`The total variance at the money would fall, so it is levelled over the expiries ${moved.join(', ')}.`]
        : [],
  };
};
