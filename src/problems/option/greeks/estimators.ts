/** Which estimator gives a Greek within the kernel. docs/greeks.md has the table. */
import type { Derivative } from '../../../pipeline/problem.ts';
import { isWatchedSmoothly } from '../watch.ts';
import type { Quoted } from './inputs.ts';
import { hasLikelihood } from './likelihood.ts';

/** Derivatives along the path, those with likelihood ratios, or those along the path of a payoff that is smoothed. */
export type Estimator = 'pathwise' | 'likelihood' | 'smoothed';

/** A continuous payoff's gamma takes a ratio only if its first step is this share of its life: it is noisy on short ones. */
const LEAST_FIRST_STEP = 0.25;

/** Gives nothing for a derivative that takes differences. */
export function estimatorOf(quoted: Quoted, derivative: Derivative, preintegrated: boolean): Estimator | undefined {
  const { contract, inputs } = quoted;
  const { model, payoff, firstDate, maturity } = contract;
  const { kind } = inputs[derivative[0]];
  if (preintegrated) return 'pathwise';
  // These change the law of a copula's columns, which only Brownian factors can be mapped to.
  if (model.driver.kind !== 'brownian' && (kind === 'time' || kind === 'correlation')) return undefined;
  if (model.roughIn?.includes(kind)) return undefined;
  if (payoff.watch && !isWatchedSmoothly(contract)) return undefined;
  if (payoff.continuous && derivative.length === 1) return 'pathwise';
  const reads: string[] = payoff.reads ?? (firstDate === 1 ? ['spot'] : []);
  const suited = payoff.continuous ? model.times[0] >= LEAST_FIRST_STEP * maturity : payoff.softened;
  // A bridge reads the spots and the volatilities themselves.
  if (suited && !payoff.watch && !reads.includes(kind) && hasLikelihood(quoted)) return 'likelihood';
  const smooths = payoff.softened && derivative.length === 1 && model.driver.kind === 'brownian';
  return smooths && (payoff.softensExactly?.() ?? true) ? 'smoothed' : undefined;
}
