import { afterEach, expect, it, vi } from 'vitest';
import { cpuBackend } from '../../src/engine/backends/cpu/backend.ts';
import { run } from '../../src/index.ts';

afterEach(() => vi.restoreAllMocks());

const gbm = { type: 'gbm', rate: 0.04, assets: [0.2, 0.3].map((volatility) => ({ spot: 100, volatility })) };
const surface = { times: [0.5, 1], strikes: [90, 100, 110], volatilities: Array(2).fill([0.22, 0.2, 0.19]) };
const smile = { type: 'local-volatility', rate: 0.04, assets: [{ spot: 100, surface }] };
const option = (model, payoff = {}, greeks?) => ({
  type: 'option',
  model,
  payoff: { type: 'asian', strikes: [100], maturity: 1, dates: 8, ...payoff },
  greeks,
});
const claims = {
  type: 'risk',
  margins: [{ type: 'compound', count: { type: 'poisson', mean: 20 }, size: { type: 'exponential' } }],
  measures: [{ type: 'var', level: 0.9 }],
};
const manyAssets = { ...gbm, assets: Array(10).fill(gbm.assets[0]) };
const random = { points: 'random' };

/** More turns of the event loop than a run of these takes between its stages. Only steps within a stage give so many. */
const TURNS = 16;

/**
 * Runs on a clock by which every step is long. A timer aborts the run `TURNS` turns after its first `jobs` have finished.
 * This gives what the run ended with, and how many more jobs had started once it had come to rest.
 */
async function cancelled(scenario, jobs) {
  const stop = new AbortController();
  const turn = () => new Promise((resolve) => setTimeout(resolve));
  const turns = async () => {
    for (let count = 0; count < TURNS; count++) await turn();
  };
  const abortSoon = () => void turns().then(() => stop.abort('enough'));
  let [now, started] = [performance.now(), 0];
  vi.spyOn(performance, 'now').mockImplementation(() => (now += 1000));
  const { execute } = cpuBackend;
  vi.spyOn(cpuBackend, 'execute').mockImplementation((job, listener) =>
    execute(job, listener).finally(++started === jobs ? abortSoon : undefined),
  );
  if (jobs === 0) abortSoon();
  const ending = await run(scenario, { backend: 'cpu', signal: stop.signal }).catch((reason) => reason);
  await turns();
  vi.restoreAllMocks();
  return { ending, further: started - jobs };
}

const estimatesOf = ({ rows }) => rows.map(({ replicateEstimates }) => replicateEstimates);

const cases = [
  ['a default lattice', option(gbm, { dates: 16 }), { points: 'lattice' }, 0],
  ['a default Korobov generator', option(gbm), { points: 'korobov' }, 0],
  ['a drift', option(gbm, { strikes: [150] }), { ...random, importance: true }, 0],
  ['a line of claims', claims, random, 0],
  ['a local volatility', option(smile, { dates: 2 }), random, 0],
  ['the slopes of Greeks', option(manyAssets, { dates: 1 }, ['delta', 'vega']), random, 0],
  ['an exercise rule', option(gbm, { type: 'bermudan', right: 'put', dates: 3 }), random, 1],
].map(([name, problem, method, jobs]) => ({
  name,
  jobs,
  scenario: { version: 1, problem, methods: [method], samples: 256, replicates: 2 },
}));

it.each(cases)('a timer cancels the planning of $name before the next job', async ({ scenario, jobs }) => {
  expect(await cancelled(scenario, jobs)).toEqual({ ending: 'enough', further: 0 });
});

it('a cancelled plan leaves nothing behind that changes a later run', async () => {
  const remembered = cases.filter(({ name }) => /lattice|Korobov|claims|volatility/.test(name));
  const found = [];
  for (const { scenario } of remembered) {
    expect((await cancelled(scenario, 0)).ending).toBe('enough');
    found.push(estimatesOf(await run(scenario, { backend: 'cpu', signal: new AbortController().signal })));
  }
  vi.resetModules();
  const fresh = await import('../../src/index.ts');
  for (const [at, { scenario }] of remembered.entries())
    expect(found[at]).toEqual(estimatesOf(await fresh.run(scenario, { backend: 'cpu' })));
}, 60_000);
