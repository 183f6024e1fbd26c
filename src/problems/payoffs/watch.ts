/** What payoffs that are watched between their dates share. */
import * as z from 'zod';
import type { ShaderPart } from '../../compiler/shader-part.ts';
import { about } from '../../pipeline/fields.ts';
import type { Basket } from './basket.ts';

export const monitoringField = z
  .enum(['fixings', 'continuous'])
  .optional()
  .meta(
    about('Monitoring', {
      description:
        'Whether the basket is watched at the fixings, as it is if left out, or at every instant from today.',
      implied: 'fixings',
      folded: false,
    }),
  );

export interface WatchedBasket {
  /** Its logarithm is a Brownian motion wherever an asset's is, so the bridge is exact. */
  isOneAsset: boolean;
  /** A value of the basket on the scale of the bridge. */
  scaled(value: number): number;
  /** Defines `fn watchBasket(step: u32) -> Bridge` and `fn unscaled(level: f32) -> f32`. */
  shader: ShaderPart;
}

/** shaders/problems/payoffs/watch-basket.wgsl has the same. */
const LEAST_SHARE = 1e-30;

/** The bridge is taken in the basket's logarithm, or for a spread in the basket itself. */
export function watchBasket({ units, today, largestTerm }: Basket): WatchedBasket {
  const inLogarithms = units.every((own) => own >= 0) && units.some((own) => own > 0);
  const scaled = (value: number): number =>
    inLogarithms ? Math.log(Math.max(value / largestTerm, LEAST_SHARE)) : value / largestTerm;
  return {
    isOneAsset: inLogarithms && units.filter(Boolean).length === 1,
    scaled,
    shader: {
      files: ['problems/payoffs/watch-basket'],
      constants: { IN_LOGARITHMS: inLogarithms },
      scalars: { watchedSize: largestTerm, watchedToday: scaled(today) },
      carried: { lastWatched: 1 },
    },
  };
}
