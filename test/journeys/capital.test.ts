import ExcelJS from 'exceljs';
import { expect, it } from 'vitest';
import { checkScenario } from '../../src/engine/planning/check.ts';
import { scenarioJsonSchema } from '../../src/scenario/json-schema.ts';
import { presets } from '../../src/scenario/presets/index.ts';
import { numberAt } from '../../src/scenario/number-at.ts';
import { sweepTargets, usualRange, withTarget } from '../../src/ui/workbench/sweep-targets.ts';
import { unknownsOf } from '../../src/ui/workbench/unknowns.ts';
import { axeViolations, choose, downloaded, usePage } from '../support/page.ts';
import {
  box,
  button,
  enter,
  eventually,
  finished,
  list,
  paste,
  plot,
  saved,
  tableCells,
} from '../support/workbench.ts';

const open = usePage({ webgpu: false });

const LINES = [
  'Line\tClaims a year\tMean claim\tCV',
  'Motor\t1,200\t0.25\t1.5',
  'Fire & theft\t40\t4\t2',
  'Casualty\t20\t5\t1.2',
  'Marine\t\t60\t0.4',
  'Storm\t\t30\t1',
].join('\r\n');
/** In another order than the lines. */
const MATRIX = [
  '\tStorm\tMotor\tFire & theft\tCasualty\tMarine',
  'Storm\t1\t0.1\t0.5\t0\t0.3',
  'Motor\t0.1\t1\t0.25\t0.25\t0.2',
  'Fire & theft\t0.5\t0.25\t1\t0.25\t0.2',
  'Casualty\t0\t0.25\t0.25\t1\t0.2',
  'Marine\t0.3\t0.2\t0.2\t0.2\t1',
].join('\n');
const TABLE = 'Capital and diversification, 99.5%';
/** Of 200 xs 50 on Storm: the difference of two calls, by Black's formula. */
const LAYER_MEAN = 4.96073;

/** The 99.5% quantile of a lognormal law. */
function quantile(mean, cv) {
  const variance = Math.log1p(cv ** 2);
  return mean * Math.exp(2.5758293 * Math.sqrt(variance) - variance / 2);
}

it('takes a new user from five pasted lines, a treaty and a matrix to an exported capital table', async () => {
  const page = await open();
  await page.getByRole('button', { name: "Model an insurer's capital" }).click();
  await paste(box(page, 'Risk 1 name'), LINES);
  await eventually(() => box(page, 'Risk 5 name').inputValue()).toBe('Storm');
  expect(await page.getByRole('checkbox', { name: 'Gross, ceded and net' }).isChecked()).toBe(false);
  await enter(page, 'Risk 5 treaty', '200 xs 50');
  await button(page, 'Paste a matrix').click();
  await box(page, 'Matrix to paste').fill(MATRIX);
  await button(page, 'Use this matrix').click();
  await plot(page, 'Correlation matrix').waitFor();
  await finished(page);

  const { problem } = await saved(page);
  expect(problem.grossCededNet).toBe(true);
  expect(problem.margins[0].count.mean).toBe(1200);
  expect(problem.margins[4].layer).toEqual({ attachment: 50, limit: 200, net: true });
  expect(problem.copula.correlation[4]).toEqual([0.1, 0.5, 0, 0.3, 1]);

  const exported = (format) => downloaded(page, () => choose(page, `Export table: ${TABLE}`, format));
  const { rows } = JSON.parse((await exported('Full table as JSON')).text);
  const [, , , marine, storm, sum, diversified, benefit, share] = rows;
  expect(marine.net).toBeCloseTo(quantile(60, 0.4) - 60, 2);
  expect([marine.gross, marine.ceded]).toEqual([marine.net, 0]);
  expect(storm.gross).toBeCloseTo(quantile(30, 1) - 30, 2);
  // The quantile is inside the layer.
  expect(storm.ceded).toBeCloseTo(quantile(30, 1) - 50 - LAYER_MEAN, 2);
  expect(storm.net).toBeCloseTo(50 - (30 - LAYER_MEAN), 2);
  for (const view of ['gross', 'net']) {
    const width = `${view} half-width`;
    expect(rows.slice(0, 5).reduce((total, row) => total + row[view], 0)).toBeCloseTo(sum[view], 6);
    expect(diversified[view] + benefit[view]).toBeCloseTo(sum[view], 6);
    expect(share[view]).toBeCloseTo((100 * benefit[view]) / sum[view], 6);
    expect(share[width] / ((100 * benefit[width]) / sum[view])).toBeCloseTo(1, 1);
  }
  expect(diversified.net).toBeLessThan(diversified.gross);

  const shown = await tableCells(page, TABLE);
  const csv = (await exported('CSV')).text.split('\n');
  expect(csv.slice(0, 2)).toEqual([expect.stringMatching(/Risk,Gross,± 95%,Ceded,± 95%,Net,± 95%$/), shown[0].join()]);
  const latex = (await exported('LaTeX')).text.split('\n');
  expect(latex.find((line) => line.includes('Fire \\& theft'))).toContain(shown[1].slice(1).join(' & '));
  const { worksheets } = await new ExcelJS.Workbook().xlsx.load((await exported('Excel')).bytes);
  expect(worksheets[0].getColumn(1).values).toContain('Diversification benefit');
  await plot(page, 'Tail of the loss').locator('text', { hasText: 'VaR 99.5%, gross' }).waitFor();
  expect(await axeViolations(page)).toEqual([]);
});

it('fills risks cell by cell and a table from a column, and splits the shortfall beside the capital', async () => {
  const measures = [
    { type: 'diversification', level: 0.995 },
    { type: 'es-contribution', level: 0.99 },
  ];
  const problem = { type: 'risk', margins: [{ type: 'normal' }], measures };
  const page = await open({ scenario: { problem, methods: [{ points: 'sobol' }], samples: 4096 } });
  await paste(box(page, 'Risk 1 name'), 'A\t10\t3\nB\tNormal\t20\t4\nQuake\ttable');
  await button(page, 'Details of risk 3').click();
  await button(page, 'Paste a column of losses').click();
  await paste(box(page, 'Paste a column of losses'), `Loss\n${'7\n'.repeat(60)}`);
  await page.getByText('60 values from 7 to 7').waitFor();
  await list(page, 'Risk 3 type').selectOption({ label: 'Default' });
  await list(page, 'Risk 3 type').selectOption({ label: 'Table of values' });
  await finished(page);
  // Independent normals of deviations 3 and 4 add up to 5, and their shortfalls go by their variances.
  const figures = async () => (await tableCells(page, TABLE)).map(([, capital, , part]) => [+capital, +part]);
  const near = (capital, part) => [capital, part].map((value) => expect.closeTo(value, 0));
  await eventually(figures).toEqual([
    near(3 * 2.5758, 10 + 0.36 * 5 * 2.6652),
    near(4 * 2.5758, 20 + 0.64 * 5 * 2.6652),
    near(0, 7),
    near(7 * 2.5758, 37 + 5 * 2.6652),
    near(5 * 2.5758, 0),
    near(2 * 2.5758, 0),
    near(200 / 7, 0),
  ]);
});

it("sweeps an insurer's numbers over ranges that it accepts, and solves for those that are there", () => {
  const { problem, ...rest } = presets.find(({ id }) => id === 'insurer').scenario;
  const table = { type: 'table', values: [0, 10], probabilities: [0.9, 0.1] };
  const scenario = checkScenario({ ...rest, problem: { ...problem, margins: [...problem.margins, table, table] } });
  const schema = scenarioJsonSchema();
  const targets = sweepTargets(schema, scenario);
  expect(targets.map(({ label }) => label)).toEqual(
    expect.arrayContaining(['Claim size: Layer: Attachment of risk 5 (Catastrophe)', 'Values of risk 6, scaled']),
  );
  for (const target of targets)
    for (const end of usualRange(target))
      expect(() => checkScenario(withTarget(scenario, target, end)), target.label).not.toThrow();
  for (const { field, value } of unknownsOf(schema, scenario)) expect(numberAt(scenario, field).value).toBe(value);
});
