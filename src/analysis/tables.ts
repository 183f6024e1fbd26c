/** An analysis for people. The page's main thread loads this. */
import { formatWithError, type Cell, type Column, type Provenance, type Table } from '../io/export/index.ts';
import { significant } from '../math/significant.ts';
import type { Analysis, SensitivityReport } from './analyze.ts';
import type { Subject } from './integrand.ts';
import type { Interval } from './jackknife.ts';
import type { RegressionReport } from './regression-report.ts';

export function analysisProvenance({ scenario, backend, adapter }: Subject): Provenance {
  return { scenario, seed: scenario.seed, backend, adapter };
}

/** For example: `Output: pool, 360 dimensions, path walk`. */
export function subjectLine({ output, dimensions, coordinates }: Subject): string {
  const choices = Object.entries(coordinates).map(([field, value]) => `${field} ${value}`);
  return [`Output: ${output}`, `${dimensions} dimension${dimensions > 1 ? 's' : ''}`, ...choices].join(', ');
}

/** The estimate and the half-width of its 95% interval. */
function intervalColumns(key: string, title: string): Column[] {
  const errorKey = `${key}HalfWidth`;
  return [
    { key, title, errorKey },
    { key: errorKey, title: '± (95%)', errorKey },
  ];
}

function intervalCells({ estimate, high }: Interval): [number, number] {
  return [estimate, high - estimate];
}

export function sharesTable(report: RegressionReport): Table {
  const { shares, lags, degree, order, leading, dimensions, samples, replicates, mean, variance } = report;
  const pairs = leading < dimensions ? 'fitted pairs' : 'all pairs';
  const rows: [string, Interval][] = [['Linear', shares.linear]];
  if (degree > 1) {
    rows.push(
      [`Bilinear within ${lags} lags`, shares.bilinearWithinLags],
      [`Bilinear, ${pairs}`, shares.bilinear],
      [`Linear and bilinear within ${lags} lags`, shares.linearAndBilinearWithinLags],
      [`Linear and bilinear, ${pairs}`, shares.linearAndBilinear],
    );
  }
  if (report.coefficients.higher.length > 0)
    rows.push([`All terms to degree ${degree} and order ${order}`, shares.all]);
  return {
    title: 'Shares of variance',
    columns: [{ key: 'terms', title: 'Terms' }, ...intervalColumns('share', 'Share')],
    rows: rows.map(([terms, share]) => [terms, ...intervalCells(share)]),
    notes: [
      `${subjectLine(report)}; ${replicates} replicates of ${samples} samples. The mean is ` +
        `${formatWithError(...intervalCells(mean))} and the variance ${formatWithError(...intervalCells(variance))}.`,
      ...report.notes,
    ],
    provenance: analysisProvenance(report),
  };
}

/** The coefficients, the largest share of variance first. */
export function coefficientsTable(report: RegressionReport, most = Infinity): Table {
  const { linear, bilinear, higher } = report.coefficients;
  // A centred uniform has a variance of 1/12, and a product of two has 1/144.
  const share = (orthonormal: number): number => orthonormal ** 2 / report.variance.estimate;
  const rows: [string, number, number][] = linear.map((c, i) => [`u${i + 1}`, c, share(c) / 12]);
  // There can be a million pairs, so only those that may be shown get a row.
  const sizes = Float64Array.from(bilinear.flat(), Math.abs).sort();
  const least = sizes.at(-most) ?? 0;
  for (const [i, row] of bilinear.entries()) {
    row.forEach((d, k) => {
      if (Math.abs(d) >= least) rows.push([`u${i + 1} u${i + k + 2}`, d, share(d) / 144]);
    });
  }
  const count = linear.length + sizes.length + higher.length;
  for (const { dimensions, degrees, estimate } of higher) {
    rows.push([dimensions.map((j, i) => `L${degrees[i]}(u${j})`).join(' '), estimate, share(estimate)]);
  }
  return {
    title: count > most ? `The ${most} largest of ${count} coefficients` : 'Coefficients',
    columns: [
      { key: 'term', title: 'Term' },
      { key: 'coefficient', title: 'Coefficient', digits: 3 },
      { key: 'share', title: 'Share', digits: 2 },
    ],
    rows: rows.sort((a, b) => b[2] - a[2]).slice(0, most),
    notes: [
      `Each u is measured from 1/2.${higher.length > 0 ? ' Lk is the orthonormal Legendre polynomial of degree k.' : ''}`,
    ],
    provenance: analysisProvenance(report),
  };
}

export function indicesTable(report: SensitivityReport): Table {
  const { indices, replicates, samples } = report;
  const blocks = indices.some(({ from, to }) => to > from) ? ' A range has the sums over its dimensions.' : '';
  return {
    title: 'Sobol indices',
    columns: [
      { key: 'dimension', title: 'Dimension' },
      ...intervalColumns('firstOrder', 'First order'),
      ...intervalColumns('total', 'Total'),
    ],
    rows: indices.map(({ from, to, firstOrder, total }) => [
      to > from ? `${from} to ${to}` : String(from),
      ...intervalCells(firstOrder),
      ...intervalCells(total),
    ]),
    notes: [`${replicates} replicates of ${samples} samples.${blocks}`],
    provenance: analysisProvenance(report),
  };
}

export function dimensionTable(report: SensitivityReport): Table {
  const { share, truncation, superposition } = report.effectiveDimension;
  const rows: Cell[][] = [
    ['Sum of first-order indices', ...intervalCells(report.additiveShare)],
    ['Mean dimension', ...intervalCells(report.meanDimension)],
    ['Truncation dimension', truncation, null],
    ['Superposition dimension', superposition.estimate, null],
  ];
  const notes = [
    `The last two hold ${significant(100 * share, 10)}% of the variance: in the leading dimensions, and in interactions of at most that size.`,
  ];
  if (superposition.estimate > 2) {
    notes.push(
      `The superposition dimension is read from a law fitted to the sizes of the interactions. Under any law it is at most ${superposition.atMost}.`,
    );
  }
  return {
    title: 'Effective dimension',
    columns: [{ key: 'measure', title: 'Measure' }, ...intervalColumns('value', 'Value')],
    rows,
    notes,
    provenance: analysisProvenance(report),
  };
}

/** The shares, the largest coefficients and, unless they were skipped, the indices and the effective dimensions. */
export function analysisTables(analysis: Analysis, mostCoefficients = 12): Table[] {
  const tables = [sharesTable(analysis), coefficientsTable(analysis, mostCoefficients)];
  if (!analysis.sensitivity) return tables;
  const report = { ...analysis, ...analysis.sensitivity };
  return [...tables, indicesTable(report), dimensionTable(report)];
}
