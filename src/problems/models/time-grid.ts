/** The steps that a model takes between fixings. Each level halves those of the one before, so its times include theirs. */
import * as z from 'zod';
import type { ShaderPart } from '../../compiler/shader-part.ts';
import { sum } from '../../math/matrix.ts';
import { ScenarioError } from '../../pipeline/errors.ts';
import { about } from '../../pipeline/fields.ts';
import { limits } from '../../pipeline/limits.ts';
import type { ModelContext, TimeGrid } from './model.ts';

export const stepsPerYearField = z
  .number()
  .positive()
  .max(limits.dimensions)
  .optional()
  .meta(
    about('Steps a year', {
      description: 'Sets the time step by hand. Left empty, the model chooses it, and a tolerance refines it.',
    }),
  );

/** Level 0 has an even number of steps, and a multiple of four where it needs over two, so that coarser levels exist. */
function countFor(wanted: number): number {
  const steps = wanted * (1 - 1e-9);
  return steps <= 2 ? 2 : 4 * Math.ceil(steps / 4);
}

const countAt = (count: number, level: number): number => Math.max(1, count * 2 ** level);

export function stepsAt({ counts }: TimeGrid, level: number): number {
  return sum(counts.map((count) => countAt(count, level)));
}

export interface GridRequest {
  /** The times that must be met. */
  ends: Float64Array;
  stepsPerYear?: number;
  /** The steps a year that the model takes by itself, up to one of those times. */
  usualSteps(end: number): number;
  factors: number;
}

export function timeGrid(
  { ends, stepsPerYear, usualSteps, factors }: GridRequest,
  { level, quoted }: ModelContext,
): { times: Float64Array; grid: TimeGrid } {
  const lengths = ends.map((end, at) => end - (ends[at - 1] ?? 0));
  const grid = quoted?.grid ?? {
    counts: Array.from(lengths, (length, at) => countFor(length * (stepsPerYear ?? usualSteps(ends[at])))),
    byHand: stepsPerYear !== undefined,
  };
  const steps = stepsAt(grid, level);
  if (steps * factors > limits.dimensions) {
    const reason = `${steps} steps of ${factors} factors pass the limit of ${limits.dimensions} dimensions`;
    throw new ScenarioError('stepsPerYear', `${reason}; use fewer steps or fixings`);
  }
  const times = grid.counts.flatMap((usual, at) => {
    const count = countAt(usual, level);
    return Array.from({ length: count }, (_, step) => ends[at] - (lengths[at] * (count - 1 - step)) / count);
  });
  return { times: Float64Array.from(times), grid };
}

/** The fewest steps, in all and in each year, of a model that needs steps only because its payoff is watched. */
const WATCHED_STEPS = { inAll: 16, aYear: 8 };

export function watchedGrid(ends: Float64Array, factors: number, context: ModelContext): ReturnType<typeof timeGrid> {
  const usual = Math.max(WATCHED_STEPS.inAll / ends[ends.length - 1], WATCHED_STEPS.aYear);
  return timeGrid({ ends, usualSteps: () => usual, factors }, context);
}

/** For each step of a path at one level, the step at a coarser one that ends with it, or else the number of steps. */
export function coarserPart(grid: TimeGrid, level: number, coarser: number): ShaderPart {
  const modelStepOf = new Uint32Array(stepsAt(grid, level)).fill(stepsAt(grid, level));
  let [end, own] = [-1, 0];
  for (const usual of grid.counts) {
    const count = countAt(usual, coarser);
    for (let step = 0; step < count; step++) {
      end += countAt(usual, level) / count;
      modelStepOf[end] = own++;
    }
  }
  return { tables: { modelStepOf } };
}

/** The levels that a grid has. Below the coarsest, no step would be longer. */
export function levelsOf(grid: TimeGrid, factors: number): { coarsest: number; finest: number } {
  let finest = 0;
  while (!grid.byHand && stepsAt(grid, finest + 1) * factors <= limits.dimensions) finest++;
  return { coarsest: grid.counts.some((count) => count > 2) ? -2 : -1, finest };
}
