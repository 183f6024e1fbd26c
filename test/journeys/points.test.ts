import { expect, it } from 'vitest';
import scipy from '../fixtures/discrepancies.json';
import { axeViolations, choose, downloaded, usePage } from '../support/page.ts';

const open = usePage();
const SLOW = 300_000;

const scenario = {
  problem: {
    type: 'option',
    model: { type: 'gbm', assets: [{ spot: 100, volatility: 0.2 }] },
    payoff: { type: 'european', strikes: [100], maturity: 1, dates: 16 },
  },
  methods: [{ points: 'random' }],
  samples: 64,
  replicates: 2,
};

async function enter(scope, label, text) {
  const field = scope.getByRole('textbox', { name: label, exact: true });
  await field.fill(text);
  await field.press('Enter');
}

const idle = (page) => page.locator('.points [aria-busy="false"]').waitFor();

it(
  'shows sets side by side, measures them and exports them',
  async () => {
    const page = await open({ view: 'points', scenario });
    const view = page.locator('.points');
    await view.getByText('16 × 16 boxes: exactly 1 point in each').waitFor();
    await view.getByText(/16 × 16 boxes: 0 to \d points in each, \d+ empty/).waitFor();

    const second = view.getByRole('region', { name: 'Set 2' });
    await second.getByRole('combobox', { name: 'Randomize' }).selectOption('None');
    await enter(view, 'Samples', '1024');
    await enter(view, 'Dimensions', '2');
    await view.getByText('32 × 32 boxes: exactly 1 point in each').waitFor();
    await idle(page);
    const table = await downloaded(page, () => choose(page, 'Export table: Discrepancies', 'Full table as CSV'));
    expect(table.text).toContain(String(scipy.sets[0].l2Star).slice(0, 12));
    // No box at the origin is worse than the worst of all boxes, and that is at most four times as bad.
    const lastCells = (name) =>
      view.getByRole('group', { name, exact: true }).locator('tbody tr').last().locator('td').allInnerTexts();
    const [star, extreme] = [(await lastCells('Discrepancies'))[4], (await lastCells('Extreme discrepancies'))[4]];
    expect(extreme / star).toBeGreaterThanOrEqual(1);
    expect(extreme / star).toBeLessThanOrEqual(4);
    const points = await downloaded(page, () => view.getByRole('button', { name: 'Download set 2 as CSV' }).click());
    const lines = points.text.trimEnd().split('\n');
    expect(lines.slice(0, 4)).toEqual(['x1,x2', '0,0', '0.5,0.5', '0.75,0.25']);
    expect(lines).toHaveLength(1025);
    expect(await axeViolations(page)).toEqual([]);

    await view.getByRole('button', { name: 'Add a set' }).click();
    await view.getByRole('button', { name: 'Strata', exact: true }).click();
    await enter(view, 'Samples', '100000');
    const third = view.locator('.point-card', { hasText: 'lhs, 100,000 points' });
    await third.getByText('Strata of x1: exactly 1 point in each. Strata of x2: exactly 1 point in each').waitFor();
    const inked = await third.locator('canvas').evaluate((canvas) => {
      const { data } = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
      return data.filter((value, at) => at % 4 === 3 && value > 0).length;
    });
    expect(inked).toBeGreaterThan(70_000);
    await view.getByRole('columnheader', { name: 'Extreme, x1 and x2, at most' }).waitFor();
    await view.getByRole('button', { name: 'Matrix' }).click();
    await view.getByText('Dimensions 1 to 2 of 2').first().waitFor();
  },
  SLOW,
);

it(
  'traces a brushed region to the copula sample, and finds the effective dimension',
  async () => {
    const page = await open({ view: 'points', scenario });
    const view = page.locator('.points');
    await view.getByRole('button', { name: 'Copula', exact: true }).click();
    // The first brush covers an eighth of the square, and is made of elementary intervals.
    await view.getByText('128 of 1,024 points traced').waitFor();
    await idle(page);
    const figure = async (name) => Number(await view.getByRole('row', { name }).getByRole('cell').nth(1).innerText());
    expect(await figure("Kendall's tau")).toBeCloseTo(0.5, 1);
    expect(await figure("Spearman's rho")).toBeCloseTo(0.68, 1);
    expect(await figure('Copula discrepancy')).toBeLessThan(0.03);

    // Margins are uniform, so a strip over the left half of the sample holds half of it.
    const box = await view.locator('canvas').last().boundingBox();
    await page.mouse.move(box.x - 5, box.y - 3);
    await page.mouse.down();
    await page.mouse.move(box.x + box.width / 2, box.y + box.height + 5, { steps: 3 });
    await page.mouse.up();
    await view.getByText(/5[012]\d of 1,024 points traced/).waitFor();
    await view.getByText(/5[012]\d of 1,024 points brushed/).waitFor();
    expect(await axeViolations(page)).toEqual([]);

    // The bridge's first normal is the end of the path, which is all that a European depends on.
    await view.getByRole('button', { name: 'Effective dimension', exact: true }).click();
    const last = (name) => view.getByRole('row', { name }).getByRole('cell').last().innerText();
    expect(await last('Random walk')).toBe('16');
    expect(await last('Brownian bridge')).toBe('1');
  },
  SLOW,
);

it(
  "draws the bridge's stages and the covariance's eigenvalues for the chosen dates",
  async () => {
    const page = await open({ view: 'points', scenario });
    const view = page.locator('.points');
    await view.getByRole('button', { name: 'Paths', exact: true }).click();
    await view.getByText('8 of 64 dates fixed').first().waitFor();
    await view.getByRole('img', { name: 'Eigenvectors of the covariance' }).waitFor();
    await view.getByText('Table of the eigenvalues').click();
    await view.getByRole('cell', { name: '26.3464' }).waitFor();
    expect(await axeViolations(page)).toEqual([]);

    await enter(view, 'Stages', '3, 12');
    await enter(view, 'Dates', '10');
    await view.getByRole('alert').getByText('a path of 10 dates takes only 10 normals, not 12').waitFor();
    await enter(view, 'Dates', '12');
    await view.getByText('12 of 12 dates fixed').first().waitFor();
    await view.getByRole('combobox', { name: 'Construction' }).selectOption('Principal components');
    await view.getByText('0 of 12 dates fixed').first().waitFor();
  },
  SLOW,
);

it("plots LHSD's variance beside its limit, and refuses too many dimensions", async () => {
  const page = await open({ view: 'points' });
  await page.getByRole('button', { name: 'LHSD limit' }).click();
  const panel = page.locator('sc-lhsd-limit');
  await panel.getByRole('combobox', { name: 'Problem' }).selectOption({ label: 'Tail sampling of five heavy risks' });
  await panel.getByText('Output: stop-loss 500000').waitFor({ timeout: 150_000 });
  const valueOf = async (row) => Number((await row.getByRole('cell').nth(2).innerText()).replaceAll(',', ''));
  const limit = await valueOf(panel.getByRole('row', { name: /LHSD, limit/ }));
  const measured = await valueOf(panel.getByRole('row', { name: /LHSD, measured/ }).last());
  expect(Math.abs(Math.log(measured / limit))).toBeLessThan(4 * Math.sqrt(2 / 399));
  expect(await axeViolations(page)).toEqual([]);

  await panel.getByRole('combobox', { name: 'Problem' }).selectOption({ label: "The workbench's" });
  await panel.getByRole('alert').getByText('has 2500 dimensions').waitFor();
});
