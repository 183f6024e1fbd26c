import * as z from 'zod';
import { withIndependent } from '../../math/matrix.ts';
import { correlationFactor } from '../../pipeline/correlation.ts';
import { ScenarioError } from '../../pipeline/errors.ts';
import { about, correlationField, type Description } from '../../pipeline/fields.ts';
import { assetsField, rateField } from '../market/fields.ts';
import type { Input } from '../market/inputs.ts';
import { overSteps, quantoPart } from '../market/market.ts';
import { hestonMeanLaw } from './heston-mean.ts';
import { explosionTime, hestonPart, meanVariance, type Variance } from './heston-scheme.ts';
import { jumpDrift, jumpsField, withJumps } from './jumps.ts';
import { defineModel, infiniteVarianceNote } from './model.ts';
import { stepsPerYearField, timeGrid } from './time-grid.ts';

const number = (lowest: number, highest: number, title: string, description: Description): z.ZodNumber =>
  z.number().min(lowest).max(highest).meta(about(title, description));

const varianceFields = {
  v0: number(0, 25, 'v0', {
    description: "Today's variance: 0.04 for a volatility of 20%.",
    slider: [0, 0.5, 0.005],
    initial: 0.04,
  }),
  kappa: number(0, 100, 'Kappa', {
    description: 'How fast the variance returns to theta, a year.',
    slider: [0, 10, 0.1],
    initial: 1.5,
  }),
  theta: number(0, 25, 'Theta', { description: 'The long-run variance.', slider: [0, 0.5, 0.005], initial: 0.04 }),
  xi: number(0, 10, 'Xi', { description: 'The volatility of the variance.', slider: [0, 2, 0.01], initial: 0.5 }),
  rho: number(-1, 1, 'Rho', {
    description: 'The correlation of the price with its variance.',
    slider: [-1, 1, 0.01],
    initial: -0.7,
  }),
};

/** The usual steps are at least `inAll`, and a year has `aYear` times the largest of 1, xi and kappa / 2. */
const USUAL_STEPS = { inAll: 16, aYear: 8 };
/** Each unit of xi past 1 counts this many times. With fewer steps the longer ones err too erratically to measure by. */
const WILD_XI = 8;

/** Vega moves today's volatility and the long-run one together. */
function vegaInput({ v0, theta }: Variance, asset: number): Input {
  return {
    kind: 'volatility',
    assets: [asset],
    value: Math.sqrt(Math.min(v0 || theta, theta || v0)),
    moved(model, by) {
      const { assets } = model as { assets: Variance[] };
      const [v0, theta] = [assets[asset].v0, assets[asset].theta].map((variance) => (Math.sqrt(variance) + by) ** 2);
      return { ...model, assets: assets.with(asset, { ...assets[asset], v0, theta }) };
    },
  };
}

/** Where Feller's condition fails, a path's derivative by its variance is unbounded near 0, and may have no variance. */
const reachesZero = ({ kappa, theta, xi }: Variance): boolean => 2 * kappa * theta < xi ** 2;

/**
 * Heston's (1993) model: dv = kappa (theta - v) dt + xi sqrt(v) dB, with B = rho W + sqrt(1 - rho^2) Z. The factors are
 * the prices' motions W, and then the Zs.
 */
export const heston = defineModel({
  type: 'heston',
  title: 'Heston',
  description: 'Each price has a random variance of its own, which gives a smile.',
  parameters: {
    rate: rateField,
    assets: assetsField({ ...varianceFields, jumps: jumpsField }),
    correlation: correlationField.default(0),
    stepsPerYear: stepsPerYearField,
  },
  setUp({ assets, correlation, stepsPerYear }, context) {
    const { market, fixings } = context;
    const maturity = fixings[fixings.length - 1];
    // With longer steps on the coarsest level, the price would have no finite variance, and then no mean to correct.
    const fewest = USUAL_STEPS.aYear * Math.max(...assets.map(({ rho, xi }) => rho * xi));
    if (stepsPerYear !== undefined && stepsPerYear < fewest) {
      const reason = `${stepsPerYear} is too few for the martingale correction, with this positive rho and xi`;
      throw new ScenarioError('stepsPerYear', `${reason}; it needs ${Math.ceil(fewest)}`);
    }
    const pace = Math.max(1, ...assets.flatMap(({ kappa, xi }) => [kappa / 2, xi, 1 + WILD_XI * (xi - 1)]));
    const { times, grid } = timeGrid(
      {
        ends: fixings,
        stepsPerYear,
        usualSteps: () => Math.max(USUAL_STEPS.inAll / maturity, USUAL_STEPS.aYear * pace),
        factors: assets.length * (assets.some(({ jumps }) => jumps) ? 3 : 2),
      },
      context,
    );
    const typicalVolatilities = assets.map((asset) => Math.sqrt(meanVariance(asset, 0, maturity)));
    // A variance's own factor moves the volatility by about xi / 2 for as long as it is remembered.
    const ownScales = assets.map(
      ({ kappa, xi, rho }, asset) =>
        Math.min(typicalVolatilities[asset], (xi * Math.sqrt((1 - rho ** 2) / (1 / maturity + 2 * kappa))) / 2) / 2,
    );
    const exploding = assets.findIndex((asset) => explosionTime(asset) <= maturity);
    return withJumps(
      {
        times,
        grid,
        driver: {
          kind: 'brownian',
          reads: 'increments',
          factor: withIndependent(correlationFactor(correlation, assets.length), assets.length),
          scales: Float64Array.of(...typicalVolatilities, ...ownScales),
        },
        volatilities: overSteps(times, assets, (asset, start, end) => Math.sqrt(meanVariance(asset, start, end))),
        typicalVolatilities,
        meanLaw: assets.length === 1 ? (periods) => hestonMeanLaw(assets[0], periods) : undefined,
        inputs: assets.map(vegaInput),
        roughIn: assets.some(reachesZero) ? ['volatility', 'time', 'correlation'] : [],
        notes: (_, grows) => (grows && exploding >= 0 ? [infiniteVarianceNote(exploding)] : []),
        shader: () => [
          market.shader(
            times,
            assets.map(({ jumps }) => jumpDrift(jumps)),
          ),
          quantoPart(market, times),
          hestonPart(assets, times),
        ],
      },
      assets,
      context,
    );
  },
});
