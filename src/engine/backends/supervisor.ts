import { ScenarioError } from '../../pipeline/errors.ts';
import { quoted } from '../../pipeline/fields.ts';
import { abortable, BackendError, UndoneWork, type Backend, type Job, type Listener, type Outcome } from './backend.ts';
import { cpuBackend } from './cpu/backend.ts';
import { gpuBackend } from './gpu/backend.ts';
import type { RunOptions } from '../results/result.ts';

/** How often in one run a lost device or a crashed worker is replaced, and how often in a row dropped work is done again. */
const RETRIES = 2;

/** The back end of one run. It survives failures where it can, and keeps notes of them. */
export class BackendSupervisor {
  backend: Backend;
  readonly notes: string[];
  readonly signal: AbortSignal | undefined;
  /** The user left the choice of back end open. */
  readonly mayFallBack: boolean;
  #retries = 0;
  /** How often work was dropped since a replicate was last finished. */
  #drops = 0;
  #gpuHasWorked = false;

  private constructor(backend: Backend, notes: string[], { backend: choice = 'auto', signal }: RunOptions) {
    this.backend = backend;
    this.notes = notes;
    this.signal = signal;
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

  /** Moves the rest of the run to float64. `kept` says whether results from the GPU stay in it. */
  fallBack(reason: string, kept = this.#gpuHasWorked): void {
    const earlier = kept ? ` Replicates finished before that were computed on ${this.backend.adapter}.` : '';
    this.notes.push(`Moved to float64 on the processor, because ${reason}.${earlier}`);
    this.backend = cpuBackend;
  }

  async #recover(error: unknown): Promise<void> {
    if (!(error instanceof BackendError)) throw error;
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

  /** Runs a job and gives its seconds. After a failure, only the replicates that are still missing run again. */
  async execute(job: Job, listener: Listener): Promise<number> {
    const signal = listener.signal ?? this.signal;
    const missing = new Set(job.replicates);
    const onOutcome = (replicate: number, outcome: Outcome): void => {
      if (signal?.aborted || !missing.has(replicate)) return;
      listener.onOutcome(replicate, outcome);
      missing.delete(replicate);
      this.#drops = 0;
      this.#gpuHasWorked ||= this.backend.kind === 'gpu';
    };
    for (;;) {
      const replicates = [...missing];
      if (replicates.length === 0) return 0;
      try {
        const seconds = await abortable(
          this.backend.execute({ ...job, replicates }, { ...listener, signal, onOutcome }),
          signal,
        );
        return (seconds * job.replicates.length) / replicates.length;
      } catch (error) {
        await this.#recover(error);
      }
    }
  }

  /** The outcomes of a job, in the order of its replicates. */
  async outcomes(job: Job): Promise<Outcome[]> {
    const outcomes = new Map<number, Outcome>();
    await this.execute(job, { onOutcome: (replicate, outcome) => outcomes.set(replicate, outcome) });
    return job.replicates.map((replicate) => outcomes.get(replicate) as Outcome);
  }
}
