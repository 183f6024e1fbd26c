/** What an autocallable's rows say of when and how it ends, and of what it pays. */
import { sum } from 'd3';
import type { Result, Row } from '../../engine/results/result.ts';
import { resultProvenance, type Table } from '../../io/export/index.ts';
import type { Time } from '../../problems/market/dates.ts';
import { rounded } from '../kit/number-text.ts';
import { halfWidthOfSum } from './comparison.ts';
import { cellPair, columnPair, notesOf } from './estimate-columns.ts';
import { bestRowsStarting } from './outputs.ts';

interface Note {
  notional: number;
  autocall: number | (number | null)[];
}

export interface Redemptions {
  /** The chances of all the ways to end, in percent. */
  ends: { label: string; row: Row }[];
  /** In percent. */
  loss: Row;
  life: Row;
  table: Table;
}

function scaled(row: Row, by: number): Row {
  const [low, high] = [row.low, row.high].map((end) => end && end * by);
  return { ...row, estimate: row.estimate * by, low, high };
}

/** A row that no sample reached has a warning in place of an interval, and adds nothing to that of a sum. */
function errorOfSum(rows: Row[]): number | null {
  const reached = rows.filter(({ estimate }) => estimate !== 0);
  return halfWidthOfSum(reached.length > 0 ? reached : rows);
}

function withNamedWarnings(row: Row): Row {
  return { ...row, warnings: row.warnings.map((own) => ({ ...own, message: `${row.output}: ${own.message}` })) };
}

/** The chance that none of these happens. */
function remainder(rows: Row[]): Row {
  const estimate = Math.max(1 - sum(rows, (row) => row.estimate), 0);
  const error = errorOfSum(rows);
  const [low, high] = [-1, 1].map((side) => (error === null ? null : estimate + side * error));
  return { ...rows[0], estimate, low, high };
}

/** All from one method, so that the chances add up to 1. Undefined until the run has these rows. */
export function redemptionsOf(result: Result, times: Time[], { notional, autocall }: Note): Redemptions | undefined {
  const rows = bestRowsStarting(result, '');
  const [called, flows, [loss], [life]] = [/^called at/, /^cash flow at/, /^loss$/, /^expected life$/].map((name) =>
    rows.filter(({ output }) => name.test(output)),
  );
  if (flows.length < times.length) return undefined;
  const labels = times.map((time) => (typeof time === 'string' ? time : `${rounded(time, 4)} yr`));
  const calls = called.map((row, at) => (Array.isArray(autocall) && autocall[at] === null ? undefined : row));
  const ends = [
    ...calls.flatMap((row, at) => (row ? { label: labels[at], row } : [])),
    { label: 'Repaid in full', row: remainder([...called, loss]) },
    { label: 'Loss', row: loss },
  ].map(({ label, row }) => ({ label, row: scaled(row, 100) }));
  const totalError = errorOfSum(flows);
  const total = [notional * sum(flows, (row) => row.estimate), totalError && notional * totalError];
  const table: Table = {
    title: 'Expected cash flows',
    columns: [
      { key: 'fixing', title: 'Fixing' },
      ...columnPair('cash flow', 'Cash flow'),
      ...columnPair('called', 'Called, %'),
    ],
    rows: [
      ...flows.map((flow, at) => [
        labels[at],
        ...cellPair(scaled(flow, notional)),
        ...cellPair(calls[at] && scaled(calls[at], 100)),
      ]),
      ['Total', ...total, 100 * sum(called, (row) => row.estimate), cellPair(scaled(remainder(called), 100))[1]],
    ],
    notes: notesOf([...flows, ...called, loss, life].map(withNamedWarnings)),
    provenance: resultProvenance(result),
  };
  return { ends, loss: ends.at(-1)!.row, life, table };
}
