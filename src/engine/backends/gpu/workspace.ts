import { UNIFORM_WORDS } from '../../../compiler/numbers.ts';
import { LAUNCH_WORDS } from './launch-fields.ts';
import type { Sizes } from './layout.ts';
import { createBuffer, Usage, type Memory, type Resource } from './memory.ts';
import { MOST_DISPATCHES } from './submits.ts';

const STORAGE = ['values', 'carry', 'pairs', 'buckets', 'places', 'readout', 'finished'] as const;
const ZERO = new Uint32Array(1);

const bindingOf = (resource: Resource): GPUBindingResource =>
  'createView' in resource ? resource.createView() : { buffer: resource };

let lastTicket = 1;

/**
 * The memory that jobs work in. A queue keeps its order, so a job can take it over as soon as the one before is
 * submitted.
 */
export class Workspace {
  readonly device: GPUDevice;
  readonly sizes: Sizes;
  readonly buffers: Record<(typeof STORAGE)[number], GPUBuffer>;
  readonly columns: Resource;
  /** For the stages of a sample and the sorting of their `values`, and for ranking their `columns`. */
  readonly groups: Record<'stages' | 'ranks', GPUBindGroup>;
  /** The fields of each dispatch of the next submit. */
  readonly launches = new Uint32Array(MOST_DISPATCHES * LAUNCH_WORDS);
  readonly #memory: Memory;
  readonly #shared: Resource[];
  readonly #uniforms: Record<'launches' | 'header', GPUBuffer>;

  constructor(device: GPUDevice, layout: GPUBindGroupLayout, memory: Memory, sizes: Sizes) {
    this.device = device;
    this.sizes = sizes;
    this.#memory = memory;
    this.#shared = memory.create(device, sizes);
    this.columns = this.#shared[2];
    const uniform = (words: number): GPUBuffer => createBuffer(device, words, Usage.uniform | Usage.copyTarget);
    this.#uniforms = { launches: uniform(this.launches.length), header: uniform(UNIFORM_WORDS) };
    const usage = Usage.storage | Usage.copySource | Usage.copyTarget;
    this.buffers = Object.fromEntries(
      STORAGE.map((name) => [name, createBuffer(device, { ...sizes, finished: 1 }[name], usage)]),
    ) as Workspace['buffers'];
    const { values, carry, pairs, readout, buckets, places, finished } = this.buffers;
    const bind = (own: GPUBuffer[]): GPUBindGroup =>
      device.createBindGroup({
        layout,
        entries: [
          { buffer: this.#uniforms.launches, size: 4 * LAUNCH_WORDS },
          ...[...this.#shared, readout, ...own, pairs, finished, this.#uniforms.header].map(bindingOf),
        ].map((resource, binding) => ({ binding, resource })),
      });
    this.groups = { stages: bind([values, carry]), ranks: bind([buckets, places]) };
  }

  /**
   * Gives it a job's numbers, and clears the alarm and the count of finished work. The rest stays as the last job left
   * it.
   */
  begin(numbers: Uint32Array<ArrayBuffer>): void {
    const { queue } = this.device;
    this.#memory.upload(queue, this.#shared[0], numbers);
    queue.writeBuffer(this.#uniforms.header, 0, numbers, 0, Math.min(numbers.length, UNIFORM_WORDS));
    queue.writeBuffer(this.buffers.readout, 0, ZERO);
    queue.writeBuffer(this.buffers.finished, 0, ZERO);
  }

  uploadLaunches(dispatches: number): void {
    this.device.queue.writeBuffer(this.#uniforms.launches, 0, this.launches, 0, dispatches * LAUNCH_WORDS);
  }

  /** Odd words of a congruential generator, so that no earlier job's count can pass for this one's. */
  nextTicket(): number {
    return (lastTicket = Math.imul(lastTicket, 0x93d765dd) >>> 0);
  }

  destroy(): void {
    const resources = [...this.#shared, ...Object.values(this.buffers), ...Object.values(this.#uniforms)];
    for (const resource of new Set(resources)) resource.destroy();
  }
}
