import { fractionOf } from '../math/fraction.ts';
import { multiplyMod, orderModulo, primeFactors } from '../math/modular.ts';
import { greatestCommonDivisor } from '../math/primes.ts';
import { ScenarioError } from '../pipeline/errors.ts';
import type { Settings } from '../pipeline/method.ts';
import { shiftRandomizations } from './multiples.ts';
import type { PointSet } from './point-set.ts';

type Recurrence = Required<Pick<Settings, 'multiplier' | 'increment' | 'modulus' | 'start'>>;

/** The default is the "minimal standard" of Park, Miller and Stockmeyer (1993). */
function recurrenceOf({ multiplier = 48271, increment = 0, modulus = 2 ** 31 - 1, start = 1 }: Settings): Recurrence {
  return { multiplier, increment, modulus, start };
}

/** Some steps at once, which are again a map x -> factor x + offset. */
type Jump = [factor: number, offset: number];

const applied = ([factor, offset]: Jump, state: number, modulus: number): number =>
  (multiplyMod(factor, state, modulus) + offset) % modulus;

const joined = (first: Jump, second: Jump, modulus: number): Jump => [
  multiplyMod(first[0], second[0], modulus),
  applied(second, first[1], modulus),
];

function repeated(jump: Jump, times: number, modulus: number): Jump {
  if (times === 1) return jump;
  const half = repeated(joined(jump, jump, modulus), Math.floor(times / 2), modulus);
  return times % 2 === 1 ? joined(half, jump, modulus) : half;
}

/** After the multiplier's order of steps, the state has moved by a constant, and goes on so until it is back. */
function periodOf({ multiplier, increment, modulus, start }: Recurrence): number {
  const step: Jump = [multiplier % modulus, increment];
  const after = (steps: number): number => applied(repeated(step, steps, modulus), start, modulus);
  const order = orderModulo(modulus)(step[0]);
  const rounds = modulus / greatestCommonDivisor(Math.abs(after(order) - start), modulus);
  let period = order * rounds;
  for (const prime of [...primeFactors(order), ...primeFactors(rounds)])
    while (period % prime === 0 && after(period / prime) === start) period /= prime;
  return period;
}

const INDEX_BITS = 31;

/**
 * The generator x -> a x + b mod m (Scharwitzl 2014, section 2.1.1). Its numbers x / m, from the one after `start`, are
 * cut into consecutive points. Point i starts d i steps on, which takes one jump for each bit of i.
 */
export const lcg: PointSet = {
  type: 'lcg',
  evenOver: 'nowhere',
  randomizations: shiftRandomizations,
  options: ['multiplier', 'increment', 'modulus', 'start'],
  extensible: true,
  check(settings) {
    const generator = recurrenceOf(settings);
    const { multiplier, increment, modulus, start } = generator;
    if (greatestCommonDivisor(multiplier, modulus) > 1) {
      throw new ScenarioError(
        'multiplier',
        `${multiplier} shares a factor with the modulus ${modulus}, so the generator collapses`,
      );
    }
    for (const field of ['increment', 'start'] as const) {
      if (generator[field] >= modulus)
        throw new ScenarioError(field, `${generator[field]} must be below the modulus, which is ${modulus}`);
    }
    if (start === 0 && increment === 0)
      throw new ScenarioError('start', 'is 0, which a generator without an increment never leaves');
  },
  defaults(settings) {
    const { multiplier, modulus } = recurrenceOf(settings);
    return { multiplier, modulus };
  },
  notes(settings, { samples, dimensions }) {
    const [taken, period] = [samples * dimensions, periodOf(recurrenceOf(settings))];
    return taken > period
      ? [`A replicate takes ${taken} numbers, more than the generator's period of ${period}, so they repeat.`]
      : [];
  },
  setUp(settings, { dimensions }) {
    const { multiplier, increment, modulus, start } = recurrenceOf(settings);
    const steps: Jump[] = [[multiplier % modulus, increment]];
    while (steps.length < dimensions) steps.push(joined(steps.at(-1)!, steps[0], modulus));
    const points = [steps.at(-1)!];
    while (points.length < INDEX_BITS) points.push(joined(points.at(-1)!, points.at(-1)!, modulus));
    const words = [...points, ...steps].flatMap(([factor, offset]) => [factor, ...fractionOf(factor, modulus), offset]);
    return [
      {
        files: ['points/lcg'],
        constants: { POINT_INDEX_BITS: INDEX_BITS },
        integers: { pointModulus: modulus % 2 ** 32, pointStart: start },
        tables: { pointJump: Uint32Array.from(words), pointUnit: Uint32Array.from(fractionOf(1, modulus)) },
      },
    ];
  },
};
