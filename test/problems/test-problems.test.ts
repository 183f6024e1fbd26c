import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { latticeVariance, plainVariance } from '../../src/problems/bilinear-variance.ts';
import { parseProblem, setUpProblem } from '../../src/scenario/parse.ts';
import { korobovVector, range, total } from '../support/lattices.ts';
import { resultsAt } from '../support/stages.ts';

const setUp = (problem) => setUpProblem(parseProblem(problem));

/** The float64 results for one sample's columns. */
function evaluate(problem, columns) {
  const { outputs, evaluator } = setUp(problem);
  return resultsAt(
    evaluator({}).shader(),
    columns.map((column) => [column]),
    outputs.length,
  );
}

const unit = fc.integer({ min: 1, max: 999 }).map((k) => k / 1000);

describe('mortgage', () => {
  const pool = {
    type: 'mortgage',
    months: 120,
    initialRate: 0.007,
    sigma: 0.05,
    prepayment: [0.04, 0.0222, -1500, 7],
    tranches: [0.2, 0.5, 0.3],
  };
  const paths = fc
    .array(unit, { minLength: 120, maxLength: 120 })
    .map((steps) => steps.map((_, i) => total(steps.slice(0, i + 1).map((u) => 3 * (u - 0.5)))));

  /** Month by month, as Scharwitzl (2014) has it, with the principal handed to the tranches in order. */
  function cashFlows({ months, initialRate, sigma, prepayment: [k1, k2, k3, k4], tranches }, levels) {
    const due = (count) => total(range(count).map((k) => (1 + initialRate) ** -k));
    const balances = tranches.map((share) => (share * due(months)) / (1 + initialRate));
    const values = range(tranches.length + 1).fill(0);
    let [surviving, discount, rate] = [1, 1, initialRate];
    for (let month = 1; month <= months; month++) {
      discount /= 1 + rate;
      rate = initialRate * Math.exp(sigma * levels[month - 1] - (month * sigma ** 2) / 2);
      const prepaid = k1 + k2 * Math.atan(k3 * rate + k4);
      const cash = surviving * (1 + prepaid * (due(months - month + 1) - 1));
      surviving *= 1 - prepaid;
      values[0] += discount * cash;
      let principal = cash - initialRate * total(balances);
      balances.forEach((balance, i) => {
        const repaid = Math.min(balance, principal);
        values[i + 1] += discount * (initialRate * balance + repaid);
        balances[i] -= repaid;
        principal -= repaid;
      });
    }
    return values;
  }

  it('values the pool and each tranche as their discounted cash flows, which add up', () => {
    const property = fc.property(paths, (levels) => {
      const values = evaluate(pool, levels);
      expect(values).toEqual(cashFlows(pool, levels).map((value) => expect.closeTo(value, 9)));
      expect(total(values.slice(1))).toBeCloseTo(values[0], 10);
    });
    fc.assert(property, { seed: 1, numRuns: 20 });
  });

  it.each([0, 2])('guides output %i by its value and gradient', (output) => {
    const [levels] = fc.sample(paths, { seed: 2, numRuns: 1 });
    const gradient = new Float64Array(120);
    expect(setUp(pool).driver.guide(output)(Float64Array.from(levels), gradient)).toBeCloseTo(
      cashFlows(pool, levels)[output],
      9,
    );
    for (const month of [0, 7, 30, 118, 119]) {
      const moved = (by) => cashFlows(pool, levels.with(month, levels[month] + by))[output];
      expect(gradient[month]).toBeCloseTo((moved(1e-4) - moved(-1e-4)) / 2e-4, 7);
    }
  });

  it('notes a prepayment that leaves 0 to 1 at likely rates', () => {
    const notes = (prepayment) => setUp({ type: 'mortgage', prepayment }).outputs[0].notes();
    expect(notes([0.01, -0.005, 10, 0.5])).toEqual([]);
    expect(notes([0.01, -0.015, 10, 0.5])).toEqual([expect.stringContaining('held there')]);
  });
});

it("the queue's waits are those of a timetable of arrivals and departures", () => {
  const property = fc.property(fc.array(unit, { minLength: 19, maxLength: 19 }), (u) => {
    const mean = (u[0] < 0.2 ? 35 : u[0] < 0.9 ? 50 : 55) / 60;
    let [arrival, start, waited] = [0, 0, 0];
    for (let customer = 1; customer < 10; customer++) {
      arrival -= Math.log(1 - u[2 * customer]) / 1.5;
      start = Math.max(arrival, start - mean * Math.log(1 - u[2 * customer - 1]));
      waited += start - arrival;
    }
    fc.pre(u[0] !== 0.9);
    expect(evaluate({ type: 'queue', customers: 10, arrivalRate: 1.5 }, u)[0]).toBeCloseTo(waited / 10, 12);
  });
  fc.assert(property, { seed: 1 });
});

describe('g-function', () => {
  it.each([
    [{ case: 'i', dimensions: 3 }, [1, 1, 1]],
    [{ dimensions: 3 }, [1, 4, 9]],
    [{ case: 'iii', dimensions: 3 }, [4, 1, 0]],
    [{ coefficients: [0, 2.5, 99] }, [0, 2.5, 99]],
  ])('%j has the coefficients %j', (fields, a) => {
    const u = [0.1, 0.6, 0.85];
    expect(evaluate({ type: 'g-function', ...fields }, u)[0]).toBeCloseTo(
      u.reduce((product, x, j) => (product * (Math.abs(4 * x - 2) + a[j])) / (1 + a[j]), 1),
      14,
    );
  });

  it('warns where its variance is in points too rare to be seen', () => {
    const notes = (dimensions) => setUp({ type: 'g-function', case: 'i', dimensions }).outputs[0].notes(4096);
    expect([30, 100, 10_000].map((dimensions) => notes(dimensions).length)).toEqual([0, 1, 1]);
    expect(notes(100)[0].code).toBe('unseen-tail');
  });
});

describe('bilinear', () => {
  it('is its double sum', () => {
    const property = fc.property(
      fc.array(unit, { minLength: 1, maxLength: 50, size: 'max' }),
      fc.integer({ min: 1, max: 40 }),
      fc.constantFrom(1, 0.9, 0, -0.5),
      (u, lags, ratio) => {
        const pairs = u.flatMap((x, i) =>
          u.slice(i + 1, i + lags).map((y, k) => 0.5 * 3 * ratio ** (2 * i + k) * x * y),
        );
        const problem = { type: 'bilinear', dimensions: u.length, lags, linear: 3, interaction: 0.5, ratio };
        expect(evaluate(problem, u)[0]).toBeCloseTo(total(u.map((x, i) => 3 * ratio ** i * x)) + total(pairs), 10);
      },
    );
    fc.assert(property, { seed: 1 });
  });

  it('has the exact variances of Table 4.5, with the factor that the thesis drops', () => {
    const f = { dimensions: 30, lags: 8, linear: 1, interaction: 1, ratio: 1 };
    expect((plainVariance(f) / 1021).toPrecision(5)).toBe('0.12709');
    const variances = [396, 76, 401].map((a) => latticeVariance(f, 1021, korobovVector(1021, a, 30)).toExponential(4));
    expect(variances).toEqual(['1.6584e-4', '3.1342e-4', '2.7028e-4']);
  });

  it('claims an exact variance only for the methods that have it', () => {
    const { notes } = setUp({ type: 'bilinear' }).outputs[0];
    const korobov = { points: 'korobov', randomize: 'shift', generator: 396 };
    expect(notes(1021, korobov)).toEqual([expect.stringContaining('1.6584e-4')]);
    for (const change of [
      { tent: true },
      { antithetic: true },
      { randomize: 'none' },
      { points: 'sobol' },
      { generator: 1021 },
    ]) {
      expect(notes(1021, { ...korobov, ...change })).toEqual([]);
    }
  });
});

it.each([
  [{ type: 'mortgage', prepayment: [0.01, -0.05, 10, 0.5] }, /^problem.prepayment: .* is -0.0159 at the initial rate/],
  [{ type: 'mortgage', prepayment: [0.01] }, /^problem.prepayment: has 1 entries/],
  [{ type: 'mortgage', tranches: [0.5, 0.4] }, /^problem.tranches: the shares add up to 0.9;/],
  [
    { type: 'queue', service: [{ seconds: 30, probability: 0.5 }] },
    /^problem.service: the probabilities add up to 0.5;/,
  ],
  [{ type: 'g-function', case: 'i', coefficients: [1] }, /^problem.case: .*not both/],
  [{ type: 'g-function', dimensions: 3, coefficients: [1] }, /^problem.coefficients: has 1 entries for 3/],
  [{ type: 'bilinear', ratio: 2 }, /^problem.ratio: /],
])('refuses %j', (problem, message) => expect(() => setUp(problem)).toThrow(message));
