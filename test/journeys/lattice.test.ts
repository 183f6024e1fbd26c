import { inflateSync } from 'node:zlib';
import { expect, it } from 'vitest';
import { canHoldWork, holdWork, releaseWork } from '../support/held-work.ts';
import { axeViolations, usePage } from '../support/page.ts';

const open = usePage();
const PATIENCE = 300_000;
const scenario = {
  problem: { type: 'bilinear', dimensions: 6, lags: 3 },
  methods: [{ points: 'random' }],
  samples: 1024,
  replicates: 8,
};

async function type(page, label, text) {
  await page.getByRole('textbox', { name: label, exact: true }).fill(text);
  await page.keyboard.press('Enter');
}

function scenarioInAddress(page) {
  return JSON.parse(inflateSync(Buffer.from(/s=1\.([\w-]+)/.exec(page.url())[1], 'base64url')).toString());
}

it(
  'a search shows its scores and projections, and one click adds the lattice to the comparison',
  async () => {
    const page = await open({ view: 'lattice', scenario });
    await type(page, 'Points', '1000');
    await page.getByText('997, 1009 and 1024').waitFor();
    await type(page, 'Points', '1021');
    await page.getByText('Tied for best: 214, 396, 625, 807.').waitFor();
    for (const name of ['Every generator', 'Projection (1, 8)', 'Bilinear coefficients'])
      await page.getByRole('img', { name }).waitFor();
    expect(await axeViolations(page)).toEqual([]);

    await page.getByRole('img', { name: 'Every generator' }).click();
    await page.getByText(/rank (?!1 of)[\d,]+ of 1,020/).waitFor();
    await type(page, 'Generator', '76');
    await page.getByText('rank 385 of 1,020').waitFor();
    await page.getByRole('button', { name: 'Add to the comparison' }).click();
    await expect.poll(() => scenarioInAddress(page).samples, { timeout: 60_000 }).toBe(1021);
    expect(scenarioInAddress(page).methods).toEqual([
      { points: 'random' },
      { name: 'Korobov 76', points: 'korobov', generator: 76 },
    ]);
  },
  PATIENCE,
);

it(
  'a long search can be stopped, and br and cbc fit the problem',
  async () => {
    const page = await open({ view: 'lattice', scenario, before: canHoldWork });
    const criterion = page.getByRole('combobox', { name: 'Criterion' });
    await criterion.selectOption('P2');
    await holdWork(page);
    await type(page, 'Points', '524287');
    await page.getByRole('button', { name: 'Stop: The search' }).click();
    await releaseWork(page);
    await page.getByText('The search was stopped.').waitFor();
    await type(page, 'Points', '127');
    await criterion.selectOption('Bilinear regression');
    await page.getByRole('heading', { name: 'Generators for n = 127 by br' }).waitFor();
    await criterion.selectOption('Component by component');
    const vector = page.getByRole('group', { name: 'Generating vector for n = 127' });
    await vector.waitFor();
    expect(await vector.locator('tbody tr').count()).toBe(6);
  },
  PATIENCE,
);

it(
  "the analysis gives the g-function's indices, and the dependence map tells a net from a lattice",
  async () => {
    const page = await open({
      view: 'lattice',
      scenario: { ...scenario, problem: { type: 'g-function', coefficients: [0, 1] } },
    });
    await page.getByRole('button', { name: 'Analysis' }).click();
    const first = page.getByRole('group', { name: 'Sobol indices' }).locator('tbody tr').first();
    await first.waitFor();
    const [, firstOrder, , total] = (await first.locator('td').allInnerTexts()).map(Number);
    expect([firstOrder, total]).toEqual([expect.closeTo(3 / 4, 2), expect.closeTo(13 / 16, 2)]);
    expect(await axeViolations(page)).toEqual([]);

    await page.getByRole('button', { name: 'Dependence' }).click();
    await page.getByText('These points are not negatively dependent').waitFor();
    await page.getByRole('combobox', { name: 'Point set' }).selectOption('Scrambled net (Sobol)');
    await page.getByText('T is nowhere above the product').waitFor();
    expect(await axeViolations(page)).toEqual([]);
  },
  PATIENCE,
);

it(
  "the spectral test takes Taniguchi's spans, and subsets get their rho",
  async () => {
    const page = await open({ view: 'lattice', scenario });
    await type(page, 'Points', '1021');
    await page.getByRole('combobox', { name: 'Criterion' }).selectOption('Spectral');
    await type(page, 'Spans', '32, 24, 12, 8');
    await page.getByText('The figure of merit is M(32, 24, 12, 8).').waitFor();
    await page.getByText('Tied for best: 76, 309, 712, 945.').waitFor();

    await type(page, 'Subset 1', '1, 2');
    await type(page, 'Subset 2', '1, 3, 3');
    await page.getByText('Subset 2: has dimension 3 twice').waitFor();
    await type(page, 'Subset 2', '1, 3, 4');
    const table = page.getByRole('group', { name: "Spearman's rho of subsets" });
    await table.getByRole('cell', { name: '{1, 3, 4}' }).waitFor();
    // Table 4.4 of the thesis.
    expect(await table.getByRole('row', { name: '{1, 2}' }).innerText()).toMatch(/3\.?439036/);
    expect(await axeViolations(page)).toEqual([]);

    await type(page, 'Subset 1', '');
    await table.getByRole('cell', { name: '{1, 2}' }).waitFor({ state: 'detached' });
    expect(await page.getByRole('textbox', { name: 'Subset 1', exact: true }).inputValue()).toBe('1, 3, 4');
  },
  PATIENCE,
);
