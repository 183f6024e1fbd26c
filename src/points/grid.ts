import { stratumWidth } from '../math/fraction.ts';
import { primeFactors } from '../math/modular.ts';
import { ScenarioError } from '../pipeline/errors.ts';
import { limits } from '../pipeline/limits.ts';
import type { Settings } from '../pipeline/method.ts';
import type { PointSet, Size } from './point-set.ts';

/**
 * A grid with exactly one cell for each sample: their prime factors go, the largest first, to the axis that has the
 * fewest intervals so far. Leading axes matter most, so they get the finest cuts.
 */
function evenCuts({ samples, dimensions }: Size): number[] {
  const cuts = new Array<number>(Math.min(dimensions, Math.ceil(Math.log2(samples + 1)))).fill(1);
  let rest = samples;
  for (const prime of primeFactors(samples).reverse()) {
    for (; rest % prime === 0; rest /= prime) cuts[cuts.indexOf(Math.min(...cuts))] *= prime;
  }
  return cuts.sort((a, b) => b - a);
}

/** The number of intervals on each of the leading axes. The later axes are not cut. */
function cutsOf({ cuts }: Settings, size: Size): number[] {
  const all = cuts?.slice(0, size.dimensions) ?? evenCuts(size);
  return all.slice(0, Math.max(all.findLastIndex((count) => count > 1) + 1, 1));
}

const cellsOf = (cuts: number[]): number => cuts.reduce((product, count) => product * count, 1);

/**
 * Stratified sampling on a grid of the unit cube (Scharwitzl 2014, section 3.4). Samples visit the cells in rounds, each
 * in a random order of its own, so that a last round that is cut short leaves no bias.
 */
export const grid: PointSet = {
  type: 'grid',
  evenOver: 'cube',
  randomizations: [],
  options: ['cuts'],
  extensible: false,
  check({ cuts = [] }) {
    if (cellsOf(cuts) > limits.samples)
      throw new ScenarioError('cuts', `make ${cellsOf(cuts)} cells, and a grid has at most ${limits.samples}`);
  },
  notes(settings, size) {
    const cuts = cutsOf(settings, size);
    const cells = cellsOf(cuts);
    const axes = cuts.length === 1 ? 'the first axis' : `the first ${cuts.length} axes`;
    return [
      `The grid has ${cuts.join(' x ')} cells${cuts.length < size.dimensions ? `, on ${axes} of ${size.dimensions}` : ''}.`,
      ...(size.samples % cells === 0
        ? []
        : [`A grid does better when every cell gets as many points, which takes a multiple of ${cells}.`]),
    ];
  },
  setUp(settings, size) {
    const cuts = cutsOf(settings, size);
    const axes = cuts.flatMap((count, axis) => [count, cellsOf(cuts.slice(0, axis)), ...stratumWidth(count)]);
    return [
      {
        files: ['points/grid'],
        integers: { pointCells: cellsOf(cuts), pointCutAxes: cuts.length },
        tables: { pointAxis: Uint32Array.from(axes) },
      },
    ];
  },
};
