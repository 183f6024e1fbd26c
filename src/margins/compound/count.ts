/** How many claims there are. */
import * as z from 'zod';
import { complex, log1p } from '../../math/complex.ts';
import { definer, family } from '../../pipeline/component.ts';
import { ScenarioError } from '../../pipeline/errors.ts';
import { about } from '../../pipeline/fields.ts';

/** The variance is mean x (1 + dispersion), so Poisson's law has the dispersion 0. */
export interface Count {
  mean: number;
  dispersion: number;
}

const defineCount = definer<Count>();

/** A claim's law ends at a chance of 6e-16, so with more claims the total's would end short of the highest level. */
const MOST_CLAIMS = 1e7;

const mean = z
  .number()
  .min(1e-9)
  .max(MOST_CLAIMS)
  .meta(about('Expected claims', { description: 'The mean number of claims.', initial: 10 }));

const poisson = defineCount({
  type: 'poisson',
  title: 'Poisson',
  description: 'Claims come independently, so the variance of their number is its mean.',
  parameters: { mean },
  setUp: ({ mean }) => ({ mean, dispersion: 0 }),
});

const negativeBinomial = defineCount({
  type: 'negative-binomial',
  title: 'Negative binomial',
  description: 'The rate of claims is itself uncertain, so their number varies more.',
  parameters: {
    mean,
    variance: z
      .number()
      .gt(0)
      .max(10 * MOST_CLAIMS ** 2)
      .meta(
        about('Variance', { description: 'The variance of the number of claims, at least its mean.', initial: 20 }),
      ),
  },
  setUp({ mean, variance }) {
    if (variance < mean) throw new ScenarioError('variance', `${variance} must be at least the mean, which is ${mean}`);
    return { mean, dispersion: variance / mean - 1 };
  },
});

export const counts = family([poisson, negativeBinomial]);

/** The logarithm of E (1 + w)^N for the count N, with w and the result as real and imaginary parts. */
export function logGenerating({ mean, dispersion }: Count, real: number, imaginary = 0): [number, number] {
  if (dispersion === 0) return [mean * real, mean * imaginary];
  const shape = mean / dispersion;
  const { re, im } = log1p(complex(-dispersion * real, -dispersion * imaginary));
  return [-shape * re, -shape * im];
}
