import { describe, expect, it } from 'vitest';
import { fitHistory } from '../../src/io/fit/index.ts';
import { readPrices } from '../../src/io/prices/index.ts';
import { sampleVolatility } from '../support/layouts.ts';
import { delimited, priceRows, uniforms } from '../support/prices.ts';

const fitOf = async (rows) =>
  fitHistory(await readPrices([{ name: 'f', content: delimited([['Date', 'A', 'B'], ...rows]) }]));
const rows = priceRows(2000);
const [first, second] = [1, 2].map((j) => rows.map((row) => row[j]));

it('finds the volatility and correlation of a series that is quoted on half of the days', async () => {
  const uniform = uniforms(2);
  const fit = await fitOf(rows.map(([date, a, b]) => [date, a, uniform() < 0.5 ? b : '']));
  expect(fit.volatilities[0]).toBeCloseTo(sampleVolatility(first), 12);
  // Four standard errors on 1,000 returns. A return over two days that counted as one would give 0.35.
  expect(Math.abs(fit.volatilities[1] - 0.25)).toBeLessThan(0.026);
  expect(Math.abs(fit.correlation[0][1] - 0.5)).toBeLessThan(0.095);
});

it('leaves out a retired series and names it', async () => {
  const { history, volatilities } = await fitOf(rows.map(([date, a, b], i) => [date, a, i < 100 ? b : 'N/A']));
  expect(volatilities).toEqual([expect.closeTo(sampleVolatility(first), 12)]);
  expect(history.notes).toEqual([expect.stringContaining(`B is left out: it ends on ${rows[99][0]}`)]);
});

it('fits a young series without shortening the other', async () => {
  const { history, volatilities } = await fitOf(rows.map(([date, a, b], i) => [date, a, i < 1900 ? '' : b]));
  expect(volatilities).toEqual([first, second.slice(1900)].map((own) => expect.closeTo(sampleVolatility(own), 12)));
  expect(history.notes).toEqual([expect.stringContaining(`B starts only on ${rows[1900][0]}`)]);
});

it.each([
  ['every day', () => true, 365],
  ['on weekdays and a few Saturdays', (weekday, day) => weekday % 6 !== 0 || (weekday === 6 && day % 90 < 7), 252],
  ['from Sunday to Thursday', (weekday) => weekday < 5, 252],
])('counts the periods of a market that is open %s', async (_, isOpen, periods) => {
  const dates = Array.from({ length: 800 }, (_, day) => new Date(Date.UTC(2021, 0, 1 + day))).filter((date, day) =>
    isOpen(date.getUTCDay(), day),
  );
  const fit = await fitOf(dates.map((date, i) => [date.toISOString().slice(0, 10), first[i], second[i]]));
  expect(fit.history.periodsPerYear).toBe(periods);
  expect(fit.volatilities[0]).toBeCloseTo(sampleVolatility(first.slice(0, dates.length), periods), 12);
});

describe('the spacing of the dates', () => {
  const read = (content, options?) => readPrices([{ name: 'f', content }], options);
  const every = (step) => delimited(rows.slice(0, 270).filter((_, i) => i % step === 0));
  it.each([
    [5, 52],
    [10, 26],
    [21, 12],
  ])('of %i trading days is %i a year', async (step, periods) => {
    expect((await read(every(step))).periodsPerYear).toBe(periods);
  });

  it('is asked for when it is none of the usual ones', async () => {
    await expect(read(every(15))).rejects.toMatchObject({
      question: { option: 'periodsPerYear', choices: expect.arrayContaining([expect.objectContaining({ value: 17 })]) },
    });
    expect((await read(every(15), { periodsPerYear: 17 })).periodsPerYear).toBe(17);
  });

  it('settles the first of each month over several years', async () => {
    const months = first.slice(0, 30).map((price, i) => [`01/${(i % 12) + 1}/${2020 + Math.floor(i / 12)}`, price]);
    expect(await read(delimited(months))).toMatchObject({
      periodsPerYear: 12,
      notes: expect.arrayContaining([expect.stringContaining('day first')]),
    });
  });
});
