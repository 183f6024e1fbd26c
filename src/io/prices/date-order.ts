import { quoted } from '../../pipeline/fields.ts';
import { Ambiguity } from '../read/ambiguity.ts';
import type { GridCell } from '../read/grid-types.ts';
import { lineError } from '../read/source.ts';
import { dateOrders, isoDate, weekday, type DateCell, type DateOrder } from './date-cells.ts';
import type { Reading } from './reading.ts';
import { gapsOf, isMonotone, lowerMedian } from './sequences.ts';

export interface DatedRow {
  line: number;
  cell: GridCell;
  date: DateCell;
}

const MEANINGS = { dmy: 'day first', mdy: 'month first', ymd: 'year first' };

/** Prices come in order, and at steps that are about equal and shorter than a year. */
function isPlausible(allDays: number[]): boolean {
  const days = [...new Set(allDays)];
  const step = lowerMedian(gapsOf(days).map(Math.abs));
  return isMonotone(days) && step < 300 && Math.abs(days.at(-1)! - days[0]) < 5 * step * (days.length - 1);
}

function chooseOrder(rows: DatedRow[], { name, options, note }: Reading): DateOrder {
  const failures = (order: DateOrder): DatedRow[] => rows.filter(({ date }) => Number.isNaN(date[order]));
  const possible = dateOrders.filter((order) => failures(order).length === 0);
  if (possible.length === 0) {
    const nearest = options.dateOrder ?? dateOrders.toSorted((a, b) => failures(a).length - failures(b).length)[0];
    const [{ line, cell, date }] = failures(nearest);
    const other = dateOrders.some((order) => !Number.isNaN(date[order]));
    const reason = other ? `is no date with the ${MEANINGS[nearest]}, as other lines have it` : 'is not a real date';
    throw lineError(name, line, `${quoted(cell)} ${reason}`);
  }
  const example = rows.find(({ date }) => possible.some((order) => date[order] !== date[possible[0]]));
  // The option settles only what is in doubt, so that files of both kinds can be read together.
  if (!example) return possible[0];
  if (options.dateOrder && possible.includes(options.dateOrder)) return options.dateOrder;
  const plausible = possible.filter((order) => isPlausible(rows.map(({ date }) => date[order])));
  const candidates = plausible.length > 0 ? plausible : possible;
  // No country writes the month first with dots.
  const choices = /\d\. ?\d+\./.test(String(example.cell)) ? candidates.filter((order) => order !== 'mdy') : candidates;
  if (choices.length === 1) {
    const [order] = choices;
    note(`Dates are read with the ${MEANINGS[order]}: ${quoted(example.cell)} is ${isoDate(example.date[order])}.`);
    return order;
  }
  const offered = choices.length > 0 ? choices : possible;
  const { line, cell, date } =
    rows.find((row) => offered.some((order) => row.date[order] !== row.date[offered[0]])) ?? example;
  throw new Ambiguity(
    `${name}, line ${line}`,
    `the date ${quoted(cell)} is ambiguous, and no other line settles the order of day and month`,
    {
      option: 'dateOrder',
      choices: offered.map((order) => ({ value: order, meaning: `${MEANINGS[order]}, ${isoDate(date[order])}` })),
    },
  );
}

/** The day of each row. The whole column decides whether the day or the month comes first. */
export function resolveDays(rows: DatedRow[], reading: Reading): number[] {
  const order = chooseOrder(rows, reading);
  const days = rows.map(({ date }) => date[order]);
  const text = rows.find(({ cell }) => typeof cell === 'string');
  if (text && rows.some(({ cell }) => cell instanceof Date) && !isMonotone(days)) {
    const reason = 'is text among dates that are out of order; the spreadsheet may have swapped their day and month';
    throw lineError(reading.name, text.line, `${quoted(text.cell)} ${reason}`);
  }
  const weekdays = new Set(days.map(weekday));
  const isSundayToThursday = weekdays.size === 5 && !weekdays.has(5) && !weekdays.has(6);
  // Midnight in a zone up to 13 hours east of Greenwich is a whole or half hour from 11:00 on, the day before.
  const isEasternMidnight = ({ date }: DatedRow): boolean => date.time >= 11 * 3600 && date.time % 1800 === 0;
  const isUtc = ({ cell }: DatedRow): boolean => /^[\d.]+$|(z|utc|gmt|\+00:?00)$/i.test(String(cell));
  if (isSundayToThursday && rows.every(isEasternMidnight) && rows.every(isUtc)) {
    reading.note('The times run from Sunday to Thursday in UTC, so each is taken as the start of the next day.');
    return days.map((day) => day + 1);
  }
  return days;
}
