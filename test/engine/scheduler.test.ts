/** The scheduler on modelled devices, whose clock is simulated. Times are in milliseconds. */
import { afterEach, describe, expect, it, vi } from 'vitest';
import { currentGpu } from '../../src/engine/backends/gpu/backend.ts';
import { chooseRanker } from '../../src/engine/backends/gpu/choose-ranker.ts';
import { Sorter } from '../../src/engine/backends/gpu/sorter.ts';
import { run } from '../../src/index.ts';
import { openingPreset } from '../../src/scenario/presets/opening.ts';
import { gbmOption } from '../support/cases.ts';
import { ModelledDevice, SimulatedTime } from '../support/modelled-gpu.ts';

/** Well short of the watchdog's two seconds. */
const LONGEST_SUBMIT = 700;

let device;
const time = new SimulatedTime();

vi.mock('#platform', async (original) => ({
  ...(await original()),
  findGpu: async () => device.entry,
  awaitGpu: (work) => work,
  whenIdle: () => () => {},
}));

// A model gives no values to compare, but the self-test's job takes its time, and teaches the launcher a path's.
vi.mock('../../src/engine/backends/gpu/self-test.ts', async () => {
  const { execute } = await import('../../src/engine/backends/gpu/execute.ts');
  const { prepare } = await import('../../src/engine/backends/gpu/prepare.ts');
  const selfTest = async (gpu, { pipeline, seed }) =>
    execute(gpu, await prepare(gpu, { pipeline, seed, replicates: [-1], from: 0, to: 32 }), { onOutcome() {} });
  return { selfTest: (...given) => selfTest(...given).then(() => true) };
});

async function open(model) {
  vi.spyOn(performance, 'now').mockImplementation(() => time.now);
  device = new ModelledDevice(time, model);
  const gpu = await currentGpu();
  await time.until(gpu.scheduler.clock());
  return gpu;
}

afterEach(async () => {
  (await currentGpu()).lost = 'the test is over';
  vi.restoreAllMocks();
});

async function timed(scenario, options = {}) {
  device.width = scenario.problem.model.assets.length;
  Object.assign(device, { submits: [], dispatches: [], buffersMade: 0 });
  const start = time.now;
  const { rows } = await time.until(run(scenario, { backend: 'gpu', ...options }));
  return { rows, elapsed: time.now - start };
}

function basket(assets, dates, paths, method = { points: 'random' }) {
  const model = { assets: new Array(assets).fill({ spot: 100, volatility: 0.2 }), correlation: 0.4 };
  return {
    problem: gbmOption({ type: 'asian', dates }, model),
    methods: [method],
    samples: paths / 16,
    replicates: 16,
  };
}

const gpus = {
  integrated: { lanes: 1536, stepTime: 1e-3 },
  'with 28 ms a basket path': { lanes: 16_384, stepTime: 28 / 2500 },
  middling: { lanes: 20_480, stepTime: 4e-4 },
  large: { lanes: 131_072, stepTime: 1e-3 },
};
const browsers = {
  prompt: {},
  'prompt, without timestamps': { tick: 0 },
  'on a timer': { timer: 100 },
  'on a timer, with timestamps in ticks of 83 ns': { timer: 100, tick: 83 },
  'on a timer, without timestamps': { timer: 100, tick: 0 },
};
/** Assets, dates and paths: many batches of short paths, a part of a wave, a few waves, many, and paths that are cut. */
const jobs = [
  [1, 8, 2 ** 23],
  [10, 250, 2 ** 13],
  [10, 250, 2 ** 17],
  [10, 250, 2 ** 20],
  [10, 2000, 2 ** 15],
];

describe.each(Object.keys(gpus))('on a GPU that is %s', (gpu) => {
  it.each(Object.keys(browsers))('keeps within 1.5 times the ideal in a browser that is %s', async (browser) => {
    const { lanes, stepTime } = gpus[gpu];
    for (const [assets, dates, paths] of jobs) {
      const opened = await open({ ...gpus[gpu], ...browsers[browser] });
      const pathTime = assets * dates * stepTime;
      const roundTrip = device.timer + device.latency;
      const ideal = Math.ceil(paths / lanes) * pathTime + roundTrip;
      // A new kernel is first tested, and its dispatches then widen in a few steps. A timer alone tells less at each.
      const learning = (device.timer && !device.tick ? 8 : 5) * (pathTime + roundTrip);
      for (const allowance of [learning, 0]) {
        const { elapsed } = await timed(basket(assets, dates, paths));
        expect(elapsed - allowance, `${[assets, dates, paths]}`).toBeLessThan(1.5 * ideal);
        expect(Math.max(...device.submits)).toBeLessThan(LONGEST_SUBMIT);
      }
      opened.lost = 'the next job gets a new device';
    }
  });
});

it('takes under 0.33 s for eight waves of paths of 28 ms, even the first time', async () => {
  await open(gpus['with 28 ms a basket path']);
  expect((await timed(basket(10, 250, 2 ** 17))).elapsed).toBeLessThan(1.5 * 8 * 28);
});

it('cuts a path of five seconds by dates', async () => {
  await open({ lanes: 16_384, stepTime: 0.05 });
  await timed(basket(10, 10_000, 2 ** 10));
  expect(Math.max(...device.submits)).toBeLessThan(LONGEST_SUBMIT);
});

it('shortens its submits again when the device slows down', async () => {
  await open(gpus.middling);
  await timed(basket(10, 250, 2 ** 21));
  device.stepTime *= 8;
  await timed(basket(10, 250, 2 ** 21));
  expect(Math.max(...device.submits.slice(3))).toBeLessThan(Math.max(...device.submits) / 2);
});

it.each([1, 83])("gives the GPU's time and not the timer's, from timestamps in ticks of %i ns", async (tick) => {
  await open({ lanes: 16_384, stepTime: 20 / 2500, timer: 100, tick });
  const scenario = basket(10, 250, 2 ** 14, { points: 'sobol', path: 'walk' });
  await timed(scenario);
  const { rows, elapsed } = await timed(scenario);
  expect(rows[0].seconds / 0.02).toBeCloseTo(1, 1);
  expect(elapsed).toBe(100);
});

it('compares a method with plain paths that fill the GPU as it does', async () => {
  await open(gpus.middling);
  const scenario = basket(10, 250, 2 ** 16, { points: 'random', antithetic: true });
  await timed(scenario);
  await timed(scenario);
  const counts = device.dispatches.filter(({ entry }) => entry === 'main').map(({ count }) => count);
  expect(counts).toEqual([2 ** 16, 2 ** 16]);
});

it('takes timestamps for nanoseconds although the device stalls during a probe', async () => {
  for (let stalled = 1; stalled < 5; stalled++) {
    const opening = open({ ...gpus.middling, latency: 4 });
    const { submit } = device.queue;
    device.queue.submit = (commands) => {
      if (device.submits.length === stalled) device.busyUntil = time.now + 200;
      submit(commands);
    };
    const gpu = await opening;
    expect(await gpu.scheduler.clock()).toEqual({ latency: expect.closeTo(4), tick: 1e-6 });
    gpu.lost = 'the next stall gets a new device';
  }
});

it('measures the period of a timer, at whatever phase it starts', async () => {
  for (const phase of [1, 50, 99]) {
    time.now = 100 * Math.ceil(time.now / 100) + phase;
    const gpu = await open({ ...gpus.middling, timer: 100 });
    expect((await gpu.scheduler.clock()).latency).toBe(100);
    gpu.lost = 'the next phase gets a new device';
  }
});

it('runs the opening preset in one round trip, with the buffers that it has, and the sizes of a method in one dispatch', async () => {
  await open({ ...gpus.middling, timer: 100 });
  const { scenario } = openingPreset;
  await timed(scenario);
  await timed(scenario);
  const { rows, elapsed } = await timed(scenario);
  expect(rows).toHaveLength(16);
  expect(elapsed).toBe(100);
  expect(device.buffersMade).toBe(0);
  await timed({ ...scenario, methods: [{ points: 'random' }] });
  expect(device.dispatches.filter(({ entry }) => entry === 'main')).toEqual([{ entry: 'main', count: 8 * 1024 }]);
});

it('stops sending work when it is cancelled', async () => {
  await open(gpus.integrated);
  const stop = new AbortController();
  const end = time.now + 300;
  void time.at(end).then(() => stop.abort(new Error('enough')));
  await expect(timed(basket(10, 250, 2 ** 22), { signal: stop.signal })).rejects.toThrow('enough');
  await time.until(time.at(end + 1000));
  expect(device.busyUntil - end).toBeGreaterThan(0);
  expect(device.busyUntil - end).toBeLessThan(100);
});

it('chooses the ranker for the size in hand', async () => {
  // Here dealing keys into buckets slows down once a segment outgrows a cache.
  const timeOf = (entry, { sizeBits }) => (entry === 'dealKeys' && sizeBits > 16 ? 4000 : 16);
  const gpu = await open({ ...gpus.middling, timeOf });
  expect(await time.until(chooseRanker(gpu, 2 ** 16))).not.toBeInstanceOf(Sorter);
  expect(await time.until(chooseRanker(gpu, 2 ** 20))).toBeInstanceOf(Sorter);
});
