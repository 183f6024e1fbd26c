import { expect, it } from 'vitest';
import { presets } from '../../src/scenario/presets/index.ts';
import { canHoldWork, holdWork, releaseWork } from '../support/held-work.ts';
import { axeViolations, usePage } from '../support/page.ts';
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
import { chain, layouts } from '../support/chains.ts';

const open = usePage({ webgpu: false });
const payoffOf = async (page) => (await saved(page)).problem.payoff;
const solution = async (page) => (await page.locator('.solution b').allInnerTexts()).map(parseFloat);

async function drop(page, files) {
  await finished(page);
  const dataTransfer = await page.evaluateHandle((entries) => {
    const transfer = new DataTransfer();
    for (const [name, text] of entries) transfer.items.add(new File([text], name));
    return transfer;
  }, files);
  await page.locator('.answer-card').dispatchEvent('drop', { dataTransfer });
}

it('leads from three price files and a term sheet to a price, Greeks and a fair coupon', async () => {
  const page = await open({ scenario: vanilla });
  const rows = priceRows(250, [985, 42, 130]);
  const names = ['Acme', 'Bolt', 'Cole'];
  await drop(
    page,
    names.map((name, at) => [
      `${name}.csv`,
      delimited([['Date', 'Close'], ...rows.map((row) => [row[0], row[at + 1]])]),
    ]),
  );
  await button(page, 'Autocallable').click();
  await enter(page, 'Maturity', '2');
  await enter(page, 'Rate', '3');
  await enter(page, 'Knock-in', '65');
  await page.getByRole('checkbox', { name: 'Memory' }).check();
  expect(await axeViolations(page)).toEqual([]);
  await button(page, 'Price in the workbench').click();

  await eventually(async () => (await tableCells(page, 'Greeks')).map(([name]) => name)).toEqual([
    ...names,
    'Whole option',
  ]);
  const run = await result(page);
  expect(run.scenario.problem.payoff).toMatchObject({ maturity: 2, dates: 8, knockIn: 0.65, memory: true });
  const estimate = (name) => run.rows.find(({ output }) => output === name).estimate;
  const flows = await tableCells(page, 'Expected cash flows');
  expect(flows.map(([label]) => label).join()).toBe('0.25 yr,0.5 yr,0.75 yr,1 yr,1.25 yr,1.5 yr,1.75 yr,2 yr,Total');
  // The cash flows, discounted, are the price.
  const value = flows.slice(0, 8).reduce((total, [time, flow]) => total + flow * Math.exp(-0.03 * parseFloat(time)), 0);
  expect(value).toBeCloseTo(estimate('price'), 0);
  expect(Number(flows[1][3])).toBeCloseTo(100 * estimate('called at 2'), 1);
  const bars = await plot(page, 'How the note ends')
    .locator('.marks rect')
    .evaluateAll((all) => all.map((bar) => bar.width.baseVal.value));
  expect(bars).toHaveLength(10);
  expect(bars[9] / bars.reduce((a, b) => a + b)).toBeCloseTo(estimate('loss'), 4);

  expect(Math.abs(estimate('price') - 100)).toBeGreaterThan(1);
  await button(page, 'Fair coupon').click();
  await button(page, 'Put it in the scenario').click();
  await eventually(() => price(page)).toBeCloseTo(100, 1);
  const [coupon, yearly] = await solution(page);
  expect((await payoffOf(page)).coupon).toBeCloseTo(coupon / 100, 4);
  expect(yearly).toBeCloseTo(4 * coupon, 1);
  for (const width of [1440, 390]) {
    await page.setViewportSize({ width, height: 900 });
    await eventually(() => page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(width);
    expect(await axeViolations(page)).toEqual([]);
  }
});

it('starts a note quarterly, and keeps its step-down as the schedule changes', async () => {
  const { problem } = smallBasket;
  const page = await open({
    scenario: { ...smallBasket, problem: { ...problem, payoff: { ...problem.payoff, dates: 250 } } },
  });
  await list(page, 'Payoff type').selectOption('Autocallable');
  expect(await payoffOf(page)).toMatchObject({ dates: 4, autocall: 1, coupon: 0.02, couponBarrier: 0.7, knockIn: 0.6 });
  await button(page, 'Step-down or list').click();
  await enter(page, 'First call', '2');
  await enter(page, 'Step down', '5');
  await enter(page, 'Dates', '1');
  await page.getByRole('alert').getByText('has 4 levels for 1 fixings').waitFor();
  await enter(page, 'Dates', '5');
  expect((await payoffOf(page)).autocall).toEqual([null, 1, 0.95, 0.9, 0.85]);
  await enter(page, 'Level at fixing 4', '');
  await button(page, 'One level').click();
  await button(page, 'Step-down or list').click();
  expect((await payoffOf(page)).autocall).toEqual([null, 1, 0.95, null, 0.85]);
  await finished(page);
  expect(await axeViolations(page)).toEqual([]);
});

it('finds an implied volatility, and says why it cannot reach a target', async () => {
  const page = await open({ scenario: vanilla });
  await list(page, 'Solve for').selectOption('Volatility');
  await enter(page, 'Target', '1');
  await button(page, 'Solve').click();
  await page.getByText(/No solution: call 100 does not reach 1: .* as "Volatility" goes/).waitFor();
  // Black and Scholes give this at 30%.
  await enter(page, 'Target', '14.2313');
  await button(page, 'Solve').click();
  await button(page, 'Put it in the scenario').click();
  expect((await solution(page))[0]).toBeCloseTo(30, 1);
  expect((await saved(page)).problem.model.assets[0].volatility).toBeCloseTo(0.3, 3);
});

it("shows an American put's bounds and boundary, and stops a solve", async () => {
  const page = await open({ scenario: presets.find(({ id }) => id === 'american').scenario, before: canHoldWork });
  const [{ exercise }] = (await result(page)).rows;
  const bounds = (await page.locator('sc-product dd').allInnerTexts()).map(Number);
  expect(bounds).toEqual([expect.closeTo(exercise.lower, 2), expect.closeTo(exercise.upper, 2)]);
  const exercised = exercise.boundary.levels.filter((level) => level !== null);
  await eventually(() => plot(page, 'Exercise boundary').locator('.marks circle').count()).toBe(exercised.length);
  await enter(page, 'Target', '5');
  await holdWork(page);
  await button(page, 'Solve').click();
  await button(page, 'Stop solving').click();
  await releaseWork(page);
  await button(page, 'Solve').waitFor();
  expect(await page.locator('sc-solve [aria-live]').innerText()).toBe('');
  expect(await axeViolations(page)).toEqual([]);
});

it("edits a barrier's monitoring, and a formula's schedules and outputs", async () => {
  const payoff = { type: 'barrier', strikes: [100], barrier: 90, direction: 'down', knock: 'out', maturity: 1 };
  const page = await open({ scenario: { ...vanilla, samples: 1024, problem: { ...vanilla.problem, payoff } } });
  await button(page, 'Continuous').click();
  // Merton's formula for a down-and-out call.
  await eventually(() => price(page)).toBeCloseTo(8.6655, 1);

  await list(page, 'Payoff type').selectOption('Formula');
  await page.locator('.section', { hasText: 'Payoff type' }).getByText('More settings').click();
  await button(page, 'Add other schedule').click();
  await button(page, 'Add other output').click();
  await enter(page, 'Other schedule 1 dates', '12');
  await page.getByRole('textbox', { name: 'Formula' }).fill('knockedIn = on(daily, any(price < 90)); 100 * knockedIn');
  await eventually(async () => (await result(page)).rows.at(-1).output).toBe('knockedIn');
  expect(await payoffOf(page)).toMatchObject({ schedules: [{ name: 'daily', dates: 12 }] });
  expect(await box(page, 'Other output 1 name').inputValue()).toBe('knockedIn');
  expect(await axeViolations(page)).toEqual([]);
});

it('takes an option chain that is dropped on the workbench to the quotes', async () => {
  const page = await open({ scenario: vanilla });
  await drop(page, [['chain.json', layouts.yahoo(chain())]]);
  await page.getByText('Quotes: chain.json').waitFor();
});
