/** Percent or fractions, and strikes as prices or as shares of the spot. */
import { lowerMedian } from '../../io/prices/sequences.ts';
import { significant } from '../../math/significant.ts';
import { ScenarioError } from '../../pipeline/errors.ts';
import { strikeUnits } from '../choices.ts';
import { ask } from '../question.ts';
import { hasPercentSign, numbersOf, type Entry, type Sheet } from './sheet.ts';

/** Volatilities are in percent if their median is above this. */
const HIGHEST_FRACTION = 3;
const AT_THE_MONEY = { percent: 100, fraction: 1 };

export function volatilitiesOf(sheet: Sheet, entries: Entry[]): number[] {
  const values = numbersOf(sheet, entries, 'volatility');
  const bare = values.filter((value, i) => value > 0 && !hasPercentSign(entries[i]));
  const arePercent = bare.length > 0 && lowerMedian(bare) > HIGHEST_FRACTION;
  return values.map((value, i) => (arePercent || hasPercentSign(entries[i]) ? significant(value / 100, 15) : value));
}

export function isAtTheMoney(cell: unknown): boolean {
  return /^atm$/i.test(String(cell));
}

export function surrounds(values: number[], level: number): boolean {
  return values.some((value) => value <= level) && values.some((value) => value >= level);
}

function strikeUnit(sheet: Sheet, values: number[], spot: number, areShares: boolean): (typeof strikeUnits)[number] {
  const share = (['percent', 'fraction'] as const).find((unit) => surrounds(values, AT_THE_MONEY[unit]));
  if (!areShares && (!share || surrounds(values, spot))) {
    if (share && spot !== AT_THE_MONEY[share])
      sheet.notes.push(`${sheet.name}: Strikes are read as prices, not as shares of the spot.`);
    return 'absolute';
  }
  if (!share || (!areShares && Math.abs(Math.log(spot / AT_THE_MONEY[share])) < Math.LN2))
    throw ask(sheet.name, `its strikes may be prices, or shares of the spot of ${spot}`, 'strikeUnit', strikeUnits);
  sheet.notes.push(`${sheet.name}: Strikes are read as shares of the spot, with ${AT_THE_MONEY[share]} at the money.`);
  return share;
}

/** The strikes of a grid as prices. `labels` is the text around them. */
export function gridStrikes(sheet: Sheet, entries: Entry[], labels: string, spot: number | undefined): number[] {
  if (/\bdeltas?\b|\bk ?\/ ?f\b|(forward|fwd|log).?moneyness|of (the )?forward/i.test(labels))
    throw new ScenarioError(
      sheet.name,
      'is by delta or by the forward; give strikes as prices or as shares of the spot',
    );
  if (spot === undefined) throw ask(sheet.name, 'does not give the spot', 'spot');
  const numeric = entries.map((entry) => (isAtTheMoney(entry.cell) ? { ...entry, cell: '' } : entry));
  const values = numbersOf(sheet, numeric, 'strike');
  // Shares may be counted from the spot, as in -10%, 0, +10%.
  const areOffsets = values.some((value) => value < 0);
  const hasSigns = entries.some(hasPercentSign);
  if (areOffsets && !hasSigns)
    throw new ScenarioError(sheet.name, 'has strikes below 0; write shares of the spot as 90% or -10%');
  const areShares = /moneyness|% ?(of )?spot|\bk ?\/ ?s\b/i.test(labels);
  const unit = hasSigns ? 'percent' : (sheet.options.strikeUnit ?? strikeUnit(sheet, values, spot, areShares));
  return values.map((value, i) => {
    if (isAtTheMoney(entries[i].cell)) return spot;
    return unit === 'absolute' ? value : significant(spot * (Number(areOffsets) + value / AT_THE_MONEY[unit]), 12);
  });
}
