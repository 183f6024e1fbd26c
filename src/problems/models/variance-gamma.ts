import * as z from 'zod';
import { copulas } from '../../copulas/index.ts';
import { copulaDriver } from '../../copulas/driver.ts';
import { lhsdNotes } from '../../copulas/source.ts';
import { significant } from '../../math/significant.ts';
import { ScenarioError, within } from '../../pipeline/errors.ts';
import { about, fields } from '../../pipeline/fields.ts';
import { limits } from '../../pipeline/limits.ts';
import type { Settings } from '../../pipeline/method.ts';
import type { Note } from '../../pipeline/notes.ts';
import { gammaShader, gammaShapes, growthLoad } from './gamma-dynamics.ts';
import { assetFields, rateField } from '../market/fields.ts';
import { assetInputs } from '../market/market.ts';
import { copulaCorrelations } from './copula-correlations.ts';
import { defineModel } from './model.ts';

const assetSchema = fields({
  name: assetFields.name,
  spot: assetFields.spot,
  theta: z
    .number()
    .min(-10)
    .max(10)
    .meta(
      about('Theta', {
        description: 'The drift in business time. Negative skews returns to the left.',
        slider: [-1, 1, 0.01],
        initial: -0.14,
      }),
    ),
  sigma: z
    .number()
    .min(0)
    .max(5)
    .meta(
      about('Sigma', {
        description: 'The volatility in business time.',
        unit: 'percent',
        slider: [0, 1, 0.005],
        initial: 0.2,
      }),
    ),
  nu: z
    .number()
    .min(1e-8)
    .max(100)
    .meta(
      about('Nu', {
        description: 'The variance of a year of business time. Larger fattens the tails.',
        slider: [0.01, 2, 0.01],
        initial: 0.2,
      }),
    ),
  dividend: assetFields.dividend,
});

/**
 * Variance gamma assets, as in section 4 of Aistleitner, Hofer and Tichy (2012): log(S / forward) is
 * w t plus one gamma process less another, where w = log(1 - theta nu - sigma^2 nu / 2) / nu.
 * A row holds the scores of a step's up-moves, then those of its down-moves.
 */
export const varianceGamma = defineModel({
  type: 'variance-gamma',
  title: 'Variance gamma',
  description: 'Prices that move by jumps, with skew and fat tails, joined by a copula.',
  parameters: {
    rate: rateField,
    assets: z
      .array(assetSchema)
      .min(1)
      .max(limits.assets)
      .meta(about('Assets', { description: 'The members of the basket.' })),
    copula: copulas.schema.prefault({ type: 'independent' }).meta(
      about('Copula', {
        description: "Joins the assets' up-moves in each step and, independently, their down-moves.",
      }),
    ),
    downCopula: copulas.schema
      .optional()
      .meta(about('Copula of down-moves', { description: 'Gives the down-moves a copula of their own.' })),
  },
  setUp({ assets, copula, downCopula }, { market, fixings: times }) {
    assets.forEach((asset, i) => {
      const load = growthLoad(asset, 1);
      if (load < 1) return;
      throw new ScenarioError(
        `assets[${i}]`,
        `theta nu + sigma^2 nu / 2 is ${significant(load, 6)}, and must be below 1: otherwise the expected ` +
          'price is infinite and no martingale correction exists; lower theta, sigma or nu',
      );
    });
    const upMove = within('copula', () => copulas.setUp(copula, assets.length));
    const downMove = downCopula ? within('downCopula', () => copulas.setUp(downCopula, assets.length)) : upMove;
    const shapes = gammaShapes(assets, times);
    const notes = (settings: Settings): Note[] => {
      const found: Note[] = lhsdNotes([upMove, downMove], settings);
      const wild = assets.findIndex((asset) => growthLoad(asset, 2) >= 1);
      if (wild >= 0) {
        found.push({
          code: 'infinite-variance',
          message: `The price of asset ${wild + 1} has infinite variance, so the interval of a payoff that grows with it cannot be trusted.`,
        });
      }
      for (const [moves, { samplers }] of Object.entries({ up: upMove, down: downMove })) {
        if (settings.sampler && !samplers.includes(settings.sampler)) {
          found.push(
            `The copula of the ${moves}-moves has no ${settings.sampler} sampler, and used the ${samplers[0]} one.`,
          );
        }
      }
      return found;
    };
    return {
      times,
      typicalVolatilities: assets.map(({ theta, sigma, nu }) => Math.sqrt(sigma ** 2 + theta ** 2 * nu)),
      inputs: assetInputs('volatility', assets, 'sigma'),
      correlations: () => copulaCorrelations(copula, upMove, downCopula),
      driver: copulaDriver({
        copulas: { upMove, downMove },
        titles: { upMove: 'the up-moves', downMove: 'the down-moves' },
        steps: times.length,
        direction: () => assets.map(() => 1),
      }),
      notes,
      shader: (rankQuantiles) => gammaShader(market, assets, times, shapes, rankQuantiles),
    };
  },
});
