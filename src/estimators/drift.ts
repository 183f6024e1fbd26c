import type { ShaderPart } from '../compiler/shader-part.ts';
import { dot, sum } from '../math/matrix.ts';
import { mapInSteps, type Steps } from '../math/pace.ts';
import type { Motion } from '../paths/construction.ts';
import { covarianceTimes } from '../paths/walk.ts';

/** One drift of a mixture, and its share of the samples, in any unit. */
export interface Drift {
  tilt: Float64Array;
  share: number;
}

/** A sample picks its drift by one of this many slots. shaders/estimators/mixture.wgsl has the same. */
const SLOTS = 1024;

function joined(lists: Float64Array[]): Float64Array {
  const whole = new Float64Array(lists.length * lists[0].length);
  lists.forEach((list, at) => whole.set(list, at * list.length));
  return whole;
}

/**
 * Importance sampling by a change of drift. For a tilt theta the levels W move by C theta, with C their covariance,
 * and the likelihood ratio is exp(-theta'W - theta'C theta / 2). That reads only the levels, so it also holds for
 * ranked ones, and it needs no inverse of C (compare Packham 2014, section 4.1.3). With several drifts, a sample takes
 * one and is weighted by the density of their mixture (Hesterberg 1995).
 *
 * It defines `fn driftStep(step: u32)`, which moves `row`, and `fn driftFinish()`, which multiplies `weight`.
 */
export function* driftShader(motion: Motion, drifts: Drift[]): Steps<ShaderPart> {
  const shifts = yield* mapInSteps(drifts, ({ tilt }) => covarianceTimes(motion, tilt));
  const offsets = drifts.map(({ tilt }, at) => -dot(tilt, shifts[at]) / 2);
  const tables = { driftTilt: joined(drifts.map(({ tilt }) => tilt)), driftShift: joined(shifts) };
  if (drifts.length === 1)
    return { files: ['estimators/drift'], scalars: { driftOffset: offsets[0] }, tables, carried: { driftExponent: 1 } };

  const total = sum(drifts.map(({ share }) => share));
  const slots = drifts.map(({ share }) => 1 + Math.floor(((SLOTS - drifts.length) * share) / total));
  slots[0] += SLOTS - sum(slots);
  return {
    files: ['estimators/mixture'],
    integers: { driftCount: drifts.length },
    tables: {
      ...tables,
      driftOfSlot: Uint32Array.from(slots.flatMap((count, at) => new Array<number>(count).fill(at))),
      driftOffset: offsets.map((offset, at) => offset + Math.log(slots[at] / SLOTS)),
    },
    // Room to spare, so that a drift more or less seldom needs another kernel.
    carried: { driftExponent: drifts.length <= 16 ? 16 : 128 },
  };
}

export const noDrift: ShaderPart = { code: 'fn driftStep(step: u32) {}\nfn driftFinish() {}' };
