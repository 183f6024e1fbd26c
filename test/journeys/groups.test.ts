/** Groups of risks on the page, and their simulated losses from the page and the command line. */
import Papa from 'papaparse';
import { expect, it } from 'vitest';
import { call, scratch } from '../support/cli.ts';
import { axeViolations, downloaded, usePage } from '../support/page.ts';
import { button, list, result, saved } from '../support/workbench.ts';

const names = ['Fire', '=1+1', 'Motor, "own"'];
const problem = {
  type: 'risk',
  margins: names.map((name) => ({ type: 'lognormal', name })),
  copula: { type: 'gaussian', correlation: 0.2 },
  measures: [{ type: 'es', level: 0.99 }, { type: 'mean' }],
};
const portfolio = { problem, methods: [{ stratify: true }], samples: 4096, replicates: 4, seed: 7 };
const open = usePage({ webgpu: false });
const treaty = { type: 'lognormal', name: 'Fire', layer: { attachment: 2, limit: 3, net: true } };
const { cli } = scratch({
  'call.json': call,
  'treaty.json': { ...portfolio, problem: { ...problem, margins: [treaty], grossCededNet: true } },
  'portfolio.json': { ...portfolio, methods: [{}, 'auto'] },
});

/** The expected shortfall and the mean, as the reader of a file would work them out. */
function measuresOf(text: string) {
  const [header, ...rows] = Papa.parse(text.trim(), { dynamicTyping: true }).data as number[][];
  expect(header).toEqual(['Fire', "'=1+1", 'Motor, "own"', 'total', 'weight']);
  expect(rows.filter(([a, b, c, total]) => Math.abs(a + b + c - total) > 1e-5 * total)).toEqual([]);
  let [left, shortfall, mean] = [0.01 * rows.length, 0, 0];
  for (const [, , , total, weight] of rows.sort((a, b) => b[3] - a[3])) {
    const taken = Math.min(weight, left);
    left -= taken;
    shortfall += (taken * total) / (0.01 * rows.length);
    mean += (weight * total) / rows.length;
  }
  return [shortfall, mean].map((value) => expect.closeTo(value, 7));
}

it('groups risks by name, rotates a pair, and exports the losses behind the result', async () => {
  const page = await open({ scenario: portfolio });
  await list(page, 'Copula type').selectOption({ label: 'Groups' });
  await button(page, 'Add group').click();
  const group = page.getByRole('group', { name: 'Group 1', exact: true });
  for (const name of names.slice(1).reverse()) await button(group.getByRole('group', { name: 'Risks' }), name).click();
  await group.getByText('More settings').click();
  await button(group, '90°').click();
  await list(group, 'Copula').selectOption({ label: 'Clayton' });
  expect((await saved(page)).problem.copula).toMatchObject({
    groups: [{ risks: [1, 3], copula: { type: 'clayton', rotation: 90 } }],
  });
  const { rows } = await result(page);
  const { text } = await downloaded(page, () => button(page, 'Export the simulated losses').click());
  expect(rows.map(({ replicateEstimates }) => replicateEstimates[0])).toEqual(measuresOf(text));
  expect(await axeViolations(page)).toEqual([]);
});

it("prints the losses of a run's own replicate", async () => {
  const { rows } = JSON.parse((await cli('run portfolio.json --backend cpu --format json')).stdout);
  const { stdout } = await cli('losses portfolio.json --backend cpu --method 2 --replicate 3');
  expect(rows.slice(2).map(({ replicateEstimates }) => replicateEstimates[3])).toEqual(measuresOf(stdout));
});

it('prints each loss gross, ceded and net', async () => {
  const { stdout } = await cli('losses treaty.json --backend cpu --samples 256');
  const rows = Papa.parse(stdout.trim(), { header: true, dynamicTyping: true }).data as Record<string, number>[];
  expect(rows).toHaveLength(256);
  for (const row of rows) {
    const ceded = Math.min(Math.max(row['Fire, gross'] - 2, 0), 3);
    expect(row['Fire, ceded']).toBeCloseTo(ceded, 9);
    expect(row['total, net']).toBeCloseTo(row['Fire, gross'] - ceded, 9);
  }
});

it.for([
  ['call.json', 'problem.type: only a "risk" problem has losses'],
  ['portfolio.json --method 3', '--method: 3 is not one of 1 to 2'],
  ['portfolio.json --out losses.xlsx', '--out: losses are written as CSV only'],
  ['portfolio.json --samples 5000000', 'samples: 5000000 is too many'],
])('losses refuses %s', async ([words, message]) => {
  const refusal = { code: 2, stderr: expect.stringContaining(message) };
  expect(await cli(`losses ${words} --backend cpu`)).toMatchObject(refusal);
});
