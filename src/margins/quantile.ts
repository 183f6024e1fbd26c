import { evaluator } from '../compiler/evaluate.ts';
import { memoized } from '../math/recent.ts';
import { curvePart } from './curve-part.ts';
import type { Margin } from './margin.ts';

/** A margin's quantile at a normal score, from its WGSL. Set-up asks for the same few again and again. */
export function quantileOf(type: string, { numbers: [x, y = 0, z = 0], curve }: Margin): (score: number) => number {
  const parts = [{ files: [`margins/${type}`], scalars: { x, y, z } }, curvePart('marginCurve', curve ? [curve] : [])];
  const evaluate = evaluator(parts, `found[0] = ${type}Margin(given[0], vec3f(x, y, z), 0u);`);
  return memoized((score) => evaluate([score])[0][0]);
}
