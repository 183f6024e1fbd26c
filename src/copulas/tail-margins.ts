/**
 * The margins of the law that tail sampling draws from. Its density against the copula's own is a step function of the
 * lead, so a coordinate's law follows from its joint law with the lead at each threshold.
 */
import { studentOfScore, studentScore } from '../margins/student-quantile.ts';
import { curveAt, curveOf } from '../math/curve.ts';
import { dot, sum } from '../math/matrix.ts';
import { normalCdf, normalDensity } from '../math/normal.ts';
import { memoized } from '../math/recent.ts';
import { chanceOfAllBelow, type Lead } from './tail-lead.ts';

/** The density of the sampling law is `base` for the lowest leads, and rises at the score of each threshold. */
export interface LeadDensity {
  base: number;
  rises: { score: number; by: number }[];
}

/** A law, as its masses between neighbouring knots, which are normal scores. */
type Masses = Float64Array;

const differences = (values: Float64Array): Masses => values.slice(1).map((value, cell) => value - values[cell]);

/** The copula's own margin. Each mass is taken from the nearer end, where it does not cancel. */
export function ownMasses(knots: Float64Array): Masses {
  return knots
    .slice(1)
    .map((to, cell) => (to > 0 ? normalCdf(-knots[cell]) - normalCdf(-to) : normalCdf(to) - normalCdf(knots[cell])));
}

export function mixture(shares: number[], laws: Masses[]): Masses {
  return laws[0].map((_, cell) => sum(laws.map((masses, at) => shares[at] * masses[cell])));
}

/** From `bothBelow(u, level)`: the chance that the coordinate is at most u, and the lead at most that threshold. */
function fromDistribution(
  knots: Float64Array,
  { base, rises }: LeadDensity,
  bothBelow: (u: number, level: number) => number,
): Masses {
  const levels = rises.map(({ score }) => normalCdf(score));
  const added = knots.map(normalCdf).map((u) => sum(rises.map(({ by }, k) => by * (u - bothBelow(u, levels[k])))));
  return mixture([base, 1], [ownMasses(knots), differences(added)]);
}

/** The nodes of Gauss's rule with two points, on 0 to 1. */
const NODES = [-1, 1].map((side) => (1 + side / Math.sqrt(3)) / 2);

const NEARLY_ONE = 0.9;
const PIECES = 16;

/** Given one variable of an elliptical pair, the other is normal, or a t with one more degree of freedom. */
function fromCorrelation(
  knots: Float64Array,
  { base, rises }: LeadDensity,
  correlation: number,
  degrees?: number,
): Masses {
  const valueOf = (score: number): number => (degrees ? studentOfScore(score, degrees) : score);
  const edges = rises.map(({ score }) => valueOf(score));
  const scoreOf = degrees ? studentScore(degrees + 1) : Number;
  const density = (score: number): number => {
    const value = valueOf(score);
    const growth = degrees ? (degrees + value ** 2) / (degrees + 1) : 1;
    const spread = Math.sqrt(Math.max(1 - correlation ** 2, 1e-30) * growth);
    return rises.reduce(
      (total, { by }, k) => total + by * normalCdf(scoreOf((correlation * value - edges[k]) / spread)),
      base,
    );
  };
  // The density is a long sum, and unless the pair is nearly one variable it is smooth enough to be fitted.
  const curve = Math.abs(correlation) < NEARLY_ONE && curveOf((score) => Math.log(density(score)), PIECES);
  const densityAt = curve ? (score: number): number => Math.exp(curveAt(curve, score)) : density;
  return differences(knots).map((width, cell) => {
    const scores = NODES.map((node) => knots[cell] + node * width);
    return (width / 2) * sum(scores.map((score) => normalDensity(score) * densityAt(score)));
  });
}

/** The law of each coordinate. Coordinates that have the same law share one array. The knots include the thresholds. */
export function samplingMargins(
  { kind, copula, direction }: Lead,
  density: LeadDensity,
  knots: Float64Array,
): Masses[] {
  const { dimension, elliptical, flipped } = copula;
  const forAll = (masses: Masses): Masses[] => new Array<Masses>(dimension).fill(masses);
  if (kind === 'largest') {
    const allBelow = memoized((level) => chanceOfAllBelow(copula, level));
    return forAll(
      fromDistribution(knots, density, (u, level) =>
        u < level ? chanceOfAllBelow(copula, level, u) : allBelow(level),
      ),
    );
  }
  if (!elliptical) {
    // Coordinates differ only in whether they are turned round, so the first of each kind stands for the rest.
    const kinds = Array.from({ length: dimension }, (_, i) => flipped?.[i]);
    const free = kinds.map(() => 1);
    const lawOf = memoized((i) => {
      const ledBy = memoized((j) =>
        fromDistribution(knots, density, j === i ? Math.min : (u, level) => copula.cdf(free.with(i, u).with(j, level))),
      );
      const leads = kinds.map((own, j) => (j === i ? i : kinds.findIndex((other, k) => other === own && k !== i)));
      return mixture(
        leads.map(() => 1 / dimension),
        leads.map(ledBy),
      );
    });
    return kinds.map((own) => lawOf(kinds.indexOf(own)));
  }
  const correlations = elliptical.correlations();
  const given = memoized((correlation) => fromCorrelation(knots, density, correlation, elliptical.degrees));
  if (kind === 'any')
    return correlations.map((row) =>
      mixture(
        row.map(() => 1 / dimension),
        row.map(given),
      ),
    );
  return correlations.map((row) => given(dot(row, direction)));
}
