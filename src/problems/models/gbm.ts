import * as z from 'zod';
import { correlationFactor } from '../../pipeline/correlation.ts';
import { about, correlationField, fields } from '../../pipeline/fields.ts';
import { limits } from '../../pipeline/limits.ts';
import { assetFields, rateField } from '../market/fields.ts';
import { assetInputs } from '../market/market.ts';
import { defineModel } from './model.ts';

const volatility = z
  .number()
  .min(0)
  .max(5)
  .meta(
    about('Volatility', {
      description: 'The deviation of log returns over a year.',
      unit: 'percent',
      slider: [0, 1, 0.005],
      initial: 0.2,
    }),
  );

/** Correlated geometric Brownian motion: log(S / forward) = volatility W - volatility^2 t / 2. */
export const gbm = defineModel({
  type: 'gbm',
  title: 'Geometric Brownian motion',
  description: 'Correlated lognormal prices, as in Black and Scholes.',
  parameters: {
    rate: rateField,
    assets: z
      .array(fields({ name: assetFields.name, spot: assetFields.spot, volatility, dividend: assetFields.dividend }))
      .min(1)
      .max(limits.assets)
      .meta(about('Assets', { description: 'The members of the basket.' })),
    correlation: correlationField.default(0),
  },
  setUp({ assets, correlation }, { market, fixings: times }) {
    const volatilities = assets.map((asset) => asset.volatility);
    const drifts = volatilities.map((own) => -(own ** 2) / 2);
    const motion = {
      times,
      factor: correlationFactor(correlation, assets.length),
      scales: Float64Array.from(volatilities),
    };
    return {
      times,
      driver: { kind: 'brownian', reads: 'levels', ...motion },
      lognormal: { volatilities, motion },
      typicalVolatilities: volatilities,
      inputs: assetInputs('volatility', assets, 'volatility'),
      shader: () => [
        market.shader(times, drifts),
        { files: ['problems/models/gbm'], vectors: { gbmVolatility: volatilities } },
      ],
    };
  },
});
