import { kernelOf } from '../../kernel/kernel.ts';
import type { Job } from '../backend.ts';
import { chooseRanker } from './choose-ranker.ts';
import type { Gpu } from './device.ts';
import type { Program } from './launcher.ts';
import { chooseLayout, type Layout } from './layout.ts';
import { Sorter, type Ranker } from './sorter.ts';

/**
 * A longer path is cut by dates into blocks of at most this many path steps. A block stays far from the watchdog on any
 * GPU, and at up to 16 rounds a step it stays within the 65,535 rounds that lavapipe allows an invocation.
 */
const LONGEST_BLOCK = 2 ** 12;

/** A job with its shaders compiled. */
export interface Prepared {
  job: Job;
  numbers: Uint32Array<ArrayBuffer>;
  layout: Layout;
  /** The fused kernel, or those before and after the rank step. */
  programs: Program[];
  reduce: Program;
  ranker?: Ranker;
  sorter?: Sorter;
}

/** `deepest` is the most steps of a path that one dispatch may take. */
export async function prepare(
  gpu: Gpu,
  job: Job,
  deepest = Math.ceil(LONGEST_BLOCK / job.pipeline.source.width),
): Promise<Prepared> {
  const { ranked, channels, source } = job.pipeline;
  const kernel = kernelOf(job, 'float32', source.steps > deepest);
  let stages = gpu.compileStages(kernel.parts(false), kernel.entries);
  const layout = chooseLayout(job, {
    sourceState: kernel.sourceState,
    problemState: kernel.problemState + stages.keptSlopes,
    software: gpu.software,
    numbers: stages.numbers.length,
    scratchWords: gpu.memory.scratchWords,
    deepest,
  });
  if (layout.replay) stages = gpu.compileStages(kernel.parts(true), kernel.entries);
  const constants = { CONTROLLED: channels.controlled, WEIGHTED: channels.weight !== undefined };
  const [programs, reduce, ranker, sorter] = await Promise.all([
    Promise.all(stages.codes.map((code) => gpu.program(code, 'main'))),
    gpu.program(gpu.link({ files: ['gpu/sums'], constants }).code, 'sumBlocks'),
    ranked ? chooseRanker(gpu, layout.span) : undefined,
    job.tailLength ? Sorter.compile(gpu, { ofValues: true }) : undefined,
  ]);
  return { job, numbers: stages.numbers, layout, programs, reduce, ranker, sorter };
}
