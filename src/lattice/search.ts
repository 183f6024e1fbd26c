import { dimensionsOf, type AnalysisOptions } from '../analysis/integrand.ts';
import { paced, partOf } from '../math/pace.ts';
import { regressionReport, type RegressionReport } from '../analysis/regression-report.ts';
import { componentByComponent } from '../math/lattice-construction.ts';
import { latticeP2, P2_SCALE, pairMean } from '../math/lattice-merit.ts';
import { greatestCommonDivisor } from '../math/primes.ts';
import { ScenarioError } from '../pipeline/errors.ts';
import type { Method } from '../pipeline/method.ts';
import { defaultWeight } from '../points/lattice-defaults.ts';
import { criteria, DEFAULT_SPANS, type CriterionFacts, type Criterion } from './criteria.ts';
import { korobovScores, type KorobovCriterion } from './korobov-scores.ts';
import { bestGenerators, standing, type Scores, type Standing } from './ranking.ts';
import { checkRequest, type CheckedRequest, type SearchRequest } from './request.ts';
import { rhoOfPairMean } from './rho.ts';
import { subsetRhos, type SubsetRho } from './subset-rho.ts';

export interface SearchResult {
  n: number;
  criterion: Criterion;
  /** The smallest of the best generators. `cbc` has a `vector` instead. */
  generator: number | null;
  vector?: number[];
  value: number;
  /** All of the best generators. They come in fours: a, n - a and their inverses. */
  ties: number[];
  /** How many generators competed. */
  candidates: number;
  /** Spearman's rho of the projections (1, m), for m from 2 to `lags`. */
  rhos: number[];
  compared: Standing[];
  lags: number;
  /** Spearman's rho of each of the request's `subsets`, if it has any. */
  subsets?: SubsetRho[];
  /** For `spectral`. */
  spans?: number[];
  /** For `p2`, `r2` and `cbc`. */
  dimensions?: number;
  /** One for each dimension or, for `br`, one for each m from 2. */
  weights?: number[];
  /** The lattice as an entry of a scenario's `methods`, for `samples` = n. */
  method: Method;
  /** What the weights of `br` were estimated on. */
  regression?: Pick<RegressionReport, 'scenario' | 'backend' | 'adapter' | 'output' | 'samples' | 'replicates'>;
  notes: string[];
}

export interface SearchOptions extends AnalysisOptions {
  /** For `br`: the scenario's regression, if it is at hand. */
  regression?: RegressionReport;
  /** The scores of an earlier search that differed only in `compare` and `subsets`. */
  scores?: Scores;
  /** Is handed every generator's score. */
  onScores?(scores: Scores): void;
}

const DEFAULT_LAGS = 8;
const DEFAULT_DIMENSIONS = 10;
/** The origin has the largest product over the dimensions. Its square must stay within float64. */
const LARGEST_LOG_PRODUCT = 300;

/** The weight of each lag in `br`: the sum of the squared bilinear coefficients that span it. */
export function lagWeights(bilinear: number[][], lags = Infinity): number[] {
  const weights: number[] = [];
  for (const row of bilinear) row.slice(0, lags - 1).forEach((d, i) => (weights[i] = (weights[i] ?? 0) + d * d));
  return weights;
}

function productWeights({ criterion, weights }: CheckedRequest, dimensions: number): number[] {
  const given = weights === undefined ? undefined : [weights].flat();
  const all = Array.from(
    { length: dimensions },
    (_, j) => given?.[Math.min(j, given.length - 1)] ?? (criterion === 'cbc' ? defaultWeight(j) : 0.1),
  );
  let logarithm = 0;
  for (const [fitting, weight] of all.entries()) {
    logarithm += Math.log1p((weight * P2_SCALE) / 6);
    if (logarithm <= LARGEST_LOG_PRODUCT) continue;
    throw new ScenarioError(
      'dimensions',
      `${dimensions} overflow ${criterion} with these weights; take at most ${fitting}, or smaller weights`,
    );
  }
  return all;
}

type Found = Omit<SearchResult, 'n' | 'criterion' | 'lags'>;

async function searchVector(n: number, lags: number, weights: number[], options: SearchOptions): Promise<Found> {
  const vector = await paced(componentByComponent(n, weights), options);
  return {
    generator: null,
    vector,
    value: latticeP2(n, vector, weights),
    ties: [],
    candidates: n % 2 ? n - 1 : n / 2,
    rhos: vector.slice(1, lags).map((component) => rhoOfPairMean(n, pairMean(n, component))),
    compared: [],
    method: { points: 'lattice', vector },
    notes: [],
  };
}

async function searchGenerator(
  { n, compare }: CheckedRequest,
  lags: number,
  by: KorobovCriterion,
  dimensions: number,
  options: SearchOptions,
): Promise<Found> {
  const scores = options.scores ?? (await korobovScores(n, by, options));
  options.onScores?.(scores);
  const ties = bestGenerators(scores);
  const { generator, value, rhos } = standing(scores, ties[0], lags);
  const { cycle, competes } = scores;
  const notes = compare
    .filter((other) => !competes(cycle.indexOf(Math.min(other, n - other))))
    .map((other) => `${other} does not compete, because its powers repeat sooner than they need to.`);
  const period = cycle.length / greatestCommonDivisor(cycle.indexOf(generator), cycle.length);
  if (period < dimensions) {
    notes.push(
      `After ${period} of the ${dimensions} dimensions, the coordinates repeat themselves or their mirror images.`,
    );
  }
  return {
    generator,
    value,
    ties,
    candidates: 2 * cycle.filter((_, place) => competes(place)).length,
    rhos,
    compared: compare.map((other) => standing(scores, other, lags)),
    method: { points: 'korobov', generator },
    notes,
  };
}

async function searchForProblem(request: CheckedRequest, lags: number, options: SearchOptions): Promise<Found> {
  const report =
    options.regression ??
    (await regressionReport(request.scenario, { output: request.output }, partOf(options, 0, 0.9)));
  const { scenario, backend, adapter, output, samples, replicates, coordinates, shares } = report;
  if (report.dimensions < 2)
    throw new ScenarioError('scenario', 'its problem has one dimension, where all lattices are the same');
  const weights = lagWeights(report.coefficients.bilinear, request.lags);
  const found = await searchGenerator(
    request,
    lags,
    { criterion: 'br', weights },
    report.dimensions,
    partOf(options, 0.9, 1),
  );
  if (shares.bilinear.low <= 0)
    found.notes.push('The problem shows no bilinear terms, so the weights are noise. Try another criterion.');
  return {
    ...found,
    weights,
    method: { ...found.method, ...coordinates },
    regression: { scenario, backend, adapter, output, samples, replicates },
  };
}

/**
 * Finds the best lattice of n points by one criterion. Bad input is a `ScenarioError` that names the request's field.
 */
export async function searchLattice(input: SearchRequest, options: SearchOptions = {}): Promise<SearchResult> {
  const request = checkRequest(input);
  const { n, criterion, lags = DEFAULT_LAGS, scenario } = request;
  const { uses }: CriterionFacts = criteria[criterion];
  const ownDimensions = scenario === undefined ? undefined : dimensionsOf(scenario);
  const dimensions = request.dimensions ?? ownDimensions ?? DEFAULT_DIMENSIONS;
  const product = uses.includes('weights') ? { dimensions, weights: productWeights(request, dimensions) } : undefined;
  const spans = request.spans ?? [...DEFAULT_SPANS];
  const last = Math.max(...request.subsets.flat());
  if (criterion === 'cbc' && last > dimensions) {
    throw new ScenarioError(
      'subsets',
      `the vector has ${dimensions} dimensions, so it has no dimension ${last}; raise dimensions`,
    );
  }

  let found: Found;
  if (criterion === 'cbc') found = await searchVector(n, lags, product!.weights, options);
  else if (criterion === 'br') found = await searchForProblem(request, lags, options);
  else {
    const by =
      criterion === 'copula' || criterion === 'spectral' ? { criterion, lags, spans } : { criterion, ...product! };
    found = await searchGenerator(request, lags, by, ownDimensions ?? product?.dimensions ?? 0, options);
  }
  for (const option of ['dimensions', 'weights', 'spans'] as const) {
    if (request[option] !== undefined && !uses.includes(option))
      found.notes.push(`The ${option} do not enter the ${criterion} criterion.`);
  }
  const result: SearchResult = { n, criterion, ...found, lags, ...product, ...(uses.includes('spans') && { spans }) };
  if (request.subsets.length > 0) {
    const lattices = [found.vector ?? found.generator!, ...request.compare];
    result.subsets = await paced(subsetRhos(n, lattices, request.subsets), partOf(options, 1, 1));
  }
  return result;
}
