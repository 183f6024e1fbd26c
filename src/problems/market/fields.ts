import * as z from 'zod';
import { about, fields, nameField, quoted, type Description } from '../../pipeline/fields.ts';
import { limits } from '../../pipeline/limits.ts';
import { LONGEST_TIME } from './dates.ts';

const date = z.iso.date({
  error: ({ code, input }) =>
    code === 'invalid_format' ? `${quoted(input)} is not a date of the calendar, written as 2027-01-31` : undefined,
});

export const valuationDateField = date.optional().meta(
  about('Valuation date', {
    description: "Today's date. With it, any time may be a date. A year is 365 days.",
  }),
);

const years = z.number().min(0).max(LONGEST_TIME);
export const timeField = z.union([years, date]);
export const laterTimeField = z.union([years.positive(), date]);

/** One number, or a curve of them. */
function curveField(value: z.ZodNumber, title: string, values: string, description: Description) {
  const curve = fields({
    times: z
      .array(timeField)
      .min(1)
      .max(limits.curvePoints)
      .meta(about('Times', { description: 'Increasing years or dates.', unit: 'years' })),
    values: z
      .array(value)
      .min(1)
      .max(limits.curvePoints)
      .meta(about(values, { description: 'One for each time, from today to that time.', unit: 'percent' })),
  });
  return z.union([value, curve]).meta(about(title, { ...description, unit: 'percent' }));
}

const rate = z.number().min(-1).max(1);
const volatility = z.number().min(0).max(5);

export const rateField = curveField(rate, 'Rate', 'Zero rates', {
  description: 'The risk-free rate a year, continuously compounded.',
  slider: [-0.02, 0.15, 0.001],
}).default(0);

export const volatilityField = curveField(volatility, 'Volatility', 'Implied volatilities', {
  description: 'The deviation of log returns over a year.',
  slider: [0, 1, 0.005],
  initial: 0.2,
});

const cashDividend = fields({
  time: timeField.meta(about('Time', { description: 'When the price drops.', unit: 'years', initial: 0.5 })),
  amount: z
    .number()
    .min(0)
    .max(1e12)
    .meta(about('Amount', { description: 'How far it drops.', unit: 'currency', initial: 1 })),
});

const quanto = fields({
  rate: curveField(rate, 'Own rate', 'Zero rates', {
    description: "The risk-free rate in the asset's own currency.",
    initial: 0.03,
  }),
  volatility: curveField(volatility, 'Exchange volatility', 'Implied volatilities', {
    description: "Of the exchange rate, in payment currency for one unit of the asset's.",
    initial: 0.1,
  }),
  correlation: z
    .number()
    .min(-1)
    .max(1)
    .meta(
      about('Exchange correlation', {
        description: 'Between the asset and that exchange rate.',
        slider: [-1, 1, 0.01],
        initial: 0,
      }),
    ),
});

/** The fields that an asset has in every model, before the model's own. */
const leadingAssetFields = {
  name: nameField,
  spot: z
    .number()
    .min(1e-12)
    .max(1e12)
    .meta(about('Spot', { description: "Today's price.", unit: 'currency', slider: [1, 200, 1], initial: 100 })),
};

/** And those after the model's own. */
const trailingAssetFields = {
  dividend: curveField(rate, 'Dividend', 'Yields', {
    description: 'The continuous yield a year.',
    slider: [0, 0.1, 0.001],
  }).default(0),
  cashDividends: z
    .array(cashDividend)
    .max(limits.curvePoints)
    .optional()
    .meta(about('Cash dividends', { description: 'The price drops by each amount at its time, but not below 0.' })),
  quanto: quanto
    .optional()
    .meta(about('Quanto', { description: 'The asset is priced in another currency, and paid at a fixed rate of 1.' })),
};

/** The list of a model's assets, each with the market's fields and the model's `own`. */
export function assetsField<Own extends z.ZodRawShape>(
  own: Own,
): z.ZodArray<z.ZodObject<typeof leadingAssetFields & Own & typeof trailingAssetFields, z.core.$strict>> {
  return z
    .array(fields({ ...leadingAssetFields, ...own, ...trailingAssetFields }))
    .min(1)
    .max(limits.assets)
    .meta(about('Assets', { description: 'The members of the basket.' }));
}
