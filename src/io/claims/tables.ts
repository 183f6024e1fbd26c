import { sum } from '../../math/matrix.ts';
import { correlationTable } from '../correlation/index.ts';
import { formatNumber } from '../export/numbers.ts';
import type { Table } from '../export/table.ts';
import { isoDate } from '../prices/date-cells.ts';
import { meanExcessPoints, quantilePoints } from './diagnostics.ts';
import type { ClaimsFit, LineFit } from './index.ts';
import { dependenceOf } from './scenario.ts';

/**
 * The 5% point of Kolmogorov's distance, times the root of the sample's size. A fitted law stays under it more often.
 */
const KOLMOGOROV = 1.36;
const FEW_CLAIMS = 30;

export function periodSummary({ period: { length, span, years } }: ClaimsFit): string {
  const time = `${formatNumber(length, 4)} year${length === 1 ? '' : 's'}`;
  if (!span) return `The claims have no dates and cover ${time}, so their counts are Poisson.`;
  const parts = years.filter(({ share }) => share < 1).map(({ year }) => year);
  const partly = parts.length > 0 ? ` Only part of ${parts.join(' and ')} counts.` : '';
  return `The claims cover ${time}, from ${span.map(isoDate).join(' to ')}.${partly}`;
}

/** What makes the fit of a line doubtful, though nothing was misread. */
export function cautionsOf({ name, size, sorted, excesses, threshold }: LineFit): string[] {
  if (!size) return [`${name} has too few different sizes to fit, so no claim will be larger than ${sorted.at(-1)}.`];
  const { tailIndex = Infinity, distance, family } = size;
  const cautions = [];
  if (excesses.length < FEW_CLAIMS)
    cautions.push(`The fit of ${name} rests on ${excesses.length} claims, so it is rough.`);
  if (distance * Math.sqrt(excesses.length) > KOLMOGOROV)
    cautions.push(`The claims of ${name} are too far from the ${family} law for chance. Try another threshold.`);
  if (family === 'generalized-pareto' && size.parameters.shape < 0) {
    const largest = formatNumber(threshold + size.quantile(1), 4);
    cautions.push(`The fit of ${name} allows no claim above ${largest}. The other families have no such limit.`);
  }
  if (tailIndex <= 1) cautions.push(`The tail of ${name} has no finite mean, so the scenario asks only for the VaR.`);
  else if (tailIndex <= 2)
    cautions.push(`The tail of ${name} has no finite variance, unless a layer limits its claims.`);
  return cautions;
}

export function lineTable({ lines, period }: ClaimsFit): Table {
  return {
    title: 'Lines',
    columns: [
      { key: 'line', title: 'Line' },
      { key: 'claims', title: 'Claims' },
      { key: 'perYear', title: 'A year', digits: 4 },
      { key: 'count', title: 'Count' },
      { key: 'loss', title: 'Loss a year', digits: 4 },
      { key: 'largest', title: 'Largest', digits: 4 },
      { key: 'threshold', title: 'Threshold', digits: 3 },
      { key: 'above', title: 'Above it' },
      { key: 'size', title: 'Size' },
    ],
    rows: lines.map(({ name, sorted, count, threshold, excesses, size }) => [
      name,
      sorted.length,
      sorted.length / period.length,
      count.family,
      sum(sorted) / period.length,
      sorted.at(-1)!,
      threshold,
      excesses.length,
      size?.family ?? 'as observed',
    ]),
  };
}

export function sizeTable({ name, threshold, sizes }: LineFit): Table {
  return {
    title: `${name}: ${threshold > 0 ? `excesses over ${threshold}` : 'sizes'}, best first`,
    columns: [
      { key: 'family', title: 'Family' },
      { key: 'parameters', title: 'Parameters' },
      { key: 'logLikelihood', title: 'Log-likelihood', decimals: 2 },
      { key: 'aic', title: 'AIC', decimals: 2 },
      { key: 'ks', title: 'KS distance', decimals: 4 },
    ],
    rows: sizes.map(({ family, parameters, logLikelihood, aic, distance }) => [
      family,
      Object.entries(parameters)
        .map(([key, value]) => `${key} ${formatNumber(value, 5)}`)
        .join(', '),
      logLikelihood,
      aic,
      distance,
    ]),
  };
}

export function countTable({ lines, period }: ClaimsFit): Table {
  return {
    title: "Laws of a year's count, best first",
    columns: [
      { key: 'line', title: 'Line' },
      { key: 'family', title: 'Family' },
      { key: 'mean', title: 'Mean', decimals: 2 },
      { key: 'variance', title: 'Variance', decimals: 2 },
      { key: 'aic', title: 'AIC', decimals: 2 },
    ],
    rows: lines.flatMap(({ name, sorted, counts }) => {
      const mean = sorted.length / period.length;
      return counts.map(({ family, contagion, aic }) => [name, family, mean, mean + contagion * mean ** 2, aic]);
    }),
  };
}

export function yearTable({ lines, period }: ClaimsFit): Table {
  return {
    title: 'Claims by year',
    columns: [
      { key: 'year', title: 'Year' },
      { key: 'covered', title: 'Covered', percent: true, decimals: 0 },
      ...lines.map(({ name }) => ({ key: `claims of ${name}`, title: name })),
    ],
    rows: period.years.map(({ year, share }, i) => [String(year), share, ...lines.map(({ yearly }) => yearly[i])]),
  };
}

export function dependenceTable(fit: ClaimsFit): Table | undefined {
  const dependence = dependenceOf(fit);
  if (!dependence) return undefined;
  const table = correlationTable(dependence, "Correlations of a year's totals");
  return { ...table, columns: table.columns.with(0, { key: 'margin', title: 'Margin' }) };
}

/** The points of a line's Q-Q plot and of its mean-excess plot. */
export function plotTables({ name, sorted, excesses, threshold, size }: LineFit): Table[] {
  const quantiles = {
    title: `${name}: Q-Q plot`,
    columns: [
      { key: 'fitted', title: 'Fitted' },
      { key: 'observed', title: 'Observed' },
    ],
    rows: size ? quantilePoints(excesses, threshold, size) : [],
  };
  const columns = [
    { key: 'threshold', title: 'Threshold' },
    { key: 'meanExcess', title: 'Mean excess' },
  ];
  return [quantiles, { title: `${name}: mean-excess plot`, columns, rows: meanExcessPoints(sorted) }];
}
