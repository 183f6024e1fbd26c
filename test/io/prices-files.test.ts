import { strToU8, zipSync } from 'fflate';
import { describe, expect, it, vi } from 'vitest';
import { readPrices } from '../../src/io/prices/index.ts';
import { delimited, priceRows } from '../support/prices.ts';

const rows = priceRows(40);
const days = rows.map(([date]) => Date.parse(date) / 86_400_000);
const prices = rows.map(([, price]) => price);

/** Node can decode these encodings but not write them, so each character is looked up among all codes. */
function encoded(text, encoding) {
  const decoder = new TextDecoder(encoding);
  const codes = new Map();
  for (let code = 0xffff; code > 0; code--) {
    const bytes = code > 0xff ? [code >> 8, code & 0xff] : [code];
    codes.set(decoder.decode(Uint8Array.from(bytes)), bytes);
  }
  return Uint8Array.from([...text].flatMap((character) => codes.get(character)));
}

it.each([
  ['shift_jis', 'データ日付', 'トヨタ自動車', '日経平均株価'],
  ['gbk', '交易日期', '贵州茅台', '上证指数'],
  ['euc-kr', '날짜', '삼성전자', '현대자동차'],
  ['windows-1251', 'Дата', 'Газпром', 'Сбербанк'],
  ['windows-1252', 'Date', 'Société Générale', 'Nestlé'],
])('reads the names of a file in %s', async (encoding, ...header) => {
  const { assets } = await readPrices([{ name: 'f', content: encoded(delimited([header, ...rows]), encoding) }]);
  expect(assets.map(({ name }) => name)).toEqual(header.slice(1));
});

const link = (id, kind, target) => `<Relationship Id="${id}" Type="relationships/${kind}" Target="${target}"/>`;

/** A workbook of one series, with a chart as its first sheet. */
function workbook({ properties = '', date = (day) => `s="1"><v>${day + 25_569}`, named = true, end = '' }) {
  const place = (name) => (named ? `r="${name}"` : '');
  const cells = days.map(
    (day, i) =>
      `<row ${place(i + 1)}><c ${place(`A${i + 1}`)} ${date(day)}</v></c><c ${place(`B${i + 1}`)}><v>${prices[i]}</v></c></row>`,
  );
  const parts = {
    '_rels/.rels': `<Relationships>${link('w', 'officeDocument', 'xl/workbook.xml')}</Relationships>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${link('a', 'chartsheet', 'chart.xml')}${link('b', 'worksheet', 'sheet.xml')}${link('c', 'styles', 'styles.xml')}</Relationships>`,
    'xl/workbook.xml': `<workbook><workbookPr ${properties}/><sheets><sheet name="Chart" r:id="a"/><sheet name="Data" r:id="b"/></sheets></workbook>`,
    'xl/styles.xml': '<styleSheet><cellXfs><xf numFmtId="0"/><xf numFmtId="14"/></cellXfs></styleSheet>',
    'xl/chart.xml': '<chartsheet/>',
    'xl/sheet.xml': `<worksheet><sheetData>${cells.join('')}${end}</sheetData></worksheet>`,
  };
  return zipSync(Object.fromEntries(Object.entries(parts).map(([path, xml]) => [path, strToU8(xml)])));
}

describe('a workbook with a chart sheet gives its dates and prices', () => {
  const from1904 = (day) => `s="1"><v>${day + 24_107}`;
  it.each([
    ['as it is', {}],
    ['with the 1904 system as 1', { properties: 'date1904="1"', date: from1904 }],
    ['with the 1904 system as true', { properties: 'date1904="true"', date: from1904 }],
    ['with ISO dates', { date: (day) => `t="d" s="1"><v>${new Date(day * 86_400_000).toISOString().slice(0, 19)}` }],
    ['without names for its cells', { named: false }],
    ['with a formatted last row', { end: '<row r="1048576"><c r="T1048576" s="1"/></row>' }],
  ])('%s', async (_, parts) => {
    vi.stubEnv('TZ', 'Europe/Berlin');
    expect(await readPrices([{ name: 'f', content: workbook(parts) }])).toMatchObject({ days, assets: [{ prices }] });
  });
});
