import { correlationFactor } from '../../pipeline/correlation.ts';
import { ScenarioError } from '../../pipeline/errors.ts';
import { correlationField } from '../../pipeline/fields.ts';
import { limits } from '../../pipeline/limits.ts';
import { withTimesBetween } from '../market/dates.ts';
import { assetsField, rateField, volatilityField } from '../market/fields.ts';
import { volatilityInputs } from '../market/inputs.ts';
import { overSteps, quantoDrift } from '../market/market.ts';
import { instantVolatility, type TermStructure } from '../market/term-structure.ts';
import { jumpDrift, jumpsField, withJumps } from './jumps.ts';
import { defineModel } from './model.ts';
import { watchedGrid } from './time-grid.ts';

/** The constant volatility that has a curve's variance between two times. */
function volatilityOver(curve: TermStructure): (start: number, end: number) => number {
  const variance = curve.times(curve);
  return (start, end) =>
    curve.knots.length === 0
      ? curve.values[0]
      : Math.sqrt(Math.max(variance.integral(end) - variance.integral(start), 0) / (end - start));
}

/**
 * Correlated geometric Brownian motion: log(S / forward) = volatility W - volatility^2 t / 2. Under curves, several
 * assets take a step wherever a volatility changes, so each step has its exact covariances. One asset needs none.
 */
export const gbm = defineModel({
  type: 'gbm',
  title: 'Geometric Brownian motion',
  description: 'Correlated lognormal prices, as in Black and Scholes.',
  parameters: {
    rate: rateField,
    assets: assetsField({ volatility: volatilityField, jumps: jumpsField }),
    correlation: correlationField.default(0),
  },
  setUp({ assets, correlation }, context) {
    const { market, fixings, watch } = context;
    const { calendar } = market;
    const curves = assets.map(({ volatility }, at) =>
      instantVolatility(volatility, calendar, `assets[${at}].volatility`),
    );
    const knots = curves.flatMap((curve) => curve.knots);
    // A bridge is exact only where the drift stays the same too.
    const bends = market.assets.flatMap(({ carry, quanto }) => [...carry.knots, ...(quanto?.knots ?? [])]);
    const ends = withTimesBetween(fixings, watch ? [...knots, ...bends] : assets.length > 1 ? knots : []);
    const jumping = assets.some(({ jumps }) => jumps);
    const { times, grid } =
      watch && (jumping || !watch.exact)
        ? watchedGrid(ends, assets.length * (jumping ? 2 : 1), context)
        : { times: ends, grid: undefined };
    if (times.length * assets.length > limits.dimensions) {
      const reason = `with the times of their volatility curves they take ${times.length} steps`;
      throw new ScenarioError('assets', `${reason}, which pass the limit of ${limits.dimensions} dimensions`);
    }
    const means = curves.map(volatilityOver);
    const volatilities = overSteps(times, means, (mean, start, end) => mean(start, end));
    const typicalVolatilities = means.map((mean) => mean(0, times[times.length - 1]));
    const quantoDrifts = curves.map((curve, asset) => quantoDrift(market.assets[asset], curve));
    const drifts = curves.map((curve, asset) =>
      curve.times(curve).scaled(-0.5).plus(quantoDrifts[asset]).plus(jumpDrift(assets[asset].jumps)),
    );
    return withJumps(
      {
        times,
        grid,
        driver: {
          kind: 'brownian',
          reads: 'levels',
          factor: correlationFactor(correlation, assets.length),
          scales: Float64Array.from(typicalVolatilities),
        },
        volatilities,
        lognormal: true,
        quantoDrifts,
        typicalVolatilities,
        inputs: assets.flatMap(({ volatility }, asset) => volatilityInputs(asset, volatility, calendar)),
        shader: () => [
          market.shader(times, drifts),
          { files: ['problems/models/gbm'], constants: { GBM_CURVED: knots.length > 0 } },
          knots.length === 0
            ? { vectors: { gbmVolatility: typicalVolatilities } }
            : {
                tables: {
                  gbmStepVolatility: volatilities,
                  gbmFall: volatilities.map((own, at) => own - (volatilities[at + assets.length] ?? own)),
                },
                carried: { gbmOffset: assets.length },
              },
        ],
      },
      assets,
      context,
    );
  },
});
