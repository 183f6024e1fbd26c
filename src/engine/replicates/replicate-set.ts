import type { Estimate } from '../../estimators/interval.ts';
import { addTally, type Tally } from '../../estimators/tally.ts';
import { ScenarioError } from '../../pipeline/errors.ts';
import type { Output } from '../../pipeline/problem.ts';
import { BackendError, type Outcome } from '../backends/backend.ts';
import { setUpPipeline, type Pipeline } from '../kernel/pipeline.ts';
import type { Plan } from '../planning/plan.ts';
import { dimensionsOf } from '../planning/rules.ts';
import type { RunContext } from '../planning/tune.ts';
import { estimatesOf } from './estimates.ts';
import { together, type Extension } from './together.ts';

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
  readonly #context: RunContext;
  readonly #tallies = new Map<number, Tally>();
  /** By replicate, the sums of the samples that were computed ahead, from one size to the next. */
  readonly #ahead = new Map<number, Tally[]>();
  /** The time of the jobs that are done, and their samples. */
  #spent = { seconds: 0, samples: 0 };

  constructor(context: RunContext) {
    this.#context = context;
  }

  /** The time of the samples in use, at the pace of all that are done. */
  get seconds(): number {
    const used = [...this.#tallies.values()].reduce((total, { count }) => total + count, 0);
    return (this.#spent.seconds * used) / (this.#spent.samples || 1);
  }

  #add(pipeline: Pipeline, replicate: number, outcome: Outcome): void {
    const { problem, supervisor } = this.#context;
    const earlier = this.#tallies.get(replicate);
    const tally = earlier ? addTally(earlier, outcome.tally, pipeline.channels.means) : outcome.tally;
    this.#tallies.set(replicate, tally);
    this.estimates.set(replicate, estimatesOf(problem, pipeline, { ...outcome, tally }, supervisor.backend.kind));
  }

  /** Takes replicates that have `from` samples to the first of some sizes, and computes the others ahead. */
  async #run(plan: Plan, replicates: number[], from: number, sizes: number[], extension: Extension): Promise<void> {
    const { problem, seed, supervisor } = this.#context;
    const to = sizes.at(-1)!;
    const pipeline = await setUpPipeline({ ...plan, samples: to }, supervisor.signal);
    const tailLength = tailLengthOf(pipeline, problem.outputs);
    const job = { pipeline, seed, replicates, from, to, cuts: sizes.slice(0, -1), tailLength };
    let share = 0;
    const seconds = await supervisor.execute(job, {
      signal: extension.signal,
      onWork: (fraction) => extension.onWork?.((share = fraction)),
      onOutcome: (replicate, outcome) => {
        checkFinite(pipeline, outcome.tally, supervisor);
        const [tally, ...ahead] = outcome.parts ?? [outcome.tally];
        this.#add(pipeline, replicate, { ...outcome, tally });
        this.#ahead.set(replicate, ahead);
        extension.onWork?.(share);
      },
    });
    this.#spent = {
      seconds: this.#spent.seconds + seconds,
      samples: this.#spent.samples + replicates.length * (to - from),
    };
  }

  /**
   * Brings some replicates to the plan's size. Those that have fewer samples keep them, so the plan must extend theirs.
   */
  async extend(plan: Plan, replicates: number[], extension: Extension): Promise<void> {
    const { problem, supervisor } = this.#context;
    const countOf = (replicate: number): number => this.#tallies.get(replicate)?.count ?? 0;
    const isReady = (replicate: number): boolean =>
      this.#ahead.get(replicate)?.[0]?.count === plan.samples - countOf(replicate);
    const ready = replicates.filter(isReady);
    if (ready.length > 0) {
      const pipeline = await setUpPipeline(plan, supervisor.signal);
      for (const replicate of ready) this.#add(pipeline, replicate, { tally: this.#ahead.get(replicate)!.shift()! });
    }
    const short = replicates.filter((replicate) => countOf(replicate) < plan.samples);
    for (const replicate of short) this.estimates.delete(replicate);
    const sizes = [plan.samples, ...(extension.ahead ?? [])];
    const dimensions = dimensionsOf(problem.driver, plan.settings);
    const groups = [...new Set(short.map(countOf))].map((from) => ({
      from,
      group: short.filter((replicate) => countOf(replicate) === from),
    }));
    await together(groups, extension, ({ from, group }, own) =>
      supervisor.admit(supervisor.isBrief(group.length * (sizes.at(-1)! - from), dimensions), () =>
        this.#run(plan, group, from, sizes, own),
      ),
    );
  }
}
