/** What the symbols of options say. */
import { dateFromParts, isoDate } from '../../io/prices/date-cells.ts';
import type { GridCell } from '../../io/read/grid-types.ts';
import type { Quote } from '../quotes.ts';

export type Contract = Pick<Quote, 'root' | 'expiry' | 'sign' | 'strike'>;

/** SPXW221213C01000000: the root, the expiry, the right, and the strike in thousandths. */
const CLEARING_HOUSE = /(?:^|:)([A-Z][A-Z\d.]{0,6}?) *(\d\d)(\d\d)(\d\d)([CP])(\d{8})$/;
/**
 * CBOE's until 2018, "18 Dec 100.00 (SPX1821L100)": the year, the day, and the month as A to L for calls and M to X for
 * puts.
 */
const OLD_CBOE = /([\d.]+) \(([A-Z][A-Z\d]{0,6}?)(\d\d)(\d\d)([A-X])[\d.]+(?:-\w+)?\)$/;

function contract(root: string, date: (string | number)[], isCall: boolean, strike: number): Contract | undefined {
  const day = dateFromParts([`20${date[0]}`, date[1], date[2]]).ymd;
  return Number.isNaN(day) ? undefined : { root, expiry: isoDate(day), sign: isCall ? 1 : -1, strike };
}

export function readSymbol(cell: GridCell | undefined): Contract | undefined {
  if (typeof cell !== 'string' || cell.length > 60) return undefined;
  const modern = CLEARING_HOUSE.exec(cell.toUpperCase());
  if (modern) return contract(modern[1], modern.slice(2, 5), modern[5] === 'C', Number(modern[6]) / 1000);
  const old = OLD_CBOE.exec(cell.toUpperCase());
  if (!old) return undefined;
  const letter = old[5].charCodeAt(0) - 'A'.charCodeAt(0);
  return contract(old[2], [old[3], (letter % 12) + 1, old[4]], letter < 12, Number(old[1]));
}

/** 1 for a word that means a call, and -1 for one that means a put. */
export function readRight(cell: GridCell | undefined): 1 | -1 | undefined {
  const word = String(cell).toLowerCase();
  return /^(c|ce|calls?)$/.test(word) ? 1 : /^(p|pe|puts?)$/.test(word) ? -1 : undefined;
}
