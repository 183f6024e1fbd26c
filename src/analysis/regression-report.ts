import { integrandOf, type AnalysisOptions, type Subject } from './integrand.ts';
import type { Interval } from './jackknife.ts';
import { isBilinear, isLinear } from './regression-terms.ts';
import { BUDGET, quasiRegression, type Regression } from './regression.ts';
import { checkAnalysis, type AnalysisRequest } from './request.ts';

/** A term beyond the linear and bilinear ones: a product of orthonormal Legendre polynomials. */
export interface HigherTerm {
  /** Counting from 1. */
  dimensions: number[];
  degrees: number[];
  estimate: number;
  standardError: number;
}

export interface RegressionReport extends Subject {
  samples: number;
  lags: number;
  degree: number;
  order: number;
  /** All pairs among this many leading dimensions were fitted. */
  leading: number;
  mean: Interval;
  variance: Interval;
  /** Shares of the variance, free of the bias that squaring an estimate brings. */
  shares: {
    linear: Interval;
    bilinearWithinLags: Interval;
    bilinear: Interval;
    linearAndBilinearWithinLags: Interval;
    linearAndBilinear: Interval;
    /** Every term that was fitted, with those of higher degree and order. */
    all: Interval;
  };
  coefficients: {
    /** Of u[i] - 1/2. */
    linear: number[];
    /** `bilinear[i][k]` is that of (u[i] - 1/2)(u[i + 1 + k] - 1/2). */
    bilinear: number[][];
    /** The largest of them. */
    higher: HigherTerm[];
  };
}

const MOST_HIGHER_LISTED = 100;
/** Unless `samples` is given: the most samples of one replicate, and the most coordinates over all replicates. */
const MOST_SAMPLES = 2 ** 16;
const MOST_COORDINATES = 2 ** 26;
/** Samples are given up for the sake of fitting all pairs, down to this many. */
const ENOUGH_SAMPLES = 4096;

function largestHigherTerms(regression: Regression): HigherTerm[] {
  const runs = regression.terms.runs.filter((run) => !isLinear(run) && !isBilinear(run));
  const sizes = runs.flatMap(({ offset, from, to }) =>
    Array.from(regression.coefficients.subarray(offset, offset + to - from), Math.abs),
  );
  const least = Float64Array.from(sizes).sort().at(-MOST_HIGHER_LISTED) ?? 0;
  const terms = [];
  for (const { prefix, degree, from, to, offset } of runs) {
    for (let j = from; j < to; j++) {
      if (Math.abs(regression.coefficients[offset + j - from]) < least) continue;
      const factors = [...prefix, [j, degree]];
      terms.push({
        dimensions: factors.map(([i]) => i + 1),
        degrees: factors.map(([, power]) => power),
        ...regression.coefficient(offset + j - from),
      });
    }
  }
  return terms.sort((a, b) => Math.abs(b.estimate) - Math.abs(a.estimate));
}

/** The quasi-regression of a scenario's problem. */
export async function regressionReport(
  scenario: unknown,
  input: AnalysisRequest = {},
  options: AnalysisOptions = {},
): Promise<RegressionReport> {
  const request = checkAnalysis(input);
  const integrand = integrandOf(scenario, request, options);
  const { subject } = integrand;
  const { dimensions, replicates } = subject;
  const { lags, order, degree = Math.max(2, order) } = request;
  const forAllPairs = Math.max(ENOUGH_SAMPLES, (2 * BUDGET) / (dimensions ** 2 * replicates));
  const samples =
    request.samples ??
    integrand.samplesUpTo(Math.min(MOST_SAMPLES, forAllPairs, MOST_COORDINATES / (dimensions * replicates)));
  const regression = await quasiRegression(
    integrand,
    { samples, replicates, lags, degree, order, leading: request.leading },
    options,
  );

  const { leading, leadingHigher } = regression.terms;
  if (degree > 1 && leading < dimensions) {
    subject.notes.push(
      `Pairs beyond the lags are fitted only among the first ${leading} of ${dimensions} dimensions; set leading for more.`,
    );
  }
  if (leadingHigher < dimensions) {
    subject.notes.push(
      `Higher terms of several dimensions are fitted only among the first ${leadingHigher} of ${dimensions}.`,
    );
  }
  return {
    ...subject,
    samples,
    lags,
    degree,
    order,
    leading,
    mean: regression.mean,
    variance: regression.variance,
    shares: {
      linear: regression.share(isLinear),
      bilinearWithinLags: regression.share((run) => isBilinear(run) && lags - 1),
      bilinear: regression.share(isBilinear),
      linearAndBilinearWithinLags: regression.shareWithin(lags),
      linearAndBilinear: regression.shareWithin(Infinity),
      all: regression.share(() => true),
    },
    coefficients: {
      linear: Array.from(regression.coefficients.subarray(0, dimensions), (beta) => Math.sqrt(12) * beta),
      bilinear: regression.bilinear(),
      higher: largestHigherTerms(regression),
    },
  };
}
