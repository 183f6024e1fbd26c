/** However its work is cut up and put together, a run on a real adapter gives the same numbers. */
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { BackendSupervisor } from '../../src/engine/backends/supervisor.ts';
import { run } from '../../src/index.ts';
import { expectRightPrices, withAdapters } from '../support/adapters.ts';
import { gbmOption } from '../support/cases.ts';
import { pointMethods } from '../support/point-methods.ts';

const estimates = ({ rows }) => rows.map((row) => row.replicateEstimates);

describe('sizes that are run together give the bits of those run in turn', () => {
  it.each([
    ['gpu', [{ points: 'random' }, { path: 'walk', control: 'geometric' }, { points: 'random', lhsd: 'centre' }]],
    ['cpu', pointMethods.map(([, method]) => method).filter(({ generator, vector }) => !generator && !vector)],
  ])('on the %s', async (backend, all) => {
    const isBrief = vi.spyOn(BackendSupervisor.prototype, 'isBrief');
    const execute = vi.spyOn(BackendSupervisor.prototype, 'execute');
    onTestFinished(() => vi.restoreAllMocks());
    for (const method of all) {
      const problem = gbmOption({ type: 'asian', dates: 3 });
      const scenario = { problem, methods: [method], samples: [600, 64, 64, 1000], replicates: 3 };
      isBrief.mockReturnValue(false);
      const inTurn = estimates(await run(scenario, { backend }));
      isBrief.mockReturnValue(true);
      expect(estimates(await run(scenario, { backend })), JSON.stringify(method)).toEqual(inTurn);
    }
    expect(execute.mock.calls.map(([{ cuts }]) => cuts)).toContainEqual([64, 600]);
  });
});

it('cuts long paths by dates, with their weights and derivatives, and agrees with float64', async () => {
  const assets = [100, 90].map((spot) => ({ spot, volatility: 0.3 }));
  const problem = gbmOption({ type: 'asian', dates: 2100 }, { assets, correlation: 0.5 }, { greeks: ['vega'] });
  const scenario = { problem, methods: [{ points: 'random', importance: true }], samples: 700, replicates: 2 };
  const [found, expected] = [await run(scenario, { backend: 'gpu' }), await run(scenario, { backend: 'cpu' })];
  expect(found.rows).toHaveLength(3);
  found.rows.forEach(({ estimate }, at) => expect(estimate / expected.rows[at].estimate).toBeCloseTo(1, 4));
  expect(estimates(await run(scenario, { backend: 'gpu' }))).toEqual(estimates(found));
});

it('clears a variable at each date where the loop over assets stays rolled, as preintegration needs', async () => {
  const assets = new Array(27).fill({ spot: 100, volatility: 0.3 });
  const problem = gbmOption({ type: 'asian', dates: 3 }, { assets, correlation: 0.4 });
  const scenario = { problem, methods: [{ path: 'walk', preintegrate: true }], samples: 64, replicates: 2 };
  const [found, expected] = [await run(scenario, { backend: 'gpu' }), await run(scenario, { backend: 'cpu' })];
  expect(found.rows[0].estimate / expected.rows[0].estimate).toBeCloseTo(1, 4);
});

it('takes an adapter in compatibility mode where there is no other', async () => {
  const { device } = await withAdapters((options, request) => (options.featureLevel ? request() : null));
  expect(device.features.has('core-features-and-limits')).toBe(false);
  await expectRightPrices();
});

it('times its work by waiting where there are no timestamps', async () => {
  const without = async (_, request) => Object.defineProperty(await request(), 'features', { value: new Set() });
  const { scheduler } = await withAdapters(without);
  expect((await scheduler.clock()).tick).toBeUndefined();
  await expectRightPrices();
});
