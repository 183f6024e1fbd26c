import type { Backend } from '../backend.ts';
import { oneAtATime } from '../one-at-a-time.ts';
import { chooseRanker } from './choose-ranker.ts';
import { openGpu, type Gpu, type Program } from './device.ts';
import { execute, prepare } from './execute.ts';
import { selfTest } from './self-test.ts';

/** Jobs take turns, so that the memory cap of one is that of all. */
const inTurn = oneAtATime();
const opening = oneAtATime();
const tested = new WeakSet<Program>();
let opened: Gpu | string | undefined;

/** The shared device, opened again if it was lost, or why there is none. */
export function currentGpu(): Promise<Gpu | string> {
  return opening(async () => {
    if (opened === undefined || (typeof opened !== 'string' && opened.lost)) opened = await openGpu();
    return opened;
  });
}

/** Float32 on WebGPU, or why it is not to be had. */
export async function gpuBackend(): Promise<Backend | string> {
  const gpu = await currentGpu();
  if (typeof gpu === 'string') return gpu;
  return {
    kind: 'gpu',
    adapter: gpu.name,
    async execute(job, listener) {
      if (job.pipeline.ranked) await inTurn(() => chooseRanker(gpu));
      // Compiling takes no turn: a cancelled run that is still compiling must not hold up the next.
      const prepared = await prepare(gpu, job);
      return inTurn(async () => {
        listener.signal?.throwIfAborted();
        const untested = prepared.programs.some((program) => !tested.has(program));
        if (untested && !job.pipeline.plan.probe && (await selfTest(gpu, job)))
          prepared.programs.forEach((program) => tested.add(program));
        return execute(gpu, prepared, listener);
      });
    },
  };
}
