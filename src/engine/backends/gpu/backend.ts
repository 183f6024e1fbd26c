import type { Backend, Job } from '../backend.ts';
import { oneAtATime } from '../turns.ts';
import { TIMER_LATENCY } from './clock.ts';
import { openGpu, type Gpu } from './device.ts';
import { execute } from './execute.ts';
import type { Program } from './launcher.ts';
import { prepare } from './prepare.ts';
import { selfTest } from './self-test.ts';

/**
 * The path steps that take some tens of milliseconds. Where the browser reports on a timer, more is brief beside that
 * wait.
 */
const BRIEF = {
  prompt: { hardware: 2 ** 28, software: 2 ** 21 },
  onTimer: { hardware: 2 ** 30, software: 2 ** 25 },
};

const opening = oneAtATime();
let opened: Gpu | string | undefined;

/** The shared device, opened again if it was lost, or why there is none. */
export function currentGpu(): Promise<Gpu | string> {
  return opening(async () => {
    if (opened === undefined || (typeof opened !== 'string' && opened.lost)) opened = await openGpu();
    return opened;
  });
}

/** Whether each program has passed a telling self-test. */
const verdicts = new WeakMap<Program, Promise<boolean>>();

/** Jobs with the same kernel wait for one test. If that could not tell, each has its own. */
async function ensureTested(gpu: Gpu, job: Job, programs: Program[]): Promise<void> {
  const earlier = programs.map((program) => verdicts.get(program) ?? false);
  const own = Promise.all(earlier).then((passed) => passed.every(Boolean) || selfTest(gpu, job));
  const verdict = own.catch(() => false);
  for (const program of programs) verdicts.set(program, verdict);
  await own;
}

/** Float32 on WebGPU, or why it is not to be had. */
export async function gpuBackend(): Promise<Backend | string> {
  const gpu = await currentGpu();
  if (typeof gpu === 'string') return gpu;
  const { latency } = await gpu.scheduler.clock();
  return {
    kind: 'gpu',
    adapter: gpu.name,
    briefWork: BRIEF[latency > TIMER_LATENCY ? 'onTimer' : 'prompt'][gpu.software ? 'software' : 'hardware'],
    async execute(job, listener) {
      // Compiling takes no turn on the device: a cancelled run that is still compiling must not hold up the next.
      const prepared = await prepare(gpu, job);
      listener.signal?.throwIfAborted();
      if (!job.pipeline.plan.probe) await ensureTested(gpu, job, prepared.programs);
      return execute(gpu, prepared, listener);
    },
  };
}
