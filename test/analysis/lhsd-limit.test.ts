import { describe, expect, it } from 'vitest';
import { lhsdApproach } from '../../src/analysis/lhsd-approach.ts';

const limitOf = (problem, request = { samples: [8], replicates: 8 }) =>
  lhsdApproach({ problem }, request, { backend: 'cpu' });

const pair = (margin, copula, ...measures) => ({ type: 'risk', margins: [margin, margin], copula, measures });

/** Within five standard errors, which must be small beside the plain variance. */
function expectLimit({ lhsd, plain }, exact) {
  expect(Math.abs(lhsd.estimate - exact)).toBeLessThan(5 * lhsd.standardError + 1e-12);
  expect(lhsd.standardError).toBeLessThan(0.01 * plain.estimate);
}

describe("LHSD's limiting variance", () => {
  it("is Stein's for independent coordinates: the variance less its additive part", async () => {
    const found = await limitOf({ type: 'formula', formula: 'x[1] * x[2]', dimensions: 2 });
    expectLimit(found, 1 / 144);
    expect(found.plain.estimate).toBeCloseTo(7 / 144, 5);
  });

  it('is 0 for a sum, however heavy its terms', async () => {
    const problem = pair({ type: 'lognormal', sigma: 1.2 }, { type: 'clayton', theta: 2 }, { type: 'mean' });
    const { lhsd, plain } = await limitOf(problem);
    expect(lhsd.high).toBeLessThan(1e-4 * plain.estimate);
  });

  // For the chance that a normal sum is positive, every term of (12) is the chance of an orthant.
  it.each([-0.6, 0.3, 0.8])('has the closed form for a jump under a Gaussian copula of %d', async (rho) => {
    const copula = { type: 'gaussian', correlation: rho };
    const found = await limitOf(pair({ type: 'normal' }, copula, { type: 'probability', threshold: 0 }));
    const [own, cross] = [1, rho].map((factor) => Math.asin((factor * (1 + rho)) / 2) / Math.PI);
    expectLimit(found, 1 / 4 - (2 * own) / (1 + rho) + (own + cross) / (1 + rho) ** 2);
  });

  // The paper's (5) and (6) at one point: f is the indicator of both Brownian levels being positive.
  it('is the variance of the limiting field for a digital on the worse of two assets', async () => {
    const rho = 0.5;
    const assets = [0, 1].map(() => ({ spot: 1, volatility: 0.2 }));
    const found = await limitOf({
      type: 'option',
      model: { type: 'gbm', rate: 0, assets, correlation: rho },
      payoff: { type: 'formula', formula: 'if(worst > exp(-0.02), 1, 0)', maturity: 1 },
    });
    const both = 1 / 4 + Math.asin(rho) / (2 * Math.PI);
    expectLimit(found, both * (1 - both) - both + (1 / 4 + both - 1 / 4) / 2);
  });

  it('is what runs reach, for the chosen output and for a quantile measure', async () => {
    const problem = pair(
      { type: 'lognormal', sigma: 0.5 },
      { type: 'gumbel', theta: 1.5 },
      { type: 'es', level: 0.9 },
      { type: 'stop-loss', threshold: 3 },
    );
    for (const output of [1, 2]) {
      const { lhsd, plain, measured } = await limitOf(problem, { output, samples: [1024], replicates: 1000 });
      expect(Math.abs(Math.log(measured[0].estimate / lhsd.estimate))).toBeLessThan(4 * Math.sqrt(2 / 999));
      expect(plain.estimate / lhsd.estimate).toBeGreaterThan(10);
    }
  });

  it.each([
    [{ type: 'formula', formula: 'sum(x)', dimensions: 101 }, 'problem: has 101 dimensions'],
    [pair({ type: 'pareto', shape: 1.5 }, { type: 'independent' }, { type: 'mean' }), 'output: mean has an infinite'],
  ])('refuses what has no limit within reach: %#', async (problem, message) => {
    await expect(limitOf(problem)).rejects.toThrow(message);
  });
});
