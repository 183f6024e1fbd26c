/** Which column of an option chain holds what. */
import type { GridCell, GridRow } from '../../io/read/grid-types.ts';
import { folded } from '../../io/read/words.ts';
import { readRight, readSymbol } from './symbols.ts';

/** Headers in lower case and without anything but letters. Of several columns for a field, the one named first wins. */
const HEADERS = {
  strike: 'strike strikes strikeprice exerciseprice k basispreis ausubungspreis prixdexercice moneyness',
  expiry: `expirationdate expiration expirydate expiry expiredate expdate exdate expires expirydt maturitydate maturity exp
    verfall verfallstag falligkeit echeance vencimiento tenor term t ttm tau timetomaturity timetoexpiry timetoexpiration
    years yearstoexpiry yearstomaturity maturityyears expiryyears tyears months maturitymonths expirymonths dte days
    daystoexpiry daystoexpiration daystomaturity maturitydays expirydays`,
  right: 'optiontype opttype callput putcall cpflag cp pc right type optiontyp typ kind side flag option',
  bid: 'bid bidprice bestbid bideod pxbid closebid geld geldkurs',
  ask: 'ask askprice offer bestask bestoffer offerprice askeod pxask closeask brief briefkurs',
  price:
    'mid midprice midpoint mark markprice settle settlement settlementprice settleprice price optionprice premium preis',
  last: 'last lastprice lastsale lasttradeprice ltp close closeprice pxlast',
  volatility:
    'iv impliedvolatility impliedvol implvolatility implvol impvol ivol midiv markiv ivmid volatility sigma vol',
  volume: 'volume totalvolume tradevolume',
  traded: 'lasttradedate lasttradetime',
  date: 'quotedate valuationdate asofdate asof datadate pricingdate snapshotdate tradedate date datum quotedatetime quotetime timestamp',
  spot: `spot spotprice underlyingprice underlyinglast underlyingclose underlyingvalue underlyingspot stockprice indexlevel
    activeunderlyingprice currentprice s underlying`,
  underlying: 'underlyingsymbol ticker actsymbol underlying symbol',
  root: 'root optionroot',
  exercise: 'exercise exercisestyle style exercisetype',
  rate: 'rate riskfreerate interestrate r',
  dividend: 'dividendyield divyield q',
};

export type Field = keyof typeof HEADERS | 'symbol';
export type Columns = Partial<Record<Field, number>>;

/** The fields that a call and a put have each for itself, when they share a row. */
const SIDED: Field[] = ['bid', 'ask', 'price', 'last', 'volatility', 'volume', 'traded', 'symbol'];
const FIGURES = ['bid', 'ask', 'price', 'last', 'volatility'] as const;
const NAMES = Object.entries(HEADERS).map(([field, names]) => [field as Field, names.split(/\s+/)] as const);

interface Candidate {
  field: Field;
  index: number;
  rank: number;
  sign?: 1 | -1;
}

function wordsOf(cell: GridCell): string[] {
  const text = String(cell).replace(/(?<=[a-z])(?=[A-Z])/g, ' ');
  return (
    folded(text)
      .replace(/\b(usd|eur|gbp|pct|percent)\b/g, '')
      .match(/[a-z]+/g) ?? []
  );
}

/** The fields that a header may name. "Call Bid" and "P_ASK" name a side too, and "Call" alone is a price. */
function named(cell: GridCell, index: number): Candidate[] {
  const words = wordsOf(cell);
  const lookUp = (name: string, sign?: 1 | -1): Candidate[] =>
    NAMES.map(([field, names]) => ({ field, index, sign, rank: names.indexOf(name) })).filter(({ rank }) => rank >= 0);
  const whole = lookUp(words.join(''));
  const sign = words.map(readRight).find(Boolean);
  if (whole.length > 0 || !sign) return whole;
  return lookUp(words.filter((word) => !readRight(word)).join('') || 'price', sign);
}

/** Whether a row names strikes or symbols, and a price or a volatility. */
export function isChainHeader({ cells }: GridRow, next?: GridRow): boolean {
  const fields = cells.flatMap(named).map(({ field }) => field);
  const hasStrikes = fields.includes('strike') || !!next?.cells.some(readSymbol);
  return hasStrikes && FIGURES.some((field) => fields.includes(field));
}

/** The cells decide where a header has several meanings, or none. */
function candidatesOf(header: GridRow, body: GridRow[]): Candidate[] {
  const sample = body.slice(0, 50);
  const holds = (index: number, test: (cell: GridCell) => unknown): boolean =>
    sample.some(({ cells }) => cells[index] !== undefined && test(cells[index]));
  const hasOtherVolatility = header.cells
    .flatMap(named)
    .some(({ field, index }) => field === 'volatility' && wordsOf(header.cells[index]).at(-1) !== 'vol');
  return header.cells.flatMap((cell, index): Candidate[] => {
    if (holds(index, readSymbol)) return [{ field: 'symbol', index, rank: 0 }];
    // "Vol" is a volume if its numbers are whole, unless it is all that the table has.
    const isVolume =
      /^((calls?|puts?|c|p) )?vol$/.test(wordsOf(cell).join(' ')) &&
      (hasOtherVolatility ||
        (header.cells.length > 4 && !holds(index, (value) => /[.,]\d\d?$|[.,]\d{4}|^0[.,]|%/.test(String(value)))));
    return named(cell, index)
      .map((candidate) => (isVolume ? { ...candidate, field: 'volume' as const } : candidate))
      .filter(({ field }) => field !== 'right' || holds(index, readRight))
      .filter(({ field }) => field !== 'spot' || !holds(index, (value) => /^\^?\p{L}{2,}$/u.test(String(value))))
      .filter(({ field }) => field !== 'underlying' || holds(index, (value) => /\p{L}/u.test(String(value))));
  });
}

/**
 * The columns of each option in a row: one set for a table of one option a row, and two where calls and puts stand side
 * by side. Of two columns with one header the first is the call's, unless the word "Puts" comes before "Calls".
 */
export function chainColumns(
  header: GridRow,
  above: GridRow | undefined,
  body: GridRow[],
): (Columns & { sign?: 1 | -1 })[] {
  const candidates = candidatesOf(header, body).sort((a, b) => a.rank - b.rank || a.index - b.index);
  const first = [...header.cells, ...(above?.cells ?? [])].map(readRight).find(Boolean) ?? 1;
  const hasRights = candidates.some(({ field }) => field === 'right');
  for (const one of hasRights ? [] : candidates) {
    const twins = candidates.filter(({ field, rank }) => field === one.field && rank === one.rank);
    const isPaired = SIDED.includes(one.field) && twins.length === 2;
    if (isPaired) one.sign ??= one === twins[0] ? first : (-first as 1 | -1);
  }
  const signs = ([1, -1] as const).filter((side) =>
    candidates.some(({ sign, field }) => sign === side && field !== 'symbol'),
  );
  return (signs.length > 0 ? signs : [undefined]).map((side) => {
    const own = candidates.filter(({ sign }) => !side || !sign || sign === side).reverse();
    return { ...Object.fromEntries(own.map(({ field, index }) => [field, index])), sign: side };
  });
}
