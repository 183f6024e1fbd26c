/** The error of a model's time step, from how far a value moves as the steps double, and as they double again. */

/** A gap between two levels, and its standard error. */
export type Gap = Record<'mean' | 'noise', number>;

/** How much of each gap counts. Under a scheme of the second order, the two then count alike. */
export const GAP_SHARES = [1, 1 / 4];
/** A gap that is this many times its noise is real. */
const SIGNIFICANT = 2.5;
/** However slowly the gaps fall, those still to come are taken to add up to at most this many times the first. */
const MOST_TO_COME = 4;

export interface StepError {
  /** What the interval counts. An error under the noise cannot be ruled out. */
  counted: number;
  /** The part of it that stands out of the noise, and the least that this may be. */
  likely: number;
  least: number;
}

/**
 * If the gaps halve with the step, those to come add up to the first. Where the steps are still so long that they fall
 * more slowly, their own ratio is used. The second gap stands in where the first happens to change its sign.
 */
export function stepErrorOf(gaps: Gap[]): StepError {
  const isReal = ({ mean, noise }: Gap): boolean => Math.abs(mean) > SIGNIFICANT * noise;
  const [first, second] = gaps;
  const ratio =
    second && isReal(first) ? (Math.abs(second.mean) + second.noise) / (Math.abs(first.mean) - first.noise) : 2;
  const shares = GAP_SHARES.with(0, 1 / Math.min(Math.max(ratio - 1, 1 / MOST_TO_COME), 1));
  const largest = (size: (gap: Gap) => number): number => Math.max(0, ...gaps.map((gap, at) => shares[at] * size(gap)));
  return {
    counted: largest(({ mean, noise }) => Math.max(Math.abs(mean), noise)),
    likely: largest((gap) => (isReal(gap) ? Math.abs(gap.mean) : 0)),
    least: largest((gap) => (isReal(gap) ? Math.abs(gap.mean) - gap.noise : 0)),
  };
}
