/** Checks this adapter's WGSL compiler on every kind of kernel, and its results on every reference case. */
import { readdirSync } from 'node:fs';
import { currentGpu } from '../src/engine/backends/gpu/backend.ts';
import { candidatesOf, trialTime } from '../src/engine/backends/gpu/choose-ranker.ts';
import { kernelOf } from '../src/engine/kernel/kernel.ts';
import type { Linked } from '../src/engine/backends/gpu/device.ts';
import { inBuffers, inTextures } from '../src/engine/backends/gpu/memory.ts';
import { linkSerialRanker } from '../src/engine/backends/gpu/serial-ranker.ts';
import { linkSorter } from '../src/engine/backends/gpu/sorter.ts';
import { run, type Scenario } from '../src/index.ts';
import { disagreements, gbmOption, referenceCases } from '../test/support/cases.ts';
import { variantJobs } from './variants.ts';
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
for await (const { job, name } of variantJobs()) {
  const { parts, entries } = kernelOf(job, 'float32');
  const { codes, files } = gpu.compileStages(parts(false), entries);
  for (const code of codes) add({ code, files }, name);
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

for (const [at, compile] of candidatesOf(gpu).entries()) {
  for (const bits of [12, 18]) {
    if ((await trialTime(gpu, await compile(), bits)) === Infinity)
      failures.push(`ranker ${at + 1} gives wrong ranks of 2^${bits} keys`);
  }
}

async function compareBackEnds(name: string, scenario: object): Promise<void> {
  const estimateOn = async (backend: 'gpu' | 'cpu'): Promise<number> =>
    (await run(scenario as Scenario, { backend })).rows[0].estimate;
  const [found, expected] = [await estimateOn('gpu'), await estimateOn('cpu')];
  if (!(Math.abs(found / expected - 1) < 1e-5)) failures.push(`${name} gives ${found}, not ${expected}`);
}

// Sizes that are no whole row of a texture, and one past the serial ranker's longest.
for (const samples of [13, 5001, 70_000]) {
  const [problem, method] = [gbmOption({ type: 'asian', dates: 5 }), { points: 'random', lhsd: 'centre' }];
  await compareBackEnds(`LHSD of ${samples}`, { problem, methods: [method], samples, replicates: 3 });
}

// Paths with more rounds of loops than lavapipe allows an invocation: by their length, and by 32 rounds for each coordinate.
for (const [count, dates, method] of [
  [30, 700, { points: 'random' }],
  [30, 700, { points: 'random', lhsd: 'centre' }],
  [30, 700, { path: 'pca' }],
  [60, 100, { path: 'walk', preintegrate: true }],
  [10, 400, { path: 'walk', randomize: 'linear' }],
] as const) {
  const assets = new Array(count).fill({ spot: 100, volatility: 0.3 });
  const problem = gbmOption({ type: 'asian', dates }, { assets, correlation: 0.4 });
  await compareBackEnds(`${count} assets on ${dates} dates`, {
    problem,
    methods: [method],
    samples: 64,
    replicates: 2,
  });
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
