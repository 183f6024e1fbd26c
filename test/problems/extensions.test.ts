/** A payoff and a model that the registries do not have, written as a contributor would write them. */
import { describe, expect, it, vi } from 'vitest';
import { run } from '../../src/index.ts';
import { disagreements, gbmOption } from '../support/cases.ts';
import { blackScholes } from '../support/closed-forms.ts';

const fromManual = await vi.hoisted(async () => {
  const { fencedBlocks } = await import('../support/markdown.ts');
  return (title) => fencedBlocks('docs/architecture.md').find((block) => block.title === title).code;
});

vi.mock('#shaders', async (original) => {
  const { shaderSource } = await original();
  return { shaderSource: (name) => shaderSource(name) ?? fromManual(`shaders/${name}.wgsl`) };
});

vi.mock('../../src/problems/payoffs/index.ts', async () => {
  const [{ mkdtempSync, rmSync, writeFileSync }, { tmpdir }, { join, resolve }] = await Promise.all([
    import('node:fs'),
    import('node:os'),
    import('node:path'),
  ]);
  const folder = mkdtempSync(join(tmpdir(), 'supercube-'));
  const text = fromManual('src/problems/payoffs/strip.ts').replaceAll(
    "'./",
    `'${resolve('src/problems/payoffs').replaceAll('\\', '/')}/`,
  );
  writeFileSync(join(folder, 'strip.ts'), text);
  const { strip } = await import(join(folder, 'strip.ts'));
  rmSync(folder, { recursive: true });
  const [{ family }, { asian }] = [
    await import('../../src/pipeline/component.ts'),
    await import('../../src/problems/payoffs/asian.ts'),
  ];
  return { payoffs: family([strip, asian]) };
});

vi.mock('../../src/problems/models/index.ts', async () => {
  const [{ family }, { gbm }, { defineModel }, { assetInputs }, { TermStructure }] = await Promise.all([
    import('../../src/pipeline/component.ts'),
    import('../../src/problems/models/gbm.ts'),
    import('../../src/problems/models/model.ts'),
    import('../../src/problems/market/inputs.ts'),
    import('../../src/problems/market/term-structure.ts'),
  ]);
  // One asset with two factors, which it reads as increments over three steps to each fixing.
  const stepped = defineModel({
    type: 'stepped',
    title: '',
    description: '',
    parameters: { rate: gbm.schema.shape.rate, assets: gbm.schema.shape.assets },
    setUp({ assets }, { market, fixings }) {
      const [{ volatility }] = assets;
      const times = Float64Array.from([...fixings].flatMap((time) => [time - 0.1, time - 0.05, time]));
      const code = `fn modelStep(step: u32) {
        volatility[0] = sigma;
        noise[0] += sigma * (0.6 * factor(0u) + 0.8 * factor(1u));
        growth[0] = forwardGrowth(step, 0u) + noise[0];
      }`;
      return {
        times,
        driver: {
          kind: 'brownian',
          reads: 'increments',
          factor: Float64Array.of(1, 0, 0, 1),
          scales: Float64Array.of(0.6, 0.8),
        },
        typicalVolatilities: [volatility],
        inputs: assetInputs('volatility', assets, 'volatility'),
        shader: () => [
          market.shader(times, [new TermStructure([-(volatility ** 2) / 2])]),
          { code, scalars: { sigma: volatility }, carried: { noise: 1 } },
        ],
      };
    },
  });
  return { models: family([gbm, stepped]) };
});

const STRIKES = [90, 110];
const stripOf = (model, rest) => gbmOption({ type: 'strip', strikes: STRIKES, dates: 4 }, model, rest);
/** A strip is the sum of its European options. */
const exact = (strike, what = 'price') =>
  [0.25, 0.5, 0.75, 1].reduce((total, maturity) => total + blackScholes({ strike, maturity })[what], 0);

describe.each(['gpu', 'cpu'])('on the %s', (backend) => {
  it.each(['gbm', 'stepped'])("the manual's payoff has its closed form under the model %s", async (type) => {
    const methods = ['auto', { points: 'random', lhsd: 'uniform', control: 'underlying' }];
    const { rows } = await run({ problem: stripOf({ type }), methods, samples: 2 ** 14, replicates: 8 }, { backend });
    expect(disagreements(rows, { values: STRIKES.map((strike) => exact(strike)) })).toEqual([]);
    expect(rows[0].standardError).toBeLessThan(0.01);
  });
});

it("finds a new model's vega by the input that it labels", async () => {
  const { rows } = await run(
    { problem: stripOf({ type: 'stepped' }, { greeks: ['vega'] }), methods: [{}] },
    { backend: 'cpu' },
  );
  expect(disagreements(rows, { values: STRIKES.flatMap((strike) => [exact(strike), exact(strike, 'vega')]) })).toEqual(
    [],
  );
});

it.each([{ control: 'geometric' }, { preintegrate: true }, { importance: true }, { stratify: true }, { path: 'lt' }])(
  'refuses %j for a Brownian model that declares neither volatilities nor lognormal prices',
  async (method) => {
    const price = (type) =>
      run({ problem: gbmOption({ type: 'asian' }, { type }), methods: [method], samples: 64 }, { backend: 'cpu' });
    await expect(price('stepped')).rejects.toMatchObject({
      field: `methods[0].${Object.keys(method)}`,
      reason: expect.stringMatching(/only for lognormal prices|no volatilities/),
    });
    expect((await price('gbm')).rows).toHaveLength(1);
  },
);
