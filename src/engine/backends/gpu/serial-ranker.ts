import type { Gpu, Linked } from './device.ts';
import { sizeBitsOf } from './layout.ts';
import type { Ranker } from './sorter.ts';

const WORKGROUP = 8;
/** Longer segments take more rounds than some drivers allow an invocation. */
const LONGEST = 2 ** 16;
/** Keys are compared with this many before them, which settles all but the rare buckets that hold more. */
const WINDOW = 6;

export function linkSerialRanker(gpu: Gpu): Linked {
  return gpu.link({ files: ['gpu/rank/serial', gpu.memory.scratchFile], constants: { WINDOW } });
}

/** Launches shaders/gpu/rank/serial.wgsl, and leaves to `other` the segments that are too long or too few for it. */
export async function compileSerialRanker(gpu: Gpu, other: Ranker): Promise<Ranker> {
  const program = await gpu.program(linkSerialRanker(gpu).code, 'rankSegments');
  return {
    rank(launcher, span, firstSegment, segments) {
      if (span > LONGEST || segments < 2) return other.rank(launcher, span, firstSegment, segments);
      const fields = { span, firstSegment, sizeBits: sizeBitsOf(span) };
      return launcher.launch(program, fields, { count: segments, cost: span, group: 'ranks', workgroup: WORKGROUP });
    },
  };
}
