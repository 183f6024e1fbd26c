import { describe, expect, it } from 'vitest';
import { fisherTail } from '../../src/math/fisher.ts';
import { comparisonTable, verdict } from '../../src/papers/comparison-table.ts';
import { listTables } from '../../src/papers/reproduce.ts';
import { nearestRounding } from '../../src/papers/verdicts.ts';
import { smallPaper } from '../support/papers.ts';

// From scipy.stats.f and chi2.
it.each([
  [24, 9, 9, 3.0184597103988504e-5],
  [0.3, 99, 199, 1.3119649876652964e-10],
  [300, 2.8, 3.1, 2.630844512460804e-4],
  [4, 9, Infinity, 3.9646587980428424e-5],
  [1e-3, 5, 29, 1.061932180661078e-7],
])("has Fisher's tail beyond %d with %d and %d degrees", (ratio, above, below, tail) => {
  expect(fisherTail(ratio, above, below) / tail).toBeCloseTo(1, 3);
});

it.each([
  [0.0003, '0.000', 0.0003],
  [0.002, '0.000', 0.0005],
  [1, '-1.50e-2', -0.01495],
  [0, 14, 13.5],
])('takes %d to the nearest number that is printed as %s', (ours, printed, nearest) => {
  expect(nearestRounding(ours, printed)).toBeCloseTo(nearest, 12);
});

describe('the verdicts of a line', () => {
  // One sample of this call deviates by 14.7194, so a mean of 1,024 does by 0.46.
  async function plainLine(fields, options = {}) {
    const paper = smallPaper();
    const [table] = paper.tables;
    Object.assign(table, { replicates: 100, runs: [{ ...table.runs[0], printed: {}, ...fields }] });
    return listTables({ 'own.json': paper })[0].reproduce({ backend: 'cpu', ...options });
  }
  const verdictsOf = ({ lines: [line] }) => [line.matchesPaper, line.matchesReference, line.agrees];

  it.each([
    [{ printed: { estimate: ['10.45'], deviation: ['0.46'], varianceRatio: [1] } }, [true, true, true]],
    [{ printed: { estimate: ['11.45'] } }, [false, true, true]],
    [{ printed: { deviation: ['0.23'] } }, [false, true, false]],
    [{ printed: { deviation: ['0.92'] } }, [false, true, false]],
    [{ printed: { variance: ['0.053'] } }, [false, true, false]],
    [{ printed: { halfWidth: ['0.091'] } }, [true, true, true]],
    [{ printed: { deviationRatio: ['2.0'] } }, [false, true, false]],
    [{ printed: { deviation: ['0.23'] }, disputed: ['deviation'] }, [false, true, true]],
    [{ printed: { deviation: ['0.23'] }, reference: { deviation: [0.46] } }, [false, true, true]],
    [{ printed: { deviation: ['0.46'] }, reference: { deviation: [0.23] } }, [true, false, false]],
    [{ printed: { deviation: ['0.23'] }, misprints: ['0.23'] }, [false, true, true]],
    [{ bound: { deviation: [0.92] } }, [undefined, true, true]],
    [{ bound: { varianceRatio: [4.1] } }, [undefined, false, false]],
  ])('are right for %j', async (fields, expected) => {
    expect(verdictsOf(await plainLine(fields))).toEqual(expected);
  });

  it('see a bias that our few replicates alone could not, when the paper prints its deviation', async () => {
    const [{ figures }] = (await plainLine({ printed: { estimate: [0], deviation: [0] } }, { replicates: 6 })).lines;
    // Student's law with 5 degrees allows 12.3 standard errors.
    const printed = { estimate: [(figures.Estimate.ours + 12 * figures.Estimate.error).toFixed(3)] };
    const verdictOn = async (more) =>
      (await plainLine({ printed: { ...printed, ...more } }, { replicates: 6 })).lines[0].matchesPaper;
    expect([await verdictOn({}), await verdictOn({ deviation: ['0.46'] })]).toEqual([true, false]);
  });

  it('judge a half-width at the replicates of the paper', async () => {
    const comparison = await plainLine({ printed: { halfWidth: ['0.091'] } }, { replicates: 1000 });
    expect(comparison.lines[0].figures['Half-width'].ours).toBeLessThan(0.03);
    expect(verdictsOf(comparison)).toEqual([true, true, true]);
  });

  it('stand apart in the table and in its summary', async () => {
    const comparison = await plainLine({ printed: { deviation: ['0.23'] } });
    const { columns, rows } = comparisonTable(comparison);
    const cells = Object.fromEntries(columns.map(({ key }, j) => [key, rows[0][j]]));
    expect(cells).toMatchObject({ 'Matches paper': false, 'Matches reference': true, Agrees: false });
    expect(verdict(comparison.lines)).toBe('0 of 1 lines match the paper, and 1 of 1 the reference. 1 fails.');
  });

  it('are given for the smallest size alone when a small table is asked for', async () => {
    const { lines } = await plainLine({ samples: [256, 1024] }, { small: true });
    expect(lines.map(({ keys, agrees }) => [keys.Samples, agrees])).toEqual([[256, true]]);
  });
});
