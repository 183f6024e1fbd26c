import erfcinv from '@stdlib/math-base-special-erfcinv';
import { expect, it } from 'vitest';
import { cdf } from '../support/closed-forms.ts';
import { onColumns } from '../support/raw-gpu.ts';

async function mapped(input, expression) {
  const main = `@compute @workgroup_size(64) fn main(@builtin(global_invocation_id) id: vec3u) {
    if (launch.first + id.x < launch.end) { let bits = columnWord(id.x); setColumnWord(id.x, bitcast<u32>(${expression})); countFinished(id.x); } }`;
  const launch = async (gpu, launcher) => {
    const { code } = gpu.link({ files: ['gpu/bindings', 'special/float32/normal'], code: main });
    await launcher.launch(await gpu.program(code, 'main'), {}, { count: input.length, cost: 1 });
  };
  return new Float32Array(await onColumns(input, launch));
}

const lower = Uint32Array.from({ length: 2000 }, (_, i) =>
  i < 1000 ? 2 ** ((31 * i) / 1000) - 1 : (i - 1000) * 2 ** 21,
);

it('keeps 32 bits in both tails of the inverse normal', async () => {
  const [low, high] = [await mapped(lower, 'toNormal(bits)'), await mapped(lower, 'toNormal(~bits)')];
  expect(lower[0]).toBe(0);
  expect(high).toEqual(low.map((value) => -value));
  lower.forEach((bits, i) => {
    const exact = -Math.SQRT2 * erfcinv((bits + 0.5) * 2 ** -31);
    expect(Math.abs(low[i] - exact)).toBeLessThan(1e-6 * Math.max(Math.abs(exact), 0.2));
  });
});

it('never makes a uniform of 0 or 1', async () => {
  expect([...(await mapped(Uint32Array.of(0, 2 ** 32 - 1), 'toUniform(bits)'))]).toEqual([2 ** -33, 1 - 2 ** -24]);
});

it('has a normal distribution function that is accurate far into the tail', async () => {
  const points = Float32Array.from({ length: 256 }, (_, i) => i / 16 - 10);
  const found = await mapped(points, 'normalCdf(bitcast<f32>(bits))');
  // The rounding of x^2 / 2 inside the exponential grows with it.
  points.forEach((x, i) => expect(Math.abs(found[i] / cdf(x) - 1)).toBeLessThan(5e-7 * (1 + (x * x) / 4)));
});
