/** Made-up option chains from known models, and the layouts in which people download them. */
import { blackScholes } from './closed-forms.ts';
import { delimited } from './prices.ts';

export const TODAY = '2025-01-15';
export const EXPIRIES = ['2025-02-21', '2025-06-20', '2026-01-16'];
export const [SPOT, RATE, DIVIDEND] = [1200, 0.04, 0.015];
export const STRIKES = [1080, 1110, 1140, 1170, 1200, 1230, 1260, 1290, 1320];

export const yearsTo = (date) => (Date.parse(date) - Date.parse(TODAY)) / 365 / 86_400_000;
export const forwardAt = (years) => SPOT * Math.exp((RATE - DIVIDEND) * years);
export const skew = (strike, years) => 0.22 - 0.25 * Math.log(strike / SPOT) + 0.01 * years;
export const source = (content, name = 'file') => ({ name, content });

export function european({ strike, years, sign }, volatility = skew(strike, years)) {
  return blackScholes({ spot: SPOT, strike, rate: RATE, dividend: DIVIDEND, volatility, maturity: years, sign }).price;
}

/** A call and then a put at each strike, quoted in cents with a spread of 0.4. */
export function chain(priceOf = (option) => european(option), expiries = EXPIRIES, strikes = STRIKES) {
  return expiries.flatMap((expiry) =>
    strikes.flatMap((strike) =>
      [1, -1].map((sign) => {
        const option = { root: 'SPXW', expiry, strike, sign, years: yearsTo(expiry) };
        const [bid, ask] = [-0.2, 0.2].map((half) => Number((priceOf(option) + half).toFixed(2)));
        return { ...option, bid, ask, volatility: Number(skew(strike, option.years).toFixed(4)) };
      }),
    ),
  );
}

const symbol = ({ root, expiry, sign, strike }) =>
  `${root}${expiry.slice(2).replaceAll('-', '')}${sign > 0 ? 'C' : 'P'}${String(1000 * strike).padStart(8, '0')}`;
const right = ({ sign }) => (sign > 0 ? 'call' : 'put');
const pairs = (options) => options.flatMap((call, i) => (i % 2 ? [] : [[call, options[i + 1]]]));
const usDate = (date) => `${date.slice(5, 7)}/${date.slice(8)}/${date.slice(0, 4)}`;

function cboe(options, preamble, [volume, interest], dateText) {
  const names = (side) => [side, 'Last Sale', 'Net', 'Bid', 'Ask', volume, 'IV', 'Delta', 'Gamma', interest];
  const side = (option) => [symbol(option), 1.5, 0, option.bid, option.ask, 0, option.volatility, 0.5, 0.001, 7];
  const rows = pairs(options).map(([call, put]) => [
    dateText(call.expiry),
    ...side(call),
    call.strike.toFixed(3),
    ...side(put),
  ]);
  return preamble + delimited([['Expiration Date', ...names('Calls'), 'Strike', ...names('Puts')], ...rows]);
}

function yahooResult(options, extras) {
  const listed = (expiry, sign) =>
    options
      .filter((one) => one.expiry === expiry && one.sign === sign)
      .map((one) => ({ ...extras(one), strike: one.strike, bid: one.bid, ask: one.ask }));
  return {
    underlyingSymbol: '^SPX',
    // After midnight in UTC, and still the same day in New York.
    quote: { regularMarketPrice: SPOT, regularMarketTime: Date.parse(TODAY) / 1000 + 25 * 3600 },
    options: EXPIRIES.map((expiry) => ({
      expirationDate: Date.parse(expiry) / 1000,
      calls: listed(expiry, 1),
      puts: listed(expiry, -1),
    })),
  };
}

export function longRows(options) {
  return [
    ['Quote date', 'Expiry', 'Type', 'Strike', 'Bid', 'Ask', 'Underlying price'],
    ...options.map((option) => [TODAY, option.expiry, right(option), option.strike, option.bid, option.ask, SPOT]),
  ];
}

export const layouts = {
  cboe: (options) =>
    cboe(
      options,
      `\nS&P 500 INDEX,Last: ${SPOT},Change: 3.5\n"Date: January 15, 2025 at 4:20 PM EST",Bid: 1199,Ask: 1201\n`,
      ['Volume', 'Open Interest'],
      (date) => new Date(`${date}T12:00`).toDateString(),
    ),
  'cboe of 2019': (options) =>
    cboe(
      options,
      `${options[0].root} (Made up),${SPOT},-9.82\nJan 15 2025 @ 10:55 ET,Bid,1199,Ask,1201,Size,2x1,Vol,468\n`,
      ['Vol', 'Open Int'],
      usDate,
    ),
  'cboe of 2013': (options) => {
    const side = ({ expiry, strike, sign, bid, ask }) => {
      const [year, month, day] = expiry.slice(2).split('-');
      const letter = String.fromCharCode(64 + Number(month) + (sign > 0 ? 0 : 12));
      return `${year} Jan ${strike}.00 (SPX${year}${day}${letter}${strike}-E),0.0,0.0,${bid},${ask},0,5,`;
    };
    const names = (title) => `${title},Last Sale,Net,Bid,Ask,Vol,Open Int,`;
    const top = [`SPX (S&P 500 INDEX),${SPOT},+2.17,`, 'Jan 15 2025 @ 11:12 ET,', names('Calls') + names('Puts')];
    return [...top, ...pairs(options).map((pair) => pair.map(side).join(''))].join('\n');
  },
  'reduced yahoo': (options) => JSON.stringify(yahooResult(options, () => ({}))),
  yahoo: (options) => {
    const extras = (option) => ({
      contractSymbol: symbol(option),
      lastPrice: 1,
      lastTradeDate: 1.7e9,
      impliedVolatility: 1e-5,
      inTheMoney: false,
    });
    return JSON.stringify({ optionChain: { result: [yahooResult(options, extras)], error: null } });
  },
  yfinance: (options) =>
    delimited([
      [
        '',
        'contractSymbol',
        'lastTradeDate',
        'strike',
        'lastPrice',
        'bid',
        'ask',
        'volume',
        'impliedVolatility',
        'inTheMoney',
      ],
      ...options.map((one, i) => [
        i,
        symbol(one),
        `${TODAY} 15:59:01+00:00`,
        one.strike,
        1,
        one.bid,
        one.ask,
        '',
        0.5,
        'False',
      ]),
    ]),
  long: (options) => delimited(longRows(options)),
  'puts first, under a row of sides': (options) =>
    `Spot\t${SPOT}\nDate\t${TODAY}\n\tPuts\t\t\tCalls\t\nDays\tBid\tAsk\tStrike\tBid\tAsk\n` +
    delimited(
      pairs(options).map(([call, put]) => [
        Math.round(365 * call.years),
        put.bid,
        put.ask,
        call.strike,
        call.bid,
        call.ask,
      ]),
      '\t',
    ),
  'sides in the headers': (options) =>
    delimited(
      [
        [
          '[QUOTE_DATE]',
          '[UNDERLYING_LAST]',
          '[EXPIRE_DATE]',
          '[DTE]',
          '[C_BID]',
          '[C_ASK]',
          '[STRIKE]',
          '[P_BID]',
          '[P_ASK]',
        ],
        ...pairs(options).map(([call, put]) => [
          TODAY,
          SPOT,
          call.expiry,
          1,
          call.bid,
          call.ask,
          call.strike,
          put.bid,
          put.ask,
        ]),
      ],
      ', ',
    ),
  'calls above puts': (options) =>
    [1, -1]
      .map(
        (side) =>
          `${side > 0 ? 'Calls' : 'Puts'}\n${delimited(longRows(options.filter(({ sign }) => sign === side)).map((row) => row.toSpliced(2, 1)))}`,
      )
      .join('\n'),
  'list in JSON': (options) =>
    JSON.stringify({
      spot: SPOT,
      date: TODAY,
      options: options.map(({ expiry, strike, bid, ask, sign }) => ({
        expiry,
        strike,
        bid,
        ask,
        cp: sign > 0 ? 'C' : 'P',
      })),
    }),
};
