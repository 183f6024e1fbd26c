/**
 * Quasi-regression (An and Owen 2001; Lemieux and Owen 2002): the coefficient of an orthonormal polynomial is the mean
 * of its product with the function, and the square of the coefficient is the variance that the term explains.
 */
import { sum } from '../math/matrix.ts';
import { ScenarioError } from '../pipeline/errors.ts';
import { requireVariance, type Integrand } from './integrand.ts';
import { jackknife, meanWithout, pooledVariance, squaredMean, type Interval } from './jackknife.ts';
import { paced, partOf, type Watch } from '../math/pace.ts';
import { addSums } from './regression-sums.ts';
import { chooseTerms, isBilinear, isLinear, type Run, type TermChoice, type Terms } from './regression-terms.ts';

/** The default budget, in terms x samples over all replicates. It takes some seconds. */
export const BUDGET = 2 ** 32;
/** Terms times replicates, all of which the jackknife needs at once. */
const MOST_ESTIMATES = 2 ** 25;
/** Coordinates that are fetched at a time. */
const CHUNK = 2 ** 22;

export interface RegressionChoice extends Omit<TermChoice, 'dimensions' | 'budget'> {
  samples: number;
  replicates: number;
}

interface Replicate {
  coefficients: Float64Array;
  /** Of the function less the pilot's centre. */
  mean: number;
  meanSquare: number;
}

/**
 * The linear part, which is subtracted first. Left in, it would add noise to every other coefficient. Subtracting it
 * biases none of them.
 */
interface Pilot {
  centre?: number;
  linear: Float64Array;
}

async function estimateReplicate(
  integrand: Integrand,
  runs: Run[],
  samples: number,
  replicate: number,
  pilot: Pilot,
  watch: Watch,
): Promise<Replicate> {
  const { offset, from, to } = runs.at(-1)!;
  const coefficients = new Float64Array(offset + to - from);
  const raw = await integrand.values(samples, replicate);
  pilot.centre ??= sum(raw) / samples;
  const { centre } = pilot;
  const values = raw.map((value) => value - centre);
  const chunk = Math.max(256, Math.floor(CHUNK / integrand.subject.dimensions));
  for (let start = 0; start < samples; start += chunk) {
    const end = Math.min(start + chunk, samples);
    const points = await integrand.points(samples, replicate, start, end);
    const steps = addSums(coefficients, runs, points, values.subarray(start, end), pilot.linear);
    await paced(steps, partOf(watch, start / samples, end / samples));
  }
  watch.onProgress?.(1);
  return {
    coefficients: coefficients.map(
      (total, term) => total / samples + (term < pilot.linear.length ? pilot.linear[term] : 0),
    ),
    mean: sum(values) / samples,
    meanSquare: values.reduce((total, value) => total + value * value, 0) / samples,
  };
}

export class Regression {
  readonly terms: Terms;
  readonly mean: Interval;
  readonly variance: Interval;
  /** The mean over the replicates, for each term. */
  readonly coefficients: Float64Array;
  private readonly estimates: Float64Array[];
  private readonly varianceWithout: (omitted: number) => number;

  constructor(terms: Terms, replicates: Replicate[], centre: number) {
    const means = replicates.map(({ mean }) => mean);
    this.terms = terms;
    this.estimates = replicates.map(({ coefficients }) => coefficients);
    this.varianceWithout = pooledVariance(
      means,
      replicates.map(({ meanSquare }) => meanSquare),
    );
    this.mean = jackknife(means.length, (omitted) => centre + meanWithout(means, omitted));
    this.variance = jackknife(means.length, this.varianceWithout);
    this.coefficients = this.estimates[0].map(
      (_, term) => this.estimates.reduce((total, estimate) => total + estimate[term], 0) / means.length,
    );
    requireVariance(means.length, this.varianceWithout, centre);
  }

  /** The share of the variance in some terms. `taken` says how many of each run's terms count, from its first. */
  share(taken: (run: Run) => number | boolean): Interval {
    const stretches = this.terms.runs.map((run): [number, number] => {
      const count = taken(run);
      return [run.offset, run.offset + Math.min(run.to - run.from, count === true ? Infinity : Number(count))];
    });
    const explained = squaredMean(this.estimates, stretches);
    return jackknife(this.estimates.length, (omitted) => explained(omitted) / this.varianceWithout(omitted));
  }

  /** The linear terms, and the bilinear ones with j - i < lags: Taniguchi's psi(LB, M). */
  shareWithin(lags: number): Interval {
    return this.share((run) => isLinear(run) || (isBilinear(run) && lags - 1));
  }

  /** The coefficient of a term and its standard error, both times `scale`. */
  coefficient(term: number, scale = 1): { estimate: number; standardError: number } {
    const count = this.estimates.length;
    const spread = this.estimates.reduce(
      (total, estimate) => total + (estimate[term] - this.coefficients[term]) ** 2,
      0,
    );
    return {
      estimate: scale * this.coefficients[term],
      standardError: scale * Math.sqrt(spread / (count * (count - 1))),
    };
  }

  /**
   * For each dimension i, the coefficients of u[i] u[j] for j = i + 1 and on, as far as they were fitted. Each u is
   * measured from 1/2, so its orthonormal polynomial is sqrt(12) u.
   */
  bilinear(): number[][] {
    return this.terms.runs
      .filter(isBilinear)
      .map(({ offset, from, to }) =>
        Array.from(this.coefficients.subarray(offset, offset + to - from), (beta) => 12 * beta),
      );
  }
}

export async function quasiRegression(
  integrand: Integrand,
  choice: RegressionChoice,
  watch: Watch = {},
): Promise<Regression> {
  const { dimensions } = integrand.subject;
  const { samples, replicates } = choice;
  const budget = Math.min(BUDGET / samples, MOST_ESTIMATES / 4) / replicates;
  const terms = chooseTerms({ ...choice, dimensions, budget });
  if (terms.count * replicates > MOST_ESTIMATES) {
    throw new ScenarioError(
      choice.leading ? 'leading' : 'lags',
      `${terms.count} terms in ${replicates} replicates pass the limit of ${MOST_ESTIMATES} estimates; ask for fewer of either`,
    );
  }
  // The pilot is the replicate after the last, so the others are independent given it.
  const pilot: Pilot = { linear: new Float64Array(dimensions) };
  const first = await estimateReplicate(
    integrand,
    terms.runs.slice(0, 1),
    samples,
    replicates,
    pilot,
    partOf(watch, 0, 0),
  );
  // With few samples for each dimension, its small coefficients would bring more noise than they take away.
  const least = samples >= 4 * dimensions ? 0 : 4 * Math.sqrt(first.meanSquare / samples);
  pilot.linear = first.coefficients.map((beta) => (Math.abs(beta) >= least ? beta : 0));
  const estimates = [];
  for (let q = 0; q < replicates; q++) {
    estimates.push(
      await estimateReplicate(
        integrand,
        terms.runs,
        samples,
        q,
        pilot,
        partOf(watch, q / replicates, (q + 1) / replicates),
      ),
    );
  }
  return new Regression(terms, estimates, pilot.centre!);
}
