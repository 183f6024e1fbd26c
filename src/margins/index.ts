import type * as z from 'zod';
import { Recent } from '../math/recent.ts';
import { family } from '../pipeline/component.ts';
import { limits } from '../pipeline/limits.ts';
import type { Purpose, View } from '../pipeline/problem.ts';
import { compound, compoundLoss } from './compound/index.ts';
import { keyOf } from './key.ts';
import { lossOf, type Loss } from './loss.ts';
import type { Margin } from './margin.ts';
import { simpleMargins } from './simple.ts';
import { termsOf, withoutTerms } from './terms.ts';

export const margins = family([...simpleMargins, compound]);

export type MarginParameters = z.output<typeof margins.schema>;

/** Every pass sets its problem up again, so these have room for the largest portfolio in all its views. */
const recentLosses = new Recent<Loss>(4 * limits.assets);
const recentMargins = new Recent<Margin>(limits.assets);

/** A risk's loss in one view, or as it is stated. */
export function setUpLoss(parameters: MarginParameters, view?: View, purpose?: Purpose): Loss {
  return recentLosses.get(keyOf(parameters, view, parameters.type === 'compound' && purpose), () => {
    if (parameters.type === 'compound') return compoundLoss(parameters, view, purpose);
    const margin = recentMargins.get(keyOf(withoutTerms(parameters)), () => margins.setUp(parameters));
    return lossOf(parameters.type, margin, termsOf(parameters, view));
  });
}
