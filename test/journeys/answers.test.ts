/** The user's answer comes first, and leaves the page as it is shown. */
import ExcelJS from 'exceljs';
import Papa from 'papaparse';
import { expect, it } from 'vitest';
import { normalCdf } from '../../src/math/normal.ts';
import { blackScholes } from '../support/closed-forms.ts';
import { axeViolations, choose, downloaded, usePage } from '../support/page.ts';
import {
  box,
  button,
  enter,
  eventually,
  finished,
  plot,
  smallBasket,
  tableCells,
  vanilla,
} from '../support/workbench.ts';

const open = usePage({ webgpu: false });
const headings = (page) => page.locator('.details h2').allInnerTexts();
const near = (value, digits) => expect.toSatisfy((text) => Math.abs(text - value) < 10 ** -digits);
const portfolio = {
  problem: {
    type: 'risk',
    margins: [
      { name: 'Motor', type: 'normal', mu: 10, sigma: 3 },
      { name: 'Fire', type: 'normal', mu: 20, sigma: 4 },
    ],
    copula: {
      type: 'gaussian',
      correlation: [
        [1, 0],
        [0, 1],
      ],
    },
    measures: [{ type: 'var', level: 0.975 }, { type: 'es-contribution', level: 0.975 }, { type: 'mean' }],
  },
  samples: 4096,
};

it('gives an option its price, its Greeks by asset and its value against spot, before the method', async () => {
  const assets = [
    { name: 'Acme', spot: 100, volatility: 0.2 },
    { name: 'Bolt', spot: 50, volatility: 0.3 },
  ];
  const problem = {
    type: 'option',
    model: { type: 'gbm', rate: 0.05, assets },
    payoff: { ...vanilla.problem.payoff, weights: [1, 0] },
    greeks: ['delta', 'vega', 'rho', 'cross-gamma'],
  };
  const page = await open({ scenario: { problem, samples: 1024 }, viewport: { width: 1440, height: 1200 } });
  await finished(page);
  const { delta, vega, rho } = blackScholes({});
  const width = expect.any(String);
  await eventually(() => tableCells(page, 'Greeks')).toEqual([
    ['Acme', near(delta, 3), width, near(vega, 1), width, '', ''],
    ['Bolt', near(0, 3), width, near(0, 1), width, '', ''],
    ['Whole option', '', '', '', '', near(rho, 1), width],
  ]);
  expect(await tableCells(page, 'Greeks of pairs')).toEqual([['Acme, Bolt', near(0, 3), width]]);
  await plot(page, 'Value and payoff against spot').waitFor();
  expect((await headings(page)).slice(0, 4)).toEqual([
    'Greeks',
    'Greeks of pairs',
    'Value and payoff against spot',
    'Method used for call 100',
  ]);
  expect(await page.locator('.verdict').count()).toBe(0);
  // Preintegration leaves no deviation here, so the ratios have no value, and no column.
  const rows = await tableCells(page, 'Results');
  expect(rows.flat()).not.toContain('–');
  expect(await axeViolations(page)).toEqual([]);
});

it("plots a formula's value and payoff with its initial levels held", async () => {
  const payoff = { type: 'formula', formula: '100 * (worst > 1.1)', maturity: 1 };
  const page = await open({ scenario: { problem: { ...vanilla.problem, payoff }, methods: [{}], samples: 256 } });
  const card = plot(page, 'Value and payoff against spot');
  await card.getByRole('img').press('ArrowLeft');
  const [, spot, value] = /Spot ([\d.]+)\nValue ([\d.]+)/.exec(await card.locator('.tip').textContent());
  expect(value).toEqual(near(100 * Math.exp(-0.05) * normalCdf((Math.log(spot / 110) + 0.03) / 0.2), 0));
  const payoffs = await page.locator('sc-value').evaluate(({ curve }) => curve.last.value.payoffs);
  for (const { scale, payoff } of payoffs) expect(payoff).toBeCloseTo(scale > 1.1 ? 100 : 0, 6);
});

it('gives a portfolio its measures, and its allocation with shares, a total and a chart', async () => {
  const page = await open({ scenario: portfolio });
  await finished(page);
  expect(await page.locator('.estimate').textContent()).toEqual(near(30 + 5 * 1.96, 1));
  expect(await page.locator('.others').innerText()).toMatch(/mean\s+(30\.0|29\.9)/);
  // A normal risk adds its mean, and its share of the variance times 5 x 2.3378, the shortfall of the centred sum.
  const width = expect.stringMatching(/^0\.\d+/);
  await eventually(() => tableCells(page, 'Allocation of ES 97.5%')).toEqual([
    ['Motor', near(10 + 0.36 * 11.689, 1), width, expect.stringMatching(/^34\.[01]%$/)],
    ['Fire', near(20 + 0.64 * 11.689, 1), width, expect.stringMatching(/^(65\.9|66\.0)%$/)],
    ['Total', near(41.689, 1), width, '100.0%'],
  ]);
  await eventually(() => plot(page, 'Contributions to ES 97.5%').locator('.marks rect').count()).toBe(2);
  await plot(page, 'Correlation matrix').locator('text', { hasText: 'Motor' }).first().waitFor();
  await plot(page, 'Tail of the loss').waitFor();
  expect((await headings(page)).slice(0, 3)).toEqual([
    'Allocation of ES 97.5%',
    'Contributions to ES 97.5%',
    'Tail of the loss',
  ]);
  expect(await axeViolations(page)).toEqual([]);
});

it('leads with the comparison of several methods, whose ratios follow from the figures beside them', async () => {
  const page = await open({ scenario: { ...smallBasket, methods: [...smallBasket.methods, {}] } });
  await finished(page);
  expect((await headings(page))[0]).toBe('Methods compared on call 100');
  const rows = await tableCells(page, 'Results');
  expect(rows).toHaveLength(3);
  for (const [, , , deviation, plain, ratio] of rows) expect((plain / deviation) ** 2 / ratio).toBeCloseTo(1, 1);
});

it("exports the table on show under the scenario's name, and the full one beside it", async () => {
  const page = await open({ scenario: { ...vanilla, name: 'Desk 4' } });
  await finished(page);
  const file = (format) => downloaded(page, () => choose(page, 'Export table: Results', format));
  const headers = await page.locator('table.results thead th').allInnerTexts();
  const shown = await tableCells(page, 'Results');
  const csv = await file('CSV');
  const [header, ...rows] = Papa.parse(csv.text, { skipEmptyLines: true }).data;
  expect(csv.name).toBe('desk-4-results.csv');
  expect(header.slice(0, headers.length)).toEqual(headers);
  // The page separates the thousands of a large number, and an export does not.
  const plain = (cell) => (/^[\d,.]+$/.test(cell) ? cell.replaceAll(',', '') : cell);
  expect(rows.map((row) => row.slice(1, headers.length))).toEqual(shown.map((row) => row.slice(1).map(plain)));

  const [sheet] = (await new ExcelJS.Workbook().xlsx.load((await file('Excel')).bytes)).worksheets;
  expect(sheet.getRow(1).values.slice(1, 1 + headers.length)).toEqual(headers);
  const { value, numFmt } = sheet.getRow(3).getCell(2);
  expect(value.toFixed(numFmt.split('.')[1].length)).toBe(shown[1][1]);

  const full = await file('Full table as CSV');
  expect(full.name).toBe('desk-4-results-full.csv');
  expect(Papa.parse(full.text, { header: true, skipEmptyLines: true }).data).toHaveLength(6);
});

it('says what has changed since the pinned run and each earlier one', async () => {
  const page = await open({ scenario: { ...smallBasket, methods: [{}] } });
  await finished(page);
  await button(page, 'Pin').click();
  await enter(page, 'Asset 2 volatility', '35');
  await finished(page);
  await enter(page, 'Strikes', '110');
  await finished(page);
  const both = 'Asset 2, volatility 20% → 35%; Strikes 100 → 110.';
  expect(await page.locator('.pinned-line').textContent()).toContain(both);
  await eventually(async () => (await tableCells(page, 'Earlier runs')).map((row) => row[2])).toEqual([
    'This is the run on show.',
    'Strikes 100 → 110.',
    both,
  ]);
});

it('gives the inputs room: no name is cut, and the panel is widened by drag, key or button, for good', async () => {
  const page = await open({ scenario: vanilla });
  await choose(page, 'Presets', '99.5% capital');
  const sheet = page.locator('sc-risks .methods');
  await sheet.getByRole('combobox').first().waitFor();
  expect(await sheet.evaluate(({ scrollWidth, clientWidth }) => scrollWidth - clientWidth)).toBe(0);
  const cut = (select) => {
    const text = Object.assign(document.createElement('canvas').getContext('2d'), {
      font: getComputedStyle(select).font,
    });
    return [...select.options].filter((option) => text.measureText(option.text).width > select.clientWidth - 20).length;
  };
  expect(await sheet.getByRole('combobox').first().evaluate(cut)).toBe(0);

  const width = async () => (await page.locator('.inputs').boundingBox()).width;
  const edge = page.getByRole('separator', { name: 'Width of the inputs' });
  await button(page, 'Widen or narrow the table of risks').click();
  await eventually(width).toBe(760);
  await edge.hover();
  await page.mouse.down();
  await page.mouse.move(600, 400);
  await page.mouse.up();
  await edge.press('ArrowLeft');
  await eventually(width).toBe(560);
  await page.reload();
  await eventually(width).toBe(560);
});

it('keeps the answer in view on a phone while an input far below it is edited', async () => {
  const page = await open({ scenario: vanilla, viewport: { width: 390, height: 640 }, colorScheme: 'dark' });
  for (const name of ['Payoff', 'Model', 'Sampling']) await page.getByRole('heading', { name, exact: true }).click();
  await enter(page, 'Strikes', '110');
  await box(page, 'Seed').click();
  const bar = page.locator('.answer-bar');
  await eventually(() => bar.innerText()).toMatch(/call 110\s+6\.0[34]/);
  expect((await bar.boundingBox()).y).toBe(0);
  expect((await page.locator('.estimate').boundingBox()).y).toBeLessThan(-100);
  expect(await axeViolations(page)).toEqual([]);
});
