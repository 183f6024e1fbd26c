/**
 * Time and correlation are built into Brownian paths, which the rank step and the drift then rest on. So their Greeks
 * leave the paths alone and map them, within the problem, to paths with the law that is wanted:
 *
 * - When today moves, each increment is scaled to the new length of its step.
 * - When the correlation C moves by E, the factors W become W + E C^-1 W / 2, whose covariance is C + E to first order.
 */
import type { ShaderPart } from '../../../compiler/shader-part.ts';
import { dot } from '../../../math/matrix.ts';
import { stepDeviations } from '../../../paths/construction.ts';
import type { Shift } from '../../../pipeline/problem.ts';
import type { Contract } from '../contract.ts';
import type { Quoted } from './inputs.ts';

export interface FactorMap {
  parts: ShaderPart[];
  /** The same map of a list of levels. */
  apply(levels: Float64Array): Float64Array;
  /** The logarithm of its determinant, to first order. */
  logDeterminant: number;
}

/** Steps that keep their length differ by rounding alone. */
const UNMOVED = 1e-11;

export function whitenPart({ inverse }: Quoted): ShaderPart {
  return { files: ['paths/whiten'], constants: { WHITENED: true }, vectors: { inverseCorrelation: inverse! } };
}

/** The map to `shifted`, which is the contract under `shift`. Its code depends only on the inputs that `mayMove`. */
export function factorMap(quoted: Quoted, mayMove: number[], shift: Shift, shifted: Contract): FactorMap {
  const { contract, inputs, inverse } = quoted;
  const { driver, times } = contract.model;
  const stretches = mayMove.some((input) => inputs[input].kind === 'time');
  const pairs = mayMove.filter((input) => inputs[input].kind === 'correlation');
  if (driver.kind !== 'brownian' || !(stretches || pairs.length > 0))
    return { parts: [], apply: (levels) => levels, logDeterminant: 0 };

  const [width, assets] = [driver.scales.length, contract.market.assets.length];
  const before = stepDeviations(times);
  const stepStretch = stepDeviations(shifted.model.times)
    .map((deviation, step) => deviation / before[step] - 1)
    .map((stretch) => (Math.abs(stretch) < UNMOVED ? 0 : stretch));
  const pairShift = pairs.map((pair) => shift.reduce((total, [input, by]) => total + (input === pair ? by : 0), 0));
  const moved = pairs.map((pair, at) => ({ pair: inputs[pair].assets, by: pairShift[at] })).filter(({ by }) => by);
  const calls = pairs.map((pair, at) => `shiftPair(${inputs[pair].assets.join('u, ')}u, pairShift(${at}u));`);
  const own: ShaderPart = {
    files: ['problems/option/factors'],
    code: `fn shiftPairs() {\n${calls.join('\n')}\n}`,
    constants: { FACTORS_SHIFT: true, STRETCHED: stretches },
    vectors: { pairShift },
    tables: { stepStretch },
    carried: stretches ? { stretched: width, lastFactor: width } : {},
  };
  return {
    parts: pairs.length > 0 ? [own, whitenPart(quoted)] : [own],
    apply(levels) {
      const [mapped, stretched] = [levels.slice(), new Float64Array(width)];
      stepStretch.forEach((stretch, step) => {
        const at = step * width;
        for (let j = 0; j < width; j++) {
          stretched[j] += stretch * (levels[at + j] - (step > 0 ? levels[at + j - width] : 0));
          mapped[at + j] += stretched[j];
        }
        const whitened = (j: number): number =>
          dot(inverse!.subarray(j * assets, (j + 1) * assets), levels.subarray(at));
        for (const { pair, by } of moved)
          pair.forEach((i, side) => (mapped[at + i] += (by * whitened(pair[1 - side])) / 2));
      });
      return mapped;
    },
    logDeterminant:
      width * stepStretch.reduce((total, stretch) => total + Math.log1p(stretch), 0) +
      times.length * moved.reduce((total, { pair: [i, j], by }) => total + by * inverse![i * assets + j], 0),
  };
}
