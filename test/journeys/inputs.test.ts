/** Nothing that was typed is lost or read as something else, and what is on show belongs to the inputs on show. */
import { expect, it } from 'vitest';
import { canHoldWork, holdWork, releaseWork } from '../support/held-work.ts';
import { axeViolations, choose, copied, usePage } from '../support/page.ts';
import { delimited, priceRows } from '../support/prices.ts';
import {
  box,
  button,
  enter,
  eventually,
  finished,
  list,
  plot,
  price,
  result,
  saved,
  smallBasket,
  tableCells,
  vanilla,
} from '../support/workbench.ts';

const open = usePage({ webgpu: false });
const pick = (page, name, label) => list(page, name).selectOption({ label });
const alert = (page) => () => page.getByRole('alert').textContent();
const normals = (copula) => ({
  problem: {
    type: 'risk',
    margins: ['A', 'B', 'C'].map((name) => ({ name, type: 'normal' })),
    copula,
    measures: [{ type: 'var', level: 0.975 }],
  },
  methods: [{}],
  samples: 4096,
});
const copulaOf = async (page) => (await saved(page)).problem.copula;

async function pasteMatrix(page, text, holds) {
  await button(page, 'Paste a matrix').click();
  await box(page, 'Matrix to paste').fill(text);
  if (holds) await page.getByRole('group', { name: 'It holds' }).getByRole('button', { name: holds }).click();
  await button(page, 'Use this matrix').click();
  await box(page, 'Matrix to paste').waitFor({ state: 'detached' });
}

it('prices the down-and-out preset the same after other models, payoffs and problems, under its own name', async () => {
  const page = await open({ scenario: vanilla });
  await choose(page, 'Presets', 'Down-and-out call');
  const [first, scenario] = [await price(page), await saved(page)];
  await pick(page, 'Model type', 'Variance gamma');
  expect(await page.locator('.title-row .current').textContent()).toMatch(/^Barrier on \d+ assets$/);
  const { model } = (await saved(page)).problem;
  expect(model.copula).toEqual({ type: 'gaussian', correlation: scenario.problem.model.correlation });
  await pick(page, 'Payoff type', 'Formula');
  await box(page, 'Formula').fill('max(worst - 0.5, 0)');
  await pick(page, 'Type', 'Portfolio risk');
  await pick(page, 'Type', 'Option');
  await pick(page, 'Payoff type', 'Barrier');
  await pick(page, 'Model type', 'Geometric Brownian motion');
  expect([await price(page), await saved(page)]).toEqual([first, scenario]);
  expect(scenario.name).toBe('Down-and-out call');
  await pick(page, 'Payoff type', 'Formula');
  expect((await saved(page)).problem.payoff.formula).toBe('max(worst - 0.5, 0)');
});

it("keeps a user's own name, and marks it when the inputs are no longer those it came with", async () => {
  const page = await open({ scenario: { ...vanilla, name: 'Desk 4' } });
  await enter(page, 'Strikes', '110');
  await page.locator('.title-row').getByText('edited').waitFor();
  expect((await saved(page)).name).toBe('Desk 4');
  await box(page, 'Name').fill('Desk 4, at 110');
  await page.locator('.title-row').getByText('edited').waitFor({ state: 'detached' });
});

it('takes a pasted matrix as correlations after a copula that was set by tau, and converts it', async () => {
  const page = await open({ scenario: normals({ type: 'gumbel', tau: 0.3 }) });
  await pick(page, 'Copula type', 'Gaussian');
  expect(await copulaOf(page)).toEqual({ type: 'gaussian', tau: 0.3 });
  await pasteMatrix(page, '1\t0.5\t0\n0.5\t1\t0\n0\t0\t1');
  // The sum has the variance 3 + 2 x 0.5.
  expect(await price(page)).toBeCloseTo(2 * 1.96, 1);
  const pasted = await copulaOf(page);
  expect(pasted.correlation[0]).toEqual([1, 0.5, 0]);
  for (const [name, key, value] of [
    ["Kendall's tau", 'tau', 1 / 3],
    ["Spearman's rho", 'spearman', (6 / Math.PI) * Math.asin(0.25)],
  ]) {
    await button(page, name).click();
    await eventually(async () => (await copulaOf(page))[key]?.[0][1]).toBeCloseTo(value, 10);
    expect(await price(page)).toBeCloseTo(2 * 1.96, 1);
  }
  expect(await axeViolations(page)).toEqual([]);
  await button(page, 'Correlation').click();
  expect(await copulaOf(page)).toEqual(pasted);
  await button(page, "Kendall's tau").click();
  await button(page, 'Keep the numbers as they were').click();
  expect(await copulaOf(page)).toEqual({ type: 'gaussian', tau: pasted.correlation });
});

it('offers the nearest valid matrix of rank correlations', async () => {
  const page = await open({ scenario: normals({ type: 't', degrees: 4, correlation: 0.2 }) });
  await pasteMatrix(page, '1\t1\t0\n1\t1\t1\n0\t1\t1', "Kendall's tau");
  await eventually(alert(page)).toMatch(/Kendall's tau:.*not positive semidefinite/s);
  await button(page, 'Use the nearest valid matrix').click();
  // The example of Higham (2002), whose entries 0 and 1 are their own correlations.
  const [row] = (await result(page)).scenario.problem.copula.tau;
  expect(row.map((tau) => Math.sin((Math.PI * tau) / 2).toFixed(4))).toEqual(['1.0000', '0.7607', '0.1573']);
});

it('asks for a number where a box with a default is emptied', async () => {
  const page = await open({ scenario: smallBasket });
  await finished(page);
  for (const name of ['Rate', 'Correlation', 'Asset 1 dividend', 'Replicates']) {
    const before = await box(page, name).inputValue();
    await enter(page, name, '');
    await eventually(alert(page)).toMatch(new RegExp(`${name}:\\s+enter a number`));
    await page.locator('.summary').getByText('For earlier inputs').waitFor();
    expect(await saved(page)).toEqual(smallBasket);
    await enter(page, name, before);
  }
});

it('sweeps unequal spots in proportion, through the current price, and only shows a sweep with its problem', async () => {
  const scenario = structuredClone({ ...smallBasket, methods: [{}] });
  scenario.problem.model.assets.forEach((asset, at) => (asset.spot = 50 * (at + 1)));
  const page = await open({ scenario });
  const current = (await result(page)).rows[0].estimate;
  await pick(page, 'Parameter', 'Spot of all assets, scaled');
  await button(page, 'Run sweep').click();
  const curve = plot(page, 'Estimate against spot');
  await eventually(() => curve.locator('.marks path[transform]').count()).toBe(9);
  await button(page, 'Copy table: Sweep').click();
  await page.getByText('Table copied.').waitFor();
  const middle = (await copied(page)).split('\n')[5].split('\t');
  expect([middle[0], middle[2]].map(Number)).toEqual([1, current]);

  await enter(page, 'Rate', '1');
  await curve.waitFor({ state: 'detached' });
  await button(page, 'Undo').click();
  await curve.waitFor();
});

it("drops a corrected formula's error before the new price is in, and marks the old price", async () => {
  const problem = { ...vanilla.problem, payoff: { type: 'formula', formula: 'price', maturity: 1 } };
  const page = await open({ scenario: { problem, methods: [{}], samples: 64 } });
  await finished(page);
  await box(page, 'Formula').fill('2 * pric');
  await eventually(alert(page)).toMatch(/^\s*Formula:/);
  // From here on the engine hears nothing, as if it were compiling.
  await page.evaluate(() => (Worker.prototype.postMessage = () => {}));
  await box(page, 'Formula').fill('2 * price');
  await page.getByRole('alert').waitFor({ state: 'detached' });
  expect(await page.locator('sc-formula .error').count()).toBe(0);
  await page.locator('.summary').getByText('For earlier inputs').waitFor();
});

it('keeps imported prices and their product across a reload, until they are removed', async () => {
  const page = await open({ view: 'data', scenario: { ...vanilla, samples: 16 } });
  const buffer = Buffer.from(delimited([['Date', 'Acme', 'Bolt'], ...priceRows(100)]));
  await page.locator('[type=file]').setInputFiles({ name: 'two.csv', mimeType: 'text/csv', buffer });
  await enter(page, 'Rate', '7');
  await page.getByRole('heading', { name: /^Copulas/ }).waitFor();
  const read = await tableCells(page, 'What was read');
  await page.reload();
  await eventually(() => tableCells(page, 'What was read')).toEqual(read);
  await eventually(() => box(page, 'Rate').inputValue()).toBe('7');
  await button(page, 'Remove two.csv').click();
  await page.getByText('What you can bring').waitFor();
  await page.getByRole('link', { name: 'Workbench' }).click();
  await finished(page);
  await page.reload();
  await page.getByRole('link', { name: 'Data' }).click();
  await page.locator('[type=file]').setInputFiles({ name: 'other.csv', mimeType: 'text/csv', buffer });
  await page.getByRole('heading', { name: /^Copulas/ }).waitFor();
  expect(await page.locator('.sources li').allInnerTexts()).toEqual(['other.csv']);
});

it("goes on with a paper's table while another tab is open", async () => {
  const page = await open({ view: 'papers', scenario: { ...vanilla, samples: 16 }, before: canHoldWork });
  await enter(page, 'Replicates', '4');
  await page.getByText('Not run yet.').waitFor();
  await holdWork(page);
  await button(page, 'Run').click();
  await button(page, 'Stop').waitFor();
  await page.getByRole('link', { name: 'Workbench' }).click();
  await releaseWork(page);
  await finished(page);
  await page.getByRole('link', { name: 'Papers' }).click();
  await button(page, 'Run again').waitFor();
  expect(await page.getByText('Stopped before the end').count()).toBe(0);
});
