import { expect } from 'vitest';
import { choose, downloaded } from './page.ts';

/** Polls until an expectation holds. Nothing is timed: the limit only ends a test that has failed. */
export const eventually = (read) => expect.poll(read, { timeout: 90_000, interval: 50 });

/** A call whose price Black and Scholes give as 10.4506. */
export const vanilla = {
  version: 1,
  problem: {
    type: 'option',
    model: { type: 'gbm', rate: 0.05, assets: [{ spot: 100, volatility: 0.2 }] },
    payoff: { type: 'european', strikes: [100], maturity: 1, dates: 1 },
  },
  methods: [{ points: 'random' }, { points: 'sobol' }],
  samples: [256, 1024, 4096],
  replicates: 16,
  seed: 1,
};

export const smallBasket = {
  version: 1,
  problem: {
    type: 'option',
    model: {
      type: 'gbm',
      rate: 0.04,
      assets: ['A', 'B', 'C'].map((name) => ({ name, spot: 100, volatility: 0.2 })),
      correlation: 0.5,
    },
    payoff: { type: 'asian', strikes: [100], maturity: 1, dates: 4 },
  },
  methods: [{ points: 'random' }, { points: 'random', lhsd: 'centre' }],
  samples: 256,
  replicates: 8,
  seed: 1,
};

export const box = (page, name) => page.getByRole('textbox', { name, exact: true });
export const button = (page, name) => page.getByRole('button', { name, exact: true });
export const list = (page, name) => page.getByRole('combobox', { name, exact: true });
export const plot = (page, title) => page.locator('sc-plot', { has: page.getByRole('heading', { name: title }) });

/** The text of each cell in the body of a table. */
export const tableCells = (page, title) =>
  page
    .getByRole('group', { name: title, exact: true })
    .locator('tbody tr')
    .evaluateAll((lines) => lines.map(({ cells }) => Array.from(cells, (cell) => cell.textContent.trim())));

export async function enter(page, name, text) {
  await box(page, name).fill(text);
  await box(page, name).blur();
}

/** Waits until the run of the scenario in the form has ended without a fault. */
export async function finished(page) {
  await page.locator('.workbench[data-state=ended] .status', { hasText: 'Finished' }).waitFor();
}

/** The headline's estimate, once the run has finished. */
export async function price(page) {
  await finished(page);
  return Number(await page.locator('.estimate').textContent());
}

/** The run's result, as its JSON download has it. */
export async function result(page) {
  await finished(page);
  return JSON.parse((await downloaded(page, () => choose(page, 'Export table: Results', 'Full table as JSON'))).text);
}

/** The scenario in the form, as it is saved. */
export async function saved(page) {
  return JSON.parse((await downloaded(page, () => button(page, 'Save').click())).text);
}

export async function openFile(page, text) {
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), button(page, 'Open').click()]);
  await chooser.setFiles({ name: 'mine.json', mimeType: 'application/json', buffer: Buffer.from(text) });
}

/** Pastes text into a box, through the clipboard. */
export async function paste(target, text) {
  await target.focus();
  await target.evaluate((_, content) => navigator.clipboard.writeText(content), text);
  await target.press('ControlOrMeta+v');
}
