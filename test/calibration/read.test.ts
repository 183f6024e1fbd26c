import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { readMarket } from '../../src/calibration/market/index.ts';
import { readPreamble } from '../../src/calibration/read/preamble.ts';
import { recognize } from '../../src/calibration/read/recognize.ts';
import { toXlsx } from '../../src/io/export/xlsx.ts';
import {
  chain,
  EXPIRIES,
  forwardAt,
  layouts,
  longRows,
  RATE,
  skew,
  source,
  SPOT,
  STRIKES,
  TODAY,
  yearsTo,
} from '../support/chains.ts';
import { delimited, priceRows } from '../support/prices.ts';

const read = (content, options, rates) => readMarket([source(content)], rates && source(rates, 'rates'), options);
const options = chain();
const stated = { spot: SPOT, date: TODAY };

/** Prices are rounded to cents, which bounds each of these errors. */
function expectKnownMarket({ spot, date, smiles, dropped }) {
  expect({ spot, date, dropped }).toEqual({ ...stated, dropped: [] });
  expect(smiles.map(({ years }) => years)).toEqual(EXPIRIES.map((expiry) => expect.closeTo(yearsTo(expiry), 9)));
  for (const { years, forward, discount, points } of smiles) {
    expect(Math.abs(forward - forwardAt(years))).toBeLessThan(0.01);
    expect(Math.abs(discount - Math.exp(-RATE * years))).toBeLessThan(1e-4);
    expect(points).toMatchObject(
      STRIKES.map((strike) => ({ strike, volatility: expect.closeTo(skew(strike, years), 3) })),
    );
  }
}

describe('an option chain', () => {
  it.for(Object.keys(layouts))('gives its model back from the layout: %s', async (name) => {
    expectKnownMarket(await read(layouts[name](options), name === 'yfinance' ? stated : {}));
  });

  it('may be a workbook, or a file of calls and one of puts', async () => {
    const [header, ...rows] = longRows(options);
    expectKnownMarket(await read(await toXlsx([{ title: 'Chain', columns: header.map((key) => ({ key })), rows }])));
    const files = [1, -1].map((side) => source(layouts.yfinance(options.filter(({ sign }) => sign === side))));
    expectKnownMarket(await readMarket(files, undefined, stated));
  });

  it('gives the same market however it is saved', async () => {
    const [header, ...rows] = longRows(options);
    const expected = (await read(layouts.long(options))).smiles;
    const dateStyles = [
      (y, m, d) => `${d}.${m}.${y}`,
      (y, m, d) => `${m}/${d}/${y}`,
      (y, m, d) => y + m + d,
      (y, m, d) => `${y}-${m}-${d} 00:00:00`,
    ];
    const style = fc.record({
      separator: fc.constantFrom(',', ';', '\t', '|'),
      locale: fc.constantFrom('en-US', 'de-DE', 'fr-FR', 'de-CH'),
      date: fc.constantFrom(...dateStyles),
      columns: fc.shuffledSubarray([...header.keys()], { minLength: header.length }),
      body: fc.shuffledSubarray(rows, { minLength: rows.length }),
      title: fc.constantFrom('', 'Exported 2024-03-01\n\n'),
      encoding: fc.constantFrom('utf8', 'utf16le'),
    });
    const property = fc.asyncProperty(style, async ({ separator, locale, date, columns, body, title, encoding }) => {
      const format = new Intl.NumberFormat(locale, { minimumFractionDigits: 2 });
      const text = (cell) =>
        typeof cell === 'number' ? format.format(cell) : /^\d/.test(cell) ? date(...cell.split('-')) : cell;
      const lines = [header, ...body].map((row) => columns.map((j) => `"${text(row[j])}"`));
      const market = await read(Buffer.from(`\ufeff${title}${delimited(lines, separator)}`, encoding));
      expect(market).toMatchObject({ ...stated, smiles: expected });
    });
    await fc.assert(property, { seed: 17, numRuns: 20 });
  });

  it('asks for the date and the spot that it lacks, with what it suggests', async () => {
    const file = layouts.yfinance(options);
    await expect(read(file)).rejects.toMatchObject({ question: { option: 'date', choices: [{ value: TODAY }] } });
    const choices = [{ value: expect.closeTo(forwardAt(yearsTo(EXPIRIES[0])), 0) }];
    await expect(read(file, { date: TODAY })).rejects.toMatchObject({ question: { option: 'spot', choices } });
    await expect(read(file, { date: TODAY, spot: 900 })).rejects.toThrow('do not fit a spot of 900');
  });

  it.for([
    [
      'calls and puts are swapped',
      (text) => text.replace(/call|put/g, (word) => (word === 'put' ? 'call' : 'put')),
      'check which are which',
    ],
    [
      'a price is text',
      (text) => text.replace(options[2].bid, 'about 5'),
      'file, line 4: the bid "about 5" is not a number',
    ],
    [
      'a comma splits a number',
      (text) => text.replace(',1110,', ',1,110,'),
      'line 4: has 8 cells, and the header has 7',
    ],
    ['the asks are missing', (text) => text.replace('Ask', 'Other'), 'has no column "Ask"'],
    ['it has two days', (text) => text.replace(`\n${TODAY}`, '\n2025-01-14'), 'has options of 2 days'],
  ])('is refused when %s', ([, damage, message]) =>
    expect(read(damage(layouts.long(options)))).rejects.toThrow(message),
  );
});

describe('a grid of volatilities', () => {
  const volatilities = [
    [0.25, 0.2, 0.18],
    [0.24, null, 0.19],
  ];
  const surface = { times: [0.25, 1], strikes: [1080, 1200, 1320], volatilities };
  const expected = surface.times.map((years, i) => ({
    years,
    points: surface.strikes
      .map((strike, j) => ({ strike, volatility: volatilities[i][j] }))
      .filter(({ volatility }) => volatility),
  }));

  it.for([
    'Expiry,1080,1200,1320\n0.25,0.25,0.2,0.18\n1,0.24,,0.19',
    'Strike;3M;1Y\n1.080;25,0;24,0\n1.200;20,0;\n1.320;18,0;19,0',
    '\t90%\tATM\t110%\n3 Mo\t25%\t20%\t18%\n1 Yr\t24%\t-\t19%',
    'K,0.25,1\n90,25,24\n100,20,n/a\n110,18,19',
    'Expiry,Forward,K=1080,K=1200,K=1320\n3M,1201,25,20,18\n1Y,1205,24,,19',
    'Months,0.9,1,1.1\n3,25,20,18\n12,24,,19',
    '   -10%  0%  +10%\n1Y  24  -  19\n3M  25  20  18',
    'tenor,strike,vol\n3M,1080,25\n3M,1200,20\n3M,1320,18\n1Y,1080,24\n1Y,1320,19',
    JSON.stringify({ one: { surface } }),
  ])('is read from %j', async (text) => expect((await read(text, { spot: SPOT })).smiles).toMatchObject(expected));

  it('takes the chosen entry of a file, with its spot and its curve', async () => {
    const file = JSON.stringify({
      a: { spot: 5, surface },
      b: { spot: SPOT, rate: { times: [1], values: [0.03] }, surface },
    });
    await expect(read(file)).rejects.toMatchObject({
      question: { option: 'entry', choices: [{ value: 'a' }, { value: 'b' }] },
    });
    expect((await read(file, { entry: 'b' })).smiles[1].forward).toBeCloseTo(SPOT * Math.exp(0.03), 9);
  });

  it.for([
    ['T,1080,1200,1320\n3,25,20,18\n6,24,21,19', 'the expiry "6" has no unit'],
    ['T,1080,1200,1320\n3M,140,50,9\n1Y,190,110,60', 'is no smile'],
    ['Delta,10,25,50\n3M,25,22,20\n1Y,24,22,21', 'is by delta'],
    ['T,25D Put,ATM vol,25D Call\n3M,25,22,20\n1Y,24,22,21', 'is neither an option chain'],
    ['T,1080,12OO,1320\n3M,25,20,18\n1Y,24,21,19', 'the label "12OO" is not'],
  ])('is refused as %j', ([text, message]) => expect(read(text, { spot: SPOT })).rejects.toThrow(message));
});

const TREASURY =
  'Date,3 Mo,6 Mo,1 Yr,2 Yr,10 Yr\n01/16/2025,9,9,9,9,9\n01/14/2025,4.1,4.3,4.6,5,\n01/13/2025,8,8,8,8,8\n';

describe('a yield curve', () => {
  const withRates = (text, more) => read('T,90%,100%\n1Y,22,20\n2Y,22,20', { ...stated, ...more }, text);

  it('of par yields prices its bills and bonds at par', async () => {
    const { rate, notes } = await withRates(TREASURY);
    expect(rate.times).toEqual([0.25, 0.5, 1, 2]);
    const [quarter, half, one, two] = rate.values.map((zero, i) => Math.exp(-zero * rate.times[i]));
    expect(quarter * (1 + 0.041 / 4)).toBeCloseTo(1, 8);
    expect(half * (1 + 0.043 / 2)).toBeCloseTo(1, 8);
    expect(0.023 * (half + one) + one).toBeCloseTo(1, 8);
    expect(0.025 * (half + one + Math.sqrt(one * two) + two) + two).toBeCloseTo(1, 8);
    expect(notes).toContain('rates: The curve of 2025-01-14 is used, the last before 2025-01-15.');
  });

  it.for(['2025-01-10', '2025-02-01'])('is refused for %s, which it does not cover', (date) =>
    expect(withRates(TREASURY, { date })).rejects.toThrow('its dates run from 2025-01-13 to 2025-01-16'),
  );

  it("of EIOPA's compounds annually, in the chosen column", async () => {
    const file = '\ufeffCountry,Euro,Japan\n 1 , 0.03 , -0.001\n 2 , 0.04 , 0.002\n';
    await expect(withRates(file)).rejects.toMatchObject({ question: { option: 'ratesColumn' } });
    const values = [0.999, 1.002].map((growth) => expect.closeTo(Math.log(growth), 9));
    expect((await withRates(file, { ratesColumn: 'japan' })).rate).toEqual({ times: [1, 2], values });
  });

  it.for([
    'Tenor,Rate\n6M,3\n2Y,4',
    '0.5\t0.03\n2\t0.04',
    'Zins;Laufzeit\n4,00%;2 Jahre\n3,00%;6 Monate',
    'Months,Zero rate (%)\n6,3\n24,4',
    `Maturity,Discount factor\n0.5,${Math.exp(-0.015)}\n2,${Math.exp(-0.08)}`,
  ])('is read from %j', async (text) =>
    expect((await withRates(text)).rate).toEqual({ times: [0.5, 2], values: [0.03, 0.04] }),
  );

  it.for([
    ['Tenor,Rate\n1Y,0.4\n2Y,0.5', 'may be in percent or fractions'],
    ['Tenor,Rate\n1Y,about 4\n2Y,5', 'line 2: the rate "about 4" is not a number'],
    ['Tenor,Rate (bp)\n1Y,42\n2Y,45', 'is in basis points'],
    ['DATE,DGS10\n2025-01-14,4.1\n2025-01-16,4.2', 'this is a history and no curve'],
  ])('is refused as %j', ([text, message]) => expect(withRates(text)).rejects.toThrow(message));
});

it('tells quotes, curves and price histories apart', async () => {
  const files = [
    layouts.cboe(options),
    layouts.yahoo(options),
    'T,90,100,110\n3M,25,20,18',
    TREASURY,
    'Tenor,Rate\n6M,3\n2Y,4',
  ];
  const histories = [[['Date', 'A', 'B']], [['Date', '7203', '6758']], []].map((header) =>
    delimited([...header, ...priceRows(9)]),
  );
  const kinds = await Promise.all([...files, ...histories].map((text) => recognize(source(text))));
  expect(kinds).toEqual(['quotes', 'quotes', 'quotes', 'rates', 'rates', undefined, undefined, undefined]);
});

it.each([
  ['European options', 'european'],
  ['American-style options', 'american'],
  ['American Tower', undefined],
  ['American (not European) options', undefined],
])('takes the style of exercise from the title %s', (title, exercise) => {
  expect(readPreamble({ options: {} }, [{ line: 1, cells: [title] }]).exercise).toBe(exercise);
});
