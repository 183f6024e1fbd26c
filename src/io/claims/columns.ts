/** Which columns of numbers hold the amounts of claims. */
import { sum } from '../../math/matrix.ts';
import { columnNames, MOST_CHOICES } from '../prices/chosen-columns.ts';
import { namesClaims } from '../prices/header-words.ts';
import { named, type Column, type Reading } from '../prices/reading.ts';
import { gapsOf, lowerMedian, share } from '../prices/sequences.ts';
import { Ambiguity } from '../read/ambiguity.ts';
import { folded } from '../read/words.ts';

export interface NumberColumn extends Column {
  /** One a row, and NaN where the cell is no number. */
  values: number[];
}

const LABEL_WORDS = /(^|[^a-z])(id|no|nr|num|number|ref|code|zip|index|year|month|day|age|count)([^a-z]|$)|nummer|#/;
const AMOUNT_WORDS = /amount|paid|cost|size|ultimate|betrag|montant|importe/;
/** These add up to one claim, where the parts of a total are otherwise lines of their own. */
const STAGE_WORDS = /paid|reserve|outstanding|\bnet\b|ceded|expense|alae|recover|deductible/;

function hasWord(words: RegExp, { text }: Column): boolean {
  return words.test(folded(text.replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2')));
}

/** A number of a row, a claim or a policy, or a year. */
function isLabel(column: NumberColumn): boolean {
  const numbers = column.values.filter(Number.isFinite);
  if (!numbers.every(Number.isInteger)) return false;
  const steps = gapsOf(numbers.toSorted((a, b) => a - b));
  return hasWord(LABEL_WORDS, column) || share(steps, (step) => step === 1) > 0.9;
}

/** Whether a column is the sum of some others, within the rounding of a file. */
function isSum({ values }: NumberColumn, parts: NumberColumn[]): boolean {
  const rounding = 0.01 * lowerMedian(values.filter((value) => value > 0));
  const agrees = (total: number, row: number): boolean =>
    Math.abs((total || 0) - sum(parts.map((part) => part.values[row] || 0))) <= rounding + 1e-4 * Math.abs(total || 0);
  return parts.length > 1 && share(values, agrees) > 0.95;
}

/** One column for each line of business. Asks where the headers and the sums leave a doubt. */
export function amountColumns(all: NumberColumn[], chosen: number[] | undefined, reading: Reading): NumberColumn[] {
  const keep = (kept: NumberColumn[], among: NumberColumn[], why: string): NumberColumn[] => {
    for (const column of among) if (!kept.includes(column)) reading.dropColumn(column, why);
    return kept;
  };
  const isWanted = (column: NumberColumn): boolean => (chosen ? chosen.includes(column.index) : !isLabel(column));
  const columns = keep(all.filter(isWanted), all, chosen ? 'not chosen' : 'a label or a count, not an amount');
  const others = (column: NumberColumn): NumberColumn[] => columns.filter((other) => other !== column);
  const total = columns.find((column) => isSum(column, others(column)));
  if (total && others(total).some((part) => hasWord(STAGE_WORDS, part)))
    return keep([total], columns, `part of ${named(total)}`);
  if (total) return keep(others(total), columns, 'the sum of the other columns, which would count each claim twice');
  if (chosen || columns.length < 2) return columns;
  const headed = columns.filter((column) => namesClaims(column.text) || hasWord(AMOUNT_WORDS, column));
  if (headed.length === 1) return keep(headed, columns, `not the claims, which are in ${named(...headed)}`);
  const each = [...new Set([...headed, ...columns])]
    .slice(0, MOST_CHOICES)
    .map((column) => ({ value: columnNames([column], reading), meaning: `only ${named(column)}` }));
  throw new Ambiguity(reading.name, `any of ${named(...columns)} could hold the amounts of the claims`, {
    option: 'columns',
    choices: [...each, { value: columnNames(columns, reading), meaning: 'each is a line of business' }],
  });
}
