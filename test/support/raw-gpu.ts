import { currentGpu } from '../../src/engine/backends/gpu/backend.ts';
import { rankSizes } from '../../src/engine/backends/gpu/layout.ts';

export async function gpuOrFail() {
  const gpu = await currentGpu();
  if (typeof gpu === 'string') throw new Error(gpu);
  return gpu;
}

/** The next run gets a device that has allocated, compiled and tested nothing. */
export async function freshDevice() {
  const { device } = await gpuOrFail();
  device.destroy();
  await device.lost;
}

/** Puts `input` in the engine's `columns` buffer, lets `action` launch kernels, and gives the buffer back. */
export async function onColumns(input, action, { keys = 0, numbers = new Uint32Array(1) } = {}) {
  const gpu = await gpuOrFail();
  const sizes = {
    values: 0,
    columns: input.length,
    carry: 0,
    readout: 0,
    staging: input.length,
    ...rankSizes(keys, true),
  };
  let output;
  await gpu.scheduler.run({ sizes, numbers }, async (launcher) => {
    const { columns } = launcher.space;
    gpu.device.queue.writeBuffer(columns, 0, input);
    await action(gpu, launcher);
    await launcher.read([[columns, input.length]], (data) => (output = data.slice(0, input.byteLength)));
  });
  return output;
}
