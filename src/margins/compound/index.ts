import type * as z from 'zod';
import { finished, type Steps } from '../../math/pace.ts';
import { Recent } from '../../math/recent.ts';
import { SCORE_LIMIT } from '../../math/scores.ts';
import { significant } from '../../math/significant.ts';
import { family } from '../../pipeline/component.ts';
import { ScenarioError, within } from '../../pipeline/errors.ts';
import { about } from '../../pipeline/fields.ts';
import { limits } from '../../pipeline/limits.ts';
import type { Purpose, View } from '../../pipeline/problem.ts';
import { keyOf } from '../key.ts';
import { mapped } from '../knots.ts';
import { lossKnots, lossOf, type Loss } from '../loss.ts';
import { defineMargin, type Margin } from '../margin.ts';
import { simpleMargins } from '../simple.ts';
import { remainder, termsOf, withoutTerms, type Terms } from '../terms.ts';
import { claimOf } from './claim.ts';
import { counts } from './count.ts';
import { totalOf, type Total } from './total.ts';
import { unknownView } from './unknown-view.ts';

const sizes = family(simpleMargins);

/**
 * The knots of a claim's law for each unit of score. More claims need more, since the knots' error grows with the
 * number of claims while the total's spread grows only as its root.
 */
const claimDensity = (claims: number): number => 2 ** Math.max(9, Math.ceil(6 + Math.log2(claims) / 4));
/** A claim may be negative under this score, one in a billion, and then counts as 0. */
const NEVER = -6;

const totals = new Recent<Total>(3 * limits.assets);

/** `claimTerms` replace the terms that the scenario gives each claim, as in a gross or ceded view. */
type Context = { claimTerms: Terms; purpose: Purpose } | void;

export const compound = defineMargin({
  type: 'compound',
  title: 'Claims (count and size)',
  description: 'The total of a random number of independent claims.',
  parameters: {
    count: counts.schema.meta(about('Number of claims', { description: 'How many claims there are.' })),
    size: sizes.schema.meta(
      about('Claim size', { description: 'The law of one claim.', initial: { type: 'mean-cv', mean: 1, cv: 1 } }),
    ),
  },
  setUp(given, context: Context): Margin {
    const count = within('count', () => counts.setUp(given.count));
    const size = within('size', () =>
      lossOf(given.size.type, sizes.setUp(given.size), context?.claimTerms ?? termsOf(given.size)),
    );
    if (size.at(NEVER) < 0) {
      const reason = `can be negative, as low as ${significant(size.at(NEVER), 3)}`;
      throw new ScenarioError('size', `${reason}; choose a law above 0, or give the weight -1 to the whole line`);
    }
    const tail = size.tail?.above ? { ...size.tail, field: `size.${size.tail.field}`, below: false } : undefined;
    const margin = { numbers: [], mean: count.mean * size.mean, tail };
    const total = (): Steps<Total> =>
      totals.getInSteps(keyOf(count, withoutTerms(given.size), size.terms), () =>
        totalOf(count, claimOf(mapped(lossKnots(size, claimDensity(count.mean)), [0], (value) => Math.max(value, 0)))),
      );
    if (context?.purpose === 'check')
      return { ...margin, knots: { scores: [-SCORE_LIMIT, SCORE_LIMIT], values: [0, 0] }, skippedWork: total };
    return { ...margin, ...finished(total()) };
  },
});

type Parameters = z.output<typeof compound.schema>;

export function compoundLoss(given: Parameters, view: View | undefined, purpose: Purpose): Loss {
  const claimTermsIn = (own?: View): Terms => within('size', () => termsOf(given.size, own));
  const line = (claimTerms: Terms, terms: Terms): Loss =>
    lossOf(given.type, compound.setUp(given, { claimTerms, purpose }), terms);
  if (view !== 'ceded') return line(claimTermsIn(view), termsOf(given, view));
  // The total's terms are then those of the treaty itself, such as an annual deductible and limit.
  if (unknownView(given) === 'net') return line(claimTermsIn(), termsOf(given));
  if (!given.size.layer && !given.size.quotaShare) return line(claimTermsIn(), termsOf(given, view));
  // A quota share of the total is one of each claim.
  const { quotaShare = 0, shift = 0 } = given;
  return line(remainder(claimTermsIn('net'), 1 - quotaShare), {
    ...termsOf(given, 'gross'),
    shift: quotaShare * shift,
  });
}
