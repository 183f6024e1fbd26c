/**
 * The derivatives of a kernel's numbers, from which those of its samples follow. Set-up code is smooth and runs in
 * float64, so small differences give them to about nine digits.
 */
import { entriesOf, type ShaderPart } from '../shader-part.ts';

export type Numbers = Map<string, ArrayLike<number>>;

/** The numbers of some parts that can have a derivative. Whatever differs with the precision has none. */
export function floatsOf(parts: ShaderPart[]): Numbers {
  return new Map<string, ArrayLike<number>>([
    ...entriesOf(parts, 'scalars').map(([name, value]) => [name, [value]] as const),
    ...entriesOf(parts, 'vectors'),
    ...entriesOf(parts, 'quads'),
    ...entriesOf(parts, 'tables').filter(([, values]) => !(values instanceof Uint32Array)),
  ]);
}

/** A difference under this share of its terms is rounding, and must not make a number look as if it moved. */
const ROUNDING = 16 * Number.EPSILON;

/**
 * The derivative by one variable for each of `steps`, for those numbers that have one. `numbersAt` takes the move of
 * each variable.
 */
export function numberSlopes(steps: number[], numbersAt: (moves: number[]) => Numbers): Map<string, Float64Array> {
  const corners = Array.from({ length: 2 ** steps.length }, (_, corner) => {
    const moves = steps.map((step, at) => ((corner >> at) & 1 ? -step : step));
    return { sign: moves.reduce((sign, move) => sign * Math.sign(move), 1), numbers: numbersAt(moves) };
  });
  const span = steps.reduce((product, step) => 2 * step * product, 1);
  const slopes = new Map<string, Float64Array>();
  for (const [name, first] of corners[0].numbers) {
    const differences = new Float64Array(first.length);
    for (const { sign, numbers } of corners) {
      const values = numbers.get(name)!;
      for (let at = 0; at < values.length; at++) differences[at] += sign * values[at];
    }
    const slope = differences.map((difference, at) =>
      Math.abs(difference) > ROUNDING * Math.abs(first[at]) ? difference / span : 0,
    );
    if (slope.some((entry) => entry !== 0)) slopes.set(name, slope);
  }
  return slopes;
}
