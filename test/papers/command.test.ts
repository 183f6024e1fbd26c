import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { scratch, start } from '../support/cli.ts';
import { smallPaper } from '../support/papers.ts';

const reproduce = (...words) => start(['npm', 'run', '-s', 'reproduce', '--', ...words]).done;
const paper = smallPaper();
paper.problems.call.values = [10.5];
const { folder } = scratch({ 'own.json': paper });

describe.concurrent('npm run reproduce', () => {
  it("lists a paper's tables", async () => {
    const { stdout, code } = await reproduce('--list', 'packham', '--format', 'json');
    expect(code).toBe(0);
    expect(JSON.parse(stdout)).toMatchObject([
      { id: 'packham-2', long: true },
      { id: 'packham-3', long: false },
    ]);
  });

  it('exits 2 for an unknown table, and suggests a known one', async () => {
    const { stderr, code } = await reproduce('pakham-3');
    expect([code, stderr]).toEqual([2, expect.stringContaining('did you mean "packham-3"?')]);
  });

  it('refuses, before it runs them, more tables than a CSV holds', async () => {
    const { stdout, stderr, code } = await reproduce('packham', '--format', 'csv');
    expect([code, stdout, stderr]).toEqual([2, '', expect.stringContaining('csv holds one table, but 2 are chosen')]);
  });

  it("runs a file of one's own, and exits 1 if a line differs from its reference", async () => {
    const { stdout, code } = await reproduce(join(folder, 'own.json'), '--backend', 'cpu', '--replicates', '12');
    expect(stdout).toMatch(/Sobol.*10\.450 +10\.4\d+ .*10\.5000.* no/);
    expect(stdout).toContain('Ours are from 12 replicates.');
    expect(code).toBe(1);
  });
});
