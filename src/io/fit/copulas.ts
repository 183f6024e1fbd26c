import { copulas } from '../../copulas/index.ts';
import { studentQuantile } from '../../margins/student-quantile.ts';
import { sum } from '../../math/matrix.ts';
import { normalQuantile } from '../../math/normal.ts';
import { kendallTau, meanRanks } from '../../math/ranks.ts';
import { memoized } from '../../math/recent.ts';
import { ScenarioError } from '../../pipeline/errors.ts';
import { repairCorrelation } from '../correlation/index.ts';
import { formatNumber } from '../export/numbers.ts';
import { pairMatrix } from './gbm.ts';
import { gaussianDensity, oneParameterDensities, studentDensity, type PairDensity } from './pair-densities.ts';
import { copulaFamilies, type CopulaFamily } from './product.ts';

export interface FittedCopula {
  family: CopulaFamily;
  /** As a scenario spells it. */
  copula: { type: string; survival?: boolean } & Record<string, unknown>;
  /** The pseudo-log-likelihood of a pair of assets, averaged over the pairs. Independence has 0. */
  logLikelihood: number;
}

export interface CopulaComparison {
  tau: number[][];
  meanTau: number;
  /** The best first. */
  fitted: FittedCopula[];
  leftOut: { family: CopulaFamily; reason: string }[];
  notes: string[];
}

/** The likelihood is averaged over at most so many pairs, evenly picked. */
const MOST_PAIRS = 45;
const DEGREES = [2, 2.5, 3, 3.5, 4, 5, 6, 7, 8, 10, 13, 17, 24, 35, 50];
/** Assets that move as one have no density; this keeps theirs finite. */
const HIGHEST_CORRELATION = 1 - 1e-9;

/** The ranks of two assets' returns, on the dates that they share. */
type PairRanks = (i: number, j: number) => Float64Array[];

/** The likelihood of the assets' ranks under any density of their pairs, after any change of scale. */
function likelihoodOf(ranksOf: PairRanks, pairs: number[][]) {
  const step = Math.ceil(pairs.length / MOST_PAIRS);
  const picked = pairs.filter((_, k) => k % step === 0);
  const uniforms = picked.map(([i, j]) => ranksOf(i, j).map((ranks) => ranks.map((rank) => rank / (ranks.length + 1))));
  return (densityOf: (i: number, j: number) => PairDensity, scale = (u: number): number => u): number => {
    const scaled = memoized(scale);
    const totals = picked.map(([i, j], pair) => {
      const density = densityOf(i, j);
      const [first, second] = uniforms[pair];
      return sum(first.map((u, k) => density(scaled(u), scaled(second[k]))));
    });
    return sum(totals) / picked.length;
  };
}

type Likelihood = ReturnType<typeof likelihoodOf>;

function fitElliptical(correlation: number[][], likelihood: Likelihood): FittedCopula[] {
  const rho = (i: number, j: number): number =>
    Math.max(-HIGHEST_CORRELATION, Math.min(HIGHEST_CORRELATION, correlation[i][j]));
  const students = DEGREES.map((degrees) => ({
    family: 't' as const,
    copula: { type: 't', correlation, degrees },
    logLikelihood: likelihood(
      (i, j) => studentDensity(rho(i, j), degrees),
      (u) => studentQuantile(u, degrees),
    ),
  }));
  return [
    {
      family: 'gaussian',
      copula: { type: 'gaussian', correlation },
      logLikelihood: likelihood((i, j) => gaussianDensity(rho(i, j)), normalQuantile),
    },
    students.reduce((best, next) => (next.logLikelihood > best.logLikelihood ? next : best)),
  ];
}

/** Throws a `ScenarioError` if the family has no member with this tau in this dimension. */
function fitOneParameter(family: CopulaFamily, tau: number, size: number, likelihood: Likelihood): FittedCopula {
  const type = family.replace('survival-', '') as keyof typeof oneParameterDensities;
  const survival = type !== family;
  if (type === 'fgm' && size > 2) throw new ScenarioError('tau', `is 0 for every pair in ${size} dimensions`);
  const { parameters } = copulas.setUp({ type, tau, survival }, size);
  const density = oneParameterDensities[type](Object.values(parameters)[0] as number);
  return {
    family,
    copula: { type, ...parameters, ...(survival && { survival }) },
    logLikelihood: tau === 0 ? 0 : likelihood(() => density, survival ? (u) => 1 - u : undefined),
  };
}

const ONE_PARAMETER = copulaFamilies.filter((family) => family.replace('survival-', '') in oneParameterDensities);

/**
 * Fits each family by Kendall's tau: pair by pair if it is elliptical, and by the pairs' mean if it has one parameter.
 * Where the assets have different dates, `shared` gives the returns of a pair.
 */
export function compareCopulas(
  returns: number[][],
  shared = (i: number, j: number): number[][] => [returns[i], returns[j]],
): CopulaComparison {
  const size = returns.length;
  const ranked = new Map(returns.map((values) => [values, meanRanks(values)]));
  const ranksOf: PairRanks = (i, j) => shared(i, j).map((values) => ranked.get(values) ?? meanRanks(values));
  const tau = pairMatrix(size, (i, j) => {
    const [first, second] = ranksOf(i, j);
    return kendallTau(first, second);
  });
  const pairs = tau.flatMap((row, i) => row.slice(0, i).map((_, j) => [i, j]));
  const meanTau = sum(pairs.map(([i, j]) => tau[i][j])) / pairs.length;
  const likelihood = likelihoodOf(ranksOf, pairs);
  const implied = pairMatrix(size, (i, j) => Math.sin((Math.PI * tau[i][j]) / 2));
  const repair = repairCorrelation(implied);
  const notes = repair
    ? [
        `The correlations sin(pi tau / 2) are not positive semidefinite. The nearest valid matrix is used, which moves none by more than ${formatNumber(repair.largestChange, 2)}.`,
      ]
    : [];
  const fitted: FittedCopula[] = [
    { family: 'independent', copula: { type: 'independent' }, logLikelihood: 0 },
    ...fitElliptical(repair?.matrix ?? implied, likelihood),
  ];
  const leftOut: CopulaComparison['leftOut'] = [];
  for (const family of ONE_PARAMETER) {
    try {
      const fit = fitOneParameter(family, meanTau, size, likelihood);
      if (Number.isFinite(fit.logLikelihood)) fitted.push(fit);
      else leftOut.push({ family, reason: 'at this tau it gives some of the returns no probability' });
    } catch (error) {
      if (!(error instanceof ScenarioError)) throw error;
      leftOut.push({ family, reason: `tau ${error.reason.replace(String(meanTau), formatNumber(meanTau, 3))}` });
    }
  }
  return { tau, meanTau, fitted: fitted.sort((a, b) => b.logLikelihood - a.logLikelihood), leftOut, notes };
}
