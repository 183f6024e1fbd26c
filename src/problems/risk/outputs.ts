/** A measure as an output, with the errors that sampling cannot show. */
import { lhsdNotes } from '../../copulas/source.ts';
import type { Loss } from '../../margins/loss.ts';
import { sum } from '../../math/matrix.ts';
import { normalQuantile } from '../../math/normal.ts';
import { SCORE_LIMIT } from '../../math/scores.ts';
import type { Output } from '../../pipeline/problem.ts';
import { cautions } from './cautions.ts';
import type { Measure } from './measures.ts';

/** A measure rests on the risks' scores up to this far past that of its level. A mean has the level `MEAN_LEVEL`. */
const PAST = 0.5;
const MEAN_LEVEL = 0.95;

/** At worst the errors of the risks' grids add up. */
function gridErrorOf({ tail, moments }: Measure, risks: Loss[]): Output['gridError'] {
  const errors = risks.flatMap(({ gridError }) => gridError ?? []);
  if (errors.length === 0) return undefined;
  const upTo = (level: number, field: 'size' | 'share'): number => {
    const score = Math.min(Math.abs(normalQuantile(Math.min(Math.max(level, 1e-15), 1 - 1e-15))) + PAST, SCORE_LIMIT);
    return sum(errors.map((errorAt) => errorAt(score)[field]));
  };
  const size = upTo(tail?.level ?? MEAN_LEVEL, 'size');
  if (tail || moments === 'all') return () => size;
  return moments === 'none'
    ? (chance) => chance * upTo(chance, 'share')
    : (value) => Math.min(size, Math.abs(value) * upTo(1, 'share'));
}

export function outputOf(measure: Measure, risks: Loss[], copula: Parameters<typeof lhsdNotes>[0][number]): Output {
  const { name, tail, moments, knownFrom } = measure;
  const { infiniteVariance, skewness, notes } = cautions(measure, risks);
  const own = knownFrom?.map((i) => risks[i]) ?? (typeof moments === 'number' ? [risks[moments]] : risks);
  // A probability's error is set by the points' cells of 2^-32, and the others' by the size of the losses.
  const probability = moments === 'none' && !tail;
  const size = sum(own.map(({ at, terms }) => Math.max(Math.abs(at(-1)), Math.abs(at(1))) + Math.abs(terms.shift)));
  const isMean = moments !== 'none' && moments !== 'means';
  return {
    name,
    tail,
    ...(probability ? { resolution: 2 ** -32 } : { magnitude: size }),
    infiniteVariance,
    skewness,
    gridError: gridErrorOf(measure, own),
    leap: isMean ? Math.max(...own.map(({ leap }) => leap)) / (1 - (tail?.level ?? 0)) : 0,
    settled: own.every(({ at }) => at(-SCORE_LIMIT) === at(SCORE_LIMIT)),
    notes: (samples, settings) => [...notes(samples, settings), ...(knownFrom ? [] : lhsdNotes([copula], settings))],
  };
}
