import { expect, it } from 'vitest';
import { compileBucketRanker } from '../../src/engine/backends/gpu/bucket-ranker.ts';
import { fastestRanker } from '../../src/engine/backends/gpu/choose-ranker.ts';
import { compileSerialRanker } from '../../src/engine/backends/gpu/serial-ranker.ts';
import { sizeBitsOf } from '../../src/engine/backends/gpu/layout.ts';
import { Sorter } from '../../src/engine/backends/gpu/sorter.ts';
import { sample } from '../../src/engine/sample.ts';
import { normalQuantile, toUniform } from '../../src/math/normal.ts';
import { cdf } from '../support/closed-forms.ts';
import { gbmOption } from '../support/cases.ts';
import { gpuOrFail, onColumns } from '../support/raw-gpu.ts';

function ranksOf(keys) {
  const ranks = new Uint32Array(keys.length);
  [...keys.keys()].sort((a, b) => keys[a] - keys[b] || a - b).forEach((index, rank) => (ranks[index] = rank));
  return ranks;
}

/** Scattered words, quickly: a million keys take a million of them. */
const mix = (i) => [1, 2, 3].reduce((word) => Math.imul(word ^ (word >>> 15), 0x2c1b3c6d), i) >>> 0;
const toNormal = (word) => normalQuantile(toUniform(word));

const special = [0, -0, 1, -1, 3.4e38, -3.4e38, 1e-30];
const kinds = [(i) => mix(i) / 2 ** 31 - 1, (i) => special[mix(i) % special.length], () => 2, (i) => -i];

const sizes = [2, 3, 15, 16, 17, 31, 100, 257, 1000, 4096, 4097, 70_001, 2 ** 20];

async function expectStableRanks(compile, size, used) {
  const segments = used.map((kind) => Float32Array.from({ length: size }, (_, i) => kind(i)));
  const input = new Float32Array(size * segments.length);
  segments.forEach((keys, at) => input.set(keys, at * size));
  const rank = async (gpu, launcher) => (await compile(gpu)).rank(launcher, size, 0, segments.length);
  const ranks = new Uint32Array(await onColumns(input, rank, { keys: segments.length << sizeBitsOf(size) }));
  segments.forEach((keys, at) =>
    expect(ranksOf(keys).findIndex((expected, i) => expected !== ranks[at * size + i])).toBe(-1),
  );
}

it.each(sizes)('ranks %i keys by the bitonic sort as a stable sort does', (size) =>
  expectStableRanks(Sorter.compile, size, size > 100_000 ? kinds.slice(0, 1) : kinds),
);

it.each([100, 1000, 2048, 4097, 40_000])('ranks %i keys through workgroup memory as a stable sort does', (size) =>
  expectStableRanks((gpu) => Sorter.compile(gpu, { tiled: true }), size, kinds),
);

const tiedAmong = (size) => (i) => toNormal(mix((mix(i) % Math.ceil(size / 3)) + 1));
const spreadKinds = (size) => (size < 256 ? kinds : [tiedAmong(size), kinds[0], kinds[3]]);

it.each(sizes)('ranks %i keys by buckets as a stable sort does', (size) =>
  expectStableRanks(compileBucketRanker, size, size > 100_000 ? [tiedAmong(size)] : spreadKinds(size)),
);

// With no other ranker to turn to, the serial one must do the work itself.
const serial = (gpu) => compileSerialRanker(gpu, null);

it.each(sizes.filter((size) => size < 5000))('ranks %i keys in one invocation as a stable sort does', (size) =>
  expectStableRanks(serial, size, spreadKinds(size)),
);

it('ranks the longest segments, and a clump that is wider than its window, in one invocation', async () => {
  const normal = (i) => toNormal(mix(i + 1));
  const clumped = (i) => (i % 100 === 0 ? 0.5 - 1e-7 * (i / 100) : normal(i));
  await expectStableRanks(serial, 4096, [clumped, ...new Array(10).fill(normal)]);
  await expectStableRanks(serial, 2 ** 16, [normal, kinds[0]]);
});

it('passes over a ranker that is quick but wrong', async () => {
  const gpu = await gpuOrFail();
  const sorter = await Sorter.compile(gpu);
  const idle = { rank: async () => {} };
  expect(await fastestRanker(gpu, [idle, sorter, idle], 12)).toBe(sorter);
});

it('ranks a column of equal values by index, however many there are', async () => {
  const method = { points: 'korobov', generator: 1000, randomize: 'none', lhsd: 'centre' };
  const { columns } = await sample({ dimensions: 2, method, samples: 1000, stage: 'ranked' }, { backend: 'gpu' });
  expect(Array.from(columns[1], (u) => Math.floor(1000 * u))).toEqual([...columns[1].keys()]);
});

it.each([
  ['gpu', 'centre'],
  ['gpu', 'uniform'],
  ['cpu', 'centre'],
  ['cpu', 'uniform'],
])('puts each Brownian level in the stratum of its rank: %s, %s', async (backend, lhsd) => {
  const problem = gbmOption(
    { type: 'asian', dates: 4 },
    { assets: new Array(2).fill({ spot: 1, volatility: 0.3 }), correlation: 0.7 },
  );
  const request = { problem, method: { points: 'random', lhsd }, samples: 101, columns: [1, 6] };
  const before = await sample({ ...request, stage: 'source' }, { backend });
  const after = await sample({ ...request, stage: 'ranked' }, { backend });
  [0.25, 1].forEach((time, c) => {
    const places = Array.from(after.columns[c], (level) => 101 * cdf(level / Math.sqrt(time)));
    expect(places.map(Math.floor)).toEqual([...ranksOf(before.columns[c])]);
    expect(places.every((place) => Math.abs((place % 1) - 0.5) < 1e-3)).toBe(lhsd === 'centre');
  });
});
