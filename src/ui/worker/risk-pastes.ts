/** In the worker: reads cells from a spreadsheet as lines of business, or as the values of a table. */
import { columnOf, hasPercentSign, numbersOf, openSheet, placeOf, type Sheet } from '../../calibration/read/sheet.ts';
import type { GridRow } from '../../io/read/grid-types.ts';
import { isMissing, readNumber } from '../../io/read/numbers.ts';
import { significant } from '../../math/significant.ts';
import { ScenarioError } from '../../pipeline/errors.ts';
import { quoted, suggestion } from '../../pipeline/fields.ts';
import { parseLayer } from '../kit/layer-text.ts';
import { messageOf } from '../kit/messages.ts';
import type { Paste, Pasted } from './pastes.ts';

const NAME = 'The paste';

/** The headers that each column may have. Without headers, the columns are in this order. */
const COLUMNS = {
  line: /^(line|name|risk|class|lob|segment|business|portfolio)/i,
  claims: /^((expected |mean )?(claims|frequency|(claim )?count|number)|lambda)/i,
  mean: /^(mean|average|severity|claim size)/i,
  cv: /^(cv|cov)\b|\b(cv|cov)$|coefficient/i,
  treaty: /^(treaty|layer|xl|xol|excess|reinsurance)/i,
  'quota share': /^(quota|qs)/i,
  distribution: /^(distribution|family)/i,
};
type Column = keyof typeof COLUMNS;
const KEYS = Object.keys(COLUMNS) as Column[];
/** "Severity CV" is a CV, and "Mean count" a count. */
const MATCH_ORDER: Column[] = ['cv', ...KEYS];

/** Only tabs part the cells, so that a comma stays a number's own. A first line without a number is the header. */
function tableOf({ text, options }: Paste): { sheet: Sheet; header?: string[]; body: GridRow[] } {
  const rows = text
    .split(/\r\n?|\n/)
    .map((whole, at) => ({ line: at + 1, cells: whole.split('\t').map((cell) => cell.trim()) }))
    .filter(({ cells }) => cells.some(Boolean));
  const header = rows[0]?.cells.some(readNumber) ? undefined : rows[0]?.cells;
  const body = rows.slice(header ? 1 : 0);
  if (body.length === 0) throw new ScenarioError(NAME, 'has no numbers; copy cells from a spreadsheet');
  return { sheet: openSheet({ name: NAME, rows }, options), header, body };
}

/** The numbers of a column, NaN where it is blank. 25% is 0.25. */
function numbersIn(sheet: Sheet, body: GridRow[], column: number, what: string): number[] {
  const entries = columnOf(body, column);
  return numbersOf(sheet, entries, what).map((value, at) =>
    hasPercentSign(entries[at]) ? significant(value / 100, 15) : value,
  );
}

function columnsOf(header: string[]): (Column | undefined)[] {
  const columns = header.map((title, at) => {
    const key = MATCH_ORDER.find((one) => COLUMNS[one].test(title));
    if (key || !title) return key ?? (at === 0 ? 'line' : undefined);
    throw new ScenarioError(NAME, `has an unknown column ${quoted(title)}; ${suggestion(title.toLowerCase(), KEYS)}`);
  });
  const twice = columns.find((key, at) => key && columns.indexOf(key) < at);
  if (twice) throw new ScenarioError(NAME, `has two columns for the ${twice}`);
  return columns;
}

function checkWidth(sheet: Sheet, body: GridRow[], isRead: (column: number) => unknown, remedy: string): void {
  for (const { line, cells } of body) {
    const stray = cells.find((cell, column) => cell && !isRead(column));
    if (stray) throw new ScenarioError(placeOf(sheet, line), `${quoted(stray)} has no column; ${remedy}`);
  }
}

/**
 * A margin for each row. With claims a year it is compound, and its mean, CV and treaty are those of one claim.
 * Without them they are those of the year's loss.
 */
export function readLines(paste: Paste): Pasted<Record<string, unknown>[]> {
  const { sheet, header, body } = tableOf(paste);
  const columns = header ? columnsOf(header) : KEYS;
  checkWidth(sheet, body, (column) => columns[column], `the columns are ${KEYS.join(', ')}`);
  const [claims, means, cvs, shares] = (['claims', 'mean', 'cv', 'quota share'] as const).map((key) =>
    numbersIn(sheet, body, columns.indexOf(key), key),
  );
  const value = body.map(({ line, cells }, at) => {
    const text = (key: Column): string => String(cells[columns.indexOf(key)] ?? '');
    try {
      if (Number.isNaN(means[at] + cvs[at])) throw new Error('needs a mean and a CV');
      const loss = {
        type: 'mean-cv',
        family: text('distribution').toLowerCase() || 'lognormal',
        mean: means[at],
        cv: cvs[at],
        ...(!isMissing(text('treaty')) && { layer: { ...parseLayer(text('treaty')), net: true } }),
      };
      const count = { type: 'poisson', mean: claims[at] };
      return {
        ...(text('line') && { name: text('line') }),
        ...(Number.isNaN(claims[at]) ? loss : { type: 'compound', count, size: loss }),
        ...(shares[at] ? { quotaShare: shares[at] > 1 ? significant(shares[at] / 100, 15) : shares[at] } : {}),
      };
    } catch (error) {
      throw new ScenarioError(placeOf(sheet, line), messageOf(error));
    }
  });
  const order = header ? '' : `The columns were read as ${KEYS.slice(0, body[0].cells.length).join(', ')}. `;
  const meaning = "A mean, a CV and a treaty are those of one claim, or of the year's loss where no claims are given.";
  return { value, notes: [order + meaning] };
}

export interface Outcomes {
  values: number[];
  probabilities?: number[];
}

/** A column of losses, and perhaps a second with their probabilities. One row of three or more is losses too. */
export function readOutcomes({ text, options }: Paste): Pasted<Outcomes> {
  const isRow = /^[^\n]*\t[^\n]*\t[^\n]*$/.test(text.trim());
  const { sheet, body } = tableOf({ text: isRow ? text.replaceAll('\t', '\n') : text, options });
  checkWidth(sheet, body, (column) => column < 2, 'copy the losses, or the losses and their probabilities');
  const [values, probabilities] = ['loss', 'probability'].map((what, column) => numbersIn(sheet, body, column, what));
  const weighted = !probabilities.every(Number.isNaN);
  for (const [at, { line }] of body.entries()) {
    const refuse = (reason: string): Error => new ScenarioError(placeOf(sheet, line), reason);
    if (Number.isNaN(values[at])) throw refuse('has no loss');
    if (weighted && !(probabilities[at] >= 0 && probabilities[at] <= 1))
      throw refuse('a second column must hold a probability for each loss; leave out a column of years');
  }
  return { value: { values, probabilities: weighted ? probabilities : undefined }, notes: [] };
}
