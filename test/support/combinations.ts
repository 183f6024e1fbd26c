const reductions = [
  {},
  { antithetic: true },
  { control: 'underlying' },
  { control: 'geometric' },
  { importance: true },
  { stratify: true },
  { importance: true, stratify: true },
  { strata: 16 },
  { importance: true, allocation: 'optimal' },
  { lhsd: 'centre' },
  { lhsd: 'uniform', importance: true },
  { lhsd: 'centre', control: 'underlying' },
  { lhsd: 'uniform', stratify: true, antithetic: true },
  { preintegrate: true },
  { preintegrate: true, control: 'geometric' },
  { preintegrate: true, control: 'underlying', antithetic: true },
  { importance: true, control: 'geometric', antithetic: true },
];
const sets = ['random', 'sobol', 'lhs', 'halton', 'hammersley', 'faure', 'lattice', 'korobov', 'kronecker', 'lcg'].map(
  (points) => ({ points }),
);
sets.push(
  { points: 'sobol', blockSize: 5 },
  { points: 'lattice', tent: true, padAfter: 4, padding: 'lhs' },
  { points: 'sobol', randomize: 'linear' },
  { points: 'grid' },
  { points: 'halton', blockSizes: [2, 7] },
);
const paths = ['walk', 'bridge', 'pca', 'lt'];

/** Every point set with every construction and every variance reduction. */
export const allCombinations = sets.flatMap((set) =>
  paths.flatMap((path) => reductions.map((reduction) => ({ ...set, path, ...reduction }))),
);

/** The lengths are coprime, so stepping through all three lists at once meets new pairs each time. */
export function someCombinations(count) {
  return Array.from({ length: count }, (_, at) => ({
    ...sets[at % sets.length],
    path: paths[at % 4],
    ...reductions[at % reductions.length],
  }));
}
