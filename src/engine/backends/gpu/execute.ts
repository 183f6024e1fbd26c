import { awaitGpu } from '#platform';
import { BackendError, type Job, type Listener } from '../backend.ts';
import { rangeMerger } from '../merge-ranges.ts';
import { CrowdedBuckets } from './bucket-ranker.ts';
import { chooseRanker } from './choose-ranker.ts';
import type { Gpu, Program } from './device.ts';
import { kernelOf } from '../../kernel/kernel.ts';
import type { Launch } from './launcher.ts';
import { BLOCK, chooseLayout, READBACKS_IN_FLIGHT, readoutOf, type Layout } from './layout.ts';
import { outcomesOf } from './readout.ts';
import { Sorter, type Ranker } from './sorter.ts';
import { Workspace } from './workspace.ts';

/** A batch is about this many submits, after which its replicates are reported. */
const SUBMITS_IN_BATCH = 4;
/** What ranking a column costs beside making it, roughly. */
const RANK_COST = 8;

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

export async function prepare(gpu: Gpu, job: Job): Promise<Prepared> {
  const { ranked, channels } = job.pipeline;
  const kernel = kernelOf(job, 'float32');
  let stages = gpu.compileStages(kernel.parts(false), kernel.entries);
  const state = { ...kernel, problemState: kernel.problemState + stages.keptSlopes };
  const layout = chooseLayout(job, state, stages.numbers.length, gpu.software, gpu.memory.scratchWords);
  if (layout.replay) stages = gpu.compileStages(kernel.parts(true), kernel.entries);
  const constants = { CONTROLLED: channels.controlled, WEIGHTED: channels.weight !== undefined };
  const [programs, reduce, ranker, sorter] = await Promise.all([
    Promise.all(stages.codes.map((code) => gpu.program(code, 'main'))),
    gpu.program(gpu.link({ files: ['gpu/sums'], constants }).code, 'sumBlocks'),
    ranked ? chooseRanker(gpu) : undefined,
    job.tailLength ? Sorter.compile(gpu, { ofValues: true }) : undefined,
  ]);
  return { job, numbers: stages.numbers, layout, programs, reduce, ranker, sorter };
}

type Batch = Required<Pick<Launch, 'paths' | 'span' | 'firstIndex' | 'firstReplicate'>>;

/** Fills `values` for a batch, block of steps by block. A probe has only its own columns ranked. */
async function simulateRanked(
  prepared: Prepared,
  space: Workspace,
  batch: Batch,
  onShare: (share: number) => void,
): Promise<void> {
  const { job, layout, programs, ranker } = prepared;
  const { steps, width } = job.pipeline.source;
  const probed = job.pipeline.plan.probe?.columns;
  const replicates = batch.paths / batch.span;
  for (let firstStep = 0; firstStep < steps; firstStep += layout.blockSteps) {
    const lastStep = Math.min(steps, firstStep + layout.blockSteps);
    const fields = { ...batch, firstStep, lastStep };
    const count = (lastStep - firstStep) * width;
    await space.launcher.launch(programs[0], space.groups.stages, fields, {
      count: batch.paths,
      cost: layout.replay ? lastStep * width : count,
    });
    const runs =
      probed && probed.length < count / 4
        ? probed.map((column) => [column - firstStep * width, 1]).filter(([column]) => column >= 0 && column < count)
        : [[0, count]];
    for (const [column, length] of runs) {
      for (let at = column * replicates, end = at + length * replicates; at < end; at += layout.segments) {
        await ranker?.rank(space.launcher, space.groups.ranks, batch.span, at, Math.min(layout.segments, end - at));
        onShare((firstStep + at / replicates / width) / steps);
      }
    }
    await space.launcher.launch(programs[1], space.groups.stages, fields, { count: batch.paths, cost: count });
  }
}

/** Sums the values of a batch, sorts its losses, and gives the buffers to read. */
async function summarize(
  { job, reduce, sorter }: Prepared,
  space: Workspace,
  batch: Batch,
): Promise<[GPUBuffer, number][]> {
  const { channels, plan } = job.pipeline;
  const replicates = batch.paths / batch.span;
  const blocks = Math.ceil(batch.span / BLOCK);
  const { sums, tail } = readoutOf(job, batch.span);
  if (!plan.probe) {
    const fields = {
      ...batch,
      channels: channels.count,
      partnerOffset: channels.means,
      weightChannel: channels.weight,
      outputStart: 1,
      outputLength: blocks,
    };
    await space.launcher.launch(reduce, space.groups.stages, fields, {
      count: replicates * channels.count * blocks,
      cost: BLOCK,
    });
  }
  if (job.tailLength) {
    const fields = {
      ...batch,
      firstSegment: channels.tail * replicates,
      channels: channels.count - channels.tail,
      outputStart: 1 + replicates * sums,
      outputLength: job.tailLength,
    };
    await sorter?.tails(space.launcher, space.groups.stages, fields, replicates);
  }
  const readout: [GPUBuffer, number] = [space.buffers.readout, 1 + replicates * (sums + tail)];
  return job.collect ? [readout, [space.buffers.values, batch.paths * channels.count]] : [readout];
}

async function runBatches(prepared: Prepared, space: Workspace, listener: Listener): Promise<void> {
  const { job, layout, programs } = prepared;
  const { source, ranked, channels } = job.pipeline;
  const cost = source.steps * source.width + channels.count + 2;
  const mergeRange = rangeMerger(job, listener);
  const total = job.replicates.length * (job.to - job.from);
  const readbacks: Promise<void>[] = [];
  let launched = 0;
  for (let firstReplicate = 0, count: number; firstReplicate < job.replicates.length; firstReplicate += count) {
    const fitting = Math.floor((SUBMITS_IN_BATCH * programs[0].pace) / (layout.span * cost * (ranked ? RANK_COST : 1)));
    count = Math.min(Math.max(fitting, 1), layout.replicates, job.replicates.length - firstReplicate);
    const replicates = job.replicates.slice(firstReplicate, firstReplicate + count);
    for (let firstIndex = job.from; firstIndex < job.to; firstIndex += layout.span) {
      await space.launcher.keepPace();
      const span = Math.min(layout.span, job.to - firstIndex);
      const batch = { paths: span * count, span, firstIndex, firstReplicate };
      const onLaunched = (share: number): void => listener.onWork?.((launched + share * batch.paths) / total);
      if (ranked) await simulateRanked(prepared, space, batch, onLaunched);
      else
        await space.launcher.launch(programs[0], space.groups.stages, batch, { count: batch.paths, cost, onLaunched });
      launched += batch.paths;
      const parts = await summarize(prepared, space, batch);
      if (readbacks.length >= READBACKS_IN_FLIGHT) await readbacks.shift();
      const readback = space.read(parts).then((data) => {
        listener.signal?.throwIfAborted();
        outcomesOf(data, job, span, replicates.length).forEach((outcome, i) =>
          mergeRange(replicates[i], firstIndex, outcome),
        );
      });
      // Its failure surfaces when it is awaited, or is moot if the job has failed before that.
      readback.catch(() => {});
      readbacks.push(readback);
    }
  }
  for (const readback of readbacks) await readback;
}

async function attempt(gpu: Gpu, prepared: Prepared, listener: Listener): Promise<number> {
  const { device } = gpu;
  const start = performance.now();
  // A readback of work that WebGPU rejected would be zeros, so nothing is reported until the buffers are known to exist.
  device.pushErrorScope('validation');
  device.pushErrorScope('out-of-memory');
  const space = new Workspace(gpu, prepared.layout.buffers, prepared.numbers, listener.signal);
  const refusals = Promise.all([device.popErrorScope(), device.popErrorScope()]);
  try {
    const [outOfMemory, invalid] = await awaitGpu(refusals);
    if (outOfMemory ?? invalid)
      throw new BackendError(`the adapter refused a buffer (${(outOfMemory ?? invalid)?.message})`);
    await runBatches(prepared, space, listener);
    return (performance.now() - start) / 1000;
  } catch (error) {
    listener.signal?.throwIfAborted();
    // A readback fails only with the device, and may say so before `lost` does.
    const unreadable = error instanceof Error && ['AbortError', 'OperationError'].includes(error.name);
    if (unreadable) gpu.lost ??= error.message;
    throw gpu.lost ? new BackendError(`the device was lost (${gpu.lost})`, true) : error;
  } finally {
    space.destroy();
  }
}

/** Runs a prepared job, and gives the seconds that it took. A replicate may be reported twice, with the same outcome. */
export async function execute(gpu: Gpu, prepared: Prepared, listener: Listener): Promise<number> {
  try {
    return await attempt(gpu, prepared, listener);
  } catch (error) {
    if (!(error instanceof CrowdedBuckets)) throw error;
    return attempt(gpu, { ...prepared, ranker: await Sorter.compile(gpu) }, listener);
  }
}
