/** LHSD's approach to its limit, for people. The page's main thread loads this. */
import type { Cell, Table } from '../io/export/index.ts';
import type { Interval } from './jackknife.ts';
import type { Approach } from './lhsd-approach.ts';

export function approachTable(approach: Approach): Table {
  const { output, columns, measured, lhsd, plain, scenario, backend, adapter, notes } = approach;
  const row = (name: string, samples: number | null, { estimate, high }: Interval): Cell[] => [
    name,
    samples,
    estimate,
    high - estimate,
    estimate > 0 ? plain.estimate / estimate : null,
  ];
  return {
    title: "LHSD's variance and its limit",
    columns: [
      { key: 'method', title: 'Method' },
      { key: 'samples', title: 'Samples' },
      { key: 'scaledVariance', title: 'n × variance', errorKey: 'halfWidth' },
      { key: 'halfWidth', title: '± (95%)', errorKey: 'halfWidth' },
      { key: 'varianceRatio', title: 'Variance ratio', digits: 3 },
    ],
    rows: [
      ...measured.map((found) => row('LHSD, measured', found.samples, found)),
      row('LHSD, limit', null, lhsd),
      row('Plain Monte Carlo', null, plain),
    ],
    notes: [
      `Output: ${output}, with ${columns} ranked column${columns > 1 ? 's' : ''}. Each measured row is from ${scenario.replicates} replicates.`,
      'The last two rows are computed in float64, by Theorem 3.2 of Aistleitner, Hofer and Tichy (2012).',
      ...notes,
    ],
    provenance: { scenario, seed: scenario.seed, backend, adapter },
  };
}
