/** Turns what a batch read back into outcomes. */
import { addTally, emptyTally, type Tally } from '../../../estimators/tally.ts';
import { BackendError, type Job, type Outcome } from '../backend.ts';
import { tailOf } from '../../kernel/channels.ts';
import { CrowdedBuckets } from './bucket-ranker.ts';
import { BLOCK, BLOCK_WORDS, readoutOf } from './layout.ts';

/** What shaders/gpu/rank/dealing.wgsl puts in the first word when buckets give up. */
const CROWDED = 2;

/** The words of a block are listed in shaders/gpu/sums.wgsl. */
function tallyOfBlocks(words: Float32Array, { pipeline: { channels } }: Job, span: number): Tally {
  const blocks = Math.ceil(span / BLOCK);
  const total = emptyTally(channels.count);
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

/** The data is the readout, then the values if the job collects them. */
export function outcomesOf(data: ArrayBuffer, job: Job, span: number, replicates: number): Outcome[] {
  const { pipeline, tailLength, collect } = job;
  const { channels, plan } = pipeline;
  const floats = new Float32Array(data);
  const integers = new Uint32Array(data);
  if (integers[0] === CROWDED) throw new CrowdedBuckets();
  if (integers[0] !== 0)
    throw new BackendError('the adapter cuts long loops short, and these paths are too long for it');
  const { sums, tail } = readoutOf(job, span);
  const slices = (
    words: Float32Array | Uint32Array,
    count: number,
    start: number,
    stride: number,
    length: number,
  ): Float64Array[] =>
    Array.from(
      { length: count },
      (_, c) => new Float64Array(words.subarray(start + c * stride, start + c * stride + length)),
    );
  return Array.from({ length: replicates }, (_, replicate) => {
    const outcome: Outcome = { tally: tallyOfBlocks(floats.subarray(1 + replicate * sums), job, span) };
    if (tailLength) {
      const start = 1 + replicates * sums + replicate * tail;
      outcome.tail = tailOf(
        channels,
        plan.samples,
        slices(floats, channels.count - channels.tail, start, tailLength, tailLength),
      );
    }
    if (collect) {
      const start = 1 + replicates * (sums + tail) + replicate * span;
      const words = plan.probe?.stage === 'points' ? integers : floats;
      outcome.collected = slices(words, channels.count, start, replicates * span, span);
    }
    return outcome;
  });
}
