/** Whether a figure of ours matches a printed one or a reference, within the sampling error of both. */
import type { Row } from '../engine/results/result.ts';
import { fisherTail } from '../math/fisher.ts';
import { sum } from '../math/matrix.ts';
import { normalCdf } from '../math/normal.ts';
import { studentFactor } from '../math/student.ts';
import type { Figure, Line } from './kind.ts';

/** With fewer replicates the tails are so wide that anything would match. */
const FEWEST_CHECKED = 6;
/** Two figures differ if a gap like theirs is as rare as this many deviations of a normal. */
const DEVIATIONS = 4;
/** The relative error that is allowed for rounding in float32. */
const FLOAT32_ERROR = 2e-6;

type Stated = Figure['printed'];

export const isStated = (figure: Stated): figure is number | string => figure !== undefined && figure !== null;

/** Of all the numbers that round to a printed one, the nearest to ours. */
export function nearestRounding(ours: number, printed: number | string): number {
  const [, decimals = '', exponent = '0'] = /^-?\d+(?:\.(\d+))?(?:e(.+))?$/i.exec(String(printed))!;
  const half = 0.5 * 10 ** (Number(exponent) - decimals.length);
  return Math.min(Math.max(ours, Number(printed) - half), Number(printed) + half);
}

/** Few replicates give only a rough error, so ours is widened to the same tail of Student's law. */
export function estimateMatches(
  { estimate, standardError, replicates }: Pick<Row, 'estimate' | 'standardError' | 'replicates'>,
  value: number,
  error: number,
): boolean | undefined {
  if (standardError === null || replicates < FEWEST_CHECKED) return undefined;
  const allowed = Math.hypot(studentFactor(replicates - 1, DEVIATIONS) * standardError, DEVIATIONS * error);
  return Math.abs(estimate - value) <= allowed + FLOAT32_ERROR * Math.abs(value);
}

/**
 * A printed mean of so many replicates. If it is of the same method, its replicates deviate as ours do, so a printed
 * `deviation` is pooled with ours.
 */
export function printedEstimateMatches(
  row: Row,
  printed: Stated,
  replicates: number,
  deviation?: Stated,
): boolean | undefined {
  const { estimate, standardDeviation: ours, standardError: own } = row;
  if (!isStated(printed) || own === null || ours === null || row.replicates < FEWEST_CHECKED) return undefined;
  const [theirs, added] = isStated(deviation) ? [nearestRounding(ours, deviation), replicates - 1] : [0, 0];
  const pooled = ((row.replicates - 1) * ours ** 2 + added * theirs ** 2) / (row.replicates - 1 + added);
  // Our standard error may count a bias or rounding besides the deviation.
  const beyond = Math.max(own ** 2 - ours ** 2 / row.replicates, 0);
  const standardError = Math.sqrt(beyond + pooled / row.replicates + pooled / replicates);
  return estimateMatches(
    { estimate, standardError, replicates: row.replicates + added },
    nearestRounding(estimate, printed),
    0,
  );
}

const centralMoment = (values: number[], power: number): number => {
  const mean = sum(values) / values.length;
  return sum(values.map((value) => (value - mean) ** power)) / values.length;
};

/** Points that are shuffled but not randomized have this too, though it is no measure of their error. */
export function deviationOf({ standardDeviation, replicateEstimates: values }: Row): number | null {
  if (standardDeviation !== null || values.length < 2) return standardDeviation;
  return Math.sqrt((centralMoment(values, 2) * values.length) / (values.length - 1));
}

/** A figure that is a power of the deviation of a row's replicates: 2 for a variance, -1 for a ratio of deviations. */
export interface Spread {
  row: Row;
  ours: number | null;
  power: number;
}

export interface StatedSpread {
  value: Stated;
  /** Infinity for an exact figure. */
  replicates: number;
  /** Ours may have less variance. */
  bound?: boolean;
}

/** Fisher's test. Replicates with heavy tails count as fewer. */
export function spreadMatches({ row, ours, power }: Spread, stated: StatedSpread): boolean | undefined {
  const { value, replicates, bound } = stated;
  if (!isStated(value) || ours === null) return undefined;
  if (Math.min(row.replicates, replicates) < FEWEST_CHECKED) return undefined;
  const { replicateEstimates: values } = row;
  const excess = Math.max(centralMoment(values, 4) / centralMoment(values, 2) ** 2 - 3, 0) || 0;
  const degrees = (count: number): number => 1 / (1 / (count - 1) + excess / (2 * count));
  // A stated ratio also has the error of its plain Monte Carlo run, which acts as ours does.
  const ourDegrees = 1 / (1 / degrees(row.replicates) + (power < 0 ? 1 / (replicates - 1) : 0));
  const nearest = nearestRounding(ours, value);
  const ratio = ours === nearest ? 1 : (ours / nearest) ** (2 / power);
  return (!!bound && ratio < 1) || fisherTail(ratio, ourDegrees, degrees(replicates)) > normalCdf(-DEVIATIONS);
}

/** The half-width that the row's deviation would give a Student interval of so many replicates. */
export function halfWidthAt(row: Row, replicates: number): number | null {
  if (row.standardDeviation === null || replicates < 2) return null;
  return (studentFactor(replicates - 1) * row.standardDeviation) / Math.sqrt(replicates);
}

/** True if every verdict is, and nothing if there is none. */
function allOf(verdicts: (boolean | undefined)[]): boolean | undefined {
  return verdicts.every((verdict) => verdict === undefined) ? undefined : !verdicts.includes(false);
}

/**
 * Sums up the verdicts of a line's figures. A figure answers to its reference, or else to the paper unless that is
 * disputed.
 */
export function judge(line: Line, others: (boolean | undefined)[] = []): void {
  const figures = Object.values(line.figures);
  line.matchesPaper = allOf(figures.map((figure) => figure.matchesPaper));
  line.matchesReference = allOf([...figures.map((figure) => figure.matchesReference), ...others]);
  const unreferenced = figures.filter((figure) => figure.matchesReference === undefined && !figure.disputed);
  line.agrees = allOf([line.matchesReference, ...unreferenced.map((figure) => figure.matchesPaper)]);
}
