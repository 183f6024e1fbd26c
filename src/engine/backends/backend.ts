import type { Tally } from '../../estimators/tally.ts';
import type { Tail } from '../../pipeline/stages.ts';
import type { Pipeline } from '../kernel/pipeline.ts';

/** A range of the samples of some replicates. Ranked and sorted work needs the whole range. */
export interface Job {
  pipeline: Pipeline;
  seed: number;
  replicates: number[];
  from: number;
  to: number;
  /** Samples between those, in order, at which the sums start afresh. */
  cuts?: number[];
  /** How many of the largest losses to bring back, sorted. */
  tailLength?: number;
  /** Bring back every sample's channels. */
  collect?: boolean;
}

/** What one replicate of a job gave. */
export interface Outcome {
  tally: Tally;
  /** The same sums for each part between the job's cuts. */
  parts?: Tally[];
  tail?: Tail;
  collected?: Float64Array[];
}

export interface Listener {
  signal?: AbortSignal;
  /** Called for each replicate. */
  onOutcome(replicate: number, outcome: Outcome): void;
  /** Called as the share of the job that is done grows. */
  onWork?(fraction: number): void;
}

export interface Backend {
  kind: 'gpu' | 'cpu';
  adapter: string;
  /** A job of up to this many path steps is so brief that it is best sent together with others. */
  briefWork: number;
  /** Resolves to the seconds that the work took, without compiling, starting workers or waiting for other jobs. */
  execute(job: Job, listener: Listener): Promise<number>;
}

/** The back end failed, not the scenario: a lost device, a failed allocation, a crashed worker, a wrong answer. */
export class BackendError extends Error {
  override readonly name = 'BackendError';
  /** A fresh device or worker may well succeed. */
  readonly passing: boolean;

  constructor(message: string, passing = false) {
    super(message);
    this.passing = passing;
  }
}

/** The device dropped some work and reported no error. It may well do the same work when it is asked again. */
export class UndoneWork extends BackendError {
  constructor() {
    super('the adapter left some work undone without an error', true);
  }
}

/** Settles as `work` does, or rejects as soon as the signal aborts. */
export function abortable<T>(work: Promise<T>, signal?: AbortSignal): Promise<T> {
  if (!signal) return work;
  return new Promise((resolve, reject) => {
    const abort = (): void => reject(signal.reason);
    if (signal.aborted) abort();
    signal.addEventListener('abort', abort, { once: true });
    void work.then(resolve, reject).finally(() => signal.removeEventListener('abort', abort));
  });
}
