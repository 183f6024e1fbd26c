import { normalQuantile } from '../math/normal.ts';
import { defineCopula, type Draw } from './copula.ts';
import { elliptical, ellipticalFields, type Mixing } from './elliptical.ts';

function draw({ part, extra = 0 }: Mixing, dimension: number): Draw {
  return { dimensions: dimension + extra, shader: { ...part, files: [...part.files, 'copulas/gaussian'] } };
}

/** The copula of correlated normals. The Cholesky factor is its conditional method, and it is its own survival copula. */
export const gaussian = defineCopula({
  type: 'gaussian',
  title: 'Gaussian',
  description: 'The dependence of correlated normals, which fades in the far tails.',
  parameters: ellipticalFields,
  setUp(given, dimension) {
    const { correlation, correlations, tau, spearman, mixing, cdf } = elliptical(given, dimension);
    const taus = Array.from({ length: dimension }, (_, i) => Array.from({ length: i }, (_, j) => tau(i, j))).flat();
    // A negative pair fails the conditions. Otherwise they are known to hold only for a pair, or for independence.
    const known = dimension === 2 || taus.every((value) => value === 0) || undefined;
    return {
      dimension,
      parameters: { correlation },
      tau,
      spearman,
      cdf: (u) => cdf(u, normalQuantile, (q) => Math.exp(-q / 2)),
      samplers: ['conditional'],
      draw: () => draw(mixing(), dimension),
      elliptical: { correlations, drawAlong: (direction) => draw(mixing(direction), dimension) },
      lhsdConditions: taus.every((value) => value >= 0) && known,
    };
  },
});
