/** Checks this adapter's WGSL compiler on every kind of kernel, and its results on every reference case. */
import { readdirSync } from 'node:fs';
import { checkAndSetUp } from '../src/engine/planning/check.ts';
import { currentGpu } from '../src/engine/backends/gpu/backend.ts';
import { compileRankers, trialTime } from '../src/engine/backends/gpu/choose-ranker.ts';
import { kernelOf } from '../src/engine/kernel/kernel.ts';
import type { Linked } from '../src/engine/backends/gpu/device.ts';
import { inBuffers, inTextures } from '../src/engine/backends/gpu/memory.ts';
import { linkSerialRanker } from '../src/engine/backends/gpu/serial-ranker.ts';
import { linkSorter } from '../src/engine/backends/gpu/sorter.ts';
import { setUpPipeline } from '../src/engine/kernel/pipeline.ts';
import { tunePlans } from '../src/engine/planning/tune.ts';
import { BackendSupervisor } from '../src/engine/backends/supervisor.ts';
import { run, type Scenario } from '../src/index.ts';
import { disagreements, gbmOption, referenceCases } from '../test/support/cases.ts';
import { kernelVariants } from './variants.ts';
import { conclude } from './table.ts';

const gpu = await currentGpu();
if (typeof gpu === 'string') throw new Error(gpu);
const failures: string[] = [];

const modules = new Map<string, string>();
const unused = new Set(
  readdirSync('shaders', { recursive: true, encoding: 'utf8' }).filter(
    (name) => name.endsWith('.wgsl') && !name.includes('float64'),
  ),
);
// Each of the two adapters compiles the files of its own kind of memory.
for (const { file, scratchFile } of [inBuffers, inTextures])
  for (const own of [file, scratchFile]) unused.delete(`${own}.wgsl`);
function add({ code, files }: Linked, name: string): void {
  modules.set(code, name);
  for (const file of files) unused.delete(`${file}.wgsl`);
}

add(linkSorter(gpu, { tiled: true }), 'the sort');
add(linkSorter(gpu, { ofValues: true }), 'the sort of losses');
add(gpu.link({ files: ['gpu/rank/trial'] }), 'the trial of rankers');
add(gpu.link({ files: ['gpu/rank/buckets'] }), 'the buckets');
add(linkSerialRanker(gpu), 'the serial ranker');
add(gpu.link({ files: ['gpu/sums'], constants: { CONTROLLED: true, WEIGHTED: true } }), 'the sums');
const supervisor = await BackendSupervisor.open({ backend: 'cpu' });
for (const { probe, branches, ...variant } of kernelVariants()) {
  const { scenario, problem, methods } = checkAndSetUp(variant);
  for (const settings of methods.filter((method) => method !== 'auto')) {
    const [{ plan }] = await tunePlans({ parameters: scenario.problem, problem, seed: 1, supervisor }, settings, 64);
    const { sensitivities } = problem;
    const derivatives = sensitivities?.rows
      .map(({ inputs }) => inputs)
      .filter((inputs) => sensitivities.inKernel(inputs, !!plan.settings.preintegrate));
    const job = {
      pipeline: await setUpPipeline({ ...plan, probe, branches, derivatives }),
      seed: 1,
      replicates: [0],
      from: 0,
      to: 64,
    };
    const { parts, entries } = kernelOf(job, 'float32');
    const { codes, files } = gpu.compileStages(parts(false), entries);
    for (const code of codes)
      add({ code, files }, JSON.stringify({ settings, problem: variant.problem }).slice(0, 400));
  }
}
// A valid module can still fail in the driver, so each is made into its pipelines.
for (const [code, name] of modules) {
  const entries = [...code.matchAll(/@workgroup_size\(\d+\)\s+fn (\w+)/g)].map(([, entry]) => entry);
  if (entries.length === 0) failures.push(`${name}: has no entry point`);
  await Promise.all(entries.map((entry) => gpu.program(code, entry))).catch((error: Error) =>
    failures.push(`${name}: ${error.message}`),
  );
}
failures.push(...[...unused].map((file) => `no variant compiles shaders/${file}`));

for (const [at, ranker] of (await compileRankers(gpu)).entries()) {
  if ((await trialTime(gpu, ranker)) === Infinity) failures.push(`ranker ${at + 1} gives wrong ranks`);
}

// Sizes that are no whole row of a texture, and one past the serial ranker's longest.
for (const samples of [13, 5001, 70_000]) {
  const problem = gbmOption({ type: 'asian', dates: 5 });
  const scenario = { problem, methods: [{ points: 'random', lhsd: 'centre' }], samples, replicates: 3 } as Scenario;
  const [found, expected] = [await run(scenario, { backend: 'gpu' }), await run(scenario, { backend: 'cpu' })].map(
    ({ rows }) => rows[0].estimate,
  );
  if (!(Math.abs(found / expected - 1) < 1e-5)) failures.push(`LHSD of ${samples} gives ${found}, not ${expected}`);
}

for (const reference of referenceCases) {
  const tolerance = 2e-3 * Math.max(...reference.values);
  const { rows } = await run({ problem: reference.problem, methods: ['auto'], tolerance } as Scenario, {
    backend: 'gpu',
  });
  const unmet = rows.filter((row) => !(row.high !== null && row.high - row.estimate <= tolerance));
  failures.push(
    ...disagreements(rows, reference),
    ...unmet.map((row) => `${reference.name}, ${row.output}: the tolerance was not met`),
  );
}

conclude(
  `${gpu.name}: ${modules.size} shader variants compile, and ${referenceCases.length} reference cases agree under "auto".`,
  failures,
);
