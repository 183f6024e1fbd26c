import { within } from '../pipeline/errors.ts';
import { setUpContract } from '../problems/option/contract.ts';
import { isLognormal, medianTerms, motionOf } from '../problems/option/lognormal.ts';
import { parseProblem } from '../scenario/parse.ts';
import type { LognormalSum } from './variance-share.ts';

/** About a second for each value of p. */
const MOST_STEPS = 6e8;

/** What an option's payoff is built on, as a sum of lognormal terms, or the reason why the shares cannot be had. */
export function basketOf(input: unknown): LognormalSum | string {
  const problem = parseProblem(input);
  const contract = problem.type === 'option' && within('problem', () => setUpContract(problem));
  if (!contract || !isLognormal(contract) || contract.model.inputs.some(({ point }) => point)) {
    return 'The shares have a closed form for an option under geometric Brownian motion, with flat volatilities and no jumps or cash dividends. Choose one in the workbench.';
  }
  const { assets } = contract.market;
  const motion = motionOf(contract);
  const { times } = motion;
  // Today's spot, if it counts, has no variance.
  const [units, medians] = [contract.payoff.underlying.units, medianTerms(contract)].map((terms) =>
    terms.subarray(contract.firstDate * assets.length),
  );
  const dates = new Set(Array.from(units).flatMap((unit, term) => (unit ? Math.floor(term / assets.length) : [])));
  const steps = dates.size ** 2 * (times.length + 20 * assets.length ** 2) + 20 * times.length * units.length;
  if (steps > MOST_STEPS) {
    return `The formula pairs all ${units.length} prices of a path, which would take minutes. Try fewer dates or assets.`;
  }
  return { motion, medians };
}
