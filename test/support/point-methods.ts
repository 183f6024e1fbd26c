import { pointSets } from '../../src/points/index.ts';

/** Every point set with each of its randomizations, and the ways of combining sets. */
export const pointMethods = [
  ...Object.values(pointSets).flatMap(({ type, randomizations }) =>
    randomizations.length > 0 ? randomizations.map((randomize) => ({ points: type, randomize })) : [{ points: type }],
  ),
  { points: 'lhs', centred: true },
  { points: 'lattice', randomize: 'shift', tent: true },
  { points: 'sobol', randomize: 'owen', antithetic: true },
  { points: 'sobol', randomize: 'owen', blockSize: 2 },
  { points: 'lcg', randomize: 'shift', blockSize: 3 },
  { points: 'lcg', randomize: 'shift', multiplier: 1664525, increment: 1013904223, modulus: 2 ** 32, start: 0 },
  { points: 'sobol', randomize: 'owen', start: 2 ** 30 },
  { points: 'halton', randomize: 'owen', blockSizes: [1, 3] },
  { points: 'grid', cuts: [3, 1, 4] },
  { points: 'grid', cuts: [7, 9], blockSize: 2 },
  { points: 'halton', randomize: 'permute', padAfter: 2, padding: 'lhs' },
  { points: 'korobov', randomize: 'shift', padAfter: 3, padding: 'random' },
].map((method) => [Object.values(method).join(' '), method]);
