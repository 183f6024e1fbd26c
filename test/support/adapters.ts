import { expect, onTestFinished, vi } from 'vitest';
import { run } from '../../src/index.ts';
import { disagreements, referenceCase } from './cases.ts';
import { freshDevice, gpuOrFail } from './raw-gpu.ts';

const asian = referenceCase('asian-16');

/** For one test, `choose(options, request)` answers the requests for an adapter. It gives the device that follows. */
export async function withAdapters(choose) {
  const request = GPU.prototype.requestAdapter;
  const spy = vi.spyOn(GPU.prototype, 'requestAdapter').mockImplementation(function (options) {
    return choose(options, () => request.call(this, options));
  });
  onTestFinished(() => (spy.mockRestore(), freshDevice()));
  await freshDevice();
  return gpuOrFail();
}

export async function expectRightPrices() {
  const methods = [{ path: 'bridge' }, { points: 'random', lhsd: 'centre' }];
  const { rows } = await run({ problem: asian.problem, methods, samples: 2048 }, { backend: 'gpu' });
  expect(disagreements(rows, asian)).toEqual([]);
  expect(rows.filter(({ seconds }) => seconds > 0 && seconds < Infinity)).toHaveLength(6);
}
