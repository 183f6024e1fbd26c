/** What a table holds: prices, returns, or something that must not be fitted as either. */
import { Ambiguity, type Question } from '../../read/ambiguity.ts';
import { named, NoPrices, type Reading } from '../reading.ts';
import { correlation, gapsOf, isMonotone, lowerMedian, mean, share } from '../sequences.ts';
import { isClose } from './families.ts';
import { FEWEST_TO_JUDGE, type Profile } from './movement.ts';
import { mayBePrice } from './price-columns.ts';
import { explains } from './relations.ts';
import { deviationOf, kindChoices } from './return-columns.ts';

const AS_PRICES: Question = {
  option: 'kind',
  choices: [{ value: 'prices', meaning: 'read them as prices all the same' }],
  overrules: true,
};

/** In percent, hardly any interest rate is higher. */
const HIGHEST_RATE = 20;
const RATE_HEADER =
  /yield|interest|zins|libor|euribor|sofr|^(dgs|dtb|gs)\d|(^|[^a-z\d])\d\d? ?(m|mo|months?|y|yr|years?)$/i;

/** Claims are independent of each other, and a few are far larger than the rest. */
export function looksLikeClaims({ sample, restlessness, movement }: Profile): boolean {
  const amounts = sample.filter((value) => value > 0);
  if (amounts.length < FEWEST_TO_JUDGE || !['noise', 'doubtful', 'sparse'].includes(movement)) return false;
  return restlessness > 1.2 && mean(amounts) > 1.1 * lowerMedian(amounts);
}

export function claimsRefusal(columns: Profile[], datesRepeat: boolean, { name }: Reading): NoPrices {
  const evidence = `${datesRepeat ? 'dates repeat, and ' : ''}the amounts in ${named(...columns)} are independent from row to row`;
  return new NoPrices(
    name,
    `looks like insurance claims or other losses, not prices: ${evidence}. A price model does not fit them; describe them with the margins of a risk problem`,
    datesRepeat ? undefined : AS_PRICES,
  );
}

/** The rates of neighbouring maturities are near each other and move together, more so than those of the two ends. */
function isYieldCurve(columns: Profile[]): boolean {
  if (columns.length === 0 || columns.some(({ median }) => median > HIGHEST_RATE)) return false;
  if (share(columns, ({ text }) => RATE_HEADER.test(text)) > 0.7) return true;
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
  return sample.length >= 2 * FEWEST_TO_JUDGE && (momentum > 0.7 || isMonotone(sample));
}

/** Refuses positive numbers that are known to be something else than prices. */
function checkPrices(columns: Profile[], prices: Profile[], dated: boolean, reading: Reading): void {
  const { name } = reading;
  if (prices.some(isClose)) return;
  const levels = columns.filter((column) => prices.includes(column) || ['percent', 'signed'].includes(column.movement));
  const wild = columns.filter(({ movement, median }) => movement === 'noise' && median < HIGHEST_RATE);
  const rates = columns.filter((column) => levels.includes(column) || wild.includes(column));
  if ((levels.length > 0 && isYieldCurve(rates)) || (levels.length > 0 && levels.every(({ percent }) => percent))) {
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
  const moving = columns.filter(({ movement }) => movement !== 'count' && movement !== 'constant');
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
  const claims = columns.filter(looksLikeClaims);
  if (claims.length > 0 && claims.length >= moving.length / 2 && prices.every(looksLikeClaims))
    throw claimsRefusal(claims, false, reading);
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
