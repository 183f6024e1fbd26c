import * as z from 'zod';
import { about, nameField } from '../../pipeline/fields.ts';

export const rateField = z
  .number()
  .min(-1)
  .max(1)
  .default(0)
  .meta(
    about('Rate', {
      description: 'The risk-free rate a year, continuously compounded.',
      unit: 'percent',
      slider: [-0.02, 0.15, 0.001],
    }),
  );

/** The fields that an asset has in every model. */
export const assetFields = {
  name: nameField,
  spot: z
    .number()
    .min(1e-12)
    .max(1e12)
    .meta(about('Spot', { description: "Today's price.", unit: 'currency', slider: [1, 200, 1], initial: 100 })),
  dividend: z
    .number()
    .min(-1)
    .max(1)
    .default(0)
    .meta(about('Dividend', { description: 'The continuous yield a year.', unit: 'percent', slider: [0, 0.1, 0.001] })),
};
