import { awaitGpu, findGpu } from '#platform';
import { toPlainWgsl, toWgsl, type CompiledWgsl } from '../../../compiler/compile.ts';
import type { ShaderPart } from '../../../compiler/shader-part.ts';
import { Recent } from '../../../math/recent.ts';
import { BackendError } from '../backend.ts';
import type { Program } from './launcher.ts';
import { inBuffers, inTextures, TEXTURE_SIDE, type BindingLayout, type Memory } from './memory.ts';
import { Pace } from './pace.ts';
import { Scheduler } from './scheduler.ts';

const COMPUTE_STAGE = 4;
const STORAGE_BUFFERS = 8;

export type Linked = ReturnType<typeof toPlainWgsl>;

/** A device with WebGPU's default limits, and the programs compiled for it. */
export class Gpu {
  readonly device: GPUDevice;
  readonly name: string;
  /** It runs on the processor, and so wants its work in pieces that fit a cache. */
  readonly software: boolean;
  readonly memory: Memory;
  readonly scheduler: Scheduler;
  lost: string | undefined;
  readonly #layout: GPUPipelineLayout;
  readonly #linked = new Recent<Linked>(32);
  readonly #modules = new Recent<{ module: GPUShaderModule; programs: Map<string, Promise<Program>> }>(64);

  constructor(device: GPUDevice, info: GPUAdapterInfo) {
    this.device = device;
    const parts = [info.vendor, info.architecture].filter((part) => part && !/^\d+$/.test(part));
    this.name = info.description || parts.join(' ') || 'unnamed adapter';
    this.software =
      info.isFallbackAdapter || /swiftshader|llvmpipe|basic render/i.test(`${this.name} ${info.architecture}`);
    void device.lost.then(({ message }) => (this.lost = message || 'no reason given'));
    const textured = /llvmpipe/i.test(this.name) && device.limits.maxTextureDimension2D >= TEXTURE_SIDE;
    this.memory = textured ? inTextures : inBuffers;
    const layouts: BindingLayout[] = [
      { buffer: { type: 'uniform', hasDynamicOffset: true } },
      ...this.memory.layouts,
      ...new Array<BindingLayout>(5).fill({ buffer: { type: 'storage' } }),
      { buffer: { type: 'uniform' } },
    ];
    const entries = layouts.map((layout, binding) => ({ binding, visibility: COMPUTE_STAGE, ...layout }));
    const bindings = device.createBindGroupLayout({ entries });
    this.#layout = device.createPipelineLayout({ bindGroupLayouts: [bindings] });
    this.scheduler = new Scheduler(device, bindings, this.memory);
  }

  /** The module of a kernel that only the GPU runs, with this adapter's way to memory. */
  link(...parts: ShaderPart[]): Linked {
    const own = { files: [this.memory.file] };
    return this.#linked.get(JSON.stringify(parts), () => toPlainWgsl([...parts, own]));
  }

  /** The modules of the stages of a sample. Each has the entry point `main`. */
  compileStages(parts: ShaderPart[], entries: string[]): CompiledWgsl {
    const { codes, files, ...rest } = toWgsl(parts, entries, { software: this.software });
    const around = this.link({ files: ['gpu/stages'] });
    return { codes: codes.map((code) => code + around.code), files: new Set([...files, ...around.files]), ...rest };
  }

  program(code: string, entryPoint: string): Promise<Program> {
    const { module, programs } = this.#modules.get(code, () => ({
      module: this.#createModule(code),
      programs: new Map(),
    }));
    if (!programs.has(entryPoint)) programs.set(entryPoint, this.#compile(module, entryPoint));
    return programs.get(entryPoint) as Promise<Program>;
  }

  /** Its errors come out when it is compiled. Left uncaught here, Dawn would print them to standard output. */
  #createModule(code: string): GPUShaderModule {
    this.device.pushErrorScope('validation');
    try {
      return this.device.createShaderModule({ code });
    } finally {
      this.device.popErrorScope().catch(() => {});
    }
  }

  async #compile(module: GPUShaderModule, entryPoint: string): Promise<Program> {
    try {
      const descriptor = { layout: this.#layout, compute: { module, entryPoint } };
      const pipeline = await awaitGpu(this.device.createComputePipelineAsync(descriptor));
      return { pipeline, pace: new Pace(this.software) };
    } catch (error) {
      // Only a device that is gone cannot say why, and it may fail so before `lost` does.
      const info = await awaitGpu(module.getCompilationInfo()).catch(
        () => void (this.lost ??= (error as Error).message),
      );
      if (!info || this.lost) throw new BackendError(`the device was lost (${this.lost})`, true);
      const cause = info.messages.find(({ type }) => type === 'error') ?? (error as Error);
      throw new BackendError(`a shader did not compile: ${cause.message}`);
    }
  }
}

/**
 * An older GPU, under OpenGL ES or Direct3D 11, is offered only in compatibility mode. The kernels keep within its
 * limits.
 */
async function findAdapter(entry: GPU): Promise<GPUAdapter | null> {
  const options = { powerPreference: 'high-performance' } as const;
  return (await entry.requestAdapter(options)) ?? entry.requestAdapter({ ...options, featureLevel: 'compatibility' });
}

/** The adapter's device, or why there is none. */
export async function openGpu(): Promise<Gpu | string> {
  const entry = await findGpu();
  if (typeof entry === 'string') return entry;
  try {
    const adapter = await findAdapter(entry);
    if (!adapter) return 'WebGPU found no adapter';
    const { info, features } = adapter;
    const device = await adapter.requestDevice({
      requiredFeatures: features.has('timestamp-query') ? ['timestamp-query'] : [],
      // Early versions of compatibility mode give fewer unless they are asked.
      requiredLimits: { maxStorageBuffersPerShaderStage: STORAGE_BUFFERS },
    });
    return new Gpu(device, info);
  } catch (error) {
    return `WebGPU did not start (${(error as Error).message})`;
  }
}
