import { ScenarioError } from '../../pipeline/errors.ts';
import { quoted } from '../../pipeline/fields.ts';
import { abortable, BackendError, UndoneWork, type Backend, type Job, type Listener, type Outcome } from './backend.ts';
import { cpuBackend } from './cpu/backend.ts';
import { gpuBackend } from './gpu/backend.ts';
import { sharing } from './turns.ts';
import type { RunOptions } from '../results/result.ts';

/**
 * How often in one run a lost device or a crashed worker is replaced, and how often in a row dropped work is done
 * again.
 */
const RETRIES = 2;
/** How many jobs may be set up at once: brief ones, and others. While one runs, the next is ready. */
const AT_ONCE = { brief: 32, long: 2 };
/** Past this many dimensions the tables of a job are too large to hold many of them. */
const FEW_DIMENSIONS = 4096;

/** The back end of one run. It survives failures where it can, and keeps notes of them. */
export class BackendSupervisor {
  backend: Backend;
  readonly notes: string[];
  /** Aborts when the caller's does, or when the run has failed. */
  readonly signal: AbortSignal;
  /** The user left the choice of back end open. */
  readonly mayFallBack: boolean;
  #retries = 0;
  /** How often work was dropped since a replicate was last finished. */
  #drops = 0;
  #gpuHasWorked = false;
  readonly #failed = new AbortController();
  readonly #admit = sharing(AT_ONCE.brief);
  /** Jobs that fail together wait for one recovery. */
  #recovery: Promise<void> | undefined;
  #running = 0;
  /** The seconds that were spent waiting for jobs beyond their own, and when the jobs that are running began. */
  #waited = 0;
  #busySince = 0;

  private constructor(backend: Backend, notes: string[], { backend: choice = 'auto', signal }: RunOptions) {
    this.backend = backend;
    this.notes = notes;
    this.signal = AbortSignal.any([this.#failed.signal, ...(signal ? [signal] : [])]);
    this.mayFallBack = choice === 'auto';
  }

  static async open(options: RunOptions = {}): Promise<BackendSupervisor> {
    const { backend: choice = 'auto', signal } = options;
    if (!['auto', 'gpu', 'cpu'].includes(choice)) {
      throw new ScenarioError('backend', `${quoted(choice)} is unknown; the choices are auto, gpu, cpu`);
    }
    signal?.throwIfAborted();
    const backend = choice === 'cpu' ? cpuBackend : await abortable(gpuBackend(), signal);
    if (typeof backend !== 'string') return new BackendSupervisor(backend, [], options);
    if (choice === 'gpu') throw new BackendError(`no GPU adapter is available: ${backend}`);
    return new BackendSupervisor(cpuBackend, [`Computed in float64 on the processor, because ${backend}.`], options);
  }

  /** Stops the jobs that are left when the run has failed. */
  cancel(reason: unknown): void {
    this.#failed.abort(reason);
  }

  /** A clock in seconds on which a job takes only its own time, without compiling or the wait for its results. */
  get clock(): number {
    return (this.#running > 0 ? this.#busySince : performance.now() / 1000) - this.#waited;
  }

  isBrief(paths: number, dimensions: number): boolean {
    return paths * dimensions <= this.backend.briefWork && dimensions <= FEW_DIMENSIONS;
  }

  /** Lets `action` set a job up and run it, in the order of asking, once few enough others are doing so. */
  admit<T>(brief: boolean, action: () => Promise<T>): Promise<T> {
    return this.#admit(brief ? 1 : AT_ONCE.brief / AT_ONCE.long, () => (this.signal.throwIfAborted(), action()));
  }

  /** Moves the rest of the run to float64. `kept` says whether results from the GPU stay in it. */
  fallBack(reason: string, kept = this.#gpuHasWorked): void {
    const earlier = kept ? ` Replicates finished before that were computed on ${this.backend.adapter}.` : '';
    this.notes.push(`Moved to float64 on the processor, because ${reason}.${earlier}`);
    this.backend = cpuBackend;
  }

  async #recover(error: BackendError): Promise<void> {
    if (error.passing && (error instanceof UndoneWork ? this.#drops++ : this.#retries++) < RETRIES) {
      const fresh = this.backend.kind === 'gpu' ? await gpuBackend() : cpuBackend;
      if (typeof fresh !== 'string') {
        this.backend = fresh;
        const note = `The run resumed after ${error.message}.`;
        if (!this.notes.includes(note)) this.notes.push(note);
        return;
      }
    }
    if (this.backend.kind === 'cpu' || !this.mayFallBack) throw error;
    this.fallBack(error.message);
  }

  async #attempt(backend: Backend, job: Job, listener: Listener): Promise<number> {
    if (this.#running++ === 0) this.#busySince = performance.now() / 1000;
    try {
      const seconds = await abortable(backend.execute(job, listener), listener.signal);
      this.#waited -= seconds;
      return seconds;
    } finally {
      if (--this.#running === 0) this.#waited += performance.now() / 1000 - this.#busySince;
    }
  }

  /** Runs a job and gives its seconds. After a failure, only the replicates that are still missing run again. */
  async execute(job: Job, listener: Listener): Promise<number> {
    // Each job listens to a signal of its own, because Node warns of more than ten listeners on one.
    const signal = AbortSignal.any([listener.signal ?? this.signal]);
    const missing = new Set(job.replicates);
    while (missing.size > 0) {
      const { backend } = this;
      const replicates = [...missing];
      const onOutcome = (replicate: number, outcome: Outcome): void => {
        if (backend.kind !== this.backend.kind) throw new BackendError('the run has moved to float64');
        if (signal.aborted || !missing.has(replicate)) return;
        listener.onOutcome(replicate, outcome);
        missing.delete(replicate);
        this.#drops = 0;
        this.#gpuHasWorked ||= backend.kind === 'gpu';
      };
      try {
        const seconds = await this.#attempt(backend, { ...job, replicates }, { ...listener, signal, onOutcome });
        return (seconds * job.replicates.length) / replicates.length;
      } catch (error) {
        if (!(error instanceof BackendError)) throw error;
        if (backend === this.backend)
          this.#recovery ??= this.#recover(error).finally(() => (this.#recovery = undefined));
        await this.#recovery;
      }
    }
    return 0;
  }

  /** The outcomes of a job, in the order of its replicates. */
  async outcomes(job: Job): Promise<Outcome[]> {
    const outcomes = new Map<number, Outcome>();
    await this.execute(job, { onOutcome: (replicate, outcome) => outcomes.set(replicate, outcome) });
    return job.replicates.map((replicate) => outcomes.get(replicate) as Outcome);
  }
}
