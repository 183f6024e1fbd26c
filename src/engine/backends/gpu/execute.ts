/** Runs a job batch by batch. */
import { BackendError, type Listener } from '../backend.ts';
import { rangeMerger, rangesOf, type Range } from '../ranges.ts';
import { CrowdedBuckets } from './bucket-ranker.ts';
import type { Gpu } from './device.ts';
import type { Launcher } from './launcher.ts';
import { prepare, type Prepared } from './prepare.ts';
import { LoopsCutShort, outcomesOf, summarize } from './readout.ts';
import { sampleCost, simulate } from './simulate.ts';
import { Sorter } from './sorter.ts';

/** A batch is about this many submits, after which its replicates are reported. */
const SUBMITS_IN_BATCH = 4;
/** A real GPU gets at least this many paths in a batch, however long they take. */
const FILLING_PATHS = 2 ** 18;
/** What ranking a column costs beside making it, roughly. */
const RANK_COST = 8;
/** Where an adapter ends its loops early, blocks of dates are made this many times shorter. */
const SHORTER = 8;

/** The ranges of each batch of a replicate: as many in a row as fit its span. */
function* batchRanges({ job, layout: { span } }: Prepared): Generator<Range[]> {
  let ranges: Range[] = [];
  for (const range of rangesOf(job, span)) {
    if (ranges.length > 0 && range.to - ranges[0].from > span) {
      yield ranges;
      ranges = [];
    }
    ranges.push(range);
  }
  yield ranges;
}

function replicatesInBatch(gpu: Gpu, prepared: Prepared, { submitTime }: Launcher): number {
  const { job, layout, programs } = prepared;
  const cost = sampleCost(prepared) * (job.pipeline.ranked ? RANK_COST : 1);
  const paths = Math.max(programs[0].pace.width(cost, SUBMITS_IN_BATCH * submitTime), gpu.software ? 0 : FILLING_PATHS);
  return Math.min(Math.max(Math.floor(paths / layout.span), 1), layout.replicates);
}

async function launchBatches(gpu: Gpu, prepared: Prepared, launcher: Launcher, listener: Listener): Promise<void> {
  const { job } = prepared;
  const mergeRange = rangeMerger(job, listener);
  const total = job.replicates.length * (job.to - job.from);
  let launched = 0;
  for (let firstReplicate = 0; firstReplicate < job.replicates.length;) {
    const replicates = job.replicates.slice(
      firstReplicate,
      firstReplicate + replicatesInBatch(gpu, prepared, launcher),
    );
    for (const ranges of batchRanges(prepared)) {
      const firstIndex = ranges[0].from;
      const span = ranges.at(-1)!.to - firstIndex;
      const batch = { paths: span * replicates.length, span, firstIndex, firstReplicate };
      await simulate(prepared, launcher, batch, (share) => listener.onWork?.((launched + share * batch.paths) / total));
      launched += batch.paths;
      await launcher.read(await summarize(prepared, launcher, batch, ranges), (data) =>
        outcomesOf(data, job, batch, ranges).forEach((outcomes, range) =>
          outcomes.forEach((outcome, at) => mergeRange(replicates[at], ranges[range].from, outcome)),
        ),
      );
    }
    firstReplicate += replicates.length;
  }
}

/**
 * Runs a prepared job, and gives the seconds that it took. A replicate may be reported twice, with the same outcome.
 */
export async function execute(gpu: Gpu, prepared: Prepared, listener: Listener): Promise<number> {
  const { job, layout, numbers } = prepared;
  try {
    const booking = { sizes: layout.sizes, numbers, signal: listener.signal };
    return await gpu.scheduler.run(booking, (launcher) => launchBatches(gpu, prepared, launcher, listener));
  } catch (error) {
    listener.signal?.throwIfAborted();
    if (error instanceof CrowdedBuckets)
      return execute(gpu, { ...prepared, ranker: await Sorter.compile(gpu) }, listener);
    if (error instanceof LoopsCutShort && layout.blockSteps > 1 && !layout.replay)
      return execute(gpu, await prepare(gpu, job, Math.ceil(layout.blockSteps / SHORTER)), listener);
    // A readback fails only with the device, and may say so before `lost` does.
    const unreadable = error instanceof Error && ['AbortError', 'OperationError'].includes(error.name);
    if (unreadable) gpu.lost ??= error.message;
    throw gpu.lost ? new BackendError(`the device was lost (${gpu.lost})`, true) : error;
  }
}
