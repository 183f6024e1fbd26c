/** A search's result for people. The page's main thread loads this. */
import type { Table } from '../io/export/index.ts';
import { criteria } from './criteria.ts';
import type { SearchResult } from './search.ts';

const DIGITS = 7;
const MOST_TIES_LISTED = 12;

function generatorTable(result: SearchResult): Omit<Table, 'provenance'> {
  const { n, criterion, generator, value, ties, candidates, compared, spans, notes } = result;
  const listed =
    ties.slice(0, MOST_TIES_LISTED).join(', ') +
    (ties.length > MOST_TIES_LISTED ? ` and ${ties.length - MOST_TIES_LISTED} more` : '');
  return {
    title: `Generators for n = ${n} by ${criterion}`,
    columns: [
      { key: 'generator', title: 'Generator' },
      { key: 'value', title: criteria[criterion].measure, digits: DIGITS },
      { key: 'rank', title: `Rank of ${candidates}` },
    ],
    rows: [[generator, value, 1], ...compared.map((other) => [other.generator, other.value, other.rank])],
    notes: [
      `Tied for best: ${listed}.`,
      ...(spans ? [`The figure of merit is M(${spans.join(', ')}).`] : []),
      ...notes,
    ],
  };
}

function vectorTable({ n, value, vector = [], weights = [], notes }: SearchResult): Omit<Table, 'provenance'> {
  return {
    title: `Generating vector for n = ${n}`,
    columns: [
      { key: 'dimension', title: 'Dimension' },
      { key: 'component', title: 'Component' },
      { key: 'weight', title: 'Weight', digits: 4 },
    ],
    rows: vector.map((component, j) => [j + 1, component, weights[j]]),
    notes: [`P2 is ${value.toExponential(DIGITS - 1)}.`, ...notes],
  };
}

function rhoColumns({ generator, compared }: SearchResult): Table['columns'] {
  return [
    { key: 'rho', title: generator === null ? 'rho' : `a = ${generator}`, digits: DIGITS },
    ...compared.map((other) => ({ key: `rho${other.generator}`, title: `a = ${other.generator}`, digits: DIGITS })),
  ];
}

function rhoTable(result: SearchResult): Omit<Table, 'provenance'> {
  const { n, rhos, compared } = result;
  return {
    title: "Spearman's rho of the projections (1, m)",
    columns: [{ key: 'm' }, ...rhoColumns(result)],
    rows: rhos.map((rho, i) => [i + 2, rho, ...compared.map((other) => other.rhos[i])]),
    notes: [`Lower is better. No lattice of this size gets below ${(-35 / (99 * n)).toExponential(DIGITS - 1)}.`],
  };
}

function subsetTable(result: SearchResult): Omit<Table, 'provenance'> {
  return {
    title: "Spearman's rho of subsets",
    columns: [{ key: 'dimensions', title: 'Dimensions' }, ...rhoColumns(result)],
    rows: result.subsets!.map(({ dimensions, rho, compared }) => [`{${dimensions.join(', ')}}`, rho, ...compared]),
    notes: ['Lower is better, and independent points have 0. Compare only subsets of the same size.'],
  };
}

/** The generators with their values and ranks (or the vector), then the rho of each lag, then that of any subsets. */
export function searchTables(result: SearchResult): Table[] {
  const { scenario, backend, adapter } = result.regression ?? {};
  const provenance = scenario ? { scenario, seed: scenario.seed, backend, adapter } : {};
  return [
    { ...(result.vector ? vectorTable : generatorTable)(result), provenance },
    { ...rhoTable(result), provenance },
    ...(result.subsets ? [{ ...subsetTable(result), provenance }] : []),
  ];
}
