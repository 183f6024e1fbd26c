/** How a job is cut into batches, and what its buffers hold. Sizes are in 32-bit words. */
import { BackendError, type Job } from '../backend.ts';
import type { Kernel } from '../../kernel/kernel.ts';
import { sizeBitsOf } from './sorter.ts';

const MEBIBYTE = 2 ** 18;
/** All of a job's buffers together stay under 256 MiB, and each under the 128 MiB that WebGPU promises a binding. */
const TOTAL = 255 * MEBIBYTE;
const BINDING = 128 * MEBIBYTE;
/** The samples that one invocation of the reduction sums, and the words that it leaves. */
export const BLOCK = 256;
export const BLOCK_WORDS = 6;
export const READBACKS_IN_FLIGHT = 2;

/** What a batch aims for. A real GPU wants enough invocations to fill it; a software adapter wants to stay in cache. */
const TARGETS = {
  hardware: { rankedPaths: 2 ** 16, columns: 48 * MEBIBYTE, sortedKeys: () => 2 ** 21 },
  software: {
    rankedPaths: 2 ** 15,
    columns: 8 * MEBIBYTE,
    // The serial ranker needs 16 segments to keep two cores busy.
    sortedKeys: (size: number) => Math.min(Math.max(16 * size, 2 ** 18), 2 ** 20),
  },
};

export interface Layout {
  /** The samples of one replicate in a batch. It does not depend on timing, because the sums depend on it. */
  span: number;
  /** The most replicates in a batch. */
  replicates: number;
  /** The steps in a block of ranked columns. */
  blockSteps: number;
  replay: boolean;
  /** The segments that are sorted at once. */
  segments: number;
  buffers: {
    values: number;
    columns: number;
    carry: number;
    pairs: number;
    buckets: number;
    places: number;
    readout: number;
  };
}

/** The readout is a word for the loop check, then the sums of each replicate, then their tails. */
export function readoutOf(
  { pipeline: { channels }, tailLength = 0 }: Job,
  span: number,
): { sums: number; tail: number } {
  return {
    sums: channels.count * Math.ceil(span / BLOCK) * BLOCK_WORDS,
    tail: (channels.count - channels.tail) * tailLength,
  };
}

/** The room for sorting some keys, padding included, and for ranking them by buckets. */
export function rankBuffers(keys: number, bucketed: boolean): Record<'pairs' | 'buckets' | 'places', number> {
  return { pairs: 2 * keys, buckets: bucketed ? keys : 0, places: bucketed ? 2 * keys : 0 };
}

function layoutFor(
  job: Job,
  kernel: Kernel,
  software: boolean,
  span: number,
  replicates: number,
  replay: boolean,
): Layout {
  const { source, channels, ranked } = job.pipeline;
  const target = TARGETS[software ? 'software' : 'hardware'];
  const paths = span * replicates;
  const padded = 2 ** sizeBitsOf(span);
  const blockSteps = Math.min(source.steps, Math.max(1, Math.floor(target.columns / (paths * source.width))));
  const sortedAtOnce = Math.min(blockSteps * source.width * replicates, Math.floor(target.sortedKeys(padded) / padded));
  const segments = Math.max(ranked ? Math.max(sortedAtOnce, 1) : 0, job.tailLength ? replicates : 0);
  const state = ranked && blockSteps < source.steps ? kernel.problemState + (replay ? 0 : kernel.sourceState) : 0;
  const { sums, tail } = readoutOf(job, span);
  const buffers = {
    values: paths * channels.count,
    columns: ranked ? paths * blockSteps * source.width : 0,
    carry: paths * state,
    ...rankBuffers(segments * padded, ranked),
    readout: 1 + replicates * (sums + tail),
  };
  return { span, replicates, blockSteps, replay, segments, buffers };
}

/** `numbers` is the size of the kernel's tables, and `scratchWords` what the adapter's memory adds for each ranked key. */
export function chooseLayout(job: Job, kernel: Kernel, numbers: number, software: boolean, scratchWords = 0): Layout {
  const { channels, ranked } = job.pipeline;
  const fits = ({ buffers }: Layout): boolean => {
    const sizes = [numbers, scratchWords * buffers.buckets, ...Object.values(buffers)];
    const staging = READBACKS_IN_FLIGHT * (buffers.readout + (job.collect ? buffers.values : 0));
    return Math.max(...sizes) <= BINDING && sizes.reduce((a, b) => a + b, staging) <= TOTAL;
  };
  const usualPaths = Math.min(2 ** 20, Math.ceil((16 * MEBIBYTE) / Math.max(channels.count, 1)));
  const span = ranked || job.tailLength ? job.to - job.from : Math.min(job.to - job.from, usualPaths);
  const paths = Math.min(usualPaths, ranked ? TARGETS[software ? 'software' : 'hardware'].rankedPaths : Infinity);
  const most = Math.max(1, Math.min(job.replicates.length, Math.floor(paths / span)));
  for (const replay of [false, true]) {
    for (let replicates = most; replicates >= 1; replicates = Math.floor(replicates / 2)) {
      const layout = layoutFor(job, kernel, software, span, replicates, replay);
      if (fits(layout)) return layout;
    }
  }
  let possible = 2 ** Math.floor(Math.log2(span));
  while (
    possible > 1 &&
    !fits(
      layoutFor(
        { ...job, tailLength: job.tailLength && Math.min(job.tailLength, possible) },
        kernel,
        software,
        possible,
        1,
        true,
      ),
    )
  )
    possible /= 2;
  throw new BackendError(
    `${span} samples of this problem need over 256 MiB of GPU memory at once; ${possible} would fit`,
  );
}
