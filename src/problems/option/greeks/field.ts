import * as z from 'zod';
import { about } from '../../../pipeline/fields.ts';

/** Each Greek with the kind of its inputs, in the order of their rows. */
export const GREEKS = {
  delta: 'spot',
  gamma: 'spot',
  vega: 'volatility',
  rho: 'rate',
  theta: 'time',
  dividend: 'dividend',
  correlation: 'correlation',
  'cross-gamma': 'spot',
} as const;

export type Greek = keyof typeof GREEKS;
export const greekNames = Object.keys(GREEKS) as [Greek, ...Greek[]];

export const greeksField = z
  .array(z.enum(greekNames))
  .max(greekNames.length)
  .optional()
  .meta(
    about('Greeks', {
      description: 'Derivatives of the price, from the same paths. Each is per 1.00 of its input; theta is per year.',
    }),
  );
