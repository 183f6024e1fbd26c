import type * as z from 'zod';
import { Recent } from '../math/recent.ts';
import { family } from '../pipeline/component.ts';
import { limits } from '../pipeline/limits.ts';
import type { Purpose, View } from '../pipeline/problem.ts';
import { compound, compoundLoss } from './compound/index.ts';
import { lossOf, type Loss } from './loss.ts';
import { simpleMargins } from './simple.ts';
import { termsOf } from './terms.ts';

export const margins = family([...simpleMargins, compound]);

export type MarginParameters = z.output<typeof margins.schema>;

/** Every pass sets its problem up again, so this has room for the largest portfolio in all its views. */
const recent = new Recent<Loss>(4 * limits.assets);

/** A risk's loss in one view, or as it is stated. */
export function setUpLoss(parameters: MarginParameters, view?: View, purpose?: Purpose): Loss {
  return recent.get(JSON.stringify([parameters, view, purpose]), () =>
    parameters.type === 'compound'
      ? compoundLoss(parameters, view, purpose)
      : lossOf(parameters.type, margins.setUp(parameters), termsOf(parameters, view)),
  );
}
