import { expect, it } from 'vitest';
import { axeViolations, usePage } from '../support/page.ts';
import {
  box,
  button,
  enter,
  eventually,
  finished,
  list,
  openFile,
  plot,
  price,
  result,
  saved,
  smallBasket,
  vanilla,
} from '../support/workbench.ts';

const open = usePage({ webgpu: false });
const alert = (page) => () => page.getByRole('alert').textContent();

it('reads percentages and decimal commas, and keeps what it cannot read', async () => {
  const page = await open({ scenario: smallBasket });
  await enter(page, 'Rate', '-0,5');
  await enter(page, 'Correlation', '25%');
  await enter(page, 'Strikes', '90, 100');
  const { model, payoff } = (await result(page)).scenario.problem;
  expect([model.rate, model.correlation, payoff.strikes]).toEqual([-0.005, 0.25, [90, 100]]);

  for (const [name, text, reason] of [
    ['Rate', 'four', /Rate:\s+"four" is not a number/],
    ['Dates', '20000', /Dates:\s+20000 is out of range; the limit is 10000/],
    ['Correlation', '-0.6', /^\s*Correlation:\s+-0\.6 is impossible for 3 assets; the lowest is -0\.5/],
  ]) {
    const before = await box(page, name).inputValue();
    await enter(page, name, text);
    await eventually(alert(page)).toMatch(reason);
    expect(await box(page, name).inputValue()).toBe(text);
    expect(await box(page, name).getAttribute('aria-invalid')).toBe('true');
    await enter(page, name, before);
    await page.getByRole('alert').waitFor({ state: 'detached' });
  }
});

it('shows the faults of a file at their fields, and keeps broken JSON', async () => {
  const page = await open({ scenario: vanilla });
  await openFile(page, JSON.stringify({ ...vanilla, replicates: 'many', sede: 3 }));
  await eventually(alert(page)).toMatch(/sede:\s+unknown key; did you mean "seed"/);
  await button(page, 'Remove it').click();
  await eventually(alert(page)).toMatch(/Replicates:\s+expected .*, got "many"/);
  expect(await axeViolations(page)).toEqual([]);
  await enter(page, 'Replicates', '8');
  await finished(page);

  await button(page, 'JSON').first().click();
  await enter(page, 'Scenario as JSON', '{ "problem": { "type": "queue", } }');
  await eventually(alert(page)).toMatch(/line 1, column \d+/);
  expect(await box(page, 'Scenario as JSON').inputValue()).toBe('{ "problem": { "type": "queue", } }');
  // The broken text goes with its editor, and so does the complaint.
  await button(page, 'JSON').first().click();
  await page.getByRole('alert').waitFor({ state: 'detached' });
});

it("says in the form and the result whether today's spot counts", async () => {
  const page = await open({ scenario: { ...smallBasket, methods: [{ points: 'sobol' }] } });
  const without = (await result(page)).rows[0].estimate;
  await page.getByRole('checkbox', { name: "Today's spot counts" }).check();
  const { scenario, rows } = await result(page);
  expect(scenario.problem.payoff.times).toEqual([0, 0.25, 0.5, 0.75, 1]);
  expect(await page.locator('.summary-head').textContent()).toContain("5 fixings, today's spot counted");
  // At the money, a fifth fixing that equals the strike scales every payoff by 4/5.
  expect(rows[0].estimate).toBeCloseTo(0.8 * without, 8);

  for (const [text, reason] of [
    ['0', /Maturity:\s+0 is out of range; it must be above 0/],
    ['', /Maturity:\s+enter a number/],
  ]) {
    await enter(page, 'Maturity', text);
    await eventually(alert(page)).toMatch(reason);
  }
});

it('edits assets as a table, and offers the nearest valid matrix for a pasted one', async () => {
  const page = await open({ scenario: smallBasket });
  await button(page, 'Paste a matrix').click();
  await box(page, 'Matrix to paste').fill('\tA\tB\tC\nA\t1\t1\t0\nB\t1\t1\t1\nC\t0\t1\t1');
  await button(page, 'Use this matrix').click();
  await eventually(alert(page)).toContain('not positive semidefinite');
  await plot(page, 'Change to make it valid').getByText('more than 0.24').first().waitFor();
  await button(page, 'Use the nearest valid matrix').click();
  // The example of Higham (2002).
  const { correlation } = (await result(page)).scenario.problem.model;
  expect(correlation[0].map((entry) => entry.toFixed(4))).toEqual(['1.0000', '0.7607', '0.1573']);

  await button(page, 'Remove asset 2').click();
  await enter(page, 'This pair', '-0,3');
  await page.evaluate(() => navigator.clipboard.writeText('Y\t50\t30%\nZ\t60\t12,5\n'));
  await box(page, 'Asset 2 name').press('ControlOrMeta+v');
  await box(page, 'Asset 3 name').waitFor();
  const { model } = (await saved(page)).problem;
  expect(model.assets.slice(1)).toEqual([
    { name: 'Y', spot: 50, volatility: 0.3 },
    { name: 'Z', spot: 60, volatility: 0.125 },
  ]);
  expect(model.correlation).toEqual([
    [1, -0.3, 0],
    [-0.3, 1, 0],
    [0, 0, 1],
  ]);
  await finished(page);
  expect(await axeViolations(page)).toEqual([]);
});

it('adds, copies and removes methods, and disables what does not combine', async () => {
  const page = await open({ scenario: smallBasket });
  await button(page, 'Add method').click();
  await list(page, 'Construction').selectOption({ label: 'Brownian bridge' });
  await button(page, 'Copy method 3').click();
  await list(page, 'Points').selectOption({ label: 'Lattice' });
  await page.locator('sc-method').getByText('More settings').click();
  const refused = list(page, 'Randomization').locator('option:disabled');
  await eventually(() => refused.allTextContents()).toContainEqual(expect.stringMatching(/^Owen \(.*lattice.*\)/));
  await finished(page);
  expect(await axeViolations(page)).toEqual([]);
  await enter(page, 'Block size', 'many');
  await eventually(alert(page)).toContain('"many" is not a number');
  await page.locator('.method-name[aria-expanded=true]').click();
  await page.getByRole('alert').waitFor({ state: 'detached' });
  await button(page, 'Remove method 1').click();
  expect((await result(page)).rows.map(({ settings }) => [settings.points, settings.path])).toEqual([
    ['random', 'walk'],
    ['sobol', 'bridge'],
    ['lattice', 'bridge'],
  ]);
});

it('says so when an editor that is fetched on demand does not load', async () => {
  const broken = { contentType: 'text/javascript', body: 'throw new Error("cut short")' };
  const before = (page) => page.route('**/method-editor-*.js', (route) => route.fulfill(broken));
  const page = await open({ scenario: { ...vanilla, samples: 16 }, before });
  await button(page, 'Add method').click();
  await page.getByText(/Part of the page could not be loaded.*cut short/).waitFor();
});

it("points at a formula's fault, and gives its parameters sliders", async () => {
  const page = await open({ scenario: vanilla });
  await list(page, 'Payoff type').selectOption({ label: 'Formula' });
  await box(page, 'Formula').fill('max(basket\n  - level, 0)');
  await button(page, 'Line 2, character 5').waitFor();
  expect(await page.locator('.excerpt mark').textContent()).toBe('l');
  await box(page, 'Name of a new parameter').fill('level');
  await page.keyboard.press('Enter');
  await enter(page, 'level', '100');
  expect(await price(page)).toBeCloseTo(10.4506, 2);
  await page.getByRole('slider', { name: 'level' }).fill('110');
  expect(await price(page)).toBeCloseTo(6.0401, 2);
});

it('edits margins and the copula, and marks VaR and ES on the tail', async () => {
  const normal = { type: 'normal' };
  const measures = [
    { type: 'var', level: 0.99 },
    { type: 'es', level: 0.99 },
  ];
  const problem = { type: 'risk', margins: [normal, normal, normal], copula: { type: 'clayton', theta: 1 }, measures };
  const page = await open({ scenario: { problem, methods: [{ points: 'sobol' }], samples: 4096 } });
  await button(page, 'Add risk').click();
  await list(page, 'Copula type').selectOption({ label: 'Independent' });
  // Four independent standard normals add up to a deviation of 2.
  expect(await price(page)).toBeCloseTo(2 * 2.3263, 1);
  await plot(page, 'Tail of the loss')
    .locator('text', { hasText: /^VaR.*: 4\.[67]/i })
    .waitFor();
  await plot(page, 'Tail of the loss')
    .locator('text', { hasText: /^ES.*: 5\.3/i })
    .waitFor();
  expect(await axeViolations(page)).toEqual([]);
});
