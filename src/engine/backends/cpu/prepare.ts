import { toWasm } from '../../../compiler/compile.ts';
import { bytesFor, MOST_BYTES } from '../../../compiler/wasm/machine.ts';
import { kernelOf } from '../../kernel/kernel.ts';
import { BackendError, type Job } from '../backend.ts';
import type { CompiledJob } from './simulate.ts';

/** The doubles that a block of ranked columns aims for, to stay in the cache, and the most that it may have. */
const BLOCK = { usual: 2 ** 16, most: 2 ** 25 };
/** Where the state of a source would take more doubles than this, its paths are walked again for each block. */
const MOST_CARRIED = 2 ** 26;

/** Compiles a job's kernel, and decides how its ranked columns go through memory. */
export function prepare(job: Job): CompiledJob {
  const { plan, source, ranked, channels } = job.pipeline;
  const { steps, width } = source;
  const { entries, sourceState, problemState, parts } = kernelOf(job, 'float64');
  const replay = ranked && plan.samples * sourceState > MOST_CARRIED;
  const executable = toWasm(parts(replay), entries);
  const state = problemState + executable.keptSlopes + (replay ? 0 : sourceState);
  // A block is long enough that saving and loading the state is a small part of its work.
  const wanted = replay ? Infinity : Math.max(BLOCK.usual / plan.samples, 2 * state);
  const blockSteps = Math.min(Math.max(Math.floor(Math.min(wanted, BLOCK.most / plan.samples) / width), 1), steps);
  const rows = {
    values: channels.count,
    columns: ranked ? blockSteps * width : 0,
    carry: ranked && blockSteps < steps ? state : 0,
  };
  const fits = (samples: number): boolean =>
    bytesFor(executable, samples, rows.values + rows.columns + rows.carry) <= MOST_BYTES;
  if ((ranked || job.tailLength) && !fits(plan.samples)) {
    let possible = 2 ** Math.floor(Math.log2(plan.samples));
    while (!fits(possible)) possible /= 2;
    throw new BackendError(
      `${plan.samples} samples of this problem need over 4 GiB at once in float64; ${possible} would fit`,
    );
  }
  return { executable, channels, rows, ranking: ranked ? { steps, width, blockSteps } : undefined };
}
