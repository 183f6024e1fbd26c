/** A run on a device or a worker that fails, loudly or not. */
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { analyze } from '../../src/analysis/analyze.ts';
import { run } from '../../src/index.ts';
import { disagreements, gbmOption, referenceCase } from '../support/cases.ts';
import { blackScholes } from '../support/closed-forms.ts';
import { freshDevice, gpuOrFail } from '../support/raw-gpu.ts';

const asian = referenceCase('asian-16');
const { problem } = asian;
const methods = [{ points: 'random' }, { path: 'walk' }];
const estimates = ({ rows }) => rows.map((row) => row.replicateEstimates);

it('resumes on a new device when one is lost in mid-run, with the same bits', async () => {
  const scenario = { problem, methods, samples: 4096, replicates: 64 };
  const { device } = await gpuOrFail();
  const result = await run(scenario, {
    backend: 'gpu',
    onProgress: ({ result }) => result.rows.length > 0 && device.destroy(),
  });
  expect(result.notes.join()).toMatch(/resumed after the device was lost/);
  expect(estimates(result)).toEqual(estimates(await run(scenario, { backend: 'gpu' })));
});

/** Buffers are kept from job to job, so each job's are given back before the next. */
async function refuseBuffers(when = () => true) {
  const { scheduler } = await gpuOrFail();
  const book = scheduler.run.bind(scheduler);
  const afresh = vi
    .spyOn(scheduler, 'run')
    .mockImplementation((...given) => scheduler.freeMemory().then(() => book(...given)));
  onTestFinished(() => afresh.mockRestore());
  const create = GPUDevice.prototype.createBuffer;
  const spy = vi.spyOn(GPUDevice.prototype, 'createBuffer').mockImplementation(function (descriptor) {
    return create.call(
      this,
      when() && descriptor.usage & GPUBufferUsage.STORAGE ? { ...descriptor, size: 2 ** 40 } : descriptor,
    );
  });
  onTestFinished(() => spy.mockRestore());
}

it.each([0.1, 0.3, 0.6])('names both back ends of an analysis that falls back %s of the way', async (point) => {
  const request = { samples: 256, replicates: 8 };
  const scenario = { problem: { type: 'g-function', coefficients: [0, 1] } };
  const { adapter } = await analyze(scenario, request, { backend: 'gpu' });
  let done = 0;
  await refuseBuffers(() => done >= point);
  const { backend, notes } = await analyze(scenario, request, { onProgress: (fraction) => (done = fraction) });
  expect(backend).toBe('cpu');
  expect(notes).toEqual([expect.stringMatching(/refused a buffer/), `Part was computed on ${adapter}.`]);
});

it('falls back to float64 when a buffer is refused', async () => {
  await refuseBuffers();
  const result = await run({ problem, methods, samples: 1024 });
  expect(result.backend).toBe('cpu');
  expect(result.notes.join()).toMatch(/the adapter refused a buffer/);
  expect(disagreements(result.rows, asian)).toEqual([]);
});

it('falls back to float64 when a kernel gives wrong answers', async () => {
  const create = GPUDevice.prototype.createShaderModule;
  const spy = vi.spyOn(GPUDevice.prototype, 'createShaderModule').mockImplementation(function ({ code }) {
    return create.call(this, { code: code.replaceAll('exp(', 'exp2(') });
  });
  onTestFinished(() => spy.mockRestore());
  const result = await run({ problem: gbmOption({ strikes: [90, 95, 100, 105, 110] }), methods: [methods[0]] });
  expect(result.backend).toBe('cpu');
  expect(result.notes.join()).toMatch(/differ from float64's in a self-test/);
});

it('replaces a worker that crashes in mid-run', async () => {
  const scenario = { problem, methods, samples: 4096 };
  const expected = await run(scenario, { backend: 'cpu' });
  const spy = vi.spyOn(Worker.prototype, 'postMessage');
  onTestFinished(() => spy.mockRestore());
  function crash() {
    queueMicrotask(() => this.dispatchEvent(new ErrorEvent('error', { message: 'out of memory' })));
  }
  let armed = false;
  const onProgress = ({ result }) => {
    if (armed || result.rows.length === 0) return;
    armed = true;
    spy.mockImplementationOnce(crash);
  };
  const result = await run(scenario, { backend: 'cpu', onProgress });
  expect(result.notes.join()).toMatch(/resumed after a worker crashed \(out of memory\)/);
  expect(estimates(result)).toEqual(estimates(expected));
});

function replace(prototype, name, implementation) {
  const original = prototype[name];
  const spy = vi.spyOn(prototype, name).mockImplementation(function (...given) {
    return implementation((...own) => original.apply(this, own), ...given);
  });
  onTestFinished(() => spy.mockRestore());
  return spy;
}

describe('work that the adapter drops without an error', () => {
  const risk = { type: 'risk', margins: [{ type: 'normal' }], measures: [{ type: 'es', level: 0.9 }] };

  it.each([
    ['submit', GPUQueue, gbmOption(), { points: 'random' }],
    ['dispatchWorkgroups', GPUComputePassEncoder, gbmOption({ dates: 2 }), { points: 'random', lhsd: 'centre' }],
    ['dispatchWorkgroups', GPUComputePassEncoder, risk, { points: 'random' }],
  ])('is done again, whichever %s it is (case %#)', async (name, { prototype }, problem, method) => {
    const scenario = { problem, methods: [method], samples: 200, replicates: 4 };
    const expected = estimates(await run(scenario, { backend: 'gpu' }));
    let [calls, dropped] = [0, 0];
    replace(prototype, name, (original, ...given) => (++calls === dropped ? undefined : original(...given)));
    for (dropped = 1; ; dropped++, calls = 0) {
      const result = await run(scenario, { backend: 'gpu' });
      if (calls < dropped) break;
      expect(result.notes.join()).toMatch(/left some work undone/);
      expect(estimates(result)).toEqual(expected);
    }
    expect(dropped).toBeGreaterThan(1);
  });

  it('moves the run to float64 if it goes on, or fails it', async () => {
    await gpuOrFail();
    replace(GPUQueue.prototype, 'submit', () => {});
    expect((await run({ problem, methods, samples: 64 })).backend).toBe('cpu');
    await expect(run({ problem, methods, samples: 64 }, { backend: 'gpu' })).rejects.toThrow('left some work undone');
  });
});

describe('a kernel that gives only zeros', () => {
  const zeroed = (original, { code }) => original({ code: code.replace(/(storeValues\(0u, ).*/, '$10u);') });
  const at = (strike) => run({ problem: gbmOption({ strikes: [strike] }), methods: [methods[0]], samples: 4096 });

  it.each([130, 170])('fails the self-test at the strike %i', async (strike) => {
    await freshDevice();
    replace(GPUDevice.prototype, 'createShaderModule', zeroed);
    onTestFinished(freshDevice);
    expect((await at(strike)).notes.join()).toMatch(/self-test/);
  });

  it('is not trusted for having passed where nothing pays', async () => {
    await freshDevice();
    replace(GPUDevice.prototype, 'createShaderModule', zeroed);
    onTestFinished(freshDevice);
    expect((await at(1000)).backend).toBe('gpu');
    expect((await at(100)).notes.join()).toMatch(/self-test/);
  });
});

it('takes a new device when the old one dies during a compile', async () => {
  await freshDevice();
  const gone = () =>
    Promise.reject(new DOMException('A valid external Instance reference no longer exists.', 'OperationError'));
  let alive = false;
  replace(GPUDevice.prototype, 'createComputePipelineAsync', (original, descriptor) =>
    alive ? original(descriptor) : gone(),
  );
  replace(GPUShaderModule.prototype, 'getCompilationInfo', () => ((alive = true), gone()));
  const result = await run({ problem, methods, samples: 1024 });
  expect(result).toMatchObject({ backend: 'gpu', notes: [expect.stringMatching(/resumed after the device was lost/)] });
  expect(disagreements(result.rows, asian)).toEqual([]);
});

it('moves to float64 when values pass the range of float32', async () => {
  const assets = [100, 90].map((spot) => ({ spot, volatility: 2 }));
  const problem = gbmOption({ strikes: [0], weights: [1, -1], maturity: 30 }, { assets, correlation: 0.9 });
  const result = await run({ problem, methods: ['auto'], samples: 2 ** 14 });
  expect(result.notes.join()).toMatch(/Moved to float64.*not finite in float32/);
  const value = blackScholes({ strike: 90, rate: 0, volatility: Math.sqrt(0.8), maturity: 30 }).price;
  expect(disagreements(result.rows, { values: [value] })).toEqual([]);
});
