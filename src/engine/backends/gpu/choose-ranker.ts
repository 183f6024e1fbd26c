import { threefry } from '../../../math/hash.ts';
import { normalQuantile, toUniform } from '../../../math/normal.ts';
import { sortedOrder } from '../../../math/sort.ts';
import { compileBucketRanker } from './bucket-ranker.ts';
import type { Gpu } from './device.ts';
import { rankBuffers } from './layout.ts';
import { compileSerialRanker } from './serial-ranker.ts';
import { Sorter, type Ranker } from './sorter.ts';
import { Workspace } from './workspace.ts';

const SPAN = 4096;

/** The better of two times, the first of which warms the ranker up; or Infinity if its ranks are wrong. */
export async function trialTime(gpu: Gpu, ranker: Ranker): Promise<number> {
  const segments = gpu.software ? 32 : 512;
  const keys = Float32Array.from({ length: SPAN }, (_, index) =>
    normalQuantile(toUniform(threefry([index, 0, 0, 0], [0, 0, 0, 0])[0])),
  );
  const order = sortedOrder(new Float64Array(keys));
  const { code } = gpu.link({ files: ['gpu/rank/trial'] });
  const [deal, copy] = await Promise.all(['dealTrialKeys', 'copyTrialRanks'].map((entry) => gpu.program(code, entry)));
  const count = SPAN * segments;
  const sizes = { values: 0, columns: count, carry: 0, readout: SPAN, ...rankBuffers(count, true) };
  const space = new Workspace(gpu, sizes, new Uint32Array(keys.buffer));
  const { launcher, groups, buffers } = space;
  let best = Infinity;
  try {
    for (let round = 0; round < 2; round++) {
      const start = performance.now();
      await launcher.launch(deal, groups.ranks, { span: SPAN }, { count, cost: 1 });
      await ranker.rank(launcher, groups.ranks, SPAN, 0, segments);
      await launcher.launch(copy, groups.ranks, {}, { count: SPAN, cost: 1 });
      const ranks = new Uint32Array(await space.read([[buffers.readout, SPAN]]));
      best = Math.min(best, performance.now() - start);
      if (order.some((index, rank) => ranks[index] !== rank)) return Infinity;
    }
  } finally {
    space.destroy();
  }
  return best;
}

/** The fastest that ranks rightly, else the last. A later one must win by more than the adapter's latency can hide. */
export async function fastestRanker(gpu: Gpu, rankers: Ranker[]): Promise<Ranker> {
  let [fastest, shortest] = [rankers[rankers.length - 1], Infinity];
  try {
    for (const ranker of rankers) {
      const time = await trialTime(gpu, ranker);
      if (time + gpu.latency < shortest) [fastest, shortest] = [ranker, time];
    }
  } catch {
    // The job that follows meets the same failure, and reports it.
  }
  return fastest;
}

/** The likeliest first. Buckets do less work; a network needs no atomics and reads memory in order. */
export async function compileRankers(gpu: Gpu): Promise<Ranker[]> {
  const buckets = compileBucketRanker(gpu);
  // A software adapter pays too much for barriers, and a real one has more lanes than there are segments.
  const suited = gpu.software
    ? buckets.then((other) => compileSerialRanker(gpu, other))
    : Sorter.compile(gpu, { tiled: true });
  return Promise.all([suited, buckets, Sorter.compile(gpu)]);
}

const chosen = new WeakMap<Gpu, Promise<Ranker>>();

/** The way of ranking that is faster on this adapter, by a short timing on first use. */
export function chooseRanker(gpu: Gpu): Promise<Ranker> {
  const ranker = chosen.get(gpu) ?? compileRankers(gpu).then((rankers) => fastestRanker(gpu, rankers));
  chosen.set(gpu, ranker);
  return ranker;
}
