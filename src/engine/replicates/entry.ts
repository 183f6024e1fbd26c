import type { Settings } from '../../pipeline/method.ts';
import { chooseMethod } from '../planning/auto.ts';
import type { RunContext } from '../planning/tune.ts';
import type { MethodRow, RowData } from '../results/row-data.ts';

/** One of a scenario's methods, with "auto" resolved, and how its rows are labelled. */
export interface Entry {
  settings: Settings;
  label(rows: MethodRow[]): RowData[];
}

export async function entryOf(
  context: RunContext,
  method: Settings | 'auto',
  methodIndex: number,
  tolerance?: number,
): Promise<Entry> {
  if (method !== 'auto') return { settings: method, label: (rows) => rows.map((row) => ({ ...row, methodIndex })) };
  const { settings, note } = await chooseMethod(context, tolerance);
  return {
    settings,
    label: (rows) =>
      rows.map((row) => ({ ...row, methodIndex, method: `auto: ${row.method}`, notes: [note, ...row.notes] })),
  };
}
