import { capitalized } from '../capitalized.ts';
import { correlationTable } from '../correlation/index.ts';
import { formatNumber } from '../export/numbers.ts';
import type { Table } from '../export/table.ts';
import { isoDate } from '../prices/date-cells.ts';
import type { History } from '../prices/index.ts';
import type { Report } from '../prices/reading.ts';
import type { CopulaComparison, FittedCopula } from './copulas.ts';
import type { Fit } from './index.ts';

/** For example "252 dates in common from 2024-01-02 to 2024-12-31, at 252 a year". */
export function historySummary({ days, assets, periodsPerYear }: History): string {
  const common = assets.length > 1 && assets.every((asset) => asset.days.length === days.length);
  // The first return has no date for its start.
  const shown = assets.every(({ starts }) => starts) ? days.slice(1) : days;
  if (!assets[0].dated) return `${shown.length} rows without dates, at ${periodsPerYear} a year`;
  const span = `from ${isoDate(shown[0])} to ${isoDate(shown.at(-1)!)}`;
  return `${shown.length} dates${common ? ' in common' : ''} ${span}, at ${periodsPerYear} a year`;
}

export function assetTable({ history, volatilities }: Fit): Table {
  return {
    title: 'What was read',
    columns: [
      { key: 'asset', title: 'Asset' },
      { key: 'spot', title: 'Spot' },
      { key: 'volatility', title: 'Volatility', percent: true, decimals: 2 },
      { key: 'prices', title: 'Prices' },
      { key: 'column', title: 'Column' },
      { key: 'source', title: 'File' },
    ],
    rows: history.assets.map(({ name, source, column, pricesRead, prices }, i) => [
      name,
      prices.at(-1)!,
      volatilities[i],
      pricesRead,
      column,
      source,
    ]),
  };
}

export function droppedTable({ dropped }: Report): Table {
  return {
    title: 'What was left out',
    columns: [
      { key: 'source', title: 'File' },
      { key: 'what', title: 'What' },
      { key: 'why', title: 'Why' },
    ],
    rows: dropped.map(({ source, what, why }) => [source, what, why]),
  };
}

export function returnCorrelationTable({ history, correlation }: Fit): Table {
  return correlationTable(
    { labels: history.assets.map(({ name }) => name), matrix: correlation },
    'Correlations of log returns',
  );
}

export function varianceGammaTable({ history, varianceGamma }: Fit): Table {
  const keys = ['theta', 'sigma', 'nu'] as const;
  return {
    title: 'Variance gamma, by moments',
    columns: [
      { key: 'asset', title: 'Asset' },
      { key: 'skewness', title: 'Skewness', decimals: 2 },
      { key: 'excessKurtosis', title: 'Excess kurtosis', decimals: 2 },
      ...keys.map((key) => ({ key, title: capitalized(key), digits: 3 })),
    ],
    rows: varianceGamma.map(({ skewness, excessKurtosis, parameters }, i) => [
      history.assets[i].name,
      skewness,
      excessKurtosis,
      ...keys.map((key) => parameters?.[key] ?? null),
    ]),
    notes: varianceGamma.flatMap(({ reason }, i) =>
      reason ? [`${history.assets[i].name} has no fit: ${reason}.`] : [],
    ),
  };
}

function parameterText({ copula }: FittedCopula): string {
  return Object.entries(copula)
    .flatMap(([name, value]) => {
      if (Array.isArray(value))
        return value.length === 2 ? `${name} ${formatNumber(value[0][1], 3)}` : `${name} matrix`;
      return typeof value === 'number' ? `${name} ${formatNumber(value, 3)}` : [];
    })
    .join(', ');
}

export function copulaTable({ tau, meanTau, fitted, leftOut, notes }: CopulaComparison): Table {
  const reasons = [...new Set(leftOut.map(({ reason }) => reason))];
  const families = (reason: string): string[] =>
    leftOut.filter((one) => one.reason === reason).map(({ family }) => family);
  return {
    title: `Copulas at ${tau.length > 2 ? 'a mean ' : ''}Kendall's tau of ${formatNumber(meanTau, 3)}, best first`,
    columns: [
      { key: 'family', title: 'Family' },
      { key: 'parameters', title: 'Parameters' },
      { key: 'logLikelihood', title: 'Log-likelihood a pair', decimals: 1 },
    ],
    rows: fitted.map((fit) => [fit.family, parameterText(fit), fit.logLikelihood]),
    notes: [...reasons.map((reason) => `Left out: ${families(reason).join(', ')}, as ${reason}.`), ...notes],
  };
}

/** Everything about a fit, with what was assumed in reading below the first table. */
export function fitTables(fit: Fit): Table[] {
  const { history } = fit;
  const comparison = fit.copulas();
  return [
    { ...assetTable(fit), notes: [`${historySummary(history)}.`, ...history.notes] },
    ...(history.dropped.length > 0 ? [droppedTable(history)] : []),
    ...(comparison ? [returnCorrelationTable(fit), copulaTable(comparison)] : []),
    varianceGammaTable(fit),
  ];
}
