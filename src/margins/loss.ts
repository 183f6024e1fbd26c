import { knotsOf, quantileOf } from './quantile.ts';
import { mapped, meanOf, type Knots } from './knots.ts';
import type { Margin, PowerTail } from './margin.ts';
import { layered, type Terms } from './terms.ts';

/** A margin under its terms. Fields that a `Margin` has too mean the same here, but of the loss. */
export interface Loss extends Pick<Margin, 'mean' | 'tail' | 'gridError'> {
  type: string;
  margin: Margin;
  terms: Terms;
  leap: number;
  /** Some of its values may have a probability of their own. */
  hasAtoms: boolean;
  /** Its quantile at a normal score. */
  at(score: number): number;
}

/** The knots for each unit of score from which a layer's mean is extrapolated. */
const MEAN_DENSITY = 256;

function underTerms(knots: Knots, terms: Terms): Knots {
  const { weight, shift, attachment, limit } = terms;
  const values = knots.values.map((value) => shift + weight * value);
  const scaled =
    weight > 0
      ? { ...knots, values }
      : { scores: knots.scores.map((score) => -score).reverse(), values: values.reverse() };
  return mapped(scaled, limit > 0 ? [attachment, attachment + limit] : [], (y) => layered(terms, y));
}

export function lossKnots({ type, margin, terms }: Loss, density: number): Knots {
  return underTerms(knotsOf(type, margin, density), terms);
}

/** How much of y reaches the loss where y is very large. */
const topSlope = ({ limit, inside, outside }: Terms): number => (limit < Infinity ? outside : inside);

function tailOf(tail: PowerTail, terms: Terms): PowerTail | undefined {
  const [lower, upper] = terms.weight > 0 ? [!!tail.below, true] : [true, !!tail.below];
  const [below, above] = [lower && terms.outside > 0, upper && topSlope(terms) > 0];
  return below || above ? { ...tail, below, above } : undefined;
}

function layerMean(type: string, margin: Margin, terms: Terms): number {
  const { weight, shift, limit, outside } = terms;
  if (limit === 0) return outside && outside * (shift + weight * margin.mean);
  // The knots stop short of the margin's upper tail, whose part of the mean is what they miss of the whole.
  const slope = weight * (weight > 0 ? topSlope(terms) : outside);
  const [coarse, fine] = [MEAN_DENSITY, 2 * MEAN_DENSITY].map((density) => {
    const knots = knotsOf(type, margin, density);
    return meanOf(underTerms(knots, terms)) + (slope && slope * (margin.mean - meanOf(knots)));
  });
  // Richardson's extrapolation: twice the knots leave a quarter of the error.
  return fine + (fine - coarse) / 3;
}

export function lossOf(type: string, margin: Margin, terms: Terms): Loss {
  const { weight, shift, limit, inside, outside } = terms;
  const { tail, gridError, leap = 0, knots } = margin;
  const quantile = quantileOf(type, margin);
  const steepest = Math.abs(weight) * Math.max(limit > 0 ? inside : 0, outside);
  return {
    type,
    margin,
    terms,
    mean: layerMean(type, margin, terms),
    tail: tail && tailOf(tail, terms),
    leap: Math.min(steepest * leap, outside > 0 ? Infinity : limit),
    hasAtoms: !!knots || limit > 0,
    at: (score) => layered(terms, shift + weight * quantile(Math.sign(weight) * score)),
    ...(gridError &&
      steepest > 0 && {
        gridError(score) {
          const { size, share } = gridError(score);
          return { size: steepest * size, share };
        },
      }),
  };
}
