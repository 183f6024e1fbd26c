import type { Estimate } from '../../estimators/interval.ts';
import { addTally, type Tally } from '../../estimators/tally.ts';
import { ScenarioError } from '../../pipeline/errors.ts';
import type { Output } from '../../pipeline/problem.ts';
import { BackendError, type Listener, type Outcome } from '../backends/backend.ts';
import { setUpPipeline, type Pipeline } from '../kernel/pipeline.ts';
import type { Plan } from '../planning/plan.ts';
import type { RunContext } from '../planning/tune.ts';
import { estimatesOf } from './estimates.ts';

/** How many losses the lowest level needs, with room for an estimate of the density around it. */
function tailLengthOf({ channels, plan }: Pipeline, outputs: Output[]): number | undefined {
  const levels = outputs.flatMap(({ tail }) => (tail ? [tail.level] : []));
  if (levels.length === 0) return undefined;
  if (channels.weight !== undefined) return plan.samples;
  return Math.min(plan.samples, Math.ceil(2 * plan.samples * (1 - Math.min(...levels))) + 64);
}

function checkFinite(
  { channels, evaluator }: Pipeline,
  { count, mean, hits }: Tally,
  { backend: { kind }, mayFallBack }: RunContext['supervisor'],
): void {
  if (channels.fault !== undefined && hits[channels.fault] > 0) {
    const reason = `is not finite for ${hits[channels.fault]} of ${count} samples of a replicate`;
    throw new ScenarioError(
      evaluator.guardedField ?? 'problem',
      `${reason}; look for a division by 0, an overflow, or a log or root of a negative number`,
    );
  }
  if (!mean.subarray(0, channels.results).every(Number.isFinite)) {
    if (kind === 'gpu' && mayFallBack) throw new BackendError('some values are not finite in float32');
    const remedy = kind === 'gpu' ? 'float32; use smaller units, or the cpu back end' : 'float64; use smaller units';
    throw new ScenarioError('problem', `some values are not finite in ${remedy}`);
  }
}

/** The replicates of one plan, and their estimates of every output. It can grow in replicates, and often in samples. */
export class ReplicateSet {
  /** By replicate, as `estimatesOf` gives them; only those that are complete at the current size. */
  readonly estimates = new Map<number, Estimate[][]>();
  seconds = 0;
  readonly #context: RunContext;
  readonly #tallies = new Map<number, Tally>();

  constructor(context: RunContext) {
    this.#context = context;
  }

  /** Brings some replicates to the plan's size. Those that have fewer samples keep them, so the plan must extend theirs. */
  async extend(
    plan: Plan,
    replicates: number[],
    listener: Omit<Listener, 'onOutcome'> & { onReplicate(): void },
  ): Promise<void> {
    const { problem, seed, supervisor } = this.#context;
    const groups = new Map<number, number[]>();
    for (const replicate of replicates) {
      const from = this.#tallies.get(replicate)?.count ?? 0;
      if (from === plan.samples) continue;
      this.estimates.delete(replicate);
      if (!groups.has(from)) groups.set(from, []);
      groups.get(from)?.push(replicate);
    }
    if (groups.size === 0) return;
    const pipeline = await setUpPipeline(plan);
    const tailLength = tailLengthOf(pipeline, problem.outputs);
    let [before, start] = [0, 0];
    const onOutcome = (replicate: number, outcome: Outcome): void => {
      checkFinite(pipeline, outcome.tally, supervisor);
      const earlier = this.#tallies.get(replicate);
      const tally = earlier ? addTally(earlier, outcome.tally, pipeline.channels.means) : outcome.tally;
      this.#tallies.set(replicate, tally);
      this.estimates.set(replicate, estimatesOf(problem, pipeline, { ...outcome, tally }, supervisor.backend.kind));
      // The back end gives the exact time only when the job is done.
      this.seconds = before + (performance.now() - start) / 1000;
      listener.onReplicate();
    };
    for (const [from, group] of groups) {
      const job = { pipeline, seed, replicates: group, from, to: plan.samples, tailLength };
      [before, start] = [this.seconds, performance.now()];
      this.seconds = before + (await supervisor.execute(job, { ...listener, onOutcome }));
    }
  }
}
