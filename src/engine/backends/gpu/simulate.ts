/** Launches the stages of a batch's samples, which fill `values`. */
import type { Launch } from './launch-fields.ts';
import type { Launcher } from './launcher.ts';
import type { Prepared } from './prepare.ts';

export type Batch = Required<Pick<Launch, 'paths' | 'span' | 'firstIndex' | 'firstReplicate'>>;

/** Hears the share of the batch that has been sent. */
type OnShare = (share: number) => void;

/** The path steps of a whole sample, with those that beginning and finishing it are worth. */
export function sampleCost({ job: { pipeline } }: Prepared): number {
  return pipeline.source.steps * pipeline.source.width + pipeline.channels.count + 2;
}

function simulateWhole(prepared: Prepared, launcher: Launcher, batch: Batch, onLaunched: OnShare): Promise<void> {
  const fields = { ...batch, lastStep: prepared.job.pipeline.source.steps };
  return launcher.launch(prepared.programs[0], fields, { count: batch.paths, cost: sampleCost(prepared), onLaunched });
}

/**
 * As many paths as have room for their state go through a block of dates together, so a dispatch can be both wide and
 * short.
 */
async function simulateCut(prepared: Prepared, launcher: Launcher, batch: Batch, onShare: OnShare): Promise<void> {
  const { blockSteps, carriedPaths } = prepared.layout;
  const { steps, width } = prepared.job.pipeline.source;
  const [program] = prepared.programs;
  for (let first = 0; first < batch.paths; first += carriedPaths) {
    const count = Math.min(carriedPaths, batch.paths - first);
    for (let firstStep = 0, lastStep: number; firstStep < steps; firstStep = lastStep) {
      const fitting = Math.floor(launcher.submitTime / program.pace.expected({ count, cost: width }));
      lastStep = Math.min(steps, firstStep + Math.min(Math.max(fitting, 1), blockSteps));
      const fields = { ...batch, first, firstStep, lastStep, firstCarried: first, carriedPaths };
      await launcher.launch(program, fields, { count, cost: (lastStep - firstStep) * width });
      onShare((first + (count * lastStep) / steps) / batch.paths);
    }
  }
}

/** A block of steps is produced, ranked and consumed. A probe has only its own columns ranked. */
async function simulateRanked(prepared: Prepared, launcher: Launcher, batch: Batch, onShare: OnShare): Promise<void> {
  const { job, layout, programs, ranker } = prepared;
  const { steps, width } = job.pipeline.source;
  const probed = job.pipeline.plan.probe?.columns;
  const replicates = batch.paths / batch.span;
  for (let firstStep = 0; firstStep < steps; firstStep += layout.blockSteps) {
    const lastStep = Math.min(steps, firstStep + layout.blockSteps);
    const fields = { ...batch, firstStep, lastStep, carriedPaths: batch.paths };
    const count = (lastStep - firstStep) * width;
    await launcher.launch(programs[0], fields, { count: batch.paths, cost: layout.replay ? lastStep * width : count });
    const runs =
      probed && probed.length < count / 4
        ? probed.map((column) => [column - firstStep * width, 1]).filter(([column]) => column >= 0 && column < count)
        : [[0, count]];
    for (const [column, length] of runs) {
      for (let at = column * replicates, end = at + length * replicates; at < end; at += layout.segments) {
        await ranker?.rank(launcher, batch.span, at, Math.min(layout.segments, end - at));
        onShare((firstStep + at / replicates / width) / steps);
      }
    }
    await launcher.launch(programs[1], fields, { count: batch.paths, cost: count });
  }
}

export function simulate(prepared: Prepared, launcher: Launcher, batch: Batch, onShare: OnShare): Promise<void> {
  const { ranked, source } = prepared.job.pipeline;
  const way = ranked ? simulateRanked : prepared.layout.blockSteps < source.steps ? simulateCut : simulateWhole;
  return way(prepared, launcher, batch, onShare);
}
