import ExcelJS from 'exceljs';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { readCorrelation } from '../../src/io/correlation/index.ts';
import { readPrices } from '../../src/io/prices/index.ts';
import { Ambiguity } from '../../src/io/read/ambiguity.ts';
import { ScenarioError } from '../../src/pipeline/errors.ts';
import { delimited, priceRows } from '../support/prices.ts';

// For a longer search: FUZZ_SECONDS=60 FUZZ_SEED=7 npx vitest run test/io/prices-fuzz.test.ts
const seconds = Number(process.env.FUZZ_SECONDS ?? 0);
const seed = Number(process.env.FUZZ_SEED ?? 1);
const search = (numRuns) => ({
  seed,
  ...(seconds ? { numRuns: 1e9, interruptAfterTimeLimit: 1000 * seconds } : { numRuns }),
});
const patience = 120_000 + 1000 * seconds;

const MONTHS = 'Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec'.split(' ');
const spelling = fc.record({
  separator: fc.constantFrom(',', ';', '\t', '|'),
  marks: fc.constantFrom(['.', ''], ['.', ','], ['.', "'"], ['.', ' '], [',', ''], [',', '.'], [',', '\u00a0']),
  currency: fc.constantFrom('#', '$#', '# €', 'CHF #', '£#'),
  date: fc.constantFrom('Y-M-D', 'D/M/Y', 'M/D/Y', 'D.M.Y', 'D.M.y', 'M/D/y', 'D-N-y', 'N D, Y', 'Y/M/D 16:00', 'YMD'),
  dateColumn: fc.nat(2),
  title: fc.constantFrom('', 'Prices; daily, 2024\n', 'Export\n\nAs of,2025-01-31\n'),
  newestFirst: fc.boolean(),
  lineEnd: fc.constantFrom('\n', '\r\n', '\r'),
  encoding: fc.constantFrom('utf8', 'utf16le'),
});
const history = fc
  .tuple(fc.integer({ min: 3, max: 40 }), fc.nat(15), fc.constantFrom(2, 99, 1000, 45_000, 3e6), fc.nat(1000))
  .map(([count, skip, spot, walk]) => priceRows(count + skip, [spot, 20], walk).slice(skip));

function spelled(rows, { separator, marks, currency, date, dateColumn, title, newestFirst, lineEnd, encoding }) {
  const amount = (price) => {
    const [whole, cents] = price.toFixed(2).split('.');
    return currency.split('#').join(whole.replace(/\B(?=(\d{3})+$)/g, marks[1]) + marks[0] + cents);
  };
  const day = (iso) => {
    const [Y, M, D] = iso.split('-');
    return date.replace(/[YyMND]/g, (key) => ({ Y, y: Y.slice(2), M, N: MONTHS[M - 1], D })[key]);
  };
  const body = rows.map(([iso, ...prices]) => prices.map(amount).toSpliced(dateColumn, 0, day(iso)));
  const lines = [['A', 'B'].toSpliced(dateColumn, 0, 'Date'), ...(newestFirst ? body.reverse() : body)];
  const quoted = lines.map((cells) => cells.map((cell) => (cell.includes(separator) ? `"${cell}"` : cell)));
  return Buffer.from(`\ufeff${title}${delimited(quoted, separator)}`.replaceAll('\n', lineEnd), encoding);
}

const edits = fc.array(
  fc.tuple(
    fc.nat(),
    fc.nat(12),
    fc.oneof(fc.uint8Array({ maxLength: 4 }), fc.stringMatching(/^[-,;.\t\n"/:%eE019 ]{0,6}$/)),
  ),
  { minLength: 1, maxLength: 8 },
);

function damaged(bytes, changes) {
  return changes.reduce((current, [place, removed, inserted]) => {
    const at = place % (current.length + 1);
    return Buffer.concat([current.subarray(0, at), Buffer.from(inserted), current.subarray(at + removed)]);
  }, Buffer.from(bytes));
}

function named(error) {
  if (!(error instanceof ScenarioError)) throw error;
  expect(error.message).not.toMatch(/undefined|\bNaN\b/);
}

async function expectSoundOrRefused(content) {
  const read = await readPrices([{ name: 'f', content }]).catch(named);
  for (const { prices, days } of read?.assets ?? []) {
    expect(prices.filter((price) => price > 0 && price < Infinity)).toHaveLength(days.length);
    expect(days.every((day, i) => Number.isInteger(day) && (i === 0 || day > days[i - 1]))).toBe(true);
  }
}

it('reads any mix of spellings exactly, or asks for the order of day and month', { timeout: patience }, () =>
  fc.assert(
    fc.asyncProperty(history, spelling, async (rows, style) => {
      const sources = [{ name: 'f', content: spelled(rows, style) }];
      const { days, assets } = await readPrices(sources).catch((error) => {
        if (!(error instanceof Ambiguity) || rows.length > 12) throw error;
        return readPrices(sources, { dateOrder: style.date.startsWith('M') ? 'mdy' : 'dmy' });
      });
      const found = days.map((day, i) => [
        new Date(day * 86_400_000).toISOString().slice(0, 10),
        ...assets.map(({ prices }) => prices[i]),
      ]);
      expect(found).toEqual(rows);
    }),
    search(200),
  ),
);

it('gives sound series or a named error for damaged text', { timeout: patience }, () =>
  fc.assert(
    fc.asyncProperty(history, spelling, edits, (rows, style, changes) =>
      expectSoundOrRefused(damaged(spelled(rows, style), changes)),
    ),
    search(200),
  ),
);

it('gives sound series or a named error for any cells', { timeout: patience }, () => {
  const cell = fc.constantFrom(
    '',
    '',
    'Date',
    'Close',
    'Open',
    'Symbol',
    'A',
    '1',
    '2.5',
    '1,234',
    '0',
    '-1',
    '5%',
    '1e308',
    '1e-320',
    '45000',
    '45001',
    '20240132',
    '#N/A',
    '1/2/24',
    '2/2/24',
    '2024-01-02',
    '2024-01-03',
    '2024-01-04',
    '"',
  );
  const grid = fc.array(fc.array(cell, { maxLength: 5 }), { maxLength: 12 });
  const property = fc.asyncProperty(grid, async (rows) => {
    await expectSoundOrRefused(delimited(rows, ';'));
    await readCorrelation({ name: 'f', content: delimited(rows, ';') }).catch(named);
  });
  return fc.assert(property, search(500));
});

it('gives sound series or a named error for a damaged workbook', { timeout: patience }, async () => {
  const book = new ExcelJS.Workbook();
  book.addWorksheet('a').addRows([['Date', 'A', 'B'], ...priceRows(8)]);
  const bytes = await book.xlsx.writeBuffer({ zip: { compression: 'STORE' } });
  const overwrites = edits.map((changes) => changes.map(([place, , inserted]) => [place, inserted.length, inserted]));
  await fc.assert(
    fc.asyncProperty(overwrites, (changes) => expectSoundOrRefused(damaged(bytes, changes))),
    search(50),
  );
});
