import type { PointSet } from './point-set.ts';

/** Counter-based random points: the replicate's key and the index select a stream, the dimension a word of it. */
export const random: PointSet = {
  type: 'random',
  evenOver: 'nowhere',
  randomizations: [],
  extensible: true,
  short: true,
  setUp: () => [{ files: ['points/random'] }],
};
