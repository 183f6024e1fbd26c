import { expect, it } from 'vitest';
import { toWasm } from '../../src/compiler/compile.ts';
import { withMachine } from '../../src/compiler/wasm/machine.ts';
import { kernelOf } from '../../src/engine/kernel/kernel.ts';
import { variantJobs } from '../../studies/variants.ts';

/** Float64 has the same program as the GPU, and compiles it sooner. */
function valuesOf(job, cut) {
  const { source, channels } = job.pipeline;
  const { parts, entries, sourceState, problemState } = kernelOf(job, 'float64', cut);
  const executable = toWasm(parts(false), entries);
  const rows = { values: channels.count, carry: sourceState + problemState + executable.keptSlopes, columns: 0 };
  return withMachine(executable, job.to, rows, (machine) => {
    for (let step = 0; step < (cut ? source.steps : 1); step++)
      machine.launch('simulate', 0, { replicate: 0, firstStep: step, lastStep: step + 1 });
    return Array.from({ length: channels.count }, (_, channel) => [...machine.read('values', channel)]);
  });
}

it(
  'gives the same values for every kind of kernel when its path is cut after each step',
  { timeout: 900_000 },
  async () => {
    let compared = 0;
    for await (const { job, name } of variantJobs()) {
      if (job.pipeline.ranked || job.pipeline.source.steps < 2) continue;
      expect.soft(valuesOf(job, true), name).toEqual(valuesOf(job, false));
      compared++;
    }
    expect(compared).toBeGreaterThan(100);
  },
);
