import { describe, expect, it } from 'vitest';
import { checkScenario } from '../../src/engine/planning/check.ts';
import { displayTable } from '../../src/io/export/index.ts';
import { comparisonTable } from '../../src/papers/comparison-table.ts';
import { paperFiles } from '../../src/papers/files.ts';
import { listTables } from '../../src/papers/reproduce.ts';
import { smallPaper } from '../support/papers.ts';

describe('the stored tables', () => {
  const tables = listTables(paperFiles());

  it("include Packham's 2 and 3 and Scharwitzl's 2 to 10", () => {
    const wanted = ['packham-2', 'packham-3', ...[2, 3, 4, 5, 6, 7, 8, 9, 10].map((number) => `scharwitzl-${number}`)];
    expect(tables.map(({ summary }) => summary.id)).toEqual(expect.arrayContaining(wanted));
  });

  it.each(tables.map((table) => [table.summary.id, table]))(
    '%s has lines of one shape, whose scenarios the workbench accepts',
    async (_, table) => {
      const { lines, plot } = await table.outline();
      const shapeOf = ({ keys, figures }) => [Object.keys(keys), Object.keys(figures)];
      for (const line of lines) expect(shapeOf(line)).toEqual(shapeOf(lines[0]));
      expect(new Set(lines.map(({ keys }) => JSON.stringify(keys))).size).toBe(lines.length);
      for (const scenario of new Set(lines.flatMap((line) => line.scenario ?? []))) checkScenario(scenario);
      if (plot) expect(shapeOf(lines[0]).flat()).toEqual(expect.arrayContaining(Object.values(plot)));
    },
    60_000,
  );

  it("repeat Scharwitzl's deviations of Tables 2 to 8 in her Table 10", async () => {
    const linesOf = async (number) =>
      (await tables.find(({ summary }) => summary.id === `scharwitzl-${number}`).outline()).lines;
    const entry = ({ keys, scenario, figures }) =>
      JSON.stringify([keys.Problem, keys.Output, keys.Samples, scenario.methods, figures.Deviation.printed]);
    const earlier = (await Promise.all([2, 3, 5, 6, 7, 8].map(linesOf))).flat().map(entry);
    expect(earlier).toEqual(expect.arrayContaining((await linesOf(10)).map(entry)));
  });
});

describe("a paper of one's own", () => {
  const tableOf = (change = () => {}) => {
    const paper = smallPaper();
    change(paper.tables[0], paper);
    return listTables({ 'own.json': paper })[0];
  };

  it('shows the printed figure, ours and the reference side by side', async () => {
    const fractions = [];
    const comparison = await tableOf().reproduce({
      backend: 'cpu',
      onProgress: ({ fraction }) => fractions.push(fraction),
    });
    const table = comparisonTable(comparison);
    const sobol = Object.fromEntries(table.columns.map(({ key }, j) => [key, displayTable(table).rows[1][j]]));
    expect(sobol).toMatchObject({ 'Estimate: printed': '10.450', 'Estimate: reference': '10.4506', Agrees: 'yes' });
    expect(Number(sobol['Estimate: ours'])).toBeCloseTo(10.4506, 1);
    expect(Number(sobol['Deviation ratio: ours'])).toBeGreaterThan(20);
    expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
    expect(fractions.at(-1)).toBe(1);
  }, 60_000);

  it('tells a wrong reference from a right one', async () => {
    const { lines } = await tableOf((_, { problems }) => (problems.call.values = [10.5])).reproduce({ backend: 'cpu' });
    expect(lines.map(({ agrees }) => agrees)).toEqual([true, false]);
  }, 60_000);

  it('gives no verdict where too few replicates could not fail one', async () => {
    const { lines } = await tableOf().reproduce({ backend: 'cpu', replicates: 3 });
    expect(lines.map(({ agrees }) => agrees)).toEqual([undefined, undefined]);
  }, 60_000);

  it.each([
    [
      (table) => (table.runs[1].problem = 'cal'),
      'own.json.tables[0].runs[1].problem: "cal" is unknown; did you mean "call"?',
    ],
    [(table) => table.runs[0].printed.estimate.push(1), 'runs[0].printed.estimate: has 2 figures for 1 lines'],
    [(_, paper) => (paper.problems.call.standardErrors = []), 'problem: has 0 standard errors for 1 reference values'],
    [(table) => (table.replicate = 3), 'did you mean "replicates"?'],
    [(table) => delete table.samples, 'samples: is missing'],
    [(table) => (table.kind = 'absent'), 'kind: "absent" could not be loaded'],
    [(table) => (table.kind = '../reproduce'), 'kind: must be lower-case words'],
    [(table, paper) => paper.tables.push(table), 'is taken by another table'],
  ])('names the field of mistake %#', async (change, message) => {
    await expect(async () => tableOf(change).outline()).rejects.toThrow(message);
  });
});
