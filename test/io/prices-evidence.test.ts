import { describe, expect, it } from 'vitest';
import { fitHistory } from '../../src/io/fit/index.ts';
import { readPrices } from '../../src/io/prices/index.ts';
import { quoteColumns, rowsOf, sampleVolatility } from '../support/layouts.ts';
import { delimited, normals, priceRows, uniforms, weekdays } from '../support/prices.ts';

const read = (rows, options?) => readPrices([{ name: 'f.csv', content: delimited(rows) }], options);
const pricesOf = async (rows, options?) => (await read(rows, options)).assets.map(({ prices }) => prices);
const volatilitiesOf = async (rows, options?) => fitHistory(await read(rows, options)).volatilities;
const near = (values) => values.map((value) => expect.closeTo(value, 10));

const quotes = quoteColumns();
const pair = priceRows(120);
const [acme, bolt] = [1, 2].map((j) => pair.map((row) => row[j]));
const months = Array.from({ length: 120 }, (_, i) => [2010 + Math.floor(i / 12), (i % 12) + 1]);
const returnRows = (write) =>
  pair.slice(1).map(([date], i) => [date, write(acme[i + 1] / acme[i]), write(bolt[i + 1] / bolt[i])]);

describe('the close is found without a question', () => {
  it.each([
    ['under Portuguese headers', 'date close open high low percent', 'Data Último Abertura Máxima Mínima Var%'],
    ['under Chinese headers', 'date code open close high low turnover', '日期 代码 开盘 收盘 最高 最低 成交额'],
    ['beside the previous close', 'date open high low close previous', 'date open high low close pre_close'],
    ['without a header', 'date time open high low close volume', undefined],
  ])('%s', async (_, keys, header) => {
    expect(await pricesOf(rowsOf(quotes, keys.split(' '), header?.split(' ')))).toEqual([quotes.close]);
  });

  it.each(['9:30 16:00', '930 1600'])('as the last of a day with the times %s in a column', async (times) => {
    const [early, late] = times.split(' ');
    const rows = quotes.date.flatMap((date, i) => [
      [date, early, quotes.vwap[i]],
      [date, late, quotes.close[i]],
    ]);
    expect(await pricesOf([['a', 'b', 'c'], ...rows])).toEqual([quotes.close]);
  });

  it('in a long table of fields', async () => {
    const rows = quotes.date.flatMap((date, i) => ['open', 'close'].map((key) => [date, key, quotes[key][i]]));
    expect(await pricesOf([['date', 'variable', 'value'], ...rows])).toEqual([quotes.close]);
  });

  it('in a table of years by months', async () => {
    const years = Array.from({ length: 10 }, (_, i) => [2010 + i, ...acme.slice(12 * i, 12 * i + 12)]);
    const header = 'Year Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec'.split(' ');
    expect(await read([header, ...years])).toMatchObject({ periodsPerYear: 12, assets: [{ prices: acme }] });
  });
});

it('takes no shares that start at one level for a bar', async () => {
  const tickers = Array.from({ length: 30 }, (_, j) => `S${j}`);
  for (let seed = 1; seed <= 10; seed++) {
    const rows = priceRows(60, new Array(30).fill(100), seed);
    expect((await read([['Date', ...tickers], ...rows])).assets.map(({ name }) => name)).toEqual(tickers);
  }
});

it.each([
  ['PE', 'Price', bolt, 'other figures of the same asset'],
  ['DGS10', 'SPX', bolt.map((price) => price / 10), 'interest rates'],
  ['Earnings', 'SPX', quotes.longAverage, 'averages or indicators'],
])('asks about %s beside %s', async (other, name, values, doubt) => {
  const rows = [['Date', name, other], ...pair.map(([date, price], i) => [date, price, values[i]])];
  await expect(read(rows)).rejects.toMatchObject({
    field: 'f.csv',
    reason: expect.stringMatching(`column "${other}" .*${doubt}`),
    question: { option: 'columns', choices: [{ value: [name] }, { value: [name, other] }] },
  });
  expect(await pricesOf(rows, { columns: [name, other] })).toEqual([acme, values]);
});

describe('returns give the volatilities of their prices', () => {
  const expected = near([acme, bolt].map((prices) => sampleVolatility(prices)));

  it.each([
    ['as decimals', (growth) => growth - 1, 'A B'],
    ['in percent', (growth) => 100 * (growth - 1), 'A B'],
    ['with percent signs', (growth) => `${100 * (growth - 1)}%`, 'A B'],
    ['with the minus sign last', (growth) => (growth < 1 ? `${1 - growth}-` : growth - 1), 'A B'],
    ['as logarithms, where the header says so', Math.log, 'log_A log_B'],
  ])('%s', async (_, write, header) => {
    expect(await volatilitiesOf([['Date', ...header.split(' ')], ...returnRows(write)])).toEqual(expected);
  });

  it('as gross returns, once that is confirmed', async () => {
    const rows = [['Date', 'A', 'B'], ...returnRows((growth) => growth)];
    await expect(read(rows)).rejects.toMatchObject({ question: { option: 'kind' } });
    expect(await volatilitiesOf(rows, { kind: 'gross-returns' })).toEqual(expected);
  });

  it('in a long table with numbers for symbols', async () => {
    const rows = returnRows((growth) => growth - 1);
    const long = [10107, 12490].flatMap((code, j) => rows.map((row) => [code, row[0], row[j + 1]]));
    expect(await volatilitiesOf([['PERMNO', 'date', 'RET'], ...long])).toEqual(expected);
  });

  it('by the month, beside a risk-free rate', async () => {
    const rows = returnRows((growth) => 100 * (growth - 1)).map(([, a, b], i) => [
      100 * months[i][0] + months[i][1],
      a,
      b,
      (0.2 + 0.1 * Math.sin(i / 9)).toFixed(2),
    ]);
    const monthly = [acme, bolt].map((prices) => sampleVolatility(prices, 12));
    expect(await volatilitiesOf([['', 'Mkt-RF', 'SMB', 'RF'], ...rows])).toEqual(near(monthly));
  });
});

it('asks how often rows without dates come, and reads them in either order', async () => {
  const rows = [['', 'A', 'B'], ...pair.map(([, a, b], i) => [i + 1, a, b])];
  await expect(read(rows)).rejects.toMatchObject({ question: { option: 'periodsPerYear' } });
  expect(await pricesOf(rows, { periodsPerYear: 252 })).toEqual([acme, bolt]);
  expect((await pricesOf(rows, { periodsPerYear: 252, newestFirst: true }))[0]).toEqual(acme.toReversed());
});

describe('claims are recognized', () => {
  const normal = normals(uniforms(1));
  const losses = Array.from({ length: 120 }, () => Number((1000 * Math.exp(normal())).toFixed(2)));
  const dates = weekdays(120);
  const developed = (i) => [1, 2, 3, 4, 5, 6, 7, 8].map((lag) => (lag > 8 - i ? '' : losses[i] * (1 - 0.6 ** lag)));

  it.each([
    ['where dates repeat', [['a', 'b'], ...losses.map((loss, i) => [dates[i >> 1], loss])]],
    ['where they do not', [['a', 'b'], ...losses.map((loss, i) => [dates[i], loss])]],
    ['without dates', [['x'], ...losses.map((loss) => [loss])]],
    ['in order of size', [['Loss'], ...losses.toSorted((a, b) => a - b).map((loss) => [loss])]],
    [
      'in a triangle',
      ['AY a b c d e f g h'.split(' '), ...[0, 1, 2, 3, 4, 5, 6, 7].map((i) => [2010 + i, ...developed(i)])],
    ],
    [
      'in a long triangle',
      [0, 1, 2, 3, 4, 5, 6, 7].flatMap((i) =>
        developed(i)
          .filter(Boolean)
          .map((paid, lag) => [2010 + i + lag, 2010 + i, paid]),
      ),
    ],
  ])('%s', (_, rows) => expect(read(rows)).rejects.toThrow('f.csv: looks like insurance claims'));
});

describe('the user overrules the reader about', () => {
  const rows = rowsOf(quotes, ['date', 'open', 'close', 'volume'], ['Date', 'Open', 'Close', 'Volume']);

  it('the columns, by header or by place', async () => {
    expect(await pricesOf(rows, { columns: ['close', 2] })).toEqual([quotes.close, quotes.open]);
    await expect(read(rows, { columns: ['Last'] })).rejects.toThrow('f.csv: there is no column "Last"');
  });

  it('the dates', async () => {
    const [from, to] = [quotes.date[10], quotes.date[49]];
    expect(await pricesOf(rows, { from, to })).toEqual([quotes.close.slice(10, 50)]);
    await expect(read(rows, { from: '2030-01-01' })).rejects.toThrow(`its dates run from ${quotes.date[0]}`);
  });

  it('a volume, and hears of its volatility in terms of the file', () =>
    expect(volatilitiesOf(rows, { columns: ['Volume'] })).rejects.toThrow(/^f.csv, column "Volume": .* 500% at most/));
});
