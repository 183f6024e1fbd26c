import { addTally } from '../../estimators/tally.ts';
import type { Job, Listener, Outcome } from './backend.ts';

/** Joins the ranges of each replicate in the order of their samples, whatever the order in which they arrive. */
export function rangeMerger(job: Job, listener: Listener): (replicate: number, from: number, part: Outcome) => void {
  const open = new Map<number, { whole?: Outcome; reached: number; waiting: Map<number, Outcome> }>();
  return (replicate, from, part) => {
    const entry = open.get(replicate) ?? { reached: job.from, waiting: new Map<number, Outcome>() };
    open.set(replicate, entry);
    entry.waiting.set(from, part);
    for (let next; (next = entry.waiting.get(entry.reached));) {
      entry.waiting.delete(entry.reached);
      const offset = entry.reached - job.from;
      entry.reached += next.tally.count;
      if (entry.whole) addTally(entry.whole.tally, next.tally, job.pipeline.channels.means);
      const whole = (entry.whole ??= {
        ...next,
        collected: next.collected?.map(() => new Float64Array(job.to - job.from)),
      });
      next.collected?.forEach((channel, c) => whole.collected?.[c].set(channel, offset));
    }
    if (entry.reached < job.to) return;
    open.delete(replicate);
    listener.onOutcome(replicate, entry.whole as Outcome);
  };
}
