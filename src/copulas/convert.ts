/** The same dependence in other terms: by a family's parameter, by Kendall's tau or by Spearman's rho. */
import { memoized } from '../math/recent.ts';
import { significant } from '../math/significant.ts';
import { pairSpearman } from './copula.ts';
import type { Pairwise } from './elliptical.ts';
import { copulas } from './index.ts';

type Parameters = { type: string } & Record<string, unknown>;

/**
 * The value of the field `to` that means what `from` does. A matrix is converted entry by entry, so it need not be
 * valid as a whole.
 */
export function converted(copula: Parameters, from: string, to: string): Pairwise {
  const convert = memoized((entry) => {
    const pair = copulas.setUp({ ...copula, [from]: entry } as never, 2);
    const value = to === 'tau' ? pair.tau(0, 1) : to === 'spearman' ? pairSpearman(pair) : pair.parameters[to];
    return significant(value as number, 12);
  });
  const values = copula[from] as Pairwise;
  return Array.isArray(values) ? values.map((row) => row.map(convert)) : convert(values);
}
