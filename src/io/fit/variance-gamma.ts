import { sum } from '../../math/matrix.ts';
import { formatNumber } from '../export/numbers.ts';
import { centred } from '../prices/sequences.ts';

export interface VarianceGammaFit {
  /** Of one period's return. */
  skewness: number;
  excessKurtosis: number;
  /** With time in years. Absent where no such process has these moments; `reason` then says why. */
  parameters?: { theta: number; sigma: number; nu: number };
  reason?: string;
}

/**
 * Matches variance, skewness and kurtosis exactly. With a = theta^2 nu / variance, the share of the variance that comes
 * from the drift, a return over time t has skewness^2 = (nu / t) a (3 - a)^2 and excess kurtosis
 * 3 (nu / t) (1 + 2a - a^2). Their ratio rises with a from 0 to 2/3, and so gives a.
 */
export function fitVarianceGamma(returns: number[], volatility: number, periodsPerYear: number): VarianceGammaFit {
  const deviations = centred(returns);
  const [second, third, fourth] = [2, 3, 4].map((power) => sum(deviations.map((x) => x ** power)) / returns.length);
  if (second === 0) return { skewness: 0, excessKurtosis: 0, reason: 'the price never moves' };
  const moments = { skewness: third / second ** 1.5, excessKurtosis: fourth / second ** 2 - 3 };
  const { skewness, excessKurtosis } = moments;
  if (excessKurtosis <= 1.5 * skewness ** 2) {
    const [found, needed] = [excessKurtosis, 1.5 * skewness ** 2].map((value) => formatNumber(value, 3));
    return {
      ...moments,
      reason: `the excess kurtosis of its returns is ${found}, and at their skewness variance gamma has more than ${needed}`,
    };
  }
  const tails = (a: number): number => 3 * (1 + 2 * a - a * a);
  let share = 0;
  for (let step = 0.5; step > 1e-16; step /= 2) {
    const a = share + step;
    if (a * (3 - a) ** 2 * excessKurtosis < skewness ** 2 * tails(a)) share = a;
  }
  const nu = excessKurtosis / tails(share) / periodsPerYear;
  const theta = Math.sign(skewness) * volatility * Math.sqrt(share / nu);
  return { ...moments, parameters: { theta, sigma: volatility * Math.sqrt(1 - share), nu } };
}
