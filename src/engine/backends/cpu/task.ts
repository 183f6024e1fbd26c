import { tallyOf } from '../../../estimators/tally.ts';
import { tailOf } from '../../kernel/channels.ts';
import type { Job, Outcome } from '../backend.ts';
import { simulate, type CompiledJob } from './simulate.ts';

/** The piece of a job that a worker takes at once. It has the `count` replicates from the position `first` on. */
export type Task = Pick<Job, 'from' | 'to' | 'tailLength' | 'collect'> & { first: number; count: number };

let current: CompiledJob;

function outcomeOf(
  { from, to, tailLength, collect }: Task,
  values: Float64Array[],
  orderBy: (channel: number) => Uint32Array,
): Outcome {
  const { channels } = current;
  const weights = channels.weight === undefined ? undefined : values[channels.weight];
  const outcome: Outcome = { tally: tallyOf(values, weights, channels.means) };
  if (collect) outcome.collected = values.map((channel) => channel.slice());
  if (tailLength) {
    const order = orderBy(channels.tail).subarray(-tailLength).reverse();
    const sorted = values
      .slice(channels.tail)
      .map((channel) => new Float64Array(order.length).map((_, at) => channel[order[at]]));
    outcome.tail = tailOf(channels, to - from, sorted);
  }
  return outcome;
}

/** What a worker offers. It keeps the last job, so that its numbers are sent once. */
export const taskRunner = {
  load(job: CompiledJob): void {
    current = job;
  },
  run: (task: Task): Outcome[] =>
    Array.from({ length: task.count }, (_, at) =>
      simulate(current, { ...task, replicate: task.first + at }, (values, orderBy) => outcomeOf(task, values, orderBy)),
    ),
  ready: (): void => {},
};
