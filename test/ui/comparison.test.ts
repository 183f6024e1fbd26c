import { expect, it } from 'vitest';
import { disagreeing, fitPowerLaw, fullestRows, verdictOf } from '../../src/ui/rows/comparison.ts';

const row = (fields) => ({ output: 'price', samples: 1024, replicates: 16, standardError: 1, seconds: 1, ...fields });

it('fits an exact power law, and none to a single size', () => {
  const { slope, scale } = fitPowerLaw([16, 64, 1024].map((x) => ({ x, y: 3 * x ** -0.75 })));
  expect(slope).toBeCloseTo(-0.75, 12);
  expect(scale).toBeCloseTo(3, 12);
  expect(fitPowerLaw([{ x: 4, y: 1 }])).toBeUndefined();
});

it('stays with a finished size until the next has as many samples behind it', () => {
  const finished = row({ methodIndex: 0 });
  expect(fullestRows([finished, row({ methodIndex: 0, samples: 2048, replicates: 7 })])).toEqual([finished]);
  expect(fullestRows([finished, row({ methodIndex: 0, samples: 2048, replicates: 9 })])[0].samples).toBe(2048);
});

it('calls a lead close where an F test cannot tell the variances apart', () => {
  // With 15 and 15 degrees of freedom, the 97.5% point of F is 2.86.
  const against = (lead) =>
    verdictOf([row({ method: 'a', efficiencyRatio: 1 }), row({ method: 'b', efficiencyRatio: lead })]);
  expect(against(2.5)).toMatchObject({ winner: { method: 'b' }, close: true });
  expect(against(3)).toMatchObject({ winner: { method: 'b' }, close: false });
});

it('finds the intervals that miss the best one', () => {
  const rows = [
    [1, 2],
    [1.5, 4],
    [2.1, 3],
    [-1, 0.9],
    [null, null],
  ].map(([low, high]) => row({ low, high }));
  expect(disagreeing(rows[0], rows)).toEqual([rows[2], rows[3]]);
});
