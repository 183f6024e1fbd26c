import { dot } from '../math/matrix.ts';
import { backward, mixRows, stepDeviations, type Construction, type Motion } from './construction.ts';

/** The random walk: the Cholesky factor of the covariance, one date after another. */
export function walk({ times, factor, scales }: Motion): Construction {
  const width = scales.length;
  const deviations = stepDeviations(times);
  return {
    mixing: factor,
    triangular: true,
    shader: () => [{ files: ['paths/walk'], tables: { stepDeviation: deviations } }],
    transposed(motions, out) {
      for (let at = motions.length - 1; at >= 0; at--) {
        if (at >= width) motions[at - width] += motions[at];
        out[at] = deviations[Math.floor(at / width)] * motions[at];
      }
    },
  };
}

/** The independent motions that a vector of standardized steps leads to. */
export function walkedMotions(times: Float64Array, steps: Float64Array): Float64Array {
  const width = steps.length / times.length;
  const deviations = stepDeviations(times);
  const motions = new Float64Array(steps.length);
  for (let at = 0; at < steps.length; at++) {
    motions[at] = (at < width ? 0 : motions[at - width]) + deviations[Math.floor(at / width)] * steps[at];
  }
  return motions;
}

/** The covariance of the levels times a vector, without the matrix. */
export function covarianceTimes(motion: Motion, vector: Float64Array): Float64Array {
  const levels = walkedMotions(motion.times, backward(walk(motion), vector));
  mixRows(levels, motion.scales.length, motion.factor);
  return levels;
}

/** How far each level moves with the standard normal along which a function with this gradient is steepest. */
export function loadingsOf(motion: Motion, gradient: Float64Array): Float64Array {
  const covariances = covarianceTimes(motion, gradient);
  const deviation = Math.sqrt(dot(gradient, covariances));
  return covariances.map((covariance) => covariance / deviation);
}
