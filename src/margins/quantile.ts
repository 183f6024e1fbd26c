import { evaluator } from '../compiler/evaluate.ts';
import { memoized } from '../math/recent.ts';
import { SCORE_LIMIT } from '../math/scores.ts';
import { curvePart } from './curve-part.ts';
import { lineAt, type Knots } from './knots.ts';
import type { Margin } from './margin.ts';

/** The file and the function that give a margin's quantile. */
export function shaderOf(type: string, { shader = type, knots }: Margin): { file: string; name: string } {
  const own = knots ? 'table' : shader;
  return { file: `margins/${own}`, name: `${own.replace(/-(.)/g, (_, letter) => letter.toUpperCase())}Margin` };
}

function quantilesOf(type: string, margin: Margin): (scores: number[]) => Float64Array {
  const { file, name } = shaderOf(type, margin);
  const [x, y = 0, z = 0] = margin.numbers;
  const parts = [{ files: [file], scalars: { x, y, z } }, curvePart('marginCurve', margin.curve ? [margin.curve] : [])];
  const evaluate = evaluator(parts, `found[0] = ${name}(given[0], vec3f(x, y, z), 0u);`);
  return (scores) => evaluate(scores)[0];
}

/** A margin's quantile at a normal score, from its WGSL. Set-up asks for the same few again and again. */
export function quantileOf(type: string, margin: Margin): (score: number) => number {
  const { knots } = margin;
  if (knots) return (score) => lineAt(knots.scores, knots.values, score);
  const quantiles = quantilesOf(type, margin);
  return memoized((score) => quantiles([score])[0]);
}

/** A margin's own knots, or so many for each unit of score. */
export function knotsOf(type: string, margin: Margin, density: number): Knots {
  if (margin.knots) return margin.knots;
  const scores = Array.from({ length: 2 * SCORE_LIMIT * density + 1 }, (_, at) => at / density - SCORE_LIMIT);
  const values = Array.from(quantilesOf(type, margin)(scores));
  // Where a quantile levels off, rounding may make it fall.
  for (let at = 1; at < values.length; at++) values[at] = Math.max(values[at - 1], values[at]);
  return { scores, values };
}
