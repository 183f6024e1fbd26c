/** What the figures of a yield curve are, and their unit. */
import { folded } from '../../io/read/words.ts';
import { ScenarioError } from '../../pipeline/errors.ts';
import { quoted } from '../../pipeline/fields.ts';
import { LONGEST_TIME, yearsBetween } from '../../problems/market/dates.ts';
import { rateUnits, type RateKind } from '../choices.ts';
import { ask } from '../question.ts';
import { findCurve, type CurveCells } from './curve-cells.ts';
import { hasPercentSign, numbersOf, placeOf, type Sheet } from './sheet.ts';
import { termsOf } from './terms.ts';

/** Rates as fractions, by rising tenor in years. */
export interface YieldCurve {
  name: string;
  kind: RateKind;
  tenors: number[];
  rates: number[];
  notes: string[];
}

/** Rates without a percent sign are fractions if all are below `lower`, and percent if any is above `upper`. */
const UNIT_BOUNDS = { lower: 0.25, upper: 1 };

const KIND_WORDS: [RateKind, RegExp][] = [
  ['discount', /discount.?factor|\bdf\b|\bdiscount$/],
  ['continuous', /continuous/],
  ['annual', /annual(ly)?[ _]comp|\bannual\)?$|eiopa/],
  ['par', /\bpar\b|\bcmt\b|constant maturity/],
  ['continuous', /\bzero/],
];

function unitOf(sheet: Sheet, { peers, labels, usualKind }: CurveCells): (typeof rateUnits)[number] {
  if (peers.some(hasPercentSign)) return 'percent';
  if (sheet.options.ratesUnit) return sheet.options.ratesUnit;
  const largest = numbersOf(sheet, peers, 'rate').reduce((most, rate) => Math.max(most, Math.abs(rate) || 0), 0);
  const saysPercent = /%|percent|pct/i.test(labels);
  if (largest > (saysPercent ? UNIT_BOUNDS.lower : UNIT_BOUNDS.upper)) return 'percent';
  if (!saysPercent && (largest < UNIT_BOUNDS.lower || usualKind === 'annual')) return 'fraction';
  throw ask(sheet.name, `its rates, which reach ${largest}, may be in percent or fractions`, 'ratesUnit', rateUnits);
}

/** The curve that holds on `date`, which is the valuation date if that is known. */
export function readYieldCurve(sheet: Sheet, date: string | undefined): YieldCurve {
  const { name, notes, options } = sheet;
  const found = findCurve(sheet, date);
  const words = folded(found.labels).replaceAll('_', ' ');
  const kind =
    options.ratesKind ??
    (found.usualKind === 'annual' ? undefined : KIND_WORDS.find(([, pattern]) => pattern.test(words))?.[0]) ??
    found.usualKind;
  if (/\bbps?\b|basis points/.test(words))
    throw new ScenarioError(name, 'is in basis points; give rates in percent or as fractions');
  const scale = kind !== 'discount' && unitOf(sheet, found) === 'percent' ? 100 : 1;
  const rates = numbersOf(sheet, [...found.rates, ...found.peers], 'rate');
  const points = new Map<number, number>();
  termsOf(sheet, found.tenors, found.tenorHeader, 'tenorUnit').forEach((term, i) => {
    if (typeof term === 'string' && !date) throw ask(name, 'has dates for tenors, and the quotes have no date', 'date');
    const [years, rate] = [typeof term === 'string' ? yearsBetween(date!, term) : (term ?? 0), rates[i] / scale];
    if (years < 0)
      throw new ScenarioError(
        placeOf(sheet, found.tenors[i].line),
        `${term} is before the valuation date, so this is a history and no curve`,
      );
    if (years <= 0 || years > LONGEST_TIME || Number.isNaN(rate)) return;
    const { line, cell } = found.rates[i];
    if (kind === 'discount' ? !(rate > 0 && rate < 2) : Math.abs(rate) >= 1)
      throw new ScenarioError(
        placeOf(sheet, line),
        `${quoted(cell)} is out of range for ${kind === 'discount' ? 'a discount factor' : 'a rate'}`,
      );
    if ((points.get(years) ?? rate) !== rate)
      throw new ScenarioError(
        placeOf(sheet, line),
        `gives a second rate for the tenor ${quoted(found.tenors[i].cell)}`,
      );
    points.set(years, rate);
  });
  if (points.size === 0) throw new ScenarioError(name, `has no rate for any time in the next ${LONGEST_TIME} years`);
  const tenors = [...points.keys()].sort((a, b) => a - b);
  return { name, kind, tenors, rates: tenors.map((years) => points.get(years)!), notes };
}
