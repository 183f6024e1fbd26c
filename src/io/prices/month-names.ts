import { folded } from '../read/words.ts';

/** Finnish and Croatian are missing because their "mar" and "listopad" are other months than their neighbours'. */
const LANGUAGES = 'en de de-AT fr es pt it nl sv da nb pl cs ro tr id ru uk el'.split(' ');
/** Spellings that spreadsheets use and `Intl` does not. */
const OTHERS: [string, number][] = [
  ['maerz', 3],
  ['mrz', 3],
  ['setiembre', 9],
];

let months: Map<string, number> | undefined;

function monthNames(): Map<string, number> {
  const names = new Map(OTHERS);
  for (const language of LANGUAGES) {
    // Some languages decline the month after a day.
    for (const style of [{ month: 'long' }, { month: 'long', day: 'numeric' }, { month: 'short' }] as const) {
      const format = new Intl.DateTimeFormat(language, { ...style, timeZone: 'UTC' });
      for (let month = 1; month <= 12; month++) {
        const { value } = format.formatToParts(Date.UTC(2001, month - 1)).find(({ type }) => type === 'month')!;
        names.set(folded(value).replace('.', ''), month);
      }
    }
  }
  const starts = new Map<string, number>();
  for (const [name, month] of names) {
    for (let length = 3; length < name.length; length++) {
      const start = name.slice(0, length);
      starts.set(start, (starts.get(start) ?? month) === month ? month : NaN);
    }
  }
  return new Map([...starts, ...names]);
}

/** The month, from 1, of a folded word. Any start of three letters or more counts, if it fits one month only. */
export function monthOf(word: string): number | undefined {
  return (months ??= monthNames()).get(word) || undefined;
}
