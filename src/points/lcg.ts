import { fractionOf } from '../math/fraction.ts';
import { multiplyMod, powersMod } from '../math/modular.ts';
import { greatestCommonDivisor } from '../math/primes.ts';
import { ScenarioError } from '../pipeline/errors.ts';
import type { Settings } from '../pipeline/method.ts';
import { multiples, shiftRandomizations } from './multiples.ts';
import type { PointSet } from './point-set.ts';

/** The default is the "minimal standard" of Park, Miller and Stockmeyer (1993). */
function parametersOf({ multiplier = 48271, modulus = 2 ** 31 - 1 }: Settings): {
  multiplier: number;
  modulus: number;
} {
  return { multiplier, modulus };
}

/**
 * The multiplicative congruential generator x -> a x mod m, from x = 1, cut into consecutive points. Point i starts
 * at the state a^(d i), reached by squaring, and its coordinates are that state's multiples of a^j / m.
 */
export const lcg: PointSet = {
  type: 'lcg',
  evenOver: 'nowhere',
  randomizations: shiftRandomizations,
  options: ['multiplier', 'modulus'],
  extensible: true,
  check(settings) {
    const { multiplier, modulus } = parametersOf(settings);
    if (greatestCommonDivisor(multiplier, modulus) > 1) {
      throw new ScenarioError(
        'multiplier',
        `${multiplier} shares a factor with the modulus ${modulus}, so the generator collapses`,
      );
    }
  },
  defaults: parametersOf,
  notes: (settings, { samples, dimensions }) =>
    samples * dimensions >= parametersOf(settings).modulus
      ? [`A replicate takes ${samples * dimensions} numbers, more than the generator's period, so they repeat.`]
      : [],
  setUp(settings, { dimensions }) {
    const { multiplier, modulus } = parametersOf(settings);
    const steps = Array.from(powersMod(multiplier, dimensions + 1, modulus));
    const jumps = [steps[dimensions]];
    for (let bit = 0; bit < 30; bit++) jumps.push(multiplyMod(jumps[bit], jumps[bit], modulus));
    const fractions = steps.slice(1).map((step) => fractionOf(step, modulus));
    return [
      { ...multiples(fractions), rename: ['point', 'state'] },
      {
        files: ['points/lcg'],
        integers: { pointModulus: modulus % 2 ** 32 },
        tables: { pointJump: Uint32Array.from(jumps.flatMap((jump) => [jump, ...fractionOf(jump, modulus)])) },
      },
    ];
  },
};
