import { awaitGpu } from '#platform';
import { UndoneWork } from '../backend.ts';
import type { Gpu } from './device.ts';
import { Launcher } from './launcher.ts';
import type { Layout } from './layout.ts';
import { createBuffer, Usage, type Resource } from './memory.ts';

const LAUNCH_BYTES = 80;
const MAP_READ = 1;

type Buffers = Record<Exclude<keyof Layout['buffers'], 'columns'>, GPUBuffer>;

const bindingOf = (resource: Resource): GPUBindingResource =>
  'createView' in resource ? resource.createView() : { buffer: resource };

/** The memory of one job. None of it outlives the job. */
export class Workspace {
  readonly launcher: Launcher;
  readonly buffers: Buffers;
  readonly columns: Resource;
  /** For the stages of a sample and the sorting of their `values`, and for ranking their `columns`. */
  readonly groups: Record<'stages' | 'ranks', GPUBindGroup>;
  readonly #device: GPUDevice;
  readonly #owned: Set<Resource>;
  readonly #finished: GPUBuffer;

  constructor(
    gpu: Gpu,
    { columns, ...sizes }: Layout['buffers'],
    numbers: Uint32Array<ArrayBuffer>,
    signal?: AbortSignal,
  ) {
    this.#device = gpu.device;
    this.launcher = new Launcher(gpu, signal);
    const shared = gpu.memory.create(gpu.device, numbers, columns, sizes.buckets);
    this.columns = shared[2];
    this.#owned = new Set([this.launcher.uniforms, ...shared]);
    this.buffers = Object.fromEntries(
      Object.entries(sizes).map(([name, words]) => [name, this.#create(words, Usage.storage | Usage.copySource)]),
    ) as Buffers;
    this.#finished = this.#create(1, Usage.storage | Usage.copySource);
    const { values, carry, pairs, readout, buckets, places } = this.buffers;
    const bind = (own: GPUBuffer[]): GPUBindGroup =>
      gpu.device.createBindGroup({
        layout: gpu.bindings,
        entries: [
          { buffer: this.launcher.uniforms, size: LAUNCH_BYTES },
          ...[...shared, readout, ...own, pairs, this.#finished].map(bindingOf),
        ].map((resource, binding) => ({ binding, resource })),
      });
    this.groups = { stages: bind([values, carry]), ranks: bind([buckets, places]) };
  }

  #create(words: number, usage: number): GPUBuffer {
    const buffer = createBuffer(this.#device, words, usage);
    this.#owned.add(buffer);
    return buffer;
  }

  /** The leading words of some buffers, one after another, once the work launched so far is done. Throws if some of it was not. */
  async read(wanted: [GPUBuffer, words: number][]): Promise<ArrayBuffer> {
    const parts: typeof wanted = [...wanted, [this.#finished, 1]];
    const { due } = this.launcher;
    const length = wanted.reduce((total, [, words]) => total + words, 0);
    const staging = this.#create(length + 1, Usage.mapRead | Usage.copyTarget);
    this.launcher.submit((encoder) => {
      let offset = 0;
      for (const [buffer, words] of parts) {
        encoder.copyBufferToBuffer(buffer, 0, staging, 4 * offset, 4 * words);
        offset += words;
      }
    });
    await awaitGpu(staging.mapAsync(MAP_READ));
    const data = staging.getMappedRange().slice(0);
    staging.destroy();
    this.#owned.delete(staging);
    if (new Uint32Array(data)[length] !== due) throw new UndoneWork();
    return data.slice(0, 4 * length);
  }

  destroy(): void {
    for (const resource of this.#owned) resource.destroy();
  }
}
