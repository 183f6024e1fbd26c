import { expect, it } from 'vitest';
import { sum } from '../../src/math/matrix.ts';
import { claimRows } from '../support/claims.ts';
import { scratch } from '../support/cli.ts';
import { axeViolations, usePage } from '../support/page.ts';
import { delimited, priceRows } from '../support/prices.ts';
import { button, enter, eventually, list, plot, result, saved, tableCells, vanilla } from '../support/workbench.ts';

const open = usePage({ webgpu: false });
const rows = claimRows(400);
const files = {
  'fire.csv': delimited([
    ['Date', 'House', 'Goods', 'Total'],
    ...rows.map((row) => [...row, (row[1] + row[2]).toFixed(2)]),
  ]),
  'losses.csv': delimited([['Loss'], ...rows.map((row) => [row[1]])]),
  'prices.csv': delimited([['Date', 'Acme', 'Bolt'], ...priceRows(100)]),
};
const { cli } = scratch(files);
const choose = (page, label, name) =>
  page
    .locator(`input[aria-label="${label}"]`)
    .setInputFiles({ name, mimeType: 'text/csv', buffer: Buffer.from(files[name]) });

function expectNear({ rows: estimates }, output, value) {
  const { estimate, low, high } = estimates.find((row) => row.output === output);
  expect(Math.abs(estimate - value)).toBeLessThan(high - low + 2e-6 * value);
  expect(high - low).toBeLessThan(0.005 * value);
}

it("claims gives a scenario whose mean is the file's loss a year", async () => {
  // The gamma fit has the mean of its data.
  const { stdout: input } = await cli('claims fire.csv --size gamma --threshold House=5000 --format json');
  const { stdout } = await cli('run - --backend cpu --format json', { input });
  expectNear(JSON.parse(stdout), 'mean', sum(rows.map((row) => row[1] + row[2])) / 4);
});

it.concurrent.for([
  ['claims losses.csv', 'is not known. Add --years.'],
  ['claims fire.csv --threshold Hose=5', '--threshold: there is no line "Hose"'],
  ['fit fire.csv', 'supercube claims'],
  ['fit prices.csv --amount 100', '--amount: name the asset'],
  ['fit prices.csv --amount Acme=100 --strike 90%', '--strike: does not apply'],
])('%s is refused', async ([line, message]) => {
  expect(await cli(line)).toMatchObject({ code: 2, stderr: expect.stringContaining(message) });
});

it('leads from claims among the price files to a scenario, and keeps the choices past a reload', async () => {
  const page = await open({ view: 'data', scenario: vanilla });
  await choose(page, 'Price files', 'losses.csv');
  await button(page, 'Fit it as insurance claims').click();
  await page.getByText('Enter it as Years covered').waitFor();
  await enter(page, 'Years covered', '8');
  await enter(page, 'Threshold', '1000000');
  await page.getByText('0 different sizes above 1000000').waitFor();
  await enter(page, 'Threshold', '5000');
  await list(page, 'Size').selectOption('weibull');
  await eventually(async () => (await tableCells(page, 'Lines')).flat()).toContain('weibull');
  await page.reload();
  await plot(page, 'Q-Q plot of Loss').waitFor();
  await plot(page, 'Mean excess of Loss').waitFor();
  expect(await axeViolations(page)).toEqual([]);
  await button(page, 'Run a year in the workbench').click();
  const large = {
    count: { mean: rows.filter((row) => row[1] > 5000).length / 8 },
    size: { type: 'weibull', shift: 5000 },
  };
  expect((await saved(page)).problem.margins).toMatchObject([{ size: { type: 'table' } }, large]);
});

it("gives a short position's value at risk as its closed form does", async () => {
  const page = await open({ view: 'data', scenario: vanilla });
  await choose(page, 'Price files', 'prices.csv');
  await enter(page, 'Acme', '-1000');
  await button(page, 'Measure in the workbench').click();
  // NumPy's volatility, and the normal quantile at 99%.
  const sigma = 0.24556558811795 * Math.sqrt(10 / 252);
  expectNear(await result(page), 'VaR 99%', 1000 * Math.expm1(2.326347874 * sigma - sigma ** 2 / 2));
});
