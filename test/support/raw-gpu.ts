import { currentGpu } from '../../src/engine/backends/gpu/backend.ts';
import { rankBuffers } from '../../src/engine/backends/gpu/layout.ts';
import { Workspace } from '../../src/engine/backends/gpu/workspace.ts';

export async function gpuOrFail() {
  const gpu = await currentGpu();
  if (typeof gpu === 'string') throw new Error(gpu);
  return gpu;
}

/** Puts `input` in the engine's `columns` buffer, lets `action` launch kernels, and gives the buffer back. */
export async function onColumns(input, action, { keys = 0, numbers = new Uint32Array(1) } = {}) {
  const gpu = await gpuOrFail();
  const space = new Workspace(
    gpu,
    { values: 0, columns: input.length, carry: 0, readout: 0, ...rankBuffers(keys, true) },
    numbers,
  );
  try {
    gpu.device.queue.writeBuffer(space.columns, 0, input);
    await action(gpu, space);
    return (await space.read([[space.columns, input.length]])).slice(0, input.byteLength);
  } finally {
    space.destroy();
  }
}
