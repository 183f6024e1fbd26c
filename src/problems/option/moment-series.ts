/**
 * A sum U(x) of terms a_i exp(c_i x), for a standard normal x, as the series of moments that
 * shaders/problems/option/preintegration.wgsl gathers along a path.
 */
import { evaluator } from '../../compiler/evaluate.ts';
import type { ShaderPart } from '../../compiler/shader-part.ts';
import { sum } from '../../math/matrix.ts';

/** Crossings are sought within this many deviations of where the terms have their mass. */
const REACH = 8;
/** The moments that float64 takes beyond those of float32. */
const FURTHER = 2;

/** The first term left out has a mean size near spread^p / sqrt(p!), which these keep under 1e-8 of the sum. */
function momentCount(spread: number): number {
  return spread < 0.02 ? 4 : spread < 0.21 ? 8 : spread < 0.45 ? 12 : 22;
}

/** The loadings c_i lie within `spread` of `middle`. `sign` is 1 for a call and -1 for a put. */
export interface MomentSeries {
  middle: number;
  spread: number;
  sign: number;
}

export function seriesPart({ middle, spread, sign }: MomentSeries): ShaderPart {
  const count = momentCount(spread);
  const inverseFactorial = [1];
  for (let p = 1; p < count + FURTHER; p++) inverseFactorial.push(inverseFactorial[p - 1] / p);
  return {
    files: ['problems/option/preintegration'],
    scalars: { middleLoading: middle, crossingReach: REACH + Math.abs(middle) + spread, paidSide: sign },
    vectors: { inverseFactorial },
    byPrecision(precision) {
      const moments = precision === 'float64' ? count + FURTHER : count;
      return { constants: { MOMENTS: moments }, carried: { moments } };
    },
  };
}

/**
 * For the sum with the terms `sizes`, whose loadings are `offsets` above the middle: where it crosses each strike, and
 * the mean of what it pays.
 */
export function crossingsOf(
  series: MomentSeries,
  sizes: Float64Array,
  offsets: Float64Array,
  strikes: number[],
): Record<'crossings' | 'paid', Float64Array> {
  const terms = sizes.slice();
  const givenMoment = Array.from({ length: momentCount(series.spread) + FURTHER }, () => {
    const moment = sum(terms);
    for (let at = 0; at < terms.length; at++) terms[at] *= offsets[at];
    return moment;
  });
  const body = `
    for (var p = 0u; p < MOMENTS; p++) { moments[p] = givenMoment(p); }
    let x = crossing(given[0]);
    found[0] = x;
    found[1] = paidBeyond(given[0], x);`;
  const [crossings, paid] = evaluator([seriesPart(series), { tables: { givenMoment } }], body, 2)(strikes);
  return { crossings, paid };
}
