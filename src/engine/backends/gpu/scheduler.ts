import { awaitGpu, whenIdle } from '#platform';
import { BackendError } from '../backend.ts';
import { oneAtATime } from '../turns.ts';
import { measureClock, type Clock } from './clock.ts';
import { Launcher } from './launcher.ts';
import { grownSizes, isSmall, type Sizes } from './layout.ts';
import type { Memory } from './memory.ts';
import { Submits } from './submits.ts';
import { Workspace } from './workspace.ts';

/** Memory is given back when no job has come for this long. */
const IDLE_MILLISECONDS = 5000;

/** What a job needs of the device. */
export interface Booking {
  sizes: Omit<Sizes, 'numbers'>;
  numbers: Uint32Array<ArrayBuffer>;
  signal?: AbortSignal;
}

/**
 * Gives a device's jobs their turns. A turn ends when the job's work is submitted, so no job waits for another's
 * results.
 */
export class Scheduler {
  readonly #device: GPUDevice;
  readonly #layout: GPUBindGroupLayout;
  readonly #memory: Memory;
  readonly #submits: Promise<Submits>;
  readonly #inTurn = oneAtATime();
  #space: Workspace | undefined;
  #jobs = 0;
  #cancelFreeing: (() => void) | undefined;

  constructor(device: GPUDevice, layout: GPUBindGroupLayout, memory: Memory) {
    this.#device = device;
    this.#layout = layout;
    this.#memory = memory;
    // A device that fails its probes fails its first job too, which reports it.
    this.#submits = measureClock(device)
      .catch((): Clock => ({ latency: 0 }))
      .then((clock) => new Submits(device, clock));
  }

  async clock(): Promise<Clock> {
    return (await this.#submits).clock;
  }

  /**
   * A readback of work that WebGPU rejected would be zeros, so nothing is launched until the buffers are known to
   * exist.
   */
  async #allocate(sizes: Sizes): Promise<Workspace> {
    const device = this.#device;
    device.pushErrorScope('validation');
    device.pushErrorScope('out-of-memory');
    const space = new Workspace(device, this.#layout, this.#memory, sizes);
    try {
      const [outOfMemory, invalid] = await awaitGpu(Promise.all([device.popErrorScope(), device.popErrorScope()]));
      const refusal = outOfMemory ?? invalid;
      if (refusal) throw new BackendError(`the adapter refused a buffer (${refusal.message})`);
      return space;
    } catch (error) {
      space.destroy();
      throw error;
    }
  }

  async #spaceFor(needed: Sizes, submits: Submits): Promise<Workspace> {
    const held = this.#space?.sizes;
    const sizes = grownSizes(held, needed, this.#memory.scratchWords);
    if (sizes === held) return this.#space!;
    // A buffer that is destroyed lasts until the work on it is done.
    if (held && !isSmall(held, sizes)) await submits.idle();
    this.#space?.destroy();
    this.#space = undefined;
    return (this.#space = await this.#allocate(sizes));
  }

  /** Lets `launch` send a job's work, waits until that is done, and gives the seconds that it took on the device. */
  async run({ sizes, numbers, signal }: Booking, launch: (launcher: Launcher) => Promise<void>): Promise<number> {
    const submits = await this.#submits;
    let launcher: Launcher | undefined;
    this.#jobs++;
    this.#cancelFreeing?.();
    try {
      await this.#inTurn(async () => {
        await submits.room();
        signal?.throwIfAborted();
        const space = await this.#spaceFor({ ...sizes, numbers: numbers.length }, submits);
        space.begin(numbers);
        await launch((launcher = new Launcher(space, submits, signal)));
      });
      return await launcher!.finish();
    } catch (error) {
      launcher?.abandon(error);
      throw error;
    } finally {
      if (--this.#jobs === 0) this.#cancelFreeing = whenIdle(() => void this.freeMemory(), IDLE_MILLISECONDS);
    }
  }

  async freeMemory(): Promise<void> {
    const submits = await this.#submits;
    await this.#inTurn(async () => {
      await submits.idle();
      this.#space?.destroy();
      this.#space = undefined;
      submits.freeMemory();
    });
  }
}
