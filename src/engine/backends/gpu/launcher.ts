import { awaitGpu } from '#platform';
import { UndoneWork } from '../backend.ts';
import { LAUNCH_FIELDS, LAUNCH_WORDS, type Launch } from './launch-fields.ts';
import type { Dispatch, Pace } from './pace.ts';
import { expectedOf, Stopwatch, type Pass } from './stopwatch.ts';
import { MOST_DISPATCHES, type Submits, type Wanted } from './submits.ts';
import type { Workspace } from './workspace.ts';

/** An entry point, compiled. */
export interface Program {
  pipeline: GPUComputePipeline;
  pace: Pace;
}

interface Work extends Dispatch {
  /**
   * What the program binds: the memory of the stages of a sample, which is the default, or that for ranking columns.
   */
  group?: keyof Workspace['groups'];
  /** The size of the program's workgroups, where it is not 64. */
  workgroup?: number;
  /** Hears the share that has been sent. */
  onLaunched?: (share: number) => void;
}

/** A submit in the making. */
interface Submit {
  encoder: GPUCommandEncoder;
  encoding?: GPUComputePassEncoder;
  passes: Pass[];
  dispatches: number;
}

const MOST_WORKGROUPS = 65_535;

/** Cuts the launches of one job into dispatches and groups those into short submits. */
export class Launcher {
  readonly space: Workspace;
  readonly #submits: Submits;
  readonly #signal: AbortSignal | undefined;
  readonly #stopwatch: Stopwatch;
  readonly #pending = new Set<Promise<void>>();
  #open: Submit | undefined;
  /** What the device's count of finished work will be once all that was launched is done. */
  #due = 0;
  #failure: { error: unknown } | undefined;

  constructor(space: Workspace, submits: Submits, signal?: AbortSignal) {
    this.space = space;
    this.#submits = submits;
    this.#signal = signal;
    this.#stopwatch = new Stopwatch(submits);
  }

  /** What a submit should take, in milliseconds. */
  get submitTime(): number {
    return this.#submits.time;
  }

  /** Runs the invocations from `fields.first`, or from 0, on. */
  async launch(program: Program, fields: Launch, work: Work): Promise<void> {
    const { count, cost, workgroup = 64, onLaunched } = work;
    const { pace } = program;
    const start = fields.first ?? 0;
    // Groups of four workgroups keep the cores of a software adapter evenly busy.
    const unit = 4 * workgroup;
    for (let done = 0; done < count;) {
      const pieces = Math.max(1, Math.round((count - done) / pace.width(cost, this.submitTime)));
      const even = unit * Math.ceil((count - done) / pieces / unit);
      const width = Math.min(even, count - done, MOST_WORKGROUPS * workgroup);
      const open = this.#dispatch(program, { ...fields, first: start + done, end: start + done + width }, work);
      done += width;
      // Another dispatch as narrow as this may cost more than the wait to hear how wide it could be.
      const worthHearing =
        done < count && pace.widening && pace.expected({ count: 1, cost }) > this.#submits.clock.latency;
      if (worthHearing) await awaitGpu(this.#submit());
      else if (expectedOf(open.passes) >= this.submitTime / 2 || open.dispatches === MOST_DISPATCHES)
        void this.#submit();
      await this.#keepPace();
      onLaunched?.(done / count);
    }
  }

  #begin(): Submit {
    return (this.#open ??= { encoder: this.space.device.createCommandEncoder(), passes: [], dispatches: 0 });
  }

  #dispatch(
    { pipeline, pace }: Program,
    fields: Launch & Required<Pick<Launch, 'first' | 'end'>>,
    { cost, group = 'stages', workgroup = 64 }: Work,
  ): Submit {
    const open = this.#begin();
    if (open.passes.at(-1)?.pace !== pace) {
      open.encoding?.end();
      open.encoding = this.#submits.beginPass(open.encoder, open.passes.length);
      open.encoding.setPipeline(pipeline);
      open.passes.push({ pace, dispatches: [], expected: 0 });
    }
    const count = fields.end - fields.first;
    const launch = { ...fields, ticket: this.space.nextTicket() };
    this.#due = (this.#due + Math.imul(launch.ticket, Math.ceil(count / 64))) >>> 0;
    const offset = open.dispatches++ * LAUNCH_WORDS;
    this.space.launches.set(
      LAUNCH_FIELDS.map((field) => launch[field] ?? 0),
      offset,
    );
    open.encoding!.setBindGroup(0, this.space.groups[group], [4 * offset]);
    open.encoding!.dispatchWorkgroups(Math.ceil(count / workgroup));
    const pass = open.passes.at(-1)!;
    pass.dispatches.push({ count, cost });
    pass.expected += pace.expected({ count, cost });
    return open;
  }

  /** Settles when the submit is reported. A failure is kept for `#check`. */
  #submit(wanted: Wanted[] = [], use?: (data: ArrayBuffer) => void): Promise<void> {
    const { encoder, encoding, passes, dispatches } = this.#begin();
    const due = this.#due;
    this.#open = undefined;
    encoding?.end();
    this.space.uploadLaunches(dispatches);
    const reported: Promise<void> = this.#submits
      .send(encoder, passes.length, expectedOf(passes), [...wanted, [this.space.buffers.finished, 1]])
      .then((finished) => {
        if (new Uint32Array(finished.data).at(-1) !== due) throw new UndoneWork();
        this.#stopwatch.record(passes, finished);
        this.#check();
        use?.(finished.data);
      })
      .catch((error: unknown) => void (this.#failure ??= { error }))
      .finally(() => this.#pending.delete(reported));
    this.#pending.add(reported);
    return reported;
  }

  #check(): void {
    this.#signal?.throwIfAborted();
    if (this.#failure) throw this.#failure.error;
  }

  async #keepPace(): Promise<void> {
    if (!this.#open) await this.#submits.room();
    this.#check();
  }

  /** Submits what has been launched. Once that is done, `use` gets the wanted words, one buffer's after another's. */
  async read(wanted: Wanted[], use: (data: ArrayBuffer) => void): Promise<void> {
    void this.#submit(wanted, use);
    await this.#keepPace();
  }

  /** Waits for all that was submitted, and gives the seconds that the device spent on it. */
  async finish(): Promise<number> {
    await awaitGpu(Promise.all(this.#pending));
    this.#check();
    return this.#stopwatch.seconds;
  }

  /** Nothing more is reported. */
  abandon(error: unknown): void {
    this.#failure ??= { error };
  }
}
