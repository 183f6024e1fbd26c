import { awaitGpu } from '#platform';
import type { Gpu, Program } from './device.ts';
import { Usage } from './memory.ts';

/** The fields of `Launch` in shaders/gpu/launch.wgsl, in order. */
const FIELDS = [
  // The invocations of this dispatch.
  'first',
  'end',
  // The batch: its samples in all and of each replicate, and where they start.
  'paths',
  'span',
  'firstIndex',
  'firstReplicate',
  // The block of steps around a rank step.
  'firstStep',
  'lastStep',
  // The channels to sum or copy.
  'channels',
  'partnerOffset',
  'weightChannel',
  // The segments to sort, and the pass.
  'firstSegment',
  'sizeBits',
  'stage',
  'lowBit',
  // Where the readout goes, and how much of it each replicate has.
  'outputStart',
  'outputLength',
  // What the dispatch adds to the count of finished work. Each has its own, so that stale fields show too.
  'ticket',
] as const;

export type Launch = Partial<Record<(typeof FIELDS)[number], number>>;

/** `count` invocations that each cost about `cost` path steps. */
interface Work {
  count: number;
  cost: number;
  /** The size of the program's workgroups, where it is not 64. */
  workgroup?: number;
  /** Hears the share that has been sent. */
  onLaunched?: (share: number) => void;
}

const MOST_WORKGROUPS = 65_535;
/** Uniform offsets must be multiples of 256 bytes. */
const DISPATCH_WORDS = 64;
const MOST_DISPATCHES = 256;
/** Windows resets a GPU that is busy for two seconds, and a cancelled run should not hold it up. */
const SUBMIT_MILLISECONDS = 25;
const SUBMITS_IN_FLIGHT = 2;

/** A submit in the making. `load` is its expected time, as a share of what a submit should take. */
interface Submit {
  encoder: GPUCommandEncoder;
  pass: GPUComputePassEncoder;
  dispatches: number;
  load: number;
  /** Each program's work, and the pace that its load was reckoned by. */
  programs: Map<Program, { work: number; pace: number }>;
}

/** Cuts launches into dispatches and groups those into short submits, learning each program's pace as it goes. */
export class Launcher {
  readonly uniforms: GPUBuffer;
  /** What the device's count of finished work will be once all that was launched is done. */
  due = 0;
  readonly #gpu: Gpu;
  readonly #signal: AbortSignal | undefined;
  readonly #words = new Uint32Array(MOST_DISPATCHES * DISPATCH_WORDS);
  readonly #inFlight: Promise<void>[] = [];
  #open: Submit | undefined;
  #lastDone = 0;
  #tickets = 0;

  constructor(gpu: Gpu, signal?: AbortSignal) {
    this.#gpu = gpu;
    this.#signal = signal;
    this.uniforms = gpu.device.createBuffer({ size: this.#words.byteLength, usage: Usage.uniform | Usage.copyTarget });
  }

  async launch(
    program: Program,
    group: GPUBindGroup,
    fields: Launch,
    { count, cost, workgroup = 64, onLaunched }: Work,
  ): Promise<void> {
    for (let first = 0; first < count;) {
      const open = (this.#open ??= this.#begin());
      // Groups of four workgroups keep the cores of a software adapter evenly busy.
      const fitting = 4 * Math.ceil((program.pace * (1 - open.load)) / (4 * workgroup * cost));
      const workgroups = Math.min(Math.max(fitting, 2), MOST_WORKGROUPS, Math.ceil((count - first) / workgroup));
      const end = Math.min(count, first + workgroups * workgroup);
      const launch = { ...fields, first, end, ticket: ++this.#tickets };
      this.due = (this.due + Math.imul(launch.ticket, Math.ceil((end - first) / 64))) >>> 0;
      this.#words.set(
        FIELDS.map((field) => launch[field] ?? 0),
        open.dispatches * DISPATCH_WORDS,
      );
      open.pass.setPipeline(program.pipeline);
      open.pass.setBindGroup(0, group, [open.dispatches++ * DISPATCH_WORDS * 4]);
      open.pass.dispatchWorkgroups(workgroups);
      const own = open.programs.get(program) ?? { work: 0, pace: program.pace };
      open.programs.set(program, { ...own, work: own.work + (end - first) * cost });
      open.load += ((end - first) * cost) / own.pace;
      first = end;
      if (open.load >= 1 || open.dispatches === MOST_DISPATCHES) {
        this.submit();
        await this.keepPace();
      }
      onLaunched?.(first / count);
    }
  }

  #begin(): Submit {
    const encoder = this.#gpu.device.createCommandEncoder();
    return { encoder, pass: encoder.beginComputePass(), dispatches: 0, load: 0, programs: new Map() };
  }

  /** Submits what has been launched, followed by whatever `andThen` encodes. */
  submit(andThen?: (encoder: GPUCommandEncoder) => void): void {
    const open = this.#open ?? this.#begin();
    this.#open = undefined;
    const { queue } = this.#gpu.device;
    open.pass.end();
    andThen?.(open.encoder);
    queue.writeBuffer(this.uniforms, 0, this.#words, 0, open.dispatches * DISPATCH_WORDS);
    queue.submit([open.encoder.finish()]);
    const sent = performance.now();
    this.#inFlight.push(
      queue.onSubmittedWorkDone().then(
        () => this.#learn(open, sent),
        () => {},
      ),
    );
  }

  /** Waits while too much is in flight. */
  async keepPace(): Promise<void> {
    while (this.#inFlight.length >= SUBMITS_IN_FLIGHT) await awaitGpu(this.#inFlight.shift() as Promise<void>);
    this.#signal?.throwIfAborted();
  }

  #learn({ load, programs }: Submit, sent: number): void {
    const now = performance.now();
    const elapsed = now - Math.max(sent, this.#lastDone);
    this.#lastDone = now;
    const allowed = SUBMIT_MILLISECONDS + 2 * this.#gpu.latency;
    // A small submit that was quick says little, as its time is mostly overhead.
    if (load < 0.5 && elapsed < allowed) return;
    const speedUp = Math.min(Math.max((load * allowed) / elapsed, 1 / 4), 3);
    // Each program takes the share of the correction that it had of the load.
    for (const [program, { work, pace }] of programs) program.pace = pace * speedUp ** (work / pace / load);
  }
}
