import fc from 'fast-check';
import { expect, it } from 'vitest';
import { hestonPrices } from '../../src/calibration/models/heston-price.ts';
import { checkScenario } from '../../src/engine/planning/check.ts';
import { intervalOf } from '../../src/estimators/interval.ts';
import { meanEstimate } from '../../src/estimators/mean.ts';
import { hestonMeanLaw } from '../../src/problems/models/heston-mean.ts';
import { gbmOption } from '../support/cases.ts';
import { blackScholes } from '../support/closed-forms.ts';

const between = (min, max) => fc.integer({ min: 1000 * min, max: 1000 * max }).map((own) => own / 1000);
const variances = fc.record({
  v0: between(0.02, 0.5),
  kappa: between(0.1, 8),
  theta: between(0.02, 0.5),
  xi: between(0.05, 2),
  rho: between(-0.9, 0.9),
});

it("gives a European option the calibration's price, however its time is split", () => {
  fc.assert(
    fc.property(variances, between(0.1, 10), between(0, 1), between(60, 160), (variance, years, share, strike) => {
      const periods = [share, 1 - share].map((own) => ({ length: own * years, weight: 1 }));
      const { isExact, price } = hestonMeanLaw(variance, periods);
      expect(isExact).toBe(true);
      expect(price(100, strike, strike < 100 ? -1 : 1)).toBeCloseTo(hestonPrices(variance, 100, years, [strike])[0], 6);
    }),
    { seed: 17, numRuns: 30 },
  );
});

it.each([
  [0, 0],
  [0, 1e-9],
  [3, 0],
])("is Black's with a kappa of %d and a xi of %d", (kappa, xi) => {
  const { price } = hestonMeanLaw({ v0: 0.04, theta: 0.04, kappa, xi, rho: 0.5 }, [{ length: 1, weight: 1 }]);
  expect(Math.exp(-0.05) * price(100 * Math.exp(0.05), 110, 1)).toBeCloseTo(blackScholes({ strike: 110 }).price, 7);
});

const asset = { spot: 100, v0: 0.04, kappa: 1, theta: 0.04, xi: 1, rho: -0.5 };

it.each([
  [[asset, asset], 'and for one asset under heston'],
  [[{ ...asset, v0: 1e-5, kappa: 0 }], 'the Fourier integral of the geometric option would take too long'],
  [[{ ...asset, cashDividends: [{ time: 0.5, amount: 1 }] }], 'the prices have no exact mean'],
])('refuses the geometric control where its mean is not known %#', (assets, message) => {
  const problem = gbmOption({}, { type: 'heston', assets });
  expect(() => checkScenario({ problem, methods: [{ control: 'geometric' }] })).toThrow(message);
});

it('counts the bias of replicates in which a control never paid', () => {
  // The payoff is its own control and is worth 1. A replicate that saw it pay is exact, and the rest say 0.
  const estimateOf = (mean) => {
    const both = [mean, mean];
    const tally = { count: 10, mean: both, squares: both, cross: both, plainSquares: both, hits: both };
    return { ...meanEstimate(tally, 0, false, { channel: 1, mean: 1 }), floor: 0 };
  };
  const { estimate, bias } = intervalOf(Array.from({ length: 400 }, (_, at) => estimateOf(at % 5 ? 1.25 : 0)));
  expect(estimate).toBeCloseTo(0.8, 10);
  expect(bias).toBeCloseTo(0.2, 2);
});
