/** What a table holds: prices, returns, or something that must not be fitted as either. */
import { Ambiguity, type Question } from '../../read/ambiguity.ts';
import { namesClaims, namesRate } from '../header-words.ts';
import { LIKE_CLAIMS, named, NoPrices, type Reading } from '../reading.ts';
import { correlation, gapsOf, lowerMedian, mean, share } from '../sequences.ts';
import { isClose } from './families.ts';
import { FEWEST_TO_JUDGE, HIGHEST_RATE, type Profile } from './movement.ts';
import { mayBePrice } from './price-columns.ts';
import { explains } from './relations.ts';
import { deviationOf, kindChoices } from './return-columns.ts';

const AS_PRICES: Question = {
  option: 'kind',
  choices: [{ value: 'prices', meaning: 'read them as prices all the same' }],
  overrules: true,
};

function isMoving({ movement }: Profile): boolean {
  return movement !== 'count' && movement !== 'constant';
}

/** Claims are independent of each other, and a few are far larger than the rest. */
export function looksLikeClaims({ sample, restlessness, movement }: Profile): boolean {
  const amounts = sample.filter((value) => value > 0);
  if (new Set(amounts).size < FEWEST_TO_JUDGE || !['noise', 'doubtful', 'sparse'].includes(movement)) return false;
  return restlessness > 1.2 && mean(amounts) > 1.1 * lowerMedian(amounts);
}

function notPrices(evidence: string, question: Question | undefined, { name }: Reading): NoPrices {
  return new NoPrices(name, `${LIKE_CLAIMS}, not prices: ${evidence}`, question);
}

export function claimsRefusal(columns: Profile[], datesRepeat: boolean, reading: Reading): NoPrices {
  const evidence = `the amounts in ${named(...columns)} are independent from row to row`;
  return datesRepeat
    ? notPrices(`dates repeat, and ${evidence}`, undefined, reading)
    : notPrices(evidence, AS_PRICES, reading);
}

/**
 * In a run-off triangle, each year of development is known for one year of claims fewer than the one before it. In its
 * long form, each row has both years.
 */
function isTriangle(columns: Profile[]): boolean {
  const years = columns.filter(({ whole, sample }) => whole && sample.every((year) => year > 1900 && year < 2100));
  if (years.length === 2 && years.every(({ sample }) => new Set(sample).size < sample.length / 2)) return true;
  const ends = columns.map(({ values }) => values.findLastIndex(Number.isFinite));
  return ends.length > 3 && share(gapsOf(ends), (step) => step === -1) > 0.7;
}

/** Claims that are sorted, or stand among the details of their policies, are known by their skew and their header. */
function areNamedClaims({ text, sample, movement }: Profile, dated: boolean): boolean {
  const amounts = sample.filter((value) => value > 0);
  return namesClaims(text) && (!dated || movement !== 'price') && mean(amounts) > 1.2 * lowerMedian(amounts);
}

function checkNoClaims(columns: Profile[], prices: Profile[], dated: boolean, reading: Reading): void {
  const moving = columns.filter(isMoving);
  const claims = columns.filter(looksLikeClaims);
  if (claims.length > 0 && claims.length >= moving.length / 2 && prices.every(looksLikeClaims))
    throw claimsRefusal(claims, false, reading);
  const amounts = columns.filter((column) => areNamedClaims(column, dated));
  if (amounts.length > 0 && (!dated || prices.length === 0))
    throw notPrices(`see ${named(...amounts)}`, AS_PRICES, reading);
  if (isTriangle(columns)) throw notPrices('its numbers form a run-off triangle', AS_PRICES, reading);
}

/** The rates of neighbouring maturities are near each other and move together, more so than those of the two ends. */
function isYieldCurve(columns: Profile[]): boolean {
  if (columns.length === 0 || columns.some(({ median }) => median > HIGHEST_RATE)) return false;
  if (share(columns, ({ text }) => namesRate(text)) > 0.7) return true;
  if (columns.length < 5 || columns.some(({ role }) => role)) return false;
  const together = (a: Profile, b: Profile): number => {
    const [x, y] = [gapsOf(a.values), gapsOf(b.values)];
    const rows = [...x.keys()].filter((i) => Number.isFinite(x[i] + y[i]));
    return correlation(
      rows.map((i) => x[i]),
      rows.map((i) => y[i]),
    );
  };
  const pairs = columns.slice(1).map((column, i) => [columns[i], column]);
  const near = share(pairs, ([a, b]) => Math.abs(Math.log(a.median / b.median)) < 0.4 && together(a, b) > 0.75);
  return near > 0.6 && Math.abs(Math.log(columns[0].median / columns.at(-1)!.median)) > 0.1;
}

function isSmooth({ sample, momentum }: Profile): boolean {
  const rising = share(gapsOf(sample).filter(Boolean), (step) => step > 0);
  return sample.length >= 2 * FEWEST_TO_JUDGE && (momentum > 0.7 || Math.abs(rising - 0.5) > 0.45);
}

/** Refuses positive numbers that are known to be something else than prices. */
function checkPrices(columns: Profile[], prices: Profile[], dated: boolean, reading: Reading): void {
  const { name } = reading;
  if (prices.some(isClose)) return;
  checkNoClaims(columns, prices, dated, reading);
  const levels = columns.filter((column) => prices.includes(column) || ['percent', 'signed'].includes(column.movement));
  const wild = columns.filter(({ movement, median }) => movement === 'noise' && median < HIGHEST_RATE);
  const rates = columns.filter((column) => levels.includes(column) || wild.includes(column));
  if (levels.length > 0 && (isYieldCurve(rates) || levels.every(({ percent }) => percent))) {
    throw new NoPrices(
      name,
      `looks like interest rates or a yield curve, not prices: see ${named(...rates)}`,
      AS_PRICES,
    );
  }
  if (!dated && share(prices, isSmooth) > 0.5) {
    const evidence = `it has no dates, and the numbers in ${named(...prices.filter(isSmooth))} change too smoothly`;
    throw new NoPrices(name, `looks like a yield curve or a sorted list, not a price history: ${evidence}`, AS_PRICES);
  }
  const moving = columns.filter(isMoving);
  const isGross = ({ median, restlessness, sample }: Profile): boolean =>
    Math.abs(median - 1) < 0.05 && restlessness > 1.4 && sample.length >= 20;
  if (moving.length > 0 && moving.every(isGross)) {
    throw new Ambiguity(
      name,
      `the numbers in ${named(...moving)} scatter about 1, as gross returns and pegged prices do`,
      {
        option: 'kind',
        choices: kindChoices('gross-returns', 'prices'),
      },
    );
  }
}

/** Whether the table is one of returns. Throws if it is of neither prices nor returns, or may be of either. */
export function holdsReturns(columns: Profile[], dated: boolean, reading: Reading): boolean {
  const { kind } = reading.options;
  if (kind) return kind !== 'prices';
  const prices = columns.filter(mayBePrice);
  const changes = columns.filter(({ movement }) => movement === 'changes');
  const hasOwnPrices = prices.some(
    (price) => isClose(price) || changes.slice(0, 20).some((change) => explains(price, change)),
  );
  if (changes.length > 0 && !hasOwnPrices) {
    if (prices.length === 0) return true;
    // Beside returns, the risk-free rate is a small positive number that drifts.
    const spread = lowerMedian(changes.map(deviationOf));
    const areRates = prices.every(({ median }) => median < Math.min(1.5, spread / 2));
    if (
      areRates &&
      (changes.length > 1 || prices.every(({ sample }) => share(gapsOf(sample), (gap) => gap === 0) > 0.1))
    )
      return true;
    if (areRates || changes.length > prices.length) {
      const reason = `the numbers in ${named(...changes)} look like returns, and those in ${named(...prices)} like prices`;
      const unit = spread > 0.3 ? 'percent-returns' : 'returns';
      throw new Ambiguity(reading.name, reason, { option: 'kind', choices: kindChoices('prices', unit) });
    }
  }
  checkPrices(columns, prices, dated, reading);
  return false;
}
