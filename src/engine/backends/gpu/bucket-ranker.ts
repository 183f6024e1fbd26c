import type { Gpu } from './device.ts';
import { sizeBitsOf } from './layout.ts';
import type { Ranker } from './sorter.ts';

/** An invocation takes a chunk of keys or buckets, a group of chunks, or a whole segment. */
const CHUNK = 16;
const GROUP = 256 * CHUNK;
/** The keys from which a segment's spread is judged. */
const PICKS = 128;

/** Keys were too alike for buckets. The bitonic sort takes any. */
export class CrowdedBuckets extends Error {}

/** The passes for segments of a size, with the keys that each invocation stands for and the words that it works on. */
function passesFor(size: number): [entry: string, keys: number, cost: number][] {
  const group = Math.min(size, GROUP);
  const passes: ReturnType<typeof passesFor> = [
    ['measureSegments', size, PICKS],
    ['emptyBuckets', CHUNK, CHUNK],
    ['dealKeys', CHUNK, CHUNK],
    ['sumChunks', CHUNK, CHUNK],
    ['sumGroups', group, group / CHUNK],
    ['sumSegments', size, size / group],
    ['fillBuckets', CHUNK, CHUNK],
    ['rankInBuckets', CHUNK, CHUNK],
  ];
  return passes.filter(([entry]) => entry !== 'sumSegments' || size > GROUP);
}

/** Launches the passes of shaders/gpu/rank/buckets.wgsl. */
export async function compileBucketRanker(gpu: Gpu): Promise<Ranker> {
  const { code } = gpu.link({ files: ['gpu/rank/buckets'] });
  const programs = new Map(
    await Promise.all(passesFor(Infinity).map(async ([entry]) => [entry, await gpu.program(code, entry)] as const)),
  );
  return {
    async rank(launcher, span, firstSegment, segments) {
      const fields = { span, firstSegment, sizeBits: sizeBitsOf(span) };
      const size = 2 ** fields.sizeBits;
      for (const [entry, keys, cost] of passesFor(size))
        await launcher.launch(programs.get(entry)!, fields, { count: (segments * size) / keys, cost, group: 'ranks' });
    },
  };
}
