/** An autocallable's levels as a step-down: none before one fixing, and from there a level that falls in equal steps. */
import { range } from 'd3';

export type Levels = (number | null)[];

export interface StepDown {
  /** The first fixing that can call, from 1. */
  first: number;
  start: number;
  step: number;
}

const tidy = (level: number): number => Number(level.toFixed(12));

export function isLevels(value: unknown): value is Levels {
  return Array.isArray(value) && value.every((level) => level === null || typeof level === 'number');
}

export function stepDownLevels({ first, start, step }: StepDown, count: number): Levels {
  return range(1, count + 1).map((fixing) => (fixing < first ? null : tidy(start - step * (fixing - first))));
}

/** The step-down that gives these levels, if one does. It takes two levels to tell a step. */
export function stepDownOf(levels: Levels): StepDown | undefined {
  const first = levels.findIndex((level) => level !== null) + 1;
  const [start, next] = levels.slice(first - 1);
  if (typeof start !== 'number' || typeof next !== 'number') return undefined;
  const found = { first, start, step: tidy(start - next) };
  return String(stepDownLevels(found, levels.length)) === String(levels) ? found : undefined;
}
