import type { Result, Row } from '../../engine/results/result.ts';
import type { Column, Provenance, Table } from './table.ts';

const COLUMNS = [
  { key: 'method', title: 'Method' },
  { key: 'output', title: 'Output' },
  { key: 'samples', title: 'Samples' },
  { key: 'replicates', title: 'Replicates' },
  { key: 'estimate', title: 'Estimate', errorKey: 'standardError', digits: 7 },
  { key: 'standardDeviation', title: 'Deviation', digits: 2 },
  { key: 'standardError', title: 'Std. error', digits: 2 },
  { key: 'low', title: '95% low', errorKey: 'standardError', digits: 7 },
  { key: 'high', title: '95% high', errorKey: 'standardError', digits: 7 },
  { key: 'varianceRatio', title: 'Var. ratio', digits: 2 },
  { key: 'efficiencyRatio', title: 'Efficiency', digits: 2 },
  { key: 'seconds', title: 'Seconds', digits: 2 },
] as const satisfies (Column & { key: keyof Row })[];

/** For any table that is made from a run. */
export function resultProvenance({ scenario, backend, adapter }: Result): Provenance {
  return { scenario, seed: scenario.seed, backend, adapter };
}

/** A run's rows under the names that they have in its JSON. */
export function resultTable(result: Result): Table {
  return {
    title: result.scenario.name ?? 'Results',
    columns: [...COLUMNS, { key: 'notes', title: 'Notes', footnotes: true }],
    rows: result.rows.map((row) => [...COLUMNS.map(({ key }) => row[key]), row.notes.join(' ')]),
    notes: result.notes,
    provenance: resultProvenance(result),
  };
}
