/** Chooses the figures of one expiry that can be used, and drops empty, crossed and repeated quotes. */
import { grouped } from '../../io/prices/sequences.ts';
import type { Drop, Quote } from '../quotes.ts';

/** A quote with the one figure that counts: a price with half its spread, which may be 0, or else a volatility. */
export interface Screened extends Pick<Quote, 'expiry' | 'strike' | 'sign' | 'volatility'> {
  mid: number;
  half: number;
}

interface Source {
  title: string;
  /** Why the quote cannot be used, if it cannot. */
  fault(quote: Quote, latestTrade?: string): string | undefined;
  figures(quote: Quote): Partial<Screened>;
}

const SOURCES: Source[] = [
  {
    title: 'bids and asks',
    fault({ bid, ask }) {
      if (!(bid > 0)) return ask > 0 ? 'empty: no bid' : 'empty: no bid or ask';
      return !(ask > 0) ? 'empty: no ask' : bid > ask ? 'crossed: the bid is above the ask' : undefined;
    },
    figures: ({ bid, ask }) => ({ mid: (bid + ask) / 2, half: (ask - bid) / 2 }),
  },
  {
    title: 'prices',
    fault: ({ price }) => (price > 0 ? undefined : 'empty: no price'),
    figures: ({ price }) => ({ mid: price }),
  },
  {
    title: 'volatilities',
    fault: ({ volatility }) => (volatility > 0 ? undefined : 'empty: no volatility'),
    figures: ({ volatility }) => ({ volatility }),
  },
];

const LAST_TRADES: Source = {
  title: 'last trades',
  fault({ last, traded, volume }, latestTrade) {
    if (!(last > 0)) return 'empty: no price';
    return (traded ? traded !== latestTrade : volume === 0) ? 'stale: it was not traded on the day' : undefined;
  },
  figures: ({ last }) => ({ mid: last }),
};

/** A less preferred source of prices is used if it has this many times as many quotes out of the money. */
const FAR_MORE = 4;
/**
 * Index options that settle at the opening. Their siblings, such as SPXW, run to the close, as a date in a scenario
 * does.
 */
const MORNING_ROOTS = ['SPX', 'NDX', 'RUT'];

export function latestTradeOf(quotes: Quote[]): string | undefined {
  return quotes.reduce((latest, { traded = '' }) => (traded > latest ? traded : latest), '') || undefined;
}

/**
 * One root an expiry. A root that ends in a digit has been adjusted for a split or the like, and delivers something
 * else.
 */
function ofBestRoot(quotes: Quote[], drop: Drop): Quote[] {
  const weight = ([root = '', own]: [string | undefined, Quote[]]): number =>
    own.length * (/\d$/.test(root) ? 0.01 : MORNING_ROOTS.includes(root) ? 0.5 : 1);
  const [best, ...others] = [...grouped(quotes, ({ root }) => root)].sort((a, b) => weight(b) - weight(a));
  for (const [root, own] of others)
    own.forEach((quote) => drop(quote, `another root: ${best[0]} is used for this date, not ${root}`));
  return best?.[1] ?? [];
}

function withoutRepeats(quotes: Screened[], drop: Drop): Screened[] {
  return Array.from(grouped(quotes, ({ strike, sign }) => `${strike} ${sign}`).values(), (same) => {
    const [best, ...others] = same.sort((a, b) => a.half - b.half || a.mid - b.mid);
    others.forEach((quote) => drop(quote, 'repeated: the option has another quote, which is no wider'));
    return best;
  });
}

/**
 * Makes the screen for the expiries of a chain. Last trades are of different moments, so they serve only if nothing
 * else does.
 */
export function screenOf(
  all: Quote[],
  spot: number,
  drop: Drop,
): (quotes: Quote[]) => { source: string; quotes: Screened[] } {
  const latestTrade = latestTradeOf(all);
  const usable = (source: Source, quotes: Quote[]): Quote[] =>
    quotes.filter((quote) => !source.fault(quote, latestTrade));
  const most = (sources: Source[]): number => Math.max(...sources.map((source) => usable(source, all).length));
  const sources = FAR_MORE * most(SOURCES) < most([LAST_TRADES]) ? [LAST_TRADES] : SOURCES;
  return (quotes) => {
    const outOfMoney = quotes.filter(({ strike, sign = 0 }) => sign * (strike - spot) >= 0);
    const counts = sources.map(
      (source) => usable(source, outOfMoney).length + usable(source, quotes).length / quotes.length,
    );
    const source = sources.find((_, i) => FAR_MORE * counts[i] >= Math.max(...counts))!;
    for (const quote of quotes) {
      const fault = source.fault(quote, latestTrade);
      if (fault) drop(quote, fault);
    }
    const screened = ofBestRoot(usable(source, quotes), drop).map((quote) => {
      const { expiry, strike, sign } = quote;
      return { expiry, strike, sign, mid: NaN, half: 0, volatility: NaN, ...source.figures(quote) };
    });
    return { source: source.title, quotes: withoutRepeats(screened, drop).sort((a, b) => a.strike - b.strike) };
  };
}
