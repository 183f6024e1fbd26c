/** Between the names that a user gives to columns and their places in a table. */
import type { ColumnName, Question } from '../read/ambiguity.ts';
import type { GridRow } from '../read/grid-types.ts';
import { folded } from '../read/words.ts';
import { named, type Column, type Reading } from './reading.ts';

export const columnOptions = ['columns', 'dateColumn', 'timeColumn', 'symbolColumn'] as const;

/** Titles and headers end within so many rows. */
export const TOP_ROWS = 50;

function placesOf(name: ColumnName, { outline }: Reading, top: GridRow[]): number[] {
  if (typeof name === 'string') {
    const matches = (text: unknown): boolean => typeof text === 'string' && folded(text) === folded(name);
    const whole = [...outline.headers].flatMap(([index, text]) => (matches(text) ? index : []));
    if (whole.length > 0) return whole;
    const row = /^\d+$/.test(name) ? undefined : top.find(({ cells }) => cells.some(matches));
    if (row) return row.cells.flatMap((cell, index) => (matches(cell) ? index : []));
  }
  const place = Number(name);
  return Number.isInteger(place) && place >= 1 && outline.rows.some(({ cells }) => cells.length >= place)
    ? [place - 1]
    : [];
}

/**
 * The places of the columns that an option names. Undefined if it names none of this table's, since it may be meant
 * for another file.
 */
export function chosenColumns(
  option: (typeof columnOptions)[number],
  rows: GridRow[],
  reading: Reading,
): number[] | undefined {
  const names = reading.options[option];
  if (!names) return undefined;
  const places = names.flatMap((name) => {
    const own = placesOf(name, reading, rows.slice(0, TOP_ROWS));
    if (own.length > 0) reading.found.add(name);
    return own;
  });
  return names.length > 0 && places.length === 0 ? undefined : [...new Set(places)];
}

/** The value of an option that picks these columns: each header, or its place where the header would not do. */
export function columnNames(columns: Column[], { outline }: Reading): ColumnName[] {
  const headers = [...outline.headers.values()].map(folded);
  return columns
    .toSorted((a, b) => a.index - b.index)
    .map(({ index, text }) => {
      const isUnique = headers.filter((other) => other === folded(text)).length === 1;
      return isUnique && /^[^,]{1,30}$/.test(text) ? text : index + 1;
    });
}

/** A question offers at most so many columns. */
export const MOST_CHOICES = 6;

/** Asks which of some columns is an asset, beside those that are `settled`. */
export function whichColumn(candidates: Column[], settled: Column[], reading: Reading): Question {
  return {
    option: 'columns',
    choices: candidates
      .slice(0, MOST_CHOICES)
      .map((column) => ({ value: columnNames([...settled, column], reading), meaning: `use ${named(column)}` })),
  };
}
