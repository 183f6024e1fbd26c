import { describe, expect, it } from 'vitest';
import { scratch } from '../support/cli.ts';

const { cli } = scratch();

describe.concurrent('the command line', () => {
  it("finds the generator of Taniguchi's Table 4.1, or one that ties with it", async () => {
    const found = JSON.parse((await cli('lattice search --n 1021 --criterion copula --lags 8 --format json')).stdout);
    expect(found.ties).toEqual([214, 396, 625, 807]);
    expect(found).toMatchObject({ generator: 214, value: expect.closeTo(-3.439295e-4, 9) });
  });

  it("takes Taniguchi's spans, and several subsets", async () => {
    const options = '--criterion spectral --spans 32,24,12,8 --subset 1,2 --subset 1,2,3';
    const found = JSON.parse((await cli(`lattice search --n 1021 ${options} --format json`)).stdout);
    expect(found).toMatchObject({ generator: 76, spans: [32, 24, 12, 8] });
    // The pair's rho is in his Table 4.4.
    expect(found.subsets).toMatchObject([{ rho: expect.closeTo(-3.439036e-4, 10) }, { dimensions: [1, 2, 3] }]);
  });

  it('names the nearest sizes that a search takes', async () => {
    expect(await cli('lattice search --n 1000')).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('997, 1009 and 1024'),
    });
  });

  it('prints the points of a lattice', async () => {
    const { stdout } = await cli('points --points lattice --vector 1,3 --randomize none -n 4 --backend cpu');
    expect(stdout.trim().split('\n').sort()).toEqual(['0,0', '0.25,0.75', '0.5,0.5', '0.75,0.25', 'x1,x2']);
  });

  it('prints the extreme discrepancy after the older columns', async () => {
    const options = '--points lattice --vector 1,1 --randomize none -n 4 --backend cpu';
    const [header, row] = (await cli(`points ${options} --discrepancy --format csv`)).stdout.split(/\r?\n/);
    expect(header.split(',').slice(10, 14)).toEqual(['centredSquared', 'extremeX', 'extremeY', 'extreme']);
    // Four points on the diagonal, of which the first three are in a box of volume 1/4.
    expect(row.split(',').slice(11, 14)).toEqual(['0.25', '0.25', '0.5']);
  });

  it("prints the eigenvalues of Scharwitzl's Figure 7.2", async () => {
    const lines = (await cli('paths --show eigenvalues --format csv')).stdout.split(/\r?\n/);
    expect(lines.slice(1, 3).map((line) => Number(line.split(',')[1]).toPrecision(6))).toEqual(['26.3464', '2.92853']);
  });

  it('finds all the variance of a sum in its linear terms', async () => {
    const input = JSON.stringify({
      problem: {
        type: 'risk',
        margins: [0, 1].map(() => ({ type: 'uniform', low: 0, high: 1 })),
        copula: { type: 'independent' },
        measures: [{ type: 'mean' }],
      },
    });
    const { shares, sensitivity } = JSON.parse(
      (await cli('analyze - --samples 1024 --backend cpu --format json', { input })).stdout,
    );
    expect(shares.linear.estimate).toBeCloseTo(1, 2);
    expect(sensitivity.meanDimension.estimate).toBeCloseTo(1, 2);
  });

  it("prints LHSD's variance beside its limit", async () => {
    const input = JSON.stringify({ problem: { type: 'formula', formula: '12 * x[1] * x[2]', dimensions: 2 } });
    const { stdout } = await cli('lhsd-limit - --samples 64 --replicates 50 --backend cpu', { input });
    expect(stdout).toMatch(/LHSD, measured +64 +[01]\.\d+.*\nLHSD, limit +(1\.00|0\.99)\d* .* 7\.00\n/);
  });
});
