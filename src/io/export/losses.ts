import type { Losses } from '../../engine/losses.ts';
import { csvLine } from './delimited.ts';

const NUMBERS_IN_PIECE = 2 ** 16;

/** A header and one line a sample, with every digit. It comes in pieces, since it can be longer than a string. */
export function* lossesCsv({ columns }: Losses): Generator<string> {
  yield csvLine(columns.map(({ name }) => name));
  const samples = columns[0].values.length;
  const lines = Math.ceil(NUMBERS_IN_PIECE / columns.length);
  for (let from = 0; from < samples; from += lines) {
    const length = Math.min(lines, samples - from);
    yield Array.from({ length }, (_, i) => csvLine(columns.map(({ values }) => values[from + i]))).join('');
  }
}
