/** Where kernels keep what they read most: in buffers, or in textures on an adapter that reads those faster. */

/** WebGPU's flags, which are not globals in Node. */
export const Usage = {
  mapRead: 1,
  copySource: 4,
  copyTarget: 8,
  uniform: 64,
  storage: 128,
  queryResolve: 512,
} as const;
export const MAP_READ = 1;
const TextureUsage = { copyTarget: 2, sampled: 4, storage: 8 } as const;
const ROW_TEXELS = 4096;
/** Unused texels at the end of a row, so that rows do not all fall in the same sets of a processor's cache. */
const SKEW = 16;
/** Compatibility mode allows only half of this. */
export const TEXTURE_SIDE = 8192;

export type Resource = GPUBuffer | GPUTexture;
export type BindingLayout = Omit<GPUBindGroupLayoutEntry, 'binding' | 'visibility'>;

export interface Memory {
  /** The shader files that reach it: the one in every module, and the serial ranker's. */
  file: string;
  scratchFile: string;
  /** The words that it takes for each key that is ranked at once, beside the rank buffers. */
  scratchWords: number;
  /** Bindings 1 to 3. The first is the numbers and the last the columns. */
  layouts: BindingLayout[];
  /** Sizes are in words. There is a bucket for each key that is ranked at once. */
  create(device: GPUDevice, sizes: Record<'numbers' | 'columns' | 'buckets', number>): Resource[];
  upload(queue: GPUQueue, target: Resource, numbers: Uint32Array<ArrayBuffer>): void;
}

export function createBuffer(device: GPUDevice, words: number, usage: number): GPUBuffer {
  return device.createBuffer({ size: 4 * Math.max(words, 4), usage });
}

export const inBuffers: Memory = {
  file: 'gpu/memory/buffers',
  scratchFile: 'gpu/rank/scratch-buffers',
  scratchWords: 0,
  layouts: (['read-only-storage', 'read-only-storage', 'storage'] as const).map((type) => ({ buffer: { type } })),
  upload: (queue, target, numbers) => queue.writeBuffer(target as GPUBuffer, 0, numbers),
  create(device, { numbers, columns }) {
    const tables = createBuffer(device, numbers, Usage.storage | Usage.copyTarget);
    return [tables, tables, createBuffer(device, columns, Usage.storage | Usage.copySource | Usage.copyTarget)];
  },
};

const WORDS: BindingLayout = { storageTexture: { format: 'r32uint', access: 'read-write' } };
const rowsFor = (texels: number): number => Math.max(1, Math.ceil(texels / ROW_TEXELS));

/** Lavapipe fills a vector from a buffer one lane at a time through the stack, but gathers from a texture. */
export const inTextures: Memory = {
  file: 'gpu/memory/textures',
  scratchFile: 'gpu/rank/scratch-texture',
  scratchWords: 3,
  layouts: [{ texture: { sampleType: 'uint' } }, WORDS, WORDS],
  upload(queue, target, numbers) {
    const size = [ROW_TEXELS, rowsFor(numbers.length / 4)];
    const padded = new Uint32Array(4 * size[0] * size[1]);
    padded.set(numbers);
    queue.writeTexture({ texture: target as GPUTexture }, padded, { bytesPerRow: 16 * ROW_TEXELS }, size);
  },
  create(device, { numbers, columns, buckets }) {
    const texture = device.createTexture({
      size: [ROW_TEXELS, rowsFor(numbers / 4)],
      format: 'rgba32uint',
      usage: TextureUsage.sampled | TextureUsage.copyTarget,
    });
    const words = (rows: number): GPUTexture =>
      device.createTexture({ size: [ROW_TEXELS + SKEW, rows], format: 'r32uint', usage: TextureUsage.storage });
    return [texture, words(this.scratchWords * rowsFor(buckets)), words(rowsFor(columns))];
  },
};
