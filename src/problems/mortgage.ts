import * as z from 'zod';
import { sum } from '../math/matrix.ts';
import { significant } from '../math/significant.ts';
import { ScenarioError } from '../pipeline/errors.ts';
import { about } from '../pipeline/fields.ts';
import { defineProblem } from '../pipeline/problem.ts';
import { annuity, claimGuide, poolEvaluator, prepaymentAt, rateAt, type Claim, type Pool } from './mortgage-pool.ts';

const MOST_TRANCHES = 32;

/** Principal retires the tranches in order, so each sits on top of those after it. */
function trancheClaims(shares: number[], principal: number): Claim[] {
  const total = sum(shares);
  if (Math.abs(total - 1) > 1e-6) {
    throw new ScenarioError('tranches', `the shares add up to ${significant(total, 7)}; they must add up to 1`);
  }
  return shares.map((share, i) => ({
    principal: (principal * share) / total,
    junior: (principal * sum(shares.slice(i + 1))) / total,
  }));
}

/** Refuses a prepayment that is no fraction at the initial rate, and gives a note if it is none at a likely rate. */
function checkPrepayment(pool: Pool): string[] {
  const isFraction = (rate: number): boolean => Math.abs(prepaymentAt(pool.prepayment, rate) - 0.5) <= 0.5;
  if (!isFraction(pool.initialRate)) {
    const prepaid = significant(prepaymentAt(pool.prepayment, pool.initialRate), 3);
    throw new ScenarioError(
      'prepayment',
      `K1 + K2 atan(K3 rate + K4) is ${prepaid} at the initial rate; a month's prepaid fraction must be from 0 to 1`,
    );
  }
  const months = pool.annuities.length;
  const likely = [-4, 4].map((deviations) => rateAt(pool, months, deviations * Math.sqrt(months)));
  return likely.every(isFraction) ? [] : ['At some rates the prepayment formula leaves 0 to 1, and is held there.'];
}

/** A mortgage-backed security under a lognormal monthly rate, and its sequential tranches (Scharwitzl 2014, 7.2). */
export const mortgage = defineProblem({
  type: 'mortgage',
  title: 'Mortgage pool',
  description: 'The value of a pool of mortgages that prepay as rates move, per unit of monthly payment.',
  parameters: {
    months: z
      .int()
      .min(1)
      .max(1200)
      .default(360)
      .meta(about('Term', { description: 'One dimension a month.', unit: 'months', slider: [12, 480, 12] })),
    initialRate: z
      .number()
      .min(1e-6)
      .max(1)
      .default(0.007)
      .meta(
        about('Initial rate', {
          description: "The monthly rate that the mortgages pay, and the market's to begin with.",
          unit: 'percent',
          slider: [0.001, 0.02, 0.0001],
        }),
      ),
    sigma: z
      .number()
      .min(0)
      .max(1)
      .default(0.02)
      .meta(
        about('Rate volatility', {
          description: "The deviation of a month's change in the logarithm of the rate.",
          unit: 'percent',
          slider: [0, 0.1, 0.001],
        }),
      ),
    prepayment: z
      .array(z.number().min(-1e6).max(1e6))
      .min(4)
      .max(4)
      .default([0.01, -0.005, 10, 0.5])
      .meta(
        about('Prepayment', { description: 'K1 to K4: each month K1 + K2 atan(K3 rate + K4) of the pool prepays.' }),
      ),
    tranches: z
      .array(z.number().positive().max(1))
      .min(1)
      .max(MOST_TRANCHES)
      .optional()
      .meta(
        about('Tranches', {
          description: 'Shares of the principal that add up to 1, in the order in which they are repaid.',
          initial: [0.25, 0.25, 0.5],
        }),
      ),
  },
  setUp({ months, initialRate, sigma, prepayment, tranches }) {
    const annuities = Float64Array.from({ length: months }, (_, step) => annuity(months - step - 1, initialRate));
    const pool = { initialRate, sigma, prepayment, annuities };
    const notes = checkPrepayment(pool);
    const principal = annuity(months, initialRate);
    const claims = [{ principal, junior: 0 }, ...(tranches ? trancheClaims(tranches, principal) : [])];
    return {
      driver: {
        kind: 'brownian',
        times: annuities.map((_, step) => step + 1),
        factor: Float64Array.of(1),
        scales: Float64Array.of(1),
        guide: (output) => claimGuide(pool, claims[output]),
      },
      outputs: claims.map((claim, i) => ({
        name: i === 0 ? 'pool' : `tranche ${i}`,
        magnitude: claim.principal,
        notes: () => notes,
      })),
      evaluator: () => poolEvaluator(pool, claims),
    };
  },
});
