/** A back end works on ranges of a job's samples. Sums depend on where those end, so timing never decides that. */
import { addTally, emptyTally, type Tally } from '../../estimators/tally.ts';
import type { Job, Listener, Outcome } from './backend.ts';

export type Range = Pick<Job, 'from' | 'to'>;

/** Each part of a job between its cuts, in ranges of at most `longest` samples. */
export function* rangesOf({ from: start, to, cuts = [] }: Job, longest: number): Generator<Range> {
  let from = start;
  for (const end of [...cuts, to]) {
    for (; from < end; from = Math.min(end, from + longest)) yield { from, to: Math.min(end, from + longest) };
  }
}

/** A replicate whose ranges have been joined as far as the sample `reached`. */
interface Open {
  reached: number;
  waiting: Map<number, Outcome>;
  parts: Tally[];
  collected?: Float64Array[];
}

/** Joins the ranges of each replicate in the order of their samples, whatever the order in which they arrive. */
export function rangeMerger(job: Job, listener: Listener): (replicate: number, from: number, range: Outcome) => void {
  const { count, means } = job.pipeline.channels;
  const starts = new Set([job.from, ...(job.cuts ?? [])]);
  const open = new Map<number, Open>();
  return (replicate, from, range) => {
    const entry: Open = open.get(replicate) ?? { reached: job.from, waiting: new Map(), parts: [] };
    open.set(replicate, entry);
    entry.waiting.set(from, range);
    for (let next; (next = entry.waiting.get(entry.reached)); entry.reached += next.tally.count) {
      entry.waiting.delete(entry.reached);
      if (starts.has(entry.reached)) entry.parts.push(next.tally);
      else addTally(entry.parts.at(-1)!, next.tally, means);
      entry.collected ??= next.collected?.map(() => new Float64Array(job.to - job.from));
      next.collected?.forEach((channel, c) => entry.collected![c].set(channel, entry.reached - job.from));
    }
    if (entry.reached < job.to) return;
    open.delete(replicate);
    const { parts, collected } = entry;
    const whole = (): Tally => parts.reduce((total, part) => addTally(total, part, means), emptyTally(count));
    // A job with a tail has only one range.
    listener.onOutcome(replicate, { tally: parts.length > 1 ? whole() : parts[0], parts, tail: range.tail, collected });
  };
}
