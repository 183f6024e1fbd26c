import { describe, expect, it } from 'vitest';
import { run } from '../../src/index.ts';
import scenarios from '../fixtures/releases/7a52423/scenarios.json' with { type: 'json' };
import variants from '../fixtures/releases/7a52423/variants.json' with { type: 'json' };

const expectSame = (found, expected, label) =>
  expect(Math.abs(found - expected), label).toBeLessThanOrEqual(1e-9 * Math.abs(expected));

// That release computed float64 in TypeScript, so it shares no code with the compiler.
describe('float64 gives the estimates of the release 7a52423', () => {
  it.for(scenarios)('for $name', async ({ scenario, rows: expected }) => {
    const { rows } = await run(scenario, { backend: 'cpu' });
    const names = (list) => list.map(({ method, output }) => [method.replace(/^auto: .*/, 'auto'), output]);
    expect(names(rows)).toEqual(names(expected));
    rows.forEach(({ method, output, estimate, standardError }, at) => {
      const [then, label] = [expected[at], `${method}, ${output}`];
      // Greeks have other estimators, and "auto" may choose another method.
      if (method === then.method && !output.includes(': ')) return expectSame(estimate, then.estimate, label);
      expect(Math.abs(estimate - then.estimate), label).toBeLessThan(4 * Math.hypot(standardError, then.standardError));
    });
  });

  it.for(variants.map((variant, at) => ({ ...variant, at })))(
    'for kernel variant $at, of $problem.type',
    async ({ problem, methods, estimates }) => {
      const rows = [];
      for (const method of methods) {
        const scenario = { problem, methods: [method], samples: 100, replicates: 2, seed: 5 };
        rows.push(...(await run(scenario, { backend: 'cpu' })).rows);
      }
      expect(rows).toHaveLength(estimates.length);
      rows.forEach(({ method, output, estimate }, at) => expectSame(estimate, estimates[at], `${method}, ${output}`));
    },
  );
});
