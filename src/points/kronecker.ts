import { wordsOf } from '../math/fraction.ts';
import { firstPrimes } from '../math/primes.ts';
import { multiples, shiftRandomizations } from './multiples.ts';
import type { PointSet } from './point-set.ts';

/** The fractional part of a square root in 96 bits. Two of Newton's steps take a double's 53 bits past that. */
function rootFraction(prime: number): number[] {
  const square = BigInt(prime) << 192n;
  let root = BigInt(Math.sqrt(prime) * 2 ** 96);
  for (let step = 0; step < 2; step++) root = (root + square / root) >> 1n;
  return wordsOf(root);
}

/** Kronecker's sequence: the multiples of the square roots of the primes. */
export const kronecker: PointSet = {
  type: 'kronecker',
  evenOver: 'cube',
  randomizations: shiftRandomizations,
  options: ['tent', 'start'],
  extensible: true,
  setUp: (_settings, { dimensions }) => [multiples(Array.from(firstPrimes(dimensions), rootFraction))],
};
