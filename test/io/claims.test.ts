import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { fitCounts } from '../../src/io/claims/counts.ts';
import { meanExcessPoints } from '../../src/io/claims/diagnostics.ts';
import { fitClaims } from '../../src/io/claims/index.ts';
import { readClaims } from '../../src/io/claims/read.ts';
import { claimsScenario } from '../../src/io/claims/scenario.ts';
import { fitSizes } from '../../src/io/claims/sizes.ts';
import { sum } from '../../src/math/matrix.ts';
import scipy from '../fixtures/claim-sizes.json';
import { claimRows } from '../support/claims.ts';
import { delimited } from '../support/prices.ts';

const read = (content, options) => readClaims({ name: 'f.csv', content }, options);
const linesOf = async (content, options) =>
  Object.fromEntries((await read(content, options)).lines.map(({ name, amounts }) => [name, amounts.filter(Boolean)]));
const fitOf = async (rows, options, choice = {}) =>
  fitClaims(await read(delimited(rows), options), options, () => choice);

describe('sizes', () => {
  const sample = (quantile) =>
    Array.from({ length: 60 }, (_, i) => (1 + 0.3 * Math.sin(i * i)) * quantile((i + 0.5) / 60)).sort((a, b) => a - b);
  const samples = { heavy: sample((u) => 1000 * ((1 - u) ** -0.6 - 1)), light: sample((u) => 1 - (1 - u) ** 0.4) };

  it.for(['heavy', 'light'])("of a %s tail have SciPy's fits", (tail) => {
    const fits = fitSizes(samples[tail]);
    expect(fits.map(({ family }) => family).sort()).toEqual(Object.keys(scipy[tail]).sort());
    for (const { family, parameters, logLikelihood, distance, quantile } of fits) {
      const expected = scipy[tail][family];
      for (const key in expected.parameters) expect(parameters[key] / expected.parameters[key]).toBeCloseTo(1, 5);
      expect(logLikelihood).toBeCloseTo(expected.logLikelihood, 5);
      expect(distance).toBeCloseTo(expected.distance, 5);
      expect(quantile(0.9) / expected.q90).toBeCloseTo(1, 5);
    }
  });

  it('are ranked with a price for the second parameter', () => {
    const exponential = Array.from({ length: 60 }, (_, i) => -Math.log1p(-(i + 0.5) / 60));
    expect(fitSizes(exponential)[0].family).toBe('exponential');
    expect(fitSizes(samples.heavy)[0].family).toBe('generalized-pareto');
  });

  it('fit alike in any currency', () => {
    const amounts = fc.uniqueArray(fc.integer({ min: 1, max: 1e6 }), { minLength: 8, maxLength: 30 });
    const property = fc.property(amounts, fc.constantFrom(1e-6, 1e6), (values, unit) => {
      const sorted = values.toSorted((a, b) => a - b);
      const scaled = fitSizes(sorted.map((value) => value * unit));
      for (const { family, logLikelihood } of fitSizes(sorted)) {
        const other = scaled.find((fit) => fit.family === family);
        expect(other.logLikelihood + values.length * Math.log(unit)).toBeCloseTo(logLikelihood, 4);
      }
    });
    fc.assert(property, { seed: 1, numRuns: 10 });
  });

  it('have the mean excesses that can be worked out by hand', () => {
    expect(meanExcessPoints([1, 2, 2, 3, 5, 8, 12])).toEqual([
      [1, 32 / 6 - 1],
      [2, 5],
    ]);
  });
});

describe('counts', () => {
  it("have SciPy's likelihoods over part years", () => {
    const shares = [184 / 365, 1, 1, 1, 1, 90 / 365];
    const expected = shares.map((share) => (123 * share) / sum(shares));
    expect(fitCounts([9, 31, 12, 44, 20, 7], expected)).toEqual([
      { family: 'negative-binomial', contagion: expect.closeTo(0.136923, 5), aic: expect.closeTo(44.992366, 5) },
      { family: 'poisson', contagion: 0, aic: expect.closeTo(53.59086, 5) },
    ]);
  });

  const rows = claimRows(400).map(([date, amount]) => [date, amount]);
  const yearsOf = async (some, options) => (await fitOf([['Date', 'Loss'], ...some], options)).period.length;

  it('are over whole years where the claims fill them, and over part years where they do not', async () => {
    expect(await yearsOf(rows)).toBe(4);
    expect(await yearsOf(rows.filter(([date]) => date < '2021-07-01'))).toBeCloseTo(3.5, 1);
    expect(await yearsOf(rows.map(([date, amount]) => [date.slice(0, 4), amount]))).toBe(4);
    expect(await yearsOf(rows.map(([date, amount]) => [date.slice(0, 7), amount]))).toBe(4);
  });

  it('take in the empty years of a period that is given, and leave out the claims beyond it', async () => {
    const { lines, period } = await fitOf([['Date', 'Loss'], ...rows], { from: '2016-01-01', to: '2019-12-31' });
    expect([period.length, lines[0].yearly]).toEqual([4, [0, 0, 100, 100]]);
  });

  it('need the years of a file without dates', async () => {
    const undated = rows.map(([, amount]) => [amount]);
    await expect(fitOf(undated)).rejects.toMatchObject({ question: { option: 'years' } });
    const { margins } = claimsScenario(await fitOf(undated, { years: 2.5 }, { threshold: 0 })).problem;
    expect(margins).toMatchObject([{ count: { type: 'poisson', mean: 160 } }]);
  });
});

describe('a file of claims', () => {
  it.for([
    ['with the row names of R', '"","x"\n"1",1.5\n"2",20.25\n"3",3\n', { f: [1.5, 20.25, 3] }],
    ['without a header', '12000\n300\n4500\n', { f: [12000, 300, 4500] }],
    ['with decimal commas alone', 'Schaden\n1,5\n20,25\n3\n', { Schaden: [1.5, 20.25, 3] }],
    [
      'with a title, units and a total',
      'Fire\nNo,Loss\n,(EUR 000)\n7,15\n19,2\n40,30\nTotal,47\n',
      { Loss: [15, 2, 30] },
    ],
    ['with a total that has no label', 'Loss\n15\n2\n30\n47\n', { Loss: [15, 2, 30] }],
    ['with a recovery and a gap', 'Loss\n15\n-2\nn/a\n30\n', { Loss: [15, 30] }],
    ['in stages', 'Paid,Reserve,Incurred\n10,5,15\n2,0,2\n0,30,30\n', { Incurred: [15, 2, 30] }],
    ['among other numbers', 'Premium,Claim\n100,15\n250,2\n170,30\n', { Claim: [15, 2, 30] }],
    ['with a column of lines', 'Line,Loss\nMotor,15\nFire,2\nMOTOR,30\nMotor,4\n', { Fire: [2], Motor: [15, 30, 4] }],
    [
      'aligned by spaces, with a total',
      '  Day   house   goods   total \n 01/13/1980   1.5 5.0e-01  2.0\n 01/13/1980   0.0 3.0e+00  3.0\n 02/04/1980   7.0 0.0e+00  7.0',
      { house: [1.5, 7], goods: [0.5, 3] },
    ],
  ])('is read %s', async ([, text, lines]) => expect(await linesOf(text)).toEqual(lines));

  it.for([
    ['Loss\n500\n"120,000"\n800\n', 'line 3: the number "120,000" is ambiguous'],
    ['Date,Loss\n2020-01-05,15\n2020-03-01,about 2\n2020-04-01,3\n', 'line 3: "about 2" is not an amount'],
    ['Date,Loss\n2020-01-05,15\n,2\n2020-04-01,3\n2020-05-01,9\n', 'line 3: the claim has no date'],
    ['Date,Loss\n2020-01-05,15\n2020-03-01,2,500\n2020-04-01,3\n', 'line 3: has 3 cells where the table has 2'],
    ['House,Goods\n1.5,7\n20,3\n3,0\n', 'any of columns "House", "Goods" could hold the amounts'],
    ['Loss\n', 'has no column of numbers'],
  ])('%j is refused', ([text, message]) => expect(read(text)).rejects.toThrow(message));

  it('gives the same claims however it is separated and ordered', async () => {
    const property = fc.asyncProperty(fc.nat(1000), fc.constantFrom(',', ';', '\t', ' '), async (seed, separator) => {
      const rows = claimRows(20, seed + 1).sort((a, b) => a[1] - b[1]);
      const totalled = rows.map((row) => [...row, (row[1] + row[2]).toFixed(2)]);
      const text = delimited([['Date', 'House', 'Goods', 'All'], ...totalled], separator);
      expect(await linesOf(separator === ';' ? text.replaceAll('.', ',') : text)).toEqual({
        House: rows.map((row) => row[1]),
        Goods: rows.map((row) => row[2]).filter(Boolean),
      });
    });
    await fc.assert(property, { seed: 1, numRuns: 20 });
  });
});

describe('the scenario', () => {
  const rows = claimRows(400);
  const table = [['Date', 'House', 'Goods'], ...rows];
  const options = { columns: ['House', 'Goods'] };

  it("keeps each line's loss a year, with the claims under the threshold", async () => {
    // The exponential fit has the mean of its data.
    const { margins } = claimsScenario(await fitOf(table, options, { threshold: 3000, size: 'exponential' })).problem;
    const [{ count, size }, large] = margins;
    const small = count.mean * sum(size.values.map((value, i) => value * size.probabilities[i]));
    const loss = small + large.count.mean * (large.size.shift + large.size.scale);
    expect(loss / (sum(rows.map((row) => row[1])) / 4)).toBeCloseTo(1, 7);
  });

  it('correlates lines by the claims that they share', async () => {
    const { copula } = claimsScenario(
      await fitOf(table, { ...options, dateColumn: [], years: 4 }, { threshold: 0 }),
    ).problem;
    const moment = (i, j) => sum(rows.map((row) => row[i] * row[j]));
    expect(copula.correlation[0][1]).toBeCloseTo(moment(1, 2) / Math.sqrt(moment(1, 1) * moment(2, 2)), 12);
  });

  it('is refused a threshold that leaves too few claims', () =>
    expect(fitOf(table, options, { threshold: 1e6 })).rejects.toThrow('House has 0 different sizes above 1000000'));
});

it('leaves out a line without claims, and refuses a file that has none', async () => {
  const { lines, notes } = await read('Date,Fire,Flood\n2020-01-05,3,0\n2020-03-19,7,0\n2020-07-21,5,0', {
    columns: ['Fire', 'Flood'],
  });
  expect(lines.map(({ name }) => name)).toEqual(['Fire']);
  expect(notes).toContain('f.csv: Flood has no claims.');
  await expect(read('Date,Loss\n2020-01-05,0\n2020-03-09,0\n2020-07-21,0')).rejects.toThrow(
    'no column of claims with amounts above 0',
  );
});
