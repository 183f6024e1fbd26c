/** Which columns of a table of returns are assets, and in what unit the returns are. */
import { dot } from '../../../math/matrix.ts';
import { Ambiguity, type DataKind } from '../../read/ambiguity.ts';
import { columnNames, whichColumn } from '../chosen-columns.ts';
import { named, NoPrices, type Reading } from '../reading.ts';
import { centred, lowerMedian, share } from '../sequences.ts';
import { isRestless, type Profile } from './movement.ts';
import { areEqual, mismatch, repeats } from './relations.ts';

export type ReturnKind = Exclude<DataKind, 'prices'>;

export const RETURN_KINDS: Record<ReturnKind, { meaning: string; logReturn: (value: number) => number }> = {
  returns: { meaning: 'simple returns, where 0.01 is 1%', logReturn: Math.log1p },
  'percent-returns': { meaning: 'simple returns in percent', logReturn: (value) => Math.log1p(value / 100) },
  'log-returns': { meaning: 'log returns, where 0.01 is 1%', logReturn: (value) => value },
  'percent-log-returns': { meaning: 'log returns in percent', logReturn: (value) => value / 100 },
  'gross-returns': { meaning: 'gross returns, where 1.01 is a rise of 1%', logReturn: Math.log },
};

/** The French data library and CRSP write these for a missing return. */
export const MISSING_RETURNS = [-99.99, -999, -99, -88, -77, -66];

/**
 * Returns are first read as decimals. If their volatility is then at most `decimal` that stands, and from `percent` on
 * they are in percent.
 */
const VOLATILITY = { decimal: 1.2, percent: 2.5, highestInPercent: 300 };

export function deviationOf({ sample }: Profile): number {
  const deviations = centred(sample.filter((value) => !MISSING_RETURNS.includes(value)));
  return Math.sqrt(dot(deviations, deviations) / deviations.length);
}

export function kindChoices(...kinds: DataKind[]): { value: DataKind; meaning: string }[] {
  return kinds.map((kind) => ({ value: kind, meaning: kind === 'prices' ? 'prices' : RETURN_KINDS[kind].meaning }));
}

/** The form of a kind whose numbers are percent. */
export function inPercent(kind: ReturnKind): ReturnKind {
  return kind.includes('log') ? 'percent-log-returns' : 'percent-returns';
}

function isReturn(column: Profile, kind: DataKind | undefined): boolean {
  const { movement, sample, median, whole } = column;
  if (kind === 'gross-returns') return Math.abs(median - 1) < 0.2 && movement !== 'constant';
  const sometimesFalls = share(sample, (value) => value < 0) > 0.03 && !whole;
  return movement === 'changes' || (sometimesFalls && isRestless(column));
}

export function returnColumns(columns: Profile[], reading: Reading): Profile[] {
  const { kind } = reading.options;
  const returns = columns.filter((column) => isReturn(column, kind));
  const lacksEnd = ({ values }: Profile): number =>
    Number(Number.isNaN(values[0])) + Number(Number.isNaN(values.at(-1)));
  const chosen = returns.filter((column) => {
    const original = returns.find((other) => {
      if (other === column || Math.abs(other.index - column.index) > 20) return false;
      if (areEqual(column, other)) return other.index < column.index;
      const [own, theirs] = [column, other].map(({ values }) => values.slice(-200));
      return repeats(own, theirs)
        ? lacksEnd(column) >= lacksEnd(other)
        : repeats(theirs, own) && lacksEnd(column) > lacksEnd(other);
    });
    if (original) reading.dropColumn(column, `it repeats ${named(original)}`);
    return !original;
  });
  for (const column of columns) {
    if (!returns.includes(column))
      reading.dropColumn(column, 'a rate, a level or a count, which does not rise and fall as returns do');
  }
  if (chosen.length === 0) {
    const question = { ...whichColumn(columns, [], reading), overrules: true };
    throw new NoPrices(reading.name, `has no returns among its numbers, which are in ${named(...columns)}`, question);
  }
  const net = ({ values }: Profile): number[] => (kind === 'gross-returns' ? values.map((value) => value - 1) : values);
  if (chosen.length === 2 && mismatch(net(chosen[0]), net(chosen[1])) < 0.03) {
    const question = whichColumn(chosen, [], reading);
    question.choices.push({ value: columnNames(chosen, reading), meaning: 'they are different assets' });
    throw new Ambiguity(reading.name, `${named(...chosen)} look like returns of one asset`, question);
  }
  return chosen;
}

/** Decimals or percent, by the volatility that each would give. `title` is all the text above the table. */
export function returnKind(columns: Profile[], title: string, periodsPerYear: number, reading: Reading): ReturnKind {
  const isLog =
    columns.every(({ text }) => /(^|[^a-z])(log|ln)([^a-z]|ret|$)/i.test(text)) || /\blog[ -]?ret/i.test(title);
  const decimal = isLog ? 'log-returns' : 'returns';
  const percent = inPercent(decimal);
  const unmarked = columns.filter((column) => !column.percent);
  if (unmarked.length === 0) return percent;
  const volatilities = unmarked.map((column) => deviationOf(column) * Math.sqrt(periodsPerYear));
  const [lowest, typical, highest] = [Math.min(...volatilities), lowerMedian(volatilities), Math.max(...volatilities)];
  const values = unmarked.flatMap(({ sample }) => sample).filter((value) => !MISSING_RETURNS.includes(value));
  // A simple return cannot lose more than everything, and two decimals would be too coarse for a decimal one.
  const hintsAtPercent =
    /percent|%/i.test(title) ||
    values.some((value) => value < -1) ||
    values.every((value) => value === Number(value.toFixed(2)));
  if (highest < VOLATILITY.highestInPercent && !unmarked.some(({ whole }) => whole)) {
    const mixed = lowest < VOLATILITY.decimal / 2 && highest > 50 * lowest && unmarked.length < 4;
    if (!mixed && (typical > VOLATILITY.percent || (hintsAtPercent && highest > VOLATILITY.decimal))) return percent;
    if (typical < VOLATILITY.decimal && highest < 2 * VOLATILITY.percent && !hintsAtPercent) return decimal;
  }
  throw new Ambiguity(
    reading.name,
    `the numbers in ${named(...unmarked)} rise and fall like returns, but their size does not show whether they are decimals, percent or amounts of money`,
    { option: 'kind', choices: kindChoices(decimal, percent) },
  );
}
