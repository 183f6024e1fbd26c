import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { mergeShards, runShard } from '../../src/engine/shards.ts';
import { run } from '../../src/index.ts';
import { disagreements, gbmOption, referenceCase } from '../support/cases.ts';
import { gpuOrFail } from '../support/raw-gpu.ts';

const asian = referenceCase('asian-16');
const { problem } = asian;
const methods = [{ points: 'random' }, { path: 'walk' }];
const estimates = ({ rows }) => rows.map((row) => row.replicateEstimates);

describe.each(['gpu', 'cpu'])('on the %s', (backend) => {
  it('orders rows by method, size and output, and makes Student intervals', async () => {
    const { rows } = await run({ problem, methods, samples: [1000, 256], replicates: 8 }, { backend });
    const outputs = ['call 45', 'call 50', 'call 55'];
    expect(rows.map((row) => [row.method, row.samples, row.output])).toEqual(
      ['random', 'sobol + walk'].flatMap((method) =>
        [1000, 256].flatMap((samples) => outputs.map((output) => [method, samples, output])),
      ),
    );
    for (const row of rows) {
      expect(row.standardError).toBeCloseTo(row.standardDeviation / Math.sqrt(8), 12);
      expect((row.high - row.low) / 2 / row.standardError).toBeCloseTo(2.364624, 5);
      expect(/power of two/.test(row.notes.join())).toBe(row.method !== 'random' && row.samples === 1000);
    }
    expect(rows[0]).toMatchObject({ varianceRatio: 1, efficiencyRatio: 1 });
    expect(rows[6].varianceRatio).toBeGreaterThan(10);
  });

  it('repeats seed 0 to the bit, and shares no replicate with seed 1', async () => {
    const at = (seed) => run({ problem, methods, samples: 512, seed }, { backend });
    const [first, again, next] = [await at(0), await at(0), await at(1)].map(estimates);
    expect(again).toEqual(first);
    expect(next.flat().filter((value) => first.flat().includes(value))).toEqual([]);
  });

  it('merges shards into the bits of the whole run', async () => {
    const scenario = { problem, methods, samples: [300, 3000], replicates: 7 };
    const shards = [];
    for (const index of [3, 1, 2])
      shards.push(JSON.parse(JSON.stringify(await runShard(scenario, { index, count: 3 }, { backend }))));
    const untimed = ({ rows }) => rows.map((row) => ({ ...row, seconds: 0, efficiencyRatio: 0 }));
    expect(untimed(mergeShards(shards))).toEqual(untimed(await run(scenario, { backend })));
  });

  it('gives unrandomized points no interval, and says when the spot counts', async () => {
    const spotCounts = gbmOption({ type: 'asian', times: [0, 1] });
    const [row] = (await run({ problem: spotCounts, methods: [{ randomize: 'none' }] }, { backend })).rows;
    expect(row).toMatchObject({ replicates: 1, standardError: null, low: null, high: null, varianceRatio: null });
    expect(row.notes.join()).toMatch(/Today's spot counts.*no interval/);
  });

  it('does not take identical centred replicates for an exact answer', async () => {
    const [row] = (
      await run({ problem: gbmOption(), methods: [{ points: 'random', lhsd: 'centre' }], samples: 512 }, { backend })
    ).rows;
    expect(row.standardDeviation).toBeLessThan(1e-5);
    expect(Math.abs(row.estimate - 10.450584)).toBeGreaterThan(1e-3);
    expect(Math.abs(row.estimate - 10.450584)).toBeLessThan(row.high - row.estimate);
    expect(row.notes.join()).toMatch(/widened by an estimate of the bias/);
  });

  it('meets a tolerance, and says what auto chose', async () => {
    const { rows } = await run({ problem, methods: ['auto', { points: 'random' }], tolerance: 0.01 }, { backend });
    expect(rows).toHaveLength(6);
    expect(disagreements(rows, asian)).toEqual([]);
    for (const row of rows) expect(row.high - row.estimate).toBeLessThanOrEqual(0.01);
    expect(rows[0].notes[0]).toMatch(/^Auto chose sobol \+ lt \+ preintegrate: /);
  });

  it('says when the time limit stops it short of a tolerance', async () => {
    const { rows } = await run(
      { problem, methods: [{ points: 'random' }], tolerance: 1e-4, timeLimit: 0.01 },
      { backend },
    );
    expect(rows[0].notes.join()).toMatch(/The tolerance 0.0001 was not met: .*time limit/);
  });

  it('reports progress, stops when aborted with the finished rows kept, and then runs again', async () => {
    const stop = new AbortController();
    const reports = [];
    const onProgress = (progress) => {
      reports.push(progress);
      if (progress.result.rows.length > 0) setTimeout(() => stop.abort(new Error('enough')), 100);
    };
    const endless = { problem, methods: [methods[0]], samples: [64, 2 ** 30], replicates: 1000 };
    await expect(run(endless, { backend, signal: stop.signal, onProgress })).rejects.toThrow('enough');
    expect(reports.at(-1).result.rows.map((row) => row.samples)).toEqual([64, 64, 64]);
    expect(reports.at(-1).fraction).toBeLessThan(0.01);
    expect((await run({ problem, methods, samples: 64 }, { backend })).rows).toHaveLength(6);
  });
});

it("moves a tolerance under float32's floor to float64, or refuses it with the floor", async () => {
  const scenario = { problem: gbmOption(), tolerance: 1e-6 };
  await expect(run(scenario, { backend: 'gpu' })).rejects.toThrow(/^tolerance: 0.000001 is under [\d.]+, the floor/);
  const result = await run(scenario);
  expect(result.backend).toBe('cpu');
  expect(result.notes.join()).toMatch(/Moved to float64.*floor/);
  expect(result.rows[0].estimate).toBeCloseTo(10.450583572, 6);
});

it('neither recompiles nor makes new buffers over a thousand slider moves, and then gives its memory back', async () => {
  const moved = (move) => ({
    problem: gbmOption({ strikes: [50 + move / 10] }, { rate: move / 1e4 }),
    methods: [methods[0]],
    samples: 64,
    replicates: 2,
  });
  await run(moved(0), { backend: 'gpu' });
  const { scheduler } = await gpuOrFail();
  await scheduler.freeMemory();
  const [compiled, created, destroyed] = [
    vi.spyOn(GPUDevice.prototype, 'createShaderModule'),
    vi.spyOn(GPUDevice.prototype, 'createBuffer'),
    vi.spyOn(GPUBuffer.prototype, 'destroy'),
  ];
  onTestFinished(() => vi.restoreAllMocks());
  for (let move = 1; move <= 1000; move++) {
    const stale = new AbortController();
    const onProgress = () => move % 2 && stale.abort();
    await run(moved(move), { backend: 'gpu', signal: stale.signal, onProgress }).catch((error) =>
      expect(error.name).toBe('AbortError'),
    );
  }
  expect(compiled).not.toHaveBeenCalled();
  expect(created.mock.results.length).toBeGreaterThan(0);
  expect(created.mock.results.length).toBeLessThan(20);
  await scheduler.freeMemory();
  const gone = new Set(destroyed.mock.contexts);
  expect(created.mock.results.filter(({ value }) => !gone.has(value)).length).toBe(0);
});
