import fc from 'fast-check';
import { expect, it } from 'vitest';
import { fitHistory } from '../../src/io/fit/index.ts';
import { readPrices } from '../../src/io/prices/index.ts';
import { quoteColumns, rowsOf, sampleVolatility } from '../support/layouts.ts';
import { delimited, priceRows } from '../support/prices.ts';

// For a longer search: LAYOUTS=5000 FUZZ_SEED=7 npx vitest run test/io/prices-layouts.test.ts
const numRuns = Number(process.env.LAYOUTS ?? 150);
const seed = Number(process.env.FUZZ_SEED ?? 1);

const BARS = [[], ['open'], ['high', 'low'], ['open', 'high', 'low'], ['open', 'high', 'low', 'vwap']];
const DISTRACTORS = Object.keys(quoteColumns({ count: 1 })).filter(
  (key) => !['date', 'close', ...BARS.flat()].includes(key),
);

const market = fc.record({
  count: fc.constantFrom(20, 30, 45, 60, 120),
  spot: fc.constantFrom(1.2, 35, 480, 31_000),
  volatility: fc.constantFrom(0.08, 0.25, 0.7),
  overnight: fc.constantFrom(0, 0.2, 0.5),
  seed: fc.nat(100_000),
});
const layout = fc.record({
  keys: fc
    .tuple(fc.constantFrom(...BARS), fc.subarray(DISTRACTORS, { maxLength: 5 }))
    .map(([bar, distractors]) => ['date', 'close', ...bar, ...distractors])
    .chain((keys) => fc.shuffledSubarray(keys, { minLength: keys.length })),
  headers: fc.constantFrom(undefined, 'qzx', 'QZX', 'жщю', '甲乙丙'),
  newestFirst: fc.boolean(),
  compactDates: fc.boolean(),
  separator: fc.constantFrom(',', ';', '\t'),
});

function written(columns, { keys, headers, newestFirst, compactDates, separator }) {
  const rows = rowsOf(
    { ...columns, date: columns.date.map((date) => (compactDates ? date.replaceAll('-', '') : date)) },
    keys,
  );
  const header =
    headers && keys.map((_, j) => [...j.toString(3).padStart(3, '0')].map((digit) => headers[digit]).join(''));
  const text = delimited([...(header ? [header] : []), ...(newestFirst ? rows.reverse() : rows)], separator);
  return separator === ';' ? text.replaceAll('.', ',') : text;
}

it(
  'fits the close in any layout, or asks a question of which it is an answer',
  { timeout: 60_000 + 100 * numRuns },
  async () => {
    let questions = 0;
    const property = fc.asyncProperty(market, layout, async (parameters, style) => {
      const columns = quoteColumns(parameters);
      const sources = [{ name: 'f', content: written(columns, style) }];
      const history = await readPrices(sources).catch((error) => {
        if (error.question?.option !== 'columns') throw error;
        questions++;
        return readPrices(sources, { columns: [style.keys.indexOf('close') + 1] });
      });
      expect(history.assets.map(({ prices }) => prices)).toEqual([columns.close]);
      expect(fitHistory(history).volatilities[0]).toBeCloseTo(sampleVolatility(columns.close), 12);
    });
    await fc.assert(property, { seed, numRuns, endOnFailure: true });
    // A reader that always asked would never be wrong.
    expect(questions).toBeLessThan(numRuns / 4);
  },
);

it('reads prices in columns that are one space apart', async () => {
  const rows = priceRows(40);
  const content = [
    'Date   A   B   C',
    ...rows.map(([date, a, b]) => `${date}   ${a.toFixed(2)} ${b.toExponential(6)}   ${(a + 9 * b).toFixed(2)}`),
  ];
  const { assets } = await readPrices([{ name: 'f', content: content.join('\n') }], { columns: ['B'] });
  expect(assets[0].prices).toEqual(rows.map(([, , b]) => b));
});
