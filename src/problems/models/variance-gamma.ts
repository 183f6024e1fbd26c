import * as z from 'zod';
import { copulas } from '../../copulas/index.ts';
import { copulaDriver } from '../../copulas/driver.ts';
import { lhsdNotes } from '../../copulas/source.ts';
import { significant } from '../../math/significant.ts';
import { ScenarioError, within } from '../../pipeline/errors.ts';
import { about } from '../../pipeline/fields.ts';
import type { Settings } from '../../pipeline/method.ts';
import type { Note } from '../../pipeline/notes.ts';
import { gammaDrift, gammaShader, gammaShapes, growthLoad } from './gamma-dynamics.ts';
import { assetsField, rateField } from '../market/fields.ts';
import { assetInputs } from '../market/inputs.ts';
import { quantoDrift } from '../market/market.ts';
import { TermStructure } from '../market/term-structure.ts';
import { copulaCorrelations } from './copula-correlations.ts';
import { watchedGrid } from './time-grid.ts';
import { defineModel, infiniteVarianceNote } from './model.ts';

const gammaFields = {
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
};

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
    assets: assetsField(gammaFields),
    copula: copulas.schema.prefault({ type: 'independent' }).meta(
      about('Copula', {
        description: "Joins the assets' up-moves in each step and, independently, their down-moves.",
      }),
    ),
    downCopula: copulas.schema
      .optional()
      .meta(about('Copula of down-moves', { description: 'Gives the down-moves a copula of their own.' })),
  },
  setUp({ assets, copula, downCopula }, context) {
    const { market, fixings, watch } = context;
    if (watch && assets.length > 1 && [copula, downCopula ?? copula].some(({ type }) => type !== 'independent')) {
      const reason =
        'joins the moves of each step, so the model changes as its steps shrink and cannot be watched continuously';
      throw new ScenarioError('copula', `${reason}; watch at fixings, or use the independent copula`);
    }
    const { times, grid } = watch
      ? watchedGrid(fixings, 2 * assets.length, context)
      : { times: fixings, grid: undefined };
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
    const notes = (settings: Settings, grows: boolean): Note[] => {
      const found: Note[] = lhsdNotes([upMove, downMove], settings);
      const wild = assets.findIndex((asset) => growthLoad(asset, 2) >= 1);
      if (grows && wild >= 0) found.push(infiniteVarianceNote(wild));
      for (const [moves, { samplers }] of Object.entries({ up: upMove, down: downMove })) {
        if (settings.sampler && !samplers.includes(settings.sampler)) {
          found.push(
            `The copula of the ${moves}-moves has no ${settings.sampler} sampler, and used the ${samplers[0]} one.`,
          );
        }
      }
      return found;
    };
    const volatilities = assets.map(({ theta, sigma, nu }) => Math.sqrt(sigma ** 2 + theta ** 2 * nu));
    const quantoDrifts = market.assets.map((asset, at) => quantoDrift(asset, new TermStructure([volatilities[at]])));
    return {
      times,
      grid,
      quantoDrifts,
      typicalVolatilities: volatilities,
      inputs: assetInputs('volatility', assets, 'sigma'),
      correlations: () => copulaCorrelations(copula, upMove, downCopula),
      driver: copulaDriver({
        copulas: { upMove, downMove },
        titles: { upMove: 'the up-moves', downMove: 'the down-moves' },
        steps: times.length,
        direction: () => assets.map(() => 1),
      }),
      notes,
      shader: (rankQuantiles) => [
        market.shader(
          times,
          assets.map((asset, at) => quantoDrifts[at].plus(new TermStructure([gammaDrift(asset)]))),
        ),
        ...gammaShader(assets, shapes, rankQuantiles),
      ],
    };
  },
});
