/** What any margin may have done to it: a weight and a shift, then a layer, then a quota share. */
import * as z from 'zod';
import { ScenarioError } from '../pipeline/errors.ts';
import { about, fields } from '../pipeline/fields.ts';
import type { View } from '../pipeline/problem.ts';

export const LARGEST_SCALE = 1e15;

const amount = z.number().min(-LARGEST_SCALE).max(LARGEST_SCALE);
const share = z.number().min(0).max(1);

const layer = fields({
  attachment: amount
    .default(0)
    .meta(about('Attachment', { description: 'The layer pays what lies above this.', unit: 'currency' })),
  limit: amount
    .gt(0)
    .optional()
    .meta(about('Limit', { description: 'The most that the layer pays. Without it there is none.', unit: 'currency' })),
  share: share.optional().meta(about('Share', { description: 'How much of the layer is placed.', unit: 'percent' })),
  net: z
    .boolean()
    .default(false)
    .meta(about('Net', { description: 'The loss is what is left after the layer, not what the layer pays.' })),
});

export const termFields = {
  weight: amount
    .optional()
    .meta(about('Weight', { description: 'Multiplies the loss. It is negative for a short position.', initial: 1 })),
  shift: amount.optional().meta(about('Shift', { description: 'Is added after the weight.', unit: 'currency' })),
  layer: layer.optional().meta(about('Layer', { description: 'An excess-of-loss treaty.' })),
  quotaShare: share
    .optional()
    .meta(about('Quota share', { description: 'The share that is ceded of what is left.', unit: 'percent' })),
};

export type TermFields = z.output<z.ZodObject<typeof termFields>>;

export function withoutTerms(parameters: TermFields): object {
  return Object.fromEntries(Object.entries(parameters).filter(([key]) => !(key in termFields)));
}

/** With y = shift + weight x the margin, the loss is `inside` x the part of y in the layer, plus `outside` x the rest. */
export type Terms = Record<'weight' | 'shift' | 'attachment' | 'limit' | 'inside' | 'outside', number>;

/** The terms in one view, or as they are stated. */
export function termsOf({ weight = 1, shift = 0, layer, quotaShare = 0 }: TermFields, view?: View): Terms {
  if (weight === 0) throw new ScenarioError('weight', 'is 0; remove this risk, or give it a weight');
  const { attachment = 0, limit = layer ? Infinity : 0, share = 1, net = true } = layer ?? {};
  const terms = { weight, shift, attachment, limit };
  const kept = 1 - quotaShare;
  const retained = { ...terms, inside: kept * (1 - share), outside: kept };
  if (view === 'gross') return { weight, shift, attachment: 0, limit: 0, inside: 0, outside: 1 };
  if (view === 'ceded') return remainder(retained);
  return view === 'net' || net ? retained : { ...terms, inside: kept * share, outside: 0 };
}

/** The terms of the gross loss less `kept` times this one. */
export function remainder(terms: Terms, kept = 1): Terms {
  return { ...terms, inside: 1 - kept * terms.inside, outside: 1 - kept * terms.outside };
}

export function changesNothing({ weight, shift, limit, outside }: Terms): boolean {
  return weight === 1 && shift === 0 && limit === 0 && outside === 1;
}

/** For set-up: the loss at a y, as shaders/margins/terms.wgsl has it. */
export function layered({ attachment, limit, inside, outside }: Terms, y: number): number {
  const above = y - attachment;
  return (
    inside * Math.min(Math.max(above, 0), limit) + outside * (Math.min(y, attachment) + Math.max(above - limit, 0))
  );
}
