/** A year's losses as a risk problem. A line is two margins: its claims up to the threshold, and those above. */
import { dot, sum } from '../../math/matrix.ts';
import { significant } from '../../math/significant.ts';
import { limits } from '../../pipeline/limits.ts';
import type { Scenario } from '../../scenario/schema.ts';
import { correlationOf, pairMatrix } from '../fit/gbm.ts';
import { fileStem } from '../prices/index.ts';
import { mean } from '../prices/sequences.ts';
import type { ClaimsFit, LineFit } from './index.ts';
import type { Period } from './period.ts';

interface Part {
  name: string;
  line: LineFit;
  /** One for each row of the file, and 0 where the row has no claim in this part. */
  amounts: number[];
  size: object;
}

const MOST_VALUES = 100;
const LEVEL = 0.995;

/** The claims as they were. Many are grouped by size, and a group stands at its mean, which keeps the mean of all. */
function observedSizes(sorted: number[]): object {
  if (sorted.length <= MOST_VALUES) return { type: 'table', values: sorted };
  const edge = (group: number): number => Math.round((group * sorted.length) / MOST_VALUES);
  const groups = Array.from({ length: MOST_VALUES }, (_, i) => sorted.slice(edge(i), edge(i + 1)));
  return {
    type: 'table',
    values: groups.map((group) => significant(mean(group), 8)),
    probabilities: groups.map(({ length }) => length / sorted.length),
  };
}

function partsOf(line: LineFit): Part[] {
  const { amounts, sorted, threshold, size } = line;
  const small = sorted.filter((amount) => amount <= threshold);
  const stem = line.name.slice(0, limits.nameLength - 40);
  const part = (side: string, isIn: (amount: number) => boolean, law: object): Part => ({
    name: size && small.length > 0 ? `${stem} ${side} ${threshold}` : stem,
    line,
    amounts: amounts.map((amount) => (isIn(amount) ? amount : 0)),
    size: law,
  });
  const large = size && { type: size.family, ...size.parameters, ...(threshold > 0 && { shift: threshold }) };
  return [
    ...(small.length > 0 ? [part('up to', (amount) => amount <= threshold, observedSizes(small))] : []),
    ...(large ? [part('above', (amount) => amount > threshold, large)] : []),
  ];
}

/** Some of a line's claims, picked by size, have the line's family of counts and its contagion. */
function marginOf({ name, line, amounts, size }: Part, { length }: Period): object {
  const { family, contagion } = line.count;
  const perYear = amounts.filter(Boolean).length / length;
  const variance = perYear + contagion * perYear ** 2;
  return { type: 'compound', name, count: { type: family, mean: perYear, ...(contagion > 0 && { variance }) }, size };
}

/**
 * The correlations of the parts' totals in a year. They covary where one row has a claim in both, and where a year's
 * rate is high for both: the rates are taken to be as correlated as the lines' yearly counts.
 */
function correlationsOf(parts: Part[], { length, years }: Period): number[][] {
  const surprises = parts.map(({ line }) =>
    line.yearly.map((count, i) => count - (years[i].share * line.sorted.length) / length),
  );
  const swings = parts.map(({ line, amounts }) => (Math.sqrt(line.count.contagion) * sum(amounts)) / length);
  const covariance = (i: number, j: number): number =>
    dot(parts[i].amounts, parts[j].amounts) / length +
    swings[i] * swings[j] * correlationOf([surprises[i], surprises[j]]);
  const deviations = parts.map((_, i) => Math.sqrt(covariance(i, i)));
  return pairMatrix(parts.length, (i, j) => Math.min(1, covariance(i, j) / (deviations[i] * deviations[j])));
}

/** The margins' names, and the correlations of their copula unless they are independent. */
export function dependenceOf({ lines, period }: ClaimsFit): { labels: string[]; matrix: number[][] } | undefined {
  const parts = lines.flatMap(partsOf);
  const matrix = correlationsOf(parts, period);
  const isIndependent = matrix.every((row, i) => row.every((entry, j) => i === j || entry === 0));
  return isIndependent ? undefined : { labels: parts.map(({ name }) => name), matrix };
}

export function claimsScenario(fit: ClaimsFit): Scenario {
  const margins = fit.lines.flatMap(partsOf).map((part) => marginOf(part, fit.period));
  const correlation = dependenceOf(fit)?.matrix;
  const hasMean = fit.lines.every(({ size }) => (size?.tailIndex ?? Infinity) > 1);
  const valueAtRisk = { type: 'var', level: LEVEL };
  const measures = [{ type: 'capital', level: LEVEL }, valueAtRisk, { type: 'es', level: 0.99 }, { type: 'mean' }];
  return {
    version: 1,
    name: `A year of the claims in ${fileStem(fit.source).slice(0, 100)}`,
    problem: {
      type: 'risk',
      margins,
      copula: correlation ? { type: 'gaussian', correlation } : { type: 'independent' },
      measures: hasMean ? measures : [valueAtRisk],
    },
    methods: ['auto'],
    samples: 16384,
    replicates: 16,
    seed: 1,
  } as Scenario;
}
