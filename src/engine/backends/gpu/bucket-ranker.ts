import type { Gpu } from './device.ts';
import { sizeBitsOf, type Ranker } from './sorter.ts';

/** An invocation takes a whole segment in the passes named for segments, and otherwise this many keys. */
const CHUNK = 16;
const PASSES = [
  'measureSegments',
  'emptyBuckets',
  'dealKeys',
  'sumChunks',
  'sumSegments',
  'fillBuckets',
  'rankInBuckets',
];

/** Keys were too alike for buckets. The bitonic sort takes any. */
export class CrowdedBuckets extends Error {}

/** Launches the passes of shaders/gpu/rank/buckets.wgsl. */
export async function compileBucketRanker(gpu: Gpu): Promise<Ranker> {
  const { code } = gpu.link({ files: ['gpu/rank/buckets'] });
  const programs = await Promise.all(PASSES.map((entry) => gpu.program(code, entry)));
  return {
    async rank(launcher, group, span, firstSegment, segments) {
      const fields = { span, firstSegment, sizeBits: sizeBitsOf(span) };
      for (const [at, entry] of PASSES.entries()) {
        const cost = entry.endsWith('Segments') ? 2 ** fields.sizeBits : CHUNK;
        await launcher.launch(programs[at], group, fields, { count: (segments << fields.sizeBits) / cost, cost });
      }
    },
  };
}
