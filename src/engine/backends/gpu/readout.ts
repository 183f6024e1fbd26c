/**
 * What a batch brings back: a word for the alarm, the sums of each range by replicate, each replicate's tail, and then
 * the values if the job collects them.
 */
import { addTally, emptyTally, type Tally } from '../../../estimators/tally.ts';
import { tailOf } from '../../kernel/channels.ts';
import { BackendError, type Job, type Outcome } from '../backend.ts';
import type { Range } from '../ranges.ts';
import { CrowdedBuckets } from './bucket-ranker.ts';
import type { Launcher } from './launcher.ts';
import { BLOCK, BLOCK_WORDS, sumWords, tailWords } from './layout.ts';
import type { Prepared } from './prepare.ts';
import type { Batch } from './simulate.ts';
import type { Wanted } from './submits.ts';

/** What shaders/gpu/rank/dealing.wgsl puts in the first word when buckets give up. */
const CROWDED = 2;

export class LoopsCutShort extends BackendError {
  constructor() {
    super('the adapter cuts long loops short, and these paths are too long for it');
  }
}

/** Where each range's sums start, where the tails do, and where the readout ends. */
function placesOf(job: Job, { paths, span }: Batch, ranges: Range[]): { sums: number[]; tails: number; end: number } {
  const sums = [1];
  for (const { from, to } of ranges) sums.push(sums.at(-1)! + (paths / span) * sumWords(job, to - from));
  const tails = sums.pop()!;
  return { sums, tails, end: tails + (paths / span) * tailWords(job) };
}

/** Sums the values of a batch, sorts its losses, and gives the buffers to read. */
export async function summarize(
  { job, reduce, sorter }: Prepared,
  launcher: Launcher,
  batch: Batch,
  ranges: Range[],
): Promise<Wanted[]> {
  const { channels, plan } = job.pipeline;
  const replicates = batch.paths / batch.span;
  const places = placesOf(job, batch, ranges);
  for (const [at, { from, to }] of ranges.entries()) {
    const blocks = Math.ceil((to - from) / BLOCK);
    const fields = {
      ...batch,
      channels: channels.count,
      partnerOffset: channels.means,
      weightChannel: channels.weight,
      rangeStart: from - batch.firstIndex,
      rangeLength: to - from,
      outputStart: places.sums[at],
      outputLength: blocks,
    };
    if (!plan.probe)
      await launcher.launch(reduce, fields, { count: replicates * channels.count * blocks, cost: BLOCK });
  }
  if (job.tailLength) {
    const fields = {
      ...batch,
      firstSegment: channels.tail * replicates,
      channels: channels.count - channels.tail,
      outputStart: places.tails,
      outputLength: job.tailLength,
    };
    await sorter?.tails(launcher, fields, replicates);
  }
  const { readout, values } = launcher.space.buffers;
  const wanted: Wanted[] = [[readout, places.end]];
  return job.collect ? [...wanted, [values, batch.paths * channels.count]] : wanted;
}

/** The words of a block are listed in shaders/gpu/sums.wgsl. */
function tallyOfBlocks(words: Float32Array, { pipeline: { channels, plan } }: Job, span: number): Tally {
  const blocks = Math.ceil(span / BLOCK);
  const total = emptyTally(channels.count);
  if (plan.probe) return { ...total, count: span };
  const part = emptyTally(channels.count);
  for (let block = 0; block < blocks; block++) {
    part.count = Math.ceil((span - block) / blocks);
    for (let c = 0; c < channels.count; c++) {
      const at = (c * blocks + block) * BLOCK_WORDS;
      const partnerAt = (((c + channels.means) % channels.count) * blocks + block) * BLOCK_WORDS;
      const offset = words[at + 1] / part.count;
      part.mean[c] = words[at] + offset;
      part.squares[c] = Math.max(words[at + 2] - offset * words[at + 1], 0);
      part.cross[c] = words[at + 3] - offset * words[partnerAt + 1];
      part.plainSquares[c] = words[at + 4];
      part.hits[c] = words[at + 5];
    }
    addTally(total, part, channels.means);
  }
  return total;
}

/** `count` lists of `length` words, `stride` apart. */
function listsOf(words: Float32Array | Uint32Array, count: number, stride: number, length: number): Float64Array[] {
  return Array.from({ length: count }, (_, at) => new Float64Array(words.subarray(at * stride, at * stride + length)));
}

/** By range, then by replicate. */
export function outcomesOf(data: ArrayBuffer, job: Job, batch: Batch, ranges: Range[]): Outcome[][] {
  const { pipeline, tailLength, collect } = job;
  const { channels, plan } = pipeline;
  const floats = new Float32Array(data);
  const integers = new Uint32Array(data);
  if (integers[0] === CROWDED) throw new CrowdedBuckets();
  if (integers[0] !== 0) throw new LoopsCutShort();
  const places = placesOf(job, batch, ranges);
  return ranges.map(({ from, to }, range) =>
    Array.from({ length: batch.paths / batch.span }, (_, replicate) => {
      const sums = floats.subarray(places.sums[range] + replicate * sumWords(job, to - from));
      const outcome: Outcome = { tally: tallyOfBlocks(sums, job, to - from) };
      if (tailLength) {
        const tail = floats.subarray(places.tails + replicate * tailWords(job));
        const sorted = listsOf(tail, channels.count - channels.tail, tailLength, tailLength);
        outcome.tail = tailOf(channels, plan.samples, sorted);
      }
      if (collect) {
        const words = plan.probe?.stage === 'points' ? integers : floats;
        const values = words.subarray(places.end + replicate * batch.span + from - batch.firstIndex);
        outcome.collected = listsOf(values, channels.count, batch.paths, to - from);
      }
      return outcome;
    }),
  );
}
