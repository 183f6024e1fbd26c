import { remembered } from '../../../math/recent.ts';
import { compileBucketRanker } from './bucket-ranker.ts';
import type { Gpu } from './device.ts';
import { rankSizes, sizeBitsOf } from './layout.ts';
import { compileSerialRanker } from './serial-ranker.ts';
import { Sorter, type Ranker } from './sorter.ts';

/**
 * The keys of a trial: on a real GPU as many as a job ranks at once, and on a software adapter enough to check the
 * ranks.
 */
const TRIAL_KEYS = { hardware: 2 ** 21, software: 2 ** 15 };
const SHORTEST_TRIAL_BITS = 12;

/** The seconds that a ranker takes on segments of 2^sizeBits keys, or Infinity if its ranks are wrong. */
export async function trialTime(gpu: Gpu, ranker: Ranker, sizeBits: number): Promise<number> {
  const span = 2 ** sizeBits;
  const count = Math.max(TRIAL_KEYS[gpu.software ? 'software' : 'hardware'], 2 * span);
  const { code } = gpu.link({ files: ['gpu/rank/trial'] });
  const [deal, check] = await Promise.all(
    ['dealTrialKeys', 'checkTrialRanks'].map((entry) => gpu.program(code, entry)),
  );
  const sizes = { values: 0, columns: count, carry: 0, readout: 1, staging: 1, ...rankSizes(count, true) };
  let alarm = 0;
  const seconds = await gpu.scheduler.run({ sizes, numbers: new Uint32Array(1) }, async (launcher) => {
    await launcher.launch(deal, { span, sizeBits }, { count, cost: 1 });
    await ranker.rank(launcher, span, 0, count / span);
    await launcher.launch(check, { span, sizeBits }, { count, cost: 1 });
    await launcher.read([[launcher.space.buffers.readout, 1]], (data) => ([alarm] = new Uint32Array(data)));
  });
  return alarm === 0 ? seconds : Infinity;
}

/** The likeliest first, and last the one that needs the least of an adapter. */
export function candidatesOf(gpu: Gpu): (() => Promise<Ranker>)[] {
  // A software adapter pays too much for barriers, and a real one has more lanes than there are segments.
  const suited = gpu.software
    ? async () => compileSerialRanker(gpu, await compileBucketRanker(gpu))
    : () => Sorter.compile(gpu, { tiled: true });
  return [suited, () => compileBucketRanker(gpu), () => Sorter.compile(gpu)];
}

/** The fastest that ranks rightly. A later one must win by more than the clock can hide. */
export async function fastestRanker(gpu: Gpu, rankers: Ranker[], sizeBits: number): Promise<Ranker | undefined> {
  const trials = (): Promise<number[]> => Promise.all(rankers.map((ranker) => trialTime(gpu, ranker, sizeBits)));
  // The first round teaches the launcher their pace, so that it does not cut the second into narrow pieces.
  await trials();
  const times = await trials();
  const { tick, latency } = await gpu.scheduler.clock();
  const shortest = Math.min(...times);
  return rankers.find((_, at) => times[at] < Infinity && times[at] <= shortest + (tick ? 0 : latency / 1000));
}

/** On a processor their order is that of their speed, so the first that ranks rightly is taken. */
async function choose(gpu: Gpu, sizeBits: number): Promise<Ranker> {
  const candidates = candidatesOf(gpu);
  if (!gpu.software) {
    const rankers = await Promise.all(candidates.map((compile) => compile()));
    return (await fastestRanker(gpu, rankers, sizeBits)) ?? rankers.at(-1)!;
  }
  for (const compile of candidates.slice(0, -1)) {
    const ranker = await compile();
    if ((await trialTime(gpu, ranker, sizeBits)) < Infinity) return ranker;
  }
  return candidates.at(-1)!();
}

const chosenOn = remembered<Gpu, Map<number, Promise<Ranker>>>(() => new Map());

/** The best way to rank segments of about this length on this adapter, by a short trial for each factor of four. */
export function chooseRanker(gpu: Gpu, span: number): Promise<Ranker> {
  const sizeBits = Math.max(2 * Math.ceil(sizeBitsOf(span) / 2), SHORTEST_TRIAL_BITS);
  const bySize = chosenOn(gpu);
  const ranker =
    bySize.get(sizeBits) ??
    choose(gpu, sizeBits).catch(() => {
      // If the device has failed, the job that follows meets the same failure, and reports it.
      bySize.delete(sizeBits);
      return Sorter.compile(gpu);
    });
  bySize.set(sizeBits, ranker);
  return ranker;
}
