import { dot } from '../math/matrix.ts';
import type { Steps } from '../math/pace.ts';
import type { Motion } from '../paths/construction.ts';
import { covarianceTimes } from '../paths/walk.ts';
import type { Guide } from '../pipeline/problem.ts';

/** Beyond this many deviations a likelihood ratio leaves the range of float32. */
const REACH = 10;
/** The most rounds of the search for one guide's peak, and the rounds of that for a joint one. */
const ROUNDS = { single: 20, joint: 40 };

export interface Peak {
  /** The levels there are the covariance times this. Zero if the guide is positive nowhere within reach. */
  tilt: Float64Array;
  levels: Float64Array;
  /** The guide's gradient there. */
  gradient: Float64Array;
  found: boolean;
  /** The logarithm of guide x density there, up to a constant. */
  height: number;
}

/** The distance in [0, REACH] that maximizes `height`, which rises and then falls. */
function* goldenSection(height: (distance: number) => number): Steps<number> {
  const ratio = (Math.sqrt(5) - 1) / 2;
  let [low, high] = [0, REACH];
  let [left, right] = [high - ratio * high, ratio * high];
  let [atLeft, atRight] = [height(left), height(right)];
  while (high - low > 1e-3) {
    yield;
    if (atLeft < atRight) {
      [low, left, atLeft] = [left, right, atRight];
      right = low + ratio * (high - low);
      atRight = height(right);
    } else {
      [high, right, atRight] = [right, left, atLeft];
      left = high - ratio * (high - low);
      atLeft = height(left);
    }
  }
  return (low + high) / 2;
}

const deviationOf = (motion: Motion, tilt: Float64Array): number => Math.sqrt(dot(tilt, covarianceTimes(motion, tilt)));

/** A peak along one heading, and the heading to try next. */
export type Climb = Peak & { next: Float64Array };

/** Where guide x density peaks along one heading. Nothing if the heading moves no level. */
export function* peakAlong(motion: Motion, guide: Guide, heading: Float64Array): Steps<Climb | undefined> {
  yield;
  const deviation = deviationOf(motion, heading);
  if (!(deviation > 0 && Number.isFinite(deviation))) return undefined;
  yield;
  const unit = heading.map((entry) => entry / deviation);
  const ray = covarianceTimes(motion, unit);
  const [levels, gradient] = [new Float64Array(ray.length), new Float64Array(ray.length)];
  const heightAt = (distance: number): number => {
    for (let i = 0; i < ray.length; i++) levels[i] = distance * ray[i];
    const value = guide(levels);
    // Out of the money any step toward it is a gain, and still worse than any point inside.
    return value > 0 ? Math.log(value) - distance ** 2 / 2 : -1000 - Math.log1p(-value);
  };
  const distance = yield* goldenSection(heightAt);
  const height = heightAt(distance);
  const found = guide(levels, gradient) > 0;
  yield;
  // Half a step, because whole ones overshoot on spreads.
  const length = deviationOf(motion, gradient);
  const next = unit.map((entry, i) => entry + gradient[i] / length);
  return { tilt: unit.map((entry) => entry * distance), levels, gradient, found, height, next };
}

/** The path on which all levels are 0, and how many deviations it is out of the money by the guide's slope there. */
export function origin(motion: Motion, guide: Guide): Peak & { distance: number } {
  const zeros = (): Float64Array => new Float64Array(motion.times.length * motion.scales.length);
  const gradient = zeros();
  const distance = -guide(zeros(), gradient) / deviationOf(motion, gradient);
  return { tilt: zeros(), levels: zeros(), gradient, found: false, height: -Infinity, distance };
}

/**
 * The path at which guide x density peaks, which solves Packham's (2014) equation (16): the normals equal the gradient
 * of log guide. Iterating that equation can leave the money, so each round takes only its direction from the gradient
 * and finds the distance by a line search. A round costs a few dozen paths, whatever the dimension.
 */
export function* findPeak(motion: Motion, guide: Guide): Steps<Peak> {
  let best: Peak = origin(motion, guide);
  let [heading, height] = [best.gradient, -Infinity];
  for (let round = 0; round < ROUNDS.single; round++) {
    const peak = yield* peakAlong(motion, guide, heading);
    if (!peak || !(peak.height > height + 1e-9)) break;
    if (peak.found) best = peak;
    [heading, height] = [peak.next, peak.height];
  }
  return best;
}

/**
 * The path at which the product of several guides x density peaks, if they can all be positive within reach. The tilt
 * is then the sum of their gradients over their values. Each guide in turn takes its share, as if it were linear.
 */
export function* findJointPeak(motion: Motion, guides: Guide[]): Steps<Peak | undefined> {
  const { tilt, levels, gradient } = origin(motion, guides[0]);
  const shares = guides.map(() => ({ tilt: new Float64Array(tilt.length), levels: new Float64Array(tilt.length) }));
  for (let round = 0; round < ROUNDS.joint; round++) {
    for (const [at, guide] of guides.entries()) {
      yield;
      const own = shares[at];
      const without = guide(levels, gradient) - dot(gradient, own.levels);
      const ray = covarianceTimes(motion, gradient);
      const variance = dot(gradient, ray);
      const weight = (Math.sqrt(without ** 2 + 4 * variance) - without) / (2 * variance);
      if (!Number.isFinite(weight)) continue;
      // An exponential outruns its tangent, so a round moves the path by at most one deviation.
      const distance = Math.sqrt(
        weight ** 2 * variance - 2 * weight * dot(gradient, own.levels) + dot(own.tilt, own.levels),
      );
      const part = distance > 1 ? 1 / distance : 1;
      for (let i = 0; i < tilt.length; i++) {
        const [turn, move] = [part * (weight * gradient[i] - own.tilt[i]), part * (weight * ray[i] - own.levels[i])];
        tilt[i] += turn;
        own.tilt[i] += turn;
        levels[i] += move;
        own.levels[i] += move;
      }
    }
  }
  const square = dot(tilt, levels);
  const found = square <= REACH ** 2 && guides.every((guide) => guide(levels) > 0);
  return found ? { tilt, levels, gradient, found, height: -square / 2 } : undefined;
}
