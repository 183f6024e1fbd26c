import ExcelJS from 'exceljs';
import { describe, expect, it } from 'vitest';
import { readPrices } from '../../src/io/prices/index.ts';
import { delimited, priceRows } from '../support/prices.ts';

const rows = priceRows(270);
const header = ['Date', 'Acme', 'Bolt'];
const days = rows.map(([date]) => Date.parse(date) / 86_400_000);
const [acme, bolt] = [1, 2].map((column) => rows.map((row) => row[column]));

const read = (content, options?) => readPrices([{ name: 'data/prices.csv', content }], options);
const table = (cells, head = header, separator = ',') =>
  delimited([head, ...rows.map((row, i) => cells(...row, i))], separator);
const quote = (cell) => `"${cell}"`;
const local = (locale, options = {}) => new Intl.NumberFormat(locale, { minimumFractionDigits: 2, ...options }).format;
const dated = (locale, options) => (date) => new Date(date).toLocaleString(locale, { timeZone: 'UTC', ...options });
const clean = table((...cells) => cells.slice(0, 3));

async function expectBoth(content, names = ['Acme', 'Bolt']) {
  const history = await read(content);
  expect(history).toMatchObject({ days, periodsPerYear: 252, assets: [{ prices: acme }, { prices: bolt }] });
  expect(history.assets.map(({ name }) => name)).toEqual(names);
  return history;
}

async function workbook(sheets) {
  const book = new ExcelJS.Workbook();
  for (const [name, cells] of Object.entries(sheets)) book.addWorksheet(name).addRows(cells);
  return new Uint8Array(await book.xlsx.writeBuffer());
}

describe('the same prices come from', () => {
  it('a clean file, with nothing to report', async () => {
    expect(acme.some((price) => price > 1000) && acme.some((price) => price < 1000)).toBe(true);
    expect(await expectBoth(clean)).toMatchObject({ dropped: [], notes: [] });
  });

  it.each([
    ['the date last', table((d, a, b) => [a, b, d], ['Acme', 'Bolt', 'Date'])],
    ['the date between', table((d, a, b) => [a, d, b], ['Acme', 'Date', 'Bolt'])],
    ['newest first', delimited([header, ...rows.toReversed()])],
    ['any order', delimited([header, ...rows.toSorted((a, b) => a[2] - b[2])])],
    ['a title and details', `Prices, daily\nExported,2025-01-02,1\nSource,Desk\n\n${clean}`],
    ['a title with a quoted word', `"Acme" and others\n${clean}`],
    ['a row of units', clean.replace('\n', '\n,USD,EUR\n')],
    ['units beside the word Date', clean.replace('Date,Acme,Bolt', ',Acme,Bolt\nDate,in EUR,in EUR')],
    ['a row of groups', `,Shares,\n${clean}`],
    ['a row of full names', `,Acme Inc,Bolt AG\n${clean}`],
    ['empty rows and a total', `${clean.replaceAll('\n2024-03', '\n\n,,\n2024-03')}Total,1,2\nSource: desk`],
    ['a repeated header and row', `${clean}${delimited([header, rows[5]])}`],
    ['row numbers', table((d, a, b, i) => [i, d, a, b], ['', ...header])],
    ["R's row names", table((d, a, b, i) => [quote(i + 1), d, a, b])],
    ['no header over the dates', clean.replace('Date,', '')],
    ['a separator line', `sep=;\r\n${clean.replaceAll(',', ';').replaceAll('\n', '\r\n')}`],
    ['tabs in UTF-16', Buffer.from(`\ufeff${clean.replaceAll(',', '\t')}`, 'utf16le')],
    ['bars', clean.replaceAll(',', ' | ')],
    ['spaces', clean.replaceAll(',', ' ')],
    ['spaces before quotes', table((d, a, b) => [d, quote(local('en-US')(a)), b], header, ', ')],
    ['whole lines in quotes', clean.replace(/.+/g, quote)],
    [
      'dates for each asset',
      delimited([
        ['Date', 'Acme', '', 'Date', 'Bolt'],
        ...rows.map(([d, a], i) => [d, a, '', rows.at(-1 - i)[0], bolt.at(-1 - i)]),
      ]),
    ],
    ['dates across', delimited(header.map((name, j) => [name, ...rows.map((row) => row[j])]))],
    [
      'a long table',
      delimited([
        ['date', 'symbol', 'close', 'volume'],
        ...rows.flatMap(([d, a, b]) => [
          [d, 'Acme', a, 5],
          [d, 'Bolt', b, 7],
        ]),
      ]),
    ],
    [
      'fields above tickers',
      `Price,Close,Close,Open,Open\nTicker,Acme,Bolt,Acme,Bolt\n${table((d, a, b) => [d, a, b, 1, 2], ['Date', '', '', '', ''])}`,
    ],
    [
      'merged tickers above fields',
      `,Acme,,Bolt,\n${table((d, a, b) => [d, 1, a, 2, b], ['Date', 'Open', 'Close', 'Open', 'Close'])}`,
    ],
    [
      'tickers joined to fields',
      table(
        (d, a, b) => [d, 1, 2, 3, a, 4, b, 5],
        ['Date', 'Acme.High', 'Acme.Low', 'Acme.Close', 'Acme.Adjusted', 'Bolt.Volume', 'Bolt.Close', 'mavg'],
      ),
    ],
    [
      'Windows-1252',
      Buffer.from(
        table((d, a, b) => [d, `${local('de')(a)} \x80`, local('de')(b)], header, ';'),
        'latin1',
      ),
    ],
  ])('%s', (_, content) => expectBoth(content));

  it.each([
    'en-US USD',
    'de-DE EUR',
    'fr-FR EUR',
    'es-ES EUR',
    'de-CH CHF',
    'pt-BR BRL',
    'en-IN INR',
    'sv-SE SEK',
    'fr-CA USD',
    'en-GB USD',
  ])('amounts in %s', (name) => {
    const [locale, currency] = name.split(' ');
    const amount = local(locale, { style: 'currency', currency, useGrouping: 'always' });
    return expectBoth(table((d, a, b) => [d, quote(amount(a)), quote(amount(b))]));
  });

  const styles = ['short', 'medium', 'long', 'full'].map((dateStyle) => ({ dateStyle }));
  describe.each(['en-US', 'en-GB', 'de', 'fr', 'es'])('dates in %s', (locale) => {
    it.each([
      ...styles,
      { dateStyle: 'medium', timeStyle: 'long' },
      { day: '2-digit', month: 'short', year: '2-digit', weekday: 'short' },
    ])('%j', (style) => expectBoth(table((d, a, b) => [quote(dated(locale, style)(d)), a, b])));
  });

  it.each([
    (date) => date.replaceAll('-', ''),
    (date) => date.replaceAll('-', '.'),
    (date) => date.slice(2),
    (date) => `${date} 00:00:00-05:00`,
    (date) => `${date}T23:59:59.999+0900`,
    (date) => new Date(Date.parse(date) - 3_600_000).toISOString(),
    (date) => new Date(date).toUTCString().slice(5, 16).replaceAll(' ', '-'),
    (date) => new Date(date).toUTCString().slice(5, 16).replaceAll(' ', '').toUpperCase(),
    (date) => Date.parse(date) / 86_400_000 + 25_569,
    (date) => Date.parse(date) / 1000,
    (date) => Date.parse(date),
  ])('dates written by %s', (write) => expectBoth(table((d, a, b) => [write(d), a, b])));

  it('tickers that are also the names of fields', () =>
    expectBoth(clean.replace('Acme,Bolt', 'LOW,T. Rowe Price'), ['LOW', 'T. Rowe Price']));

  it.each(['Low Vol', 'High Dividend', 'Close Brothers'])('%s, whose name holds fields', (name) =>
    expectBoth(clean.replace('Acme', name), [name, 'Bolt']),
  );

  it('a field before each name', () => expectBoth(clean.replace('Acme,Bolt', 'Close Acme,Close Bolt')));

  it('a ticker that could mean an adjusted close', () => expectBoth(clean.replace('Acme', 'ADJ'), ['ADJ', 'Bolt']));

  it('a workbook with a title and a sheet of remarks', async () => {
    const cells = [
      ['Prices'],
      [],
      [null, ...header],
      ...rows.map(([d, a, b]) => [null, new Date(d), a, { formula: 'A1', result: b }]),
    ];
    const { dropped } = await expectBoth(await workbook({ About: [['From the desk']], Data: cells }));
    expect(dropped.map(({ what }) => what)).toEqual(['sheet About', 'line 1']);
  });

  it('a workbook with a sheet for each asset', async () => {
    const sheet = (column) => [['Date', 'Close'], ...rows.map((row) => [row[0], row[column]])];
    await expectBoth(await workbook({ Acme: sheet(1), Bolt: sheet(2) }));
  });
});

describe('a file of quotes', () => {
  it.each([
    'Date,Open,High,Low,Close,*Adj Close,Volume',
    'Date,*Close/Last,Volume,Open,High,Low',
    'Date,*Price,Open,High,Low,Vol.,Change %',
    'Date,Open,High,Low,*Close,Volume,Dividends,Stock Splits,Capital Gains',
    'date,close,high,low,open,volume,*adjClose,adjHigh,adjLow,adjOpen,adjVolume,divCash,splitFactor',
    'Date,Open,Close,Ex-Dividend,Split Ratio,Adj. Open,*Adj. Close,Adj. Volume',
    'timestamp,1. open,4. close,*5. adjusted close,6. volume',
    'Date,Prev Close,Open,High,Low,Last,*Close,VWAP,Turnover,Deliverable Volume',
    '<DATE>,<OPEN>,<HIGH>,<LOW>,*<CLOSE>,<VOL>,<OPENINT>',
    'Dates,PX_OPEN,*PX_LAST,PX_VOLUME',
    'Datum,Erster,Hoch,Tief,*Schlusskurs,Stuecke,Volumen',
    'Datum,*Zuletzt,Eröffn.,Hoch,Tief,Vol.,+/- %',
    'Datum,Eröffnung,Schluss,*Bereinigter Schlusskurs,Umsatz',
    'Date,*Dernier,Ouv.,Plus Haut,Plus Bas,Vol.,Variation %',
    'Date,Ouverture,Clôture,*Cours de clôture ajusté,Volume',
    'Fecha,*Último,Apertura,Máximo,Mínimo,Vol.,% var.',
    'Fecha,Abrir,Máx.,Mín.,Cierre,*Cierre ajus.,Volumen',
    'Date,*Price,Volume',
    'Date,Close (SEK),*Dividend Adjusted Close (SEK)',
  ])('gives one series, the starred one of %s', async (line) => {
    const names = line.split(',');
    const cells = (d, a, b) => [d, ...names.slice(1).map((name) => (name.startsWith('*') ? a : b))];
    const { assets, dropped } = await read(table(cells, [line.replace('*', '')]));
    expect(assets).toMatchObject([{ name: 'prices', prices: acme }]);
    expect(dropped.length).toBeGreaterThan(0);
  });

  it('gives the last price of each day from times within the day', async () => {
    const lines = rows.flatMap(([d, a]) => [
      [`${d} 4:00 PM`, a],
      [`${d} 9:30 AM`, 1],
    ]);
    expect((await read(delimited(lines))).assets[0].prices).toEqual(acme);
  });
});

describe('what is left out is reported', () => {
  it.each(['', 'null', '#N/A', '#NV', '.', '0', '-3', 'about 40'])('a price of %j', async (cell) => {
    const { assets, dropped } = await read(table((d, a, b, i) => [d, a, i === 7 ? cell : b]));
    expect(assets.map((asset) => asset.days)).toEqual([days, days.toSpliced(7, 1)]);
    expect(assets[1].periods.slice(5, 8)).toEqual([1, 2, 1]);
    expect(dropped).toMatchObject([{ what: 'line 9', why: expect.stringContaining('"Bolt"') }]);
  });

  it('dates that another file lacks', async () => {
    const file = (name, column, from, to) => ({
      name,
      content: delimited(rows.slice(from, to).map((row) => [row[0], row[column]])),
    });
    const history = await readPrices([file('b.txt', 2, 10), file('a.txt', 1, 0, 200)]);
    expect(history.assets).toMatchObject([
      { name: 'b', prices: bolt.slice(10, 200) },
      { name: 'a', prices: acme.slice(10, 200) },
    ]);
    expect(history.dropped.map(({ what }) => what.split(',')[0])).toEqual(['70 dates of b', '10 dates of a']);
    expect(history.notes).toEqual([expect.stringContaining(`Spots are the prices of ${rows[199][0]}`)]);
  });

  it('a split gets a warning', async () => {
    const { notes } = await read(table((d, a, b, i) => [d, a, i < 100 ? 2 * b : b]));
    expect(notes).toEqual([expect.stringMatching(`Bolt jumps .* on ${rows[100][0]}`)]);
  });
});

describe('an ambiguous file is asked about', () => {
  it('day or month first', async () => {
    const content = 'Date,A\n01/02/2024,10\n01/03/2024,11\n01/04/2024,12\n01/05/2024,11';
    await expect(read(content)).rejects.toMatchObject({
      field: 'data/prices.csv, line 2',
      question: { option: 'dateOrder' },
    });
    expect((await read(content, { dateOrder: 'dmy' })).periodsPerYear).toBe(12);
    expect((await read(content, { dateOrder: 'mdy' })).periodsPerYear).toBe(252);
  });

  it('decimals or thousands', async () => {
    const content = 'Date;A\n2024-01-02;1.234\n2024-01-03;1.240\n2024-01-04;1.229';
    await expect(read(content)).rejects.toMatchObject({ question: { option: 'decimal' } });
    expect((await read(content, { decimal: 'comma' })).assets[0].prices).toEqual([1234, 1240, 1229]);
    expect((await read(content, { decimal: 'point' })).assets[0].prices).toEqual([1.234, 1.24, 1.229]);
    expect((await read(`${content}\n2024-01-05;998`)).assets[0].prices).toEqual([1234, 1240, 1229, 998]);
  });
});

it.each([
  ['', 'is empty'],
  [`a${'\n'.repeat(2 ** 21)}`, 'has 2097152 rows'],
  ['Date,Close\n', 'fewer than two rows'],
  ['A,B\n1,2\n3,4\n5,6', 'no column of dates'],
  ['<!DOCTYPE html><p>Sign in', 'a web page'],
  [new Uint8Array([0x50, 0x4b, 3, 4, 0, 0]), 'damaged, or is not an xlsx'],
  [new Uint8Array([0xd0, 0xcf, 0x11, 0xe0, 0]), 'an old .xls'],
  [table((d, a, b) => [d, local('en-US')(a), b]), /line \d+: has 4 cells where the table has 3/],
  [table((d, a, b, i) => [d, a, i === 3 ? `"${b}` : b]), 'line 5: a quotation mark is not closed'],
  [table((d, a, b, i) => [d, a, i === 3 ? '42,5' : b], header, ';'), 'line 5: "42,5" does not have the decimal point'],
  [`${clean}2024-02-30,1,2`, 'line 272: "2024-02-30" is not a real date'],
  [`${clean}${rows[0][0]},1,2`, /line 272: the date 2023-11-20 is also on line 2/],
  [`${clean}Date,Bolt,Acme\n2025-06-02,1,2`, 'line 272: a second table'],
  ['13/01/2024,1\n14/01/2024,2\n01/15/2024,3', 'line 3: "01/15/2024" is no date with the day first'],
  [table((d, a, b) => [d, a, b, a], ['Date', 'Open', 'High', 'Low']), 'has no closing prices'],
  [table((d, a, b) => [d, a / 1000 - 1, b / 42 - 1.2]), 'has no closing prices'],
  [delimited(rows.slice(0, 2)), 'a fit needs 3'],
])('refuses faulty file %# with the cause', (content, message) => expect(read(content)).rejects.toThrow(message));

it('refuses a small workbook with a far-off cell before filling it', async () => {
  const book = new ExcelJS.Workbook();
  const sheet = book.addWorksheet('a');
  sheet.addRows(Array.from({ length: 5000 }, () => [1]));
  sheet.getCell('XFD5000').value = 1;
  await expect(read(new Uint8Array(await book.xlsx.writeBuffer()))).rejects.toThrow('has 81920000 cells');
});
