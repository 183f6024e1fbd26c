import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { sample } from '../../src/engine/sample.ts';
import { dot } from '../../src/math/matrix.ts';
import { setUpContract } from '../../src/problems/option/contract.ts';
import { parseProblem } from '../../src/scenario/parse.ts';
import { everyPayoff } from '../support/payoffs.ts';
import { paidOn } from '../support/stages.ts';

const DATES = 24;
const gbm = (spot = 100, rate = 0.05) => ({
  type: 'gbm',
  rate,
  assets: [
    { spot, volatility: 0.3 },
    { spot: 95, volatility: 0.4, dividend: 0.02 },
  ],
  correlation: 0.4,
});
const varianceGamma = { type: 'variance-gamma', assets: [{ spot: 100, theta: -0.1, sigma: 0.3, nu: 0.2 }] };

// What every payoff in the registry must do. Its value is checked against a closed form in payoffs.test.ts.
describe.each(everyPayoff(DATES))('the payoff $type', (payoff) => {
  const draw = async (backend, request = {}, model = gbm()) => {
    const problem = { type: 'option', model, payoff };
    return (
      await sample({ problem, method: { points: 'random' }, samples: 64, stage: 'results', ...request }, { backend })
    ).columns;
  };
  const { market, payoff: product } = setUpContract(parseProblem({ type: 'option', model: gbm(), payoff }));
  const pathOf = (prices, index) =>
    product.times.map((_, date) => [0, 1].map((asset) => prices[2 * date + asset][index]));

  it('pays the same on both back ends, and not always the same', async () => {
    const [found, expected] = [await draw('gpu'), await draw('cpu')];
    expect(found).toHaveLength(product.outputs.length);
    expect(new Set(expected[0]).size).toBeGreaterThan(1);
    expected.forEach((values, output) => values.forEach((value, i) => expect(found[output][i]).toBeCloseTo(value, 3)));
  });

  // What a Bermudan pays rests on a fitted rule, so test/long/products.test.ts checks its price instead.
  it.skipIf(product.earlyExercise)('keeps its state when the rank step interrupts a path', async () => {
    // So many samples that only a few dates go through at once.
    const request = { method: { points: 'random', lhsd: 'centre' }, samples: 2 ** 14, to: 16 };
    const [results, prices] = [await draw('cpu', request), await draw('cpu', { ...request, stage: 'prices' })];
    for (let i = 0; i < request.to; i++) {
      const whole = paidOn(product, market, pathOf(prices, i));
      results.forEach((values, output) => expect(values[i] / market.discount(1)).toBeCloseTo(whole[output], 9));
    }
  });

  it.runIf(['ramp', 'step'].includes(product.shape?.kind))('has the shape that preintegration is told of', async () => {
    const { shape, underlying, exercise } = product;
    const [[values], prices] = [await draw('cpu'), await draw('cpu', { stage: 'prices' })];
    values.forEach((value, i) => {
      const beyond =
        exercise.sign * (underlying.constant + dot(underlying.units, pathOf(prices, i).flat()) - exercise.strikes[0]);
      const paid = beyond <= 0 ? 0 : shape.kind === 'step' ? shape.cash : beyond;
      expect(value / market.discount(1)).toBeCloseTo(paid, 9);
    });
  });

  it('runs under a model that is not lognormal', async () => {
    const [values] = await draw('cpu', {}, varianceGamma);
    expect(values.every(Number.isFinite) && values.some(Boolean)).toBe(true);
  });

  it('compiles nothing anew, on either back end, when the market moves', async () => {
    await Promise.all(['gpu', 'cpu'].map((backend) => draw(backend)));
    const [shaders, messages] = [
      vi.spyOn(GPUDevice.prototype, 'createShaderModule'),
      vi.spyOn(Worker.prototype, 'postMessage'),
    ];
    onTestFinished(() => vi.restoreAllMocks());
    for (const model of [gbm(), gbm(120, 0.01)]) for (const backend of ['gpu', 'cpu']) await draw(backend, {}, model);
    expect(shaders).not.toHaveBeenCalled();
    const modules = messages.mock.calls.flatMap(([{ argumentList }]) => argumentList?.[0]?.value.executable?.key ?? []);
    // A Bermudan's fit comes first, in two more passes.
    const passes = product.earlyExercise ? 3 : 1;
    expect(modules).toHaveLength(2 * passes);
    expect(modules.slice(passes)).toEqual(modules.slice(0, passes));
  });
});
