import { paced, type Watch } from '../math/pace.ts';
import { unitCycle } from '../math/lattice-construction.ts';
import { greatestCommonDivisor } from '../math/primes.ts';
import { p2Kernel, productScores, r2Kernel, sharedPart } from './product-criteria.ts';
import type { Scores } from './ranking.ts';
import { copulaScores, planeRhos, weightedScores } from './rho.ts';
import { spectralScores } from './spectral.ts';

/** A criterion with all that it needs. `br` has a weight for each lag, `p2` and `r2` one for each dimension. */
export type KorobovCriterion =
  | { criterion: 'copula'; lags: number }
  | { criterion: 'spectral'; spans: number[] }
  | { criterion: 'br' | 'p2' | 'r2'; weights: number[] };

/** Scores every generator of a prime or a power of two. */
export async function korobovScores(n: number, by: KorobovCriterion, watch?: Watch): Promise<Scores> {
  const cycle = unitCycle(n);
  const rhos = planeRhos(n, cycle);
  const common = { n, cycle, rhos, competes: () => true, offset: 0, sign: 1 as const };
  switch (by.criterion) {
    case 'copula':
      return { ...common, scores: await paced(copulaScores(rhos, by.lags), watch) };
    case 'br':
      return { ...common, scores: await paced(weightedScores(rhos, by.weights), watch) };
    case 'spectral':
      return {
        ...common,
        sign: -1,
        scores: (await paced(spectralScores(n, cycle, by.spans), watch)).map((merit) => -merit),
        // The test cannot see a dimension repeat beyond its spans, so only generators of the longest period compete.
        competes: (place) => greatestCommonDivisor(place, cycle.length) === 1,
      };
    default: {
      const kernel = (by.criterion === 'p2' ? p2Kernel : r2Kernel)(n, cycle);
      const scores = await paced(productScores(n, kernel, by.weights), watch);
      return { ...common, offset: sharedPart(n, kernel, by.weights), scores };
    }
  }
}
