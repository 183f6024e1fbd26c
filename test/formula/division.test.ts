import { expect, it, vi } from 'vitest';
import { sample } from '../../src/engine/sample.ts';

// Software adapters round a quotient correctly. Most GPUs multiply by the reciprocal, as WGSL allows.
vi.mock('#shaders', async (original) => {
  const sources = await original();
  const shaderSource = (name) => {
    const text = sources.shaderSource(name);
    if (name !== 'formula/operations') return text;
    expect(text).toContain('a / divisor');
    return text.replace('a / divisor', 'select(a * (1.0 / divisor), a / divisor, FLOAT64)');
  };
  return { ...sources, shaderSource };
});

it('gives a whole quotient exactly on an adapter that divides by the reciprocal', async () => {
  const problem = { type: 'formula', formula: 'count(floor(3 * i / i) == 3 and i / i == 1)', dimensions: 200 };
  const request = { problem, method: { points: 'random' }, samples: 2, stage: 'results' };
  expect([...(await sample(request, { backend: 'gpu' })).columns[0]]).toEqual([200, 200]);
});
