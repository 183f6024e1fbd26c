/** Implied volatilities by expiry and strike, either way round. */
import { readNumber } from '../../io/read/numbers.ts';
import { ScenarioError } from '../../pipeline/errors.ts';
import { ask } from '../question.ts';
import { NO_FIGURES, type QuoteFile } from '../quotes.ts';
import { transposed, type Matrix } from './matrix.ts';
import { readPreamble } from './preamble.ts';
import { hasPercentSign, numbersOf, OtherTable, textOf, type Entry, type Sheet } from './sheet.ts';
import { isTerm, termsOf } from './terms.ts';
import { gridStrikes, isAtTheMoney, surrounds, volatilitiesOf } from './units.ts';

/** Strikes seldom span more than this factor, and expiries mostly do. */
const WIDEST_STRIKES = 4;

/** How much labels look like strikes: by their signs, and then by surrounding the spot, 100% or 1. */
function strikeLikeness(sheet: Sheet, labels: Entry[], spot: number | undefined): number {
  if (labels.some(({ cell }) => isTerm(cell))) return -Infinity;
  if (labels.some((label) => hasPercentSign(label) || isAtTheMoney(label.cell))) return Infinity;
  const values = numbersOf(
    sheet,
    labels.filter(({ cell }) => readNumber(cell)),
    'label',
  );
  const isNarrow = values.every((value) => value < WIDEST_STRIKES * values[0] && values[0] < WIDEST_STRIKES * value);
  const isInside = (level: number): boolean => surrounds(values, 0.99 * level) && surrounds(values, 1.01 * level);
  const forSpan = isNarrow ? 1.5 : 0;
  if (spot !== undefined && surrounds(values, spot)) return forSpan + 3;
  if (isInside(100)) return forSpan + 2;
  return isInside(1) ? forSpan + 1 : forSpan;
}

export function readVolatilityGrid(sheet: Sheet, found: Matrix): QuoteFile {
  const { name, notes, options } = sheet;
  const facts = readPreamble(sheet, found.around);
  const spot = options.spot ?? facts.spot;
  const [across, down] = [found.across, found.down].map((labels) => strikeLikeness(sheet, labels, spot));
  if (Math.max(across, down) === -Infinity)
    throw new OtherTable(name, 'has times both across and down, as a yield curve has, and no strikes');
  if (across === down && spot === undefined) throw ask(name, 'does not give the spot', 'spot');
  if (across === down)
    throw new ScenarioError(name, 'does not show which labels are strikes; write expiries as 3M, 1Y or dates');
  const matrix = across > down ? found : transposed(found);
  const labels = `${matrix.corner} ${textOf(matrix.around)}`;
  const expiries = termsOf(sheet, matrix.down, matrix.corner, 'expiryUnit');
  const strikes = gridStrikes(sheet, matrix.across, labels, spot);
  const volatilities = volatilitiesOf(sheet, matrix.cells.flat());
  const quotes = expiries.flatMap((expiry, i) =>
    strikes.map((strike, j) => ({
      ...NO_FIGURES,
      expiry: expiry!,
      strike,
      volatility: volatilities[i * strikes.length + j],
    })),
  );
  return { ...facts, name, notes, quotes: quotes.filter(({ volatility }) => !Number.isNaN(volatility)) };
}
