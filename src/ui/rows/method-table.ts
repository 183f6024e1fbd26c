/** The rows of a run as the page shows them. */
import type { Result, Row } from '../../engine/results/result.ts';
import { counted } from '../../io/counted.ts';
import { resultProvenance } from '../../io/export/result-table.ts';
import type { Cell, Column, Table } from '../../io/export/table.ts';
import { significant } from '../../math/significant.ts';
import { fullestRows, halfWidth, narrowest, pinnedRowsFor } from './comparison.ts';
import { methodName, spelledNote } from './method-words.ts';

export interface ShownColumn extends Column {
  help: string;
  cell(row: Row): Cell;
}

const ratio = (value: number | null): Cell => value && significant(value, 3);

const MEASURED: ShownColumn[] = [
  {
    key: 'halfWidth',
    title: '± 95%',
    help: 'The true value is within this of the estimate, 19 times in 20.',
    errorKey: 'halfWidth',
    cell: halfWidth,
  },
  {
    key: 'standardDeviation',
    title: 'Deviation',
    help: 'The standard deviation of one replicate.',
    digits: 3,
    cell: (row) => row.standardDeviation,
  },
  {
    key: 'plainDeviation',
    title: 'Plain deviation',
    help: 'The deviation that plain Monte Carlo would have with as many samples.',
    digits: 3,
    cell: ({ varianceRatio, standardDeviation }) => varianceRatio && Math.sqrt(varianceRatio) * standardDeviation!,
  },
  {
    key: 'varianceRatio',
    title: 'Variance ratio',
    help: 'The plain deviation over the deviation, squared.',
    digits: 3,
    cell: (row) => ratio(row.varianceRatio),
  },
  { key: 'seconds', title: 'Seconds', help: 'For all replicates.', digits: 2, cell: (row) => row.seconds || null },
  {
    key: 'efficiencyRatio',
    title: 'Efficiency',
    help: "Plain Monte Carlo's variance × time over this method's.",
    digits: 3,
    cell: (row) => ratio(row.efficiencyRatio),
  },
  {
    key: 'size',
    title: 'Samples',
    help: 'Points in a replicate × replicates.',
    cell: (row) => `${counted(row.samples)} × ${row.replicates}`,
  },
];

const NOTES: Omit<ShownColumn, 'help'> = {
  key: 'notes',
  title: 'Notes',
  footnotes: true,
  cell: (row) => spelledNote(row.notes.join(' ')),
};

function changeColumn(result: Result, pinned: Result): ShownColumn {
  const [own, candidates] = [result, pinned].map(({ rows }) => fullestRows(rows));
  return {
    key: 'change',
    title: 'Change',
    help: 'From the pinned run: its same method, or else its best.',
    errorKey: 'halfWidth',
    cell(row) {
      const rows = pinnedRowsFor(row.output, own, candidates);
      const other = rows.find(({ method }) => method === row.method) ?? narrowest(rows);
      return other ? row.estimate - other.estimate : null;
    },
  };
}

/** The columns that have a value in any of these rows. */
export function shownColumns(result: Result, rows: Row[], pinned?: Result): ShownColumn[] {
  const all: ShownColumn[] = [
    { key: 'method', title: 'Method', help: 'How the samples were made.', cell: methodName },
    { key: 'output', title: 'Output', help: 'What is estimated.', cell: (row) => row.output },
    {
      key: 'estimate',
      title: 'Estimate',
      help: 'The mean of the replicates.',
      errorKey: 'halfWidth',
      cell: (row) => row.estimate,
    },
    MEASURED[0],
    ...(pinned ? [changeColumn(result, pinned)] : []),
    ...MEASURED.slice(1),
  ];
  const oneOutput = rows.every(({ output }) => output === rows[0].output);
  return all.filter(({ key, cell }) => (key === 'output' ? !oneOutput : rows.some((row) => cell(row) !== null)));
}

/** The same as a table to export, with each row's notes. */
export function shownTable(result: Result, rows: Row[], columns: ShownColumn[], title: string): Table {
  const all = rows.some(({ notes }) => notes.length > 0) ? [...columns, NOTES] : columns;
  return {
    title,
    columns: all,
    rows: rows.map((row) => all.map(({ cell }) => cell(row))),
    notes: result.notes,
    provenance: resultProvenance(result),
  };
}
