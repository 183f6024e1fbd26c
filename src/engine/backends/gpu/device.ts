import { awaitGpu, findGpu } from '#platform';
import { toPlainWgsl, toWgsl, type CompiledWgsl } from '../../../compiler/compile.ts';
import type { ShaderPart } from '../../../compiler/shader-part.ts';
import { Recent } from '../../../math/recent.ts';
import { BackendError } from '../backend.ts';
import { inBuffers, inTextures, type BindingLayout, type Memory } from './memory.ts';

const COMPUTE_STAGE = 4;

/** An entry point, compiled. `pace` is how much of its work this adapter does in one submit. */
export interface Program {
  pipeline: GPUComputePipeline;
  pace: number;
}

export type Linked = ReturnType<typeof toPlainWgsl>;

const FIRST_PACE = 2 ** 17;

/** A device with WebGPU's default limits, and the programs compiled for it. */
export class Gpu {
  readonly device: GPUDevice;
  readonly name: string;
  /** It runs on the processor, and so wants its work in pieces that fit a cache. */
  readonly software: boolean;
  readonly memory: Memory;
  readonly bindings: GPUBindGroupLayout;
  /** How long the adapter takes to report that no work is done, in milliseconds. */
  latency = 0;
  lost: string | undefined;
  readonly #slowShifts: boolean;
  readonly #layout: GPUPipelineLayout;
  readonly #linked = new Recent<Linked>(32);
  readonly #modules = new Recent<{ module: GPUShaderModule; programs: Map<string, Promise<Program>> }>(64);

  constructor(device: GPUDevice, info: GPUAdapterInfo) {
    this.device = device;
    const parts = [info.vendor, info.architecture].filter((part) => part && !/^\d+$/.test(part));
    this.name = info.description || parts.join(' ') || 'unnamed adapter';
    this.software =
      info.isFallbackAdapter || /swiftshader|llvmpipe|basic render/i.test(`${this.name} ${info.architecture}`);
    this.#slowShifts = /swiftshader/i.test(`${this.name} ${info.architecture}`);
    void device.lost.then(({ message }) => (this.lost = message || 'no reason given'));
    this.memory = /llvmpipe/i.test(this.name) ? inTextures : inBuffers;
    const layouts: BindingLayout[] = [
      { buffer: { type: 'uniform', hasDynamicOffset: true } },
      ...this.memory.layouts,
      ...new Array<BindingLayout>(5).fill({ buffer: { type: 'storage' } }),
    ];
    const entries = layouts.map((layout, binding) => ({ binding, visibility: COMPUTE_STAGE, ...layout }));
    this.bindings = device.createBindGroupLayout({ entries });
    this.#layout = device.createPipelineLayout({ bindGroupLayouts: [this.bindings] });
  }

  /** The module of a kernel that only the GPU runs, with this adapter's way to memory. */
  link(...parts: ShaderPart[]): Linked {
    const own = { files: [this.memory.file], constants: { SLOW_SHIFTS: this.#slowShifts } };
    return this.#linked.get(JSON.stringify(parts), () => toPlainWgsl([...parts, own]));
  }

  /** The modules of the stages of a sample. Each has the entry point `main`. */
  compileStages(parts: ShaderPart[], entries: string[]): CompiledWgsl {
    const { codes, files, ...rest } = toWgsl(parts, entries, { slowShifts: this.#slowShifts });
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
      return { pipeline: await awaitGpu(this.device.createComputePipelineAsync(descriptor)), pace: FIRST_PACE };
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

/** The adapter's device, or why there is none. */
export async function openGpu(): Promise<Gpu | string> {
  const entry = await findGpu();
  if (typeof entry === 'string') return entry;
  try {
    const adapter = await entry.requestAdapter({ powerPreference: 'high-performance' });
    if (!adapter) return 'WebGPU found no adapter';
    const { info } = adapter;
    const gpu = new Gpu(await adapter.requestDevice(), info);
    const waits = [];
    for (let trial = 0; trial < 2; trial++) {
      const start = performance.now();
      gpu.device.queue.submit([]);
      await awaitGpu(gpu.device.queue.onSubmittedWorkDone());
      waits.push(performance.now() - start);
    }
    gpu.latency = Math.min(...waits);
    return gpu;
  } catch (error) {
    return `WebGPU did not start (${(error as Error).message})`;
  }
}
