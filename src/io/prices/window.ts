import { ScenarioError } from '../../pipeline/errors.ts';
import { quoted } from '../../pipeline/fields.ts';
import type { ReadOptions } from '../read/ambiguity.ts';
import { readDate } from './date-cells.ts';

/** The first and the last day that may be used. */
export function dateWindow({ from, to }: ReadOptions): [number, number] {
  const dayOf = (field: string, text: string): number => {
    const day = /^\d{4}-\d\d-\d\d$/.test(text) ? readDate(text)?.ymd : undefined;
    if (Number.isFinite(day)) return day!;
    throw new ScenarioError(field, `${quoted(text)} is not a date such as 2024-01-31`);
  };
  const [first, last] = [from ? dayOf('from', from) : -Infinity, to ? dayOf('to', to) : Infinity];
  if (first > last) throw new ScenarioError('from', `${from} is after the last date, ${to}`);
  return [first, last];
}
