import { dot, orthonormalize, symmetricEigen } from '../math/matrix.ts';
import { Recent } from '../math/recent.ts';
import { inQuads } from '../compiler/shader-part.ts';
import { placesOf, principalMixing, stepDeviations, type Construction, type Motion } from './construction.ts';
import { RotationChain } from './rotation-chain.ts';
import { walk, walkedMotions } from './walk.ts';

/**
 * The leading components along time: 16 hold 98.7% of a Brownian motion's variance, and all but 5e-6 of its average's.
 * Each is a number of state for each asset, so large baskets take 10, which hold 98% and all but 2e-5.
 */
const COMPONENTS = 16;
const LARGE_BASKET = { assets: 9, components: 10 };

interface TimeComponents {
  chain: RotationChain;
  variances: number[];
}

/**
 * The leading principal components of one motion, as unit vectors of its standardized increments, by subspace
 * iteration. It starts from the cosines that are exact for equal steps.
 */
function timeComponents(times: Float64Array, count: number): TimeComponents {
  const dates = times.length;
  const single = walk({ times, factor: Float64Array.of(1), scales: Float64Array.of(1) });
  const multiply = (vector: Float64Array): Float64Array => {
    const out = new Float64Array(dates);
    single.transposed(walkedMotions(times, vector), out);
    return out;
  };
  const cosines = Array.from({ length: Math.min(2 * COMPONENTS, dates) }, (_, k) =>
    times.map((_, date) => Math.cos(((2 * k + 1) * (2 * date + 1) * Math.PI) / (4 * dates + 2))),
  );
  const equalSteps = times.every((time, date) => Math.abs(time - (date + 1) * times[0]) < 1e-9 * time);
  let basis = orthonormalize(cosines);
  for (let round = 0; round < 12 && !equalSteps && basis.length < dates; round++) {
    // The cosines make up for any direction that vanishing steps have cancelled.
    const next = orthonormalize(basis.map(multiply));
    basis = next.length < cosines.length ? orthonormalize([...next, ...cosines]).slice(0, cosines.length) : next;
  }
  const images = basis.map(multiply);
  const projected = Float64Array.from(basis.flatMap((unit) => images.map((image) => dot(unit, image))));
  const { values, vectors } = symmetricEigen(projected, basis.length);
  const columns = vectors
    .slice(0, count)
    .map((mix) => times.map((_, date) => basis.reduce((total, unit, k) => total + mix[k] * unit[date], 0)));
  return { chain: new RotationChain(columns), variances: values.slice(0, count) };
}

const recentComponents = new Recent<TimeComponents>(4);

/**
 * Principal components. Those of a Kronecker product are the products of those of time and of the assets. The leading
 * ones along time are exact and take the first dimensions, by falling variance. An orthogonal completion spans the
 * rest, so the law of the path is exact and its cost is linear in the dates.
 */
export function pca(motion: Motion): Construction {
  const { times } = motion;
  const width = motion.scales.length;
  const deviations = stepDeviations(times);
  const count = Math.min(times.length, width < LARGE_BASKET.assets ? COMPONENTS : LARGE_BASKET.components);
  const { chain, variances } = recentComponents.get(`${count} ${times.join()}`, () => timeComponents(times, count));
  const { mixing, variances: assetVariances } = principalMixing(motion);
  const dimensions = Uint32Array.from({ length: times.length * width }, (_, draw) => draw);
  dimensions.set(placesOf(variances.flatMap((time) => assetVariances.map((asset) => -time * asset))));
  const summing = walk(motion);
  const increments = new Float64Array(dimensions.length);
  return {
    mixing,
    triangular: false,
    dimensions,
    shader: () => [
      {
        files: ['paths/pca'],
        constants: { COMPONENTS: chain.count, PAIRS: Math.ceil(chain.count / 2), COMPLETED: times.length > count },
        tables: { stepDeviation: deviations },
        quads: { pcaRotations: inQuads(chain.rotations, 2 * chain.count) },
        carried: { pcaState: chain.count * width },
      },
    ],
    transposed(motions, out) {
      summing.transposed(motions, increments);
      chain.applyTransposed(increments, out, width);
    },
  };
}
