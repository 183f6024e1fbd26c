/** Time and GPU memory at ten times the samples, dates or assets. */
import { currentGpu } from '../src/engine/backends/gpu/backend.ts';
import type { Resource } from '../src/engine/backends/gpu/memory.ts';
import { run, type Scenario } from '../src/index.ts';
import { gbmOption } from '../test/support/cases.ts';
import { conclude, table } from './table.ts';

const gpu = await currentGpu();
if (typeof gpu === 'string') throw new Error(gpu);

let [held, peak] = [0, 0];
function counted<R extends Resource>(resource: R, bytes: number): R {
  const destroy = resource.destroy.bind(resource);
  peak = Math.max(peak, (held += bytes));
  resource.destroy = () => ((held -= bytes), destroy());
  return resource;
}

const createBuffer = gpu.device.createBuffer.bind(gpu.device);
const createTexture = gpu.device.createTexture.bind(gpu.device);
gpu.device.createBuffer = (descriptor) => counted(createBuffer(descriptor), descriptor.size);
gpu.device.createTexture = (descriptor) => {
  const texture = createTexture(descriptor);
  return counted(texture, texture.width * texture.height * (descriptor.format === 'rgba32uint' ? 16 : 4));
};

const ROUNDS = 5;
/** Samples, dates and assets: the base, and ten times each in turn. */
const SIZES = [
  [4096, 50, 4],
  [40_960, 50, 4],
  [4096, 500, 4],
  [4096, 50, 40],
];

async function seconds(method: object, [samples, dates, count]: number[]): Promise<number> {
  const assets = new Array(count).fill({ spot: 100, volatility: 0.3 });
  const problem = gbmOption({ type: 'asian', dates }, { assets, correlation: 0.4 });
  const { rows } = await run({ problem, methods: [method], samples, replicates: 2 } as Scenario, { backend: 'gpu' });
  return rows[0].seconds;
}

/** The sizes take turns, so that a slow spell of the machine does not fall on one of them alone. */
async function bestTimes(method: object): Promise<number[]> {
  const best = SIZES.map(() => Infinity);
  for (let round = 0; round < ROUNDS; round++) {
    for (const [at, size] of SIZES.entries()) best[at] = Math.min(best[at], await seconds(method, size));
  }
  return best;
}

const rows = [];
const failures = [];
for (const method of [{ points: 'random' }, { points: 'sobol', path: 'pca' }, { points: 'random', lhsd: 'centre' }]) {
  await gpu.scheduler.freeMemory();
  peak = 0;
  const [base, ...larger] = await bestTimes(method);
  rows.push([
    Object.values(method).join(', '),
    ...larger.map((time) => (time / base).toFixed(1)),
    Math.ceil(peak / 2 ** 20),
  ]);
  if (peak > 2 ** 28) failures.push(`${JSON.stringify(method)} held ${peak} bytes`);
}
conclude(
  `${gpu.name}\n\n${table(['method', '10 x samples', '10 x dates', '10 x assets', 'peak MiB'], rows)}`,
  failures,
);
