/** How the estimate of a row follows from passes over the samples. */
import type { Estimate } from '../../estimators/interval.ts';
import type { Derivative, Sensitivities, Shift } from '../../pipeline/problem.ts';
import type { Pass } from '../planning/plan.ts';

/** A result of a pass: its value at `slot` 0, and then its derivatives. */
export interface PassResult {
  pass: Pass;
  slot: number;
}

/** A sum of results by their `weight`. The sum by their `check` measures its bias. */
export type Recipe = (PassResult & { weight: number; check: number })[];

export const exactly = (result: PassResult): Recipe => [{ ...result, weight: 1, check: 0 }];

/** Shares derivatives out among as few passes as have room for them. There is always a first pass. */
export function inPasses(derivatives: Derivative[], capacity: number): { first: Pass; results: PassResult[] } {
  let [pass, room]: [Required<Pick<Pass, 'derivatives'>>, number] = [{ derivatives: [] }, capacity];
  const first = pass;
  const results = derivatives.map((derivative) => {
    if (derivative.length > room) [pass, room] = [{ derivatives: [] }, capacity];
    room -= derivative.length;
    return { pass, slot: pass.derivatives.push(derivative) };
  });
  return { first, results };
}

/** A derivative as the difference of a result `of` the kernel, `by` one or two inputs. */
export interface Difference {
  of: PassResult;
  by: number[];
}

/** Where it can, a second derivative is a difference of first ones, which has far less variance. */
export function differencesOf(derivatives: Derivative[], { inKernel, capacity }: Sensitivities): Difference[] {
  const slopes = [
    ...new Set(
      derivatives.flatMap(([, second]) => (second !== undefined && inKernel([second], false) ? [second] : [])),
    ),
  ];
  const { results } = inPasses(
    slopes.map((input) => [input]),
    capacity(false),
  );
  return derivatives.map((derivative) => {
    const of = results[slopes.indexOf(derivative[1])];
    return of ? { of, by: [derivative[0]] } : { of: { pass: {}, slot: 0 }, by: derivative };
  });
}

/** The central difference with these steps, one for each input. */
function central(by: number[], steps: number[]): [Shift, number][] {
  if (by[0] === by[1]) {
    const square = steps[0] ** 2;
    return [
      [[[by[0], steps[0]]], 1 / square],
      [[], -2 / square],
      [[[by[0], -steps[0]]], 1 / square],
    ];
  }
  const further = by.length > 1 ? central(by.slice(1), steps.slice(1)) : [[[], 1] as [Shift, number]];
  return [steps[0], -steps[0]].flatMap((step) =>
    further.map(([shift, weight]): [Shift, number] => [[[by[0], step], ...shift], weight / (2 * step)]),
  );
}

/**
 * Richardson's extrapolation from the differences with these steps and with twice them. Its distance from the wider one
 * counts as its bias, which is enough even where the price bends sharply within the steps.
 */
export function extrapolated({ of, by }: Difference, steps: number[]): Recipe {
  const terms = (size: number, share: number, check: number): Recipe =>
    central(
      by,
      steps.map((step) => size * step),
    ).map(([shift, weight]) => ({
      pass: { ...of.pass, shift },
      slot: of.slot,
      weight: share * weight,
      check: check * weight,
    }));
  return [...terms(1, 4 / 3, 4 / 3), ...terms(2, -1 / 3, -4 / 3)];
}

/** The same for a derivative of a smoothed payoff, whose error also falls as the square of the width. */
export function unsmoothed({ pass, slot }: PassResult, width: number): Recipe {
  return [
    { pass: { ...pass, smoothing: width }, slot, weight: 4 / 3, check: 4 / 3 },
    { pass: { ...pass, smoothing: 2 * width }, slot, weight: -1 / 3, check: -4 / 3 },
  ];
}

/** A recipe with the time steps of some levels below. */
export function coarsened(recipe: Recipe, coarser: number): Recipe {
  return recipe.map((term) => ({ ...term, pass: { ...term.pass, coarser } }));
}

/** A recipe's estimate in one replicate, from those of its results. */
export function combined(recipe: Recipe, estimates: Estimate[]): Estimate {
  if (recipe.length === 1) return estimates[0];
  // The weights of a difference add up to 0, and the others to 1, so measuring from one of the values loses no digits.
  const total = (field: 'weight' | 'check'): number =>
    recipe.reduce((sum, term, at) => sum + term[field] * (estimates[at].value - estimates[0].value), 0);
  const gain = Math.hypot(...recipe.map(({ weight }) => weight));
  const largest = (field: 'hits' | 'floor' | 'grain'): number =>
    Math.max(...estimates.map((estimate) => estimate[field] ?? 0));
  return {
    value: total('weight') + (recipe[0].pass.shift ? 0 : estimates[0].value),
    bias: total('check'),
    plainVariance: 0,
    hits: largest('hits'),
    floor: gain * largest('floor'),
    grain: gain * largest('grain'),
  };
}
