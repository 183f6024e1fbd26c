/**
 * A pool of level-payment mortgages (Caflisch, Morokoff and Owen 1997), per unit of monthly payment.
 *
 * A claim with the balance B[k] after month k earns the initial rate i[0] on it, so it receives
 * B[k-1] (1 + i[0]) - B[k]. Summed by parts with the discount factors u[k], its value is
 *
 *     B[0] + the sum over k of u[k+1] B[k] (i[0] - i[k]).
 *
 * Only the small second term is simulated, which keeps float32's rounding far below that of adding up 360 payments.
 */
import type { Guide } from '../pipeline/problem.ts';
import type { Evaluator } from '../pipeline/stages.ts';

export interface Pool {
  initialRate: number;
  sigma: number;
  /** K1 to K4 of the monthly prepayment K1 + K2 atan(K3 rate + K4). */
  prepayment: number[];
  /** What a mortgage that has not been prepaid still owes after each month. */
  annuities: Float64Array;
}

/** The pool or one tranche: a slice of the balance, which starts to shrink when the pool owes `junior + principal`. */
export interface Claim {
  principal: number;
  junior: number;
}

/** The present value of one a month. */
export function annuity(months: number, rate: number): number {
  return -Math.expm1(-months * Math.log1p(rate)) / rate;
}

/** The prepayment formula, before it is held to 0 to 1. */
export function prepaymentAt([base, scale, slope, offset]: number[], rate: number): number {
  return base + scale * Math.atan(slope * rate + offset);
}

function clamp(value: number, lowest: number, highest: number): number {
  return Math.min(Math.max(value, lowest), highest);
}

/** The rate of a month (from 1) at the given level of the Brownian motion. Its mean is the initial rate. */
export function rateAt({ initialRate, sigma }: Pool, month: number, level: number): number {
  return initialRate * Math.exp(clamp(sigma * (level - 0.5 * sigma * month), -40, 40));
}

export function poolEvaluator(pool: Pool, claims: Claim[]): Evaluator {
  const { initialRate, sigma, prepayment, annuities } = pool;
  return {
    shader: () => [
      {
        files: ['problems/mortgage'],
        constants: { MORTGAGE_CLAIMS: claims.length },
        scalars: {
          mortgageRate: initialRate,
          mortgageFirstDiscount: 1 / (1 + initialRate),
          mortgageSigma: sigma,
          mortgageBase: prepayment[0],
          mortgageScale: prepayment[1],
          mortgageSlope: prepayment[2],
          mortgageOffset: prepayment[3],
        },
        vectors: {
          mortgagePrincipal: claims.map((claim) => claim.principal),
          mortgageJunior: claims.map((claim) => claim.junior),
        },
        tables: { mortgageAnnuity: annuities },
        carried: { mortgagePool: 2, mortgageGain: claims.length },
      },
    ],
  };
}

/** A claim's exact value on a path, with its gradient from one backward pass. */
export function claimGuide(pool: Pool, { principal, junior }: Claim): Guide {
  const { initialRate, sigma, prepayment, annuities } = pool;
  const [, scale, slope, offset] = prepayment;
  return (levels, gradient) => {
    let surviving = 1;
    let discount = 1 / (1 + initialRate);
    const months = Array.from(annuities, (owed, step) => {
      const rate = rateAt(pool, step + 1, levels[step]);
      const prepaid = clamp(prepaymentAt(prepayment, rate), 0, 1);
      surviving *= 1 - prepaid;
      discount /= 1 + rate;
      const balance = surviving * owed;
      return { rate, prepaid, discount, balance, held: clamp(balance - junior, 0, principal) };
    });

    // From this month on: the gain, and its derivative by the logarithm of the surviving share.
    let gain = 0;
    let bySurviving = 0;
    for (let step = months.length - 1; step >= 0; step--) {
      const { rate, prepaid, discount, balance, held } = months[step];
      const spread = discount * (initialRate - rate);
      gain += spread * held;
      if (held > 0 && held < principal) bySurviving += spread * balance;
      if (!gradient) continue;
      const prepaidByRate = (scale * slope) / (1 + (slope * rate + offset) ** 2);
      const throughPrepayment = prepaid > 0 && prepaid < 1 ? (bySurviving * prepaidByRate) / (1 - prepaid) : 0;
      gradient[step] = -sigma * rate * (discount * held + gain / (1 + rate) + throughPrepayment);
    }
    return principal + gain;
  };
}
