import { expect, it } from 'vitest';
import { presets } from '../../src/scenario/presets/index.ts';
import { axeViolations, usePage } from '../support/page.ts';
import {
  box,
  button,
  enter,
  eventually,
  finished,
  list,
  paste,
  plot,
  price,
  result,
  saved,
  tableCells,
  vanilla,
} from '../support/workbench.ts';

const open = usePage({ webgpu: false });
const preset = (id) => presets.find((one) => one.id === id).scenario;
const quick = { ...vanilla, methods: [{ points: 'sobol' }], samples: 4096 };
const group = (page, name) => page.getByRole('group', { name, exact: true });
const model = async (page) => (await saved(page)).problem.model;

it("takes a date for a maturity, and sets the valuation date by the user's own clock", async () => {
  // It is already the 16th in Auckland.
  const before = (page) => page.clock.setFixedTime('2027-01-15T20:00Z');
  const page = await open({ scenario: quick, timezoneId: 'Pacific/Auckland', before });
  await enter(page, 'Maturity', '2028-02-30');
  await page.getByRole('alert').getByText('"2028-02-30" is not a date of the calendar').waitFor();
  await enter(page, 'Maturity', '2028-01-16');
  await page.getByText('from 2027-01-16 to 2028-01-16').waitFor();
  expect(await price(page)).toBeCloseTo(10.4506, 2);
  await button(page, 'Choose valuation date from a calendar').click();
  await page.keyboard.press('Escape');
  await page
    .locator('[type=date]')
    .first()
    .evaluate((input) => {
      input.value = '2028-06-01';
      input.dispatchEvent(new Event('change'));
    });
  await page.locator('sc-form').getByText('Maturity: 2028-01-16 is before the valuation date').waitFor();
});

it('builds a schedule around pasted holidays, and asks which way round their dates are', async () => {
  const before = (page) => page.clock.setFixedTime('2027-01-01T03:00Z');
  const page = await open({ scenario: quick, timezoneId: 'America/Los_Angeles', before });
  await page.getByText('Build a schedule of dates').click();
  await enter(page, 'End', '2026-06-30');
  await page.getByText('End: must come after the start').waitFor();
  await enter(page, 'End', '2027-05-31');
  await enter(page, 'Holidays', '02/04/2027');
  await page.getByRole('button', { name: /Read as.*2027-04-02/ }).waitFor();
  await enter(page, 'Holidays', '31/05/2027\tMemorial Day');
  await page.getByText('5 fixings from 2027-01-29 to 2027-05-28').waitFor();
  await button(page, 'Use this schedule').click();
  const { valuationDate, payoff } = (await saved(page)).problem;
  expect(valuationDate).toBe('2026-12-31');
  const times = ['2027-01-29', '2027-02-26', '2027-03-31', '2027-04-30', '2027-05-28'];
  expect(payoff).toEqual({ type: 'european', strikes: [100], times });
  await page.getByText('from 2026-12-31 to 2027-05-28').waitFor();
  expect(await axeViolations(page)).toEqual([]);
});

it('prices on pasted curves, and shows a falling total variance at its cell', async () => {
  const page = await open({ scenario: quick });
  await button(page, 'Give rate as a curve').click();
  await paste(box(page, 'Rate point 1 time'), '6M\t0.03\n1Y\t0.05');
  await page.getByText('0.03 could mean 0.03% or 3%').waitFor();
  expect(await box(page, 'Paste a curve').inputValue()).toBe('6M\t0.03\n1Y\t0.05');
  await button(page, 'Read as 3%').click();
  await eventually(async () => (await model(page)).rate).toEqual({ times: [0.5, 1], values: [0.03, 0.05] });

  await button(page, 'Details of asset 1').click();
  await button(page, 'Give volatility as a curve').click();
  await paste(box(page, 'Volatility point 1 time'), '3M\t6M\t1Y\n35%\t30%\t20%');
  await page.getByRole('alert').getByText('Asset 1, volatility, value at 1:').waitFor();
  await button(page, 'Close the details').click();
  await button(page, 'Show the field').click();
  await eventually(() => page.locator(':focus').getAttribute('aria-label')).toBe('Volatility point 3 value');
  await group(page, 'Volatility').getByText('Value at 1: the total variance falls').waitFor();
  await enter(page, 'Volatility point 2 value', '25');
  // Only the rate and the volatility to maturity count in Black and Scholes's price.
  expect(await price(page)).toBeCloseTo(10.4506, 2);
  await plot(page, 'Value and payoff against spot').locator('polygon').waitFor();
});

it("keeps an asset's dividends, quanto and jumps through every model", async () => {
  const page = await open({ scenario: { ...quick, samples: 64 } });
  await page.getByRole('button', { name: /^More for asset 1/ }).click();
  await button(page, 'Paste cash dividends').click();
  await box(page, 'Paste cash dividends').fill('Years;Amount\n0,25;1,5\n0,75;2');
  await button(page, 'Use these cells').click();
  await page.getByText('with 2 cash dividends').waitFor();
  await page.getByLabel('Quanto').check();
  await enter(page, 'Own rate', '1');
  await page.getByLabel('Jumps').check();
  const before = await model(page);
  expect(before.assets[0]).toMatchObject({
    cashDividends: [
      { time: 0.25, amount: 1.5 },
      { time: 0.75, amount: 2 },
    ],
    quanto: { rate: 0.01 },
    jumps: {},
  });
  for (const type of ['Heston', 'Local volatility']) {
    await list(page, 'Model type').selectOption(type);
    await page.locator('.summary-head').getByText(type).waitFor();
    expect(await box(page, 'Cash dividend 2 amount').inputValue()).toBe('2');
  }
  await list(page, 'Model type').selectOption('Geometric Brownian motion');
  expect(await model(page)).toEqual(before);
});

it('shows the Greeks of a curve as a ladder, and keeps them out of the other tables', async () => {
  const page = await open({ scenario: preset('dated-basket') });
  const { rows } = await result(page);
  const near = (name) => expect.closeTo(rows.find(({ output }) => output === `call 100: ${name}`).estimate, 1);
  const figures = async (title, column) => (await tableCells(page, title)).map((cells) => Number(cells[column]));
  await plot(page, 'Vega of Utility, by time').waitFor();
  expect((await figures('Greeks', 3)).slice(0, 2)).toEqual([near('vega Utility'), near('vega Exporter')]);
  expect(await figures('Vega of Utility', 1)).toEqual(
    ['2027-06-18', '2028-01-21'].map((date) => near(`vega Utility at ${date}`)),
  );
  await group(page, 'Curve or surface').getByText('Rho').click();
  expect(await figures('Rho', 1)).toEqual([0.25, 0.5, 1].map((time) => near(`rho at ${time}`)));
  await button(page, 'All outputs').click();
  expect((await tableCells(page, 'Results')).map((cells) => cells[1].replace('call 100: ', ''))).toEqual([
    'call 100',
    'delta Utility',
    'delta Exporter',
    'vega Utility',
    'vega Exporter',
    'rho',
  ]);
  await button(page, 'Details of asset 1').click();
  await box(page, 'Cash dividend 1 amount').waitFor();
  expect(await axeViolations(page)).toEqual([]);
});

it('shows vega by quote, and where the fit had to move a pasted quote', async () => {
  const page = await open({ scenario: preset('local-volatility') });
  const { rows } = await result(page);
  await plot(page, 'Vega, by expiry and strike').waitFor();
  const [expiry, strike, vega] = (await tableCells(page, 'Vega'))[3];
  expect([expiry, strike]).toEqual(['1', '80']);
  expect(Number(vega)).toBeCloseTo(rows.find(({ output }) => output.endsWith('vega at 1, strike 80')).estimate, 1);

  await button(page, 'Vega').click();
  const grid = '\t90\t95\t100\t105\t110\n6M\t20\t20\t20\t20\t\n1Y\t20\t20\t26\t20\t20';
  await paste(box(page, 'Strike 1'), grid);
  await page.getByText(/The largest move is −\d.\d\d at 1, strike 100/).waitFor();
  expect(await page.locator('td.moved').getByLabel('Volatility at 1, strike 100').count()).toBe(1);
  await enter(page, 'Volatility at 1, strike 100', '');
  await page.getByText('The fit gives 8 quotes within 0.05').waitFor();
  expect((await model(page)).assets[0].surface.volatilities).toEqual([
    [0.2, 0.2, 0.2, 0.2, null],
    [0.2, 0.2, null, 0.2, 0.2],
  ]);
  await finished(page);
  expect(await axeViolations(page)).toEqual([]);
  await page.setViewportSize({ width: 390, height: 900 });
  await eventually(() => page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(390);
});

it('takes a surface of 100 by 1,000 quotes, and edits it a page at a time', async () => {
  const { problem } = preset('local-volatility');
  const page = await open({ scenario: { problem: { ...problem, greeks: undefined }, samples: 16 } });
  const strikes = Array.from({ length: 1000 }, (_, at) => (500 + at) / 10);
  const lines = Array.from({ length: 100 }, (_, at) => [`${at + 1}M`, ...strikes.map(() => 20)].join('\t'));
  await paste(box(page, 'Strike 1'), [['', ...strikes].join('\t'), ...lines].join('\n'));
  await list(page, 'Expiries on show').selectOption({ index: 12 });
  await enter(page, 'Volatility at 8.25, strike 100', '21');
  expect(await page.locator('sc-surface input').count()).toBeLessThan(200);
  const { volatilities } = (await model(page)).assets[0].surface;
  expect(volatilities[98][500]).toBe(0.21);
  expect(volatilities.flat().filter((quote) => quote === 0.2)).toHaveLength(99_999);
});
