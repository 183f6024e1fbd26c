/** How a job is cut into batches, and what its buffers hold. Sizes are in 32-bit words. */
import { BackendError, type Job } from '../backend.ts';
import type { Kernel } from '../../kernel/kernel.ts';
import { STAGING_WORDS } from './submits.ts';

const MEBIBYTE = 2 ** 18;
/** All buffers together stay under 256 MiB, and each under the 128 MiB that WebGPU promises a binding. */
const TOTAL = 255 * MEBIBYTE - 2 * STAGING_WORDS;
const BINDING = 128 * MEBIBYTE;
/** A buffer that is kept for later jobs starts at this size, and grows by this factor, so that it seldom has to. */
const GROWTH = { least: MEBIBYTE / 4, factor: 2 };
/** The samples that one invocation of the reduction sums, and the words that it leaves. */
export const BLOCK = 256;
export const BLOCK_WORDS = 6;

/**
 * What a batch aims for. A real GPU wants enough invocations to fill it; a software adapter wants to stay in cache.
 * `carriedPaths` go through a block of dates together, where long paths are cut.
 */
const TARGETS = {
  hardware: { rankedPaths: 2 ** 16, carriedPaths: 2 ** 18, columns: 48 * MEBIBYTE, sortedKeys: () => 2 ** 21 },
  software: {
    rankedPaths: 2 ** 15,
    carriedPaths: 2 ** 10,
    columns: 8 * MEBIBYTE,
    // The serial ranker needs 16 segments to keep two cores busy.
    sortedKeys: (size: number) => Math.min(Math.max(16 * size, 2 ** 18), 2 ** 20),
  },
};
const MOST_CARRIED = 96 * MEBIBYTE;

/** `staging` is what one batch brings back. */
export type Sizes = Record<
  'numbers' | 'values' | 'columns' | 'carry' | 'pairs' | 'buckets' | 'places' | 'readout' | 'staging',
  number
>;

/** What a layout depends on besides the job. */
export interface Setting extends Pick<Kernel, 'sourceState' | 'problemState'> {
  software: boolean;
  /** The size of the kernel's tables, and what the adapter's memory adds for each ranked key. */
  numbers: number;
  scratchWords: number;
  /** The most steps of a path that one dispatch may take. */
  deepest: number;
}

export interface Layout {
  /** The most samples of one replicate in a batch. It does not depend on timing, because the sums depend on it. */
  span: number;
  /** The most replicates in a batch. */
  replicates: number;
  /** The most steps in a block: of ranked columns, or of paths that are cut. */
  blockSteps: number;
  /** The paths that have room in `carry`. */
  carriedPaths: number;
  replay: boolean;
  /** The segments that are sorted at once. */
  segments: number;
  sizes: Sizes;
}

/** The words of one replicate's sums over so many samples, and those of its tail. */
export const sumWords = ({ pipeline }: Job, samples: number): number =>
  pipeline.channels.count * Math.ceil(samples / BLOCK) * BLOCK_WORDS;
export const tailWords = ({ pipeline: { channels }, tailLength = 0 }: Job): number =>
  (channels.count - channels.tail) * tailLength;

/** A segment of keys is padded to 2 to this power. */
export function sizeBitsOf(span: number): number {
  return Math.max(4, Math.ceil(Math.log2(span)));
}

/** The room for sorting some keys, padding included, and for ranking them by buckets. */
export function rankSizes(keys: number, bucketed: boolean): Pick<Sizes, 'pairs' | 'buckets' | 'places'> {
  return { pairs: 2 * keys, buckets: bucketed ? keys : 0, places: bucketed ? 2 * keys : 0 };
}

const totalOf = (sizes: Sizes): number => Object.values(sizes).reduce((a, b) => a + b, sizes.staging);

/** Two batches may be on their way back at once. */
function fits(sizes: Sizes, scratchWords: number): boolean {
  const scratch = scratchWords * sizes.buckets;
  return Math.max(scratch, ...Object.values(sizes)) <= BINDING && totalOf(sizes) + scratch <= TOTAL;
}

/** Whether both can exist at once, with room to spare. */
export const isSmall = (held: Sizes, wanted: Sizes): boolean => totalOf(held) + totalOf(wanted) <= TOTAL / 2;

/**
 * The sizes to hold for a job that needs some: those `held` if they will do, else more if that fits, else just those
 * needed.
 */
export function grownSizes(held: Sizes | undefined, needed: Sizes, scratchWords: number): Sizes {
  const names = (Object.keys(needed) as (keyof Sizes)[]).filter((name) => name !== 'staging');
  const enough = held && names.every((name) => needed[name] <= held[name]);
  if (enough && fits({ ...held, staging: needed.staging }, scratchWords)) return held;
  for (const factor of [GROWTH.factor, 1]) {
    const sizes = { ...needed };
    for (const name of names)
      sizes[name] = held && held[name] >= needed[name] ? held[name] : Math.max(factor * needed[name], GROWTH.least);
    if (fits(sizes, scratchWords)) return sizes;
  }
  return needed;
}

function layoutFor(job: Job, setting: Setting, span: number, replicates: number, replay: boolean): Layout {
  const { source, channels, ranked } = job.pipeline;
  const target = TARGETS[setting.software ? 'software' : 'hardware'];
  const paths = span * replicates;
  const padded = 2 ** sizeBitsOf(span);
  const inColumns = ranked ? Math.max(1, Math.floor(target.columns / (paths * source.width))) : Infinity;
  const blockSteps = Math.min(source.steps, setting.deepest, inColumns);
  const sortedAtOnce = Math.min(blockSteps * source.width * replicates, Math.floor(target.sortedKeys(padded) / padded));
  const segments = Math.max(ranked ? Math.max(sortedAtOnce, 1) : 0, job.tailLength ? replicates : 0);
  const state = blockSteps < source.steps ? setting.problemState + (replay ? 0 : setting.sourceState) : 0;
  const carriedPaths =
    ranked || state === 0
      ? paths
      : Math.min(paths, target.carriedPaths, 2 ** Math.floor(Math.log2(MOST_CARRIED / state)));
  // Each cut may start another block of sums.
  const readout = 1 + replicates * (sumWords(job, span + BLOCK * (job.cuts?.length ?? 0)) + tailWords(job));
  const sizes = {
    numbers: setting.numbers,
    values: paths * channels.count,
    columns: ranked ? paths * blockSteps * source.width : 0,
    carry: carriedPaths * state,
    ...rankSizes(segments * padded, ranked),
    readout,
    staging: readout + (job.collect ? paths * channels.count : 0),
  };
  return { span, replicates, blockSteps, carriedPaths, replay, segments, sizes };
}

/** The largest power of two of samples that would fit. */
function possibleSpan(job: Job, setting: Setting, span: number): number {
  for (let possible = 2 ** Math.floor(Math.log2(span)); possible > 1; possible /= 2) {
    const smaller = { ...job, tailLength: job.tailLength && Math.min(job.tailLength, possible) };
    if (fits(layoutFor(smaller, setting, possible, 1, job.pipeline.ranked).sizes, setting.scratchWords))
      return possible;
  }
  return 1;
}

export function chooseLayout(job: Job, setting: Setting): Layout {
  const { channels, ranked } = job.pipeline;
  const usualPaths = Math.min(2 ** 20, Math.ceil((16 * MEBIBYTE) / Math.max(channels.count, 1)));
  const span = ranked || job.tailLength ? job.to - job.from : Math.min(job.to - job.from, usualPaths);
  const { rankedPaths } = TARGETS[setting.software ? 'software' : 'hardware'];
  const paths = Math.min(usualPaths, ranked ? rankedPaths : Infinity);
  const most = Math.max(1, Math.min(job.replicates.length, Math.floor(paths / span)));
  for (const replay of ranked ? [false, true] : [false]) {
    for (let replicates = most; replicates >= 1; replicates = Math.floor(replicates / 2)) {
      const layout = layoutFor(job, setting, span, replicates, replay);
      if (fits(layout.sizes, setting.scratchWords)) return layout;
    }
  }
  throw new BackendError(
    `${span} samples of this problem need over 256 MiB of GPU memory at once; ${possibleSpan(job, setting, span)} would fit`,
  );
}
