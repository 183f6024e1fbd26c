import type { Solution } from '../../engine/solve.ts';
import type { Table } from './table.ts';

/** A solution under the names that it has in its JSON. */
export function solutionTable(solution: Solution): Table {
  const { field, output, target, value, low, high, scenario, backend, adapter, notes, warnings } = solution;
  const halfWidth = low === null || high === null ? null : (high - low) / 2;
  return {
    title: scenario.name ?? 'Solution',
    columns: [
      { key: 'field', title: 'Field' },
      { key: 'output', title: 'Output' },
      { key: 'target', title: 'Target' },
      { key: 'value', title: 'Value', errorKey: 'halfWidth', digits: 7 },
      { key: 'halfWidth', title: 'Half-width', digits: 2 },
      { key: 'low', title: '95% low', errorKey: 'halfWidth', digits: 7 },
      { key: 'high', title: '95% high', errorKey: 'halfWidth', digits: 7 },
    ],
    rows: [[field, output, target, value, halfWidth, low, high]],
    notes: [...notes, ...warnings.map(({ message }) => message)],
    provenance: { scenario, seed: scenario.seed, backend, adapter },
  };
}
