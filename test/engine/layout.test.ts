import fc from 'fast-check';
import { expect, it } from 'vitest';
import { chooseLayout } from '../../src/engine/backends/gpu/layout.ts';

const jobOf = ({ samples, replicates, steps, width, channels, ranked }) => ({
  pipeline: { ranked, source: { steps, width }, channels: { count: channels, tail: channels } },
  replicates: new Array(replicates).fill(0),
  from: 0,
  to: samples,
});

it('keeps any job within 256 MiB and each buffer within 128 MiB, or says what would fit', () => {
  const size = (most) => fc.integer({ min: 1, max: most });
  const jobs = fc.record({
    bits: size(30),
    replicates: size(10000),
    steps: size(10000),
    width: size(100),
    channels: size(130),
    ranked: fc.boolean(),
  });
  const property = fc.property(jobs, fc.boolean(), fc.constantFrom(0, 3), (shape, software, scratch) => {
    const job = jobOf({ ...shape, samples: 2 ** (shape.ranked ? Math.min(shape.bits, 20) : shape.bits) });
    let buffers;
    try {
      ({ buffers } = chooseLayout(job, { sourceState: 17 * shape.width, problemState: 3 }, 2 ** 22, software, scratch));
    } catch (error) {
      expect(shape.ranked).toBe(true);
      expect(error.message).toMatch(/need over 256 MiB of GPU memory at once; \d+ would fit/);
      return;
    }
    const sizes = [2 ** 22, 2 * buffers.readout, scratch * buffers.buckets, ...Object.values(buffers)];
    expect(4 * Math.max(...sizes)).toBeLessThanOrEqual(2 ** 27);
    expect(4 * sizes.reduce((a, b) => a + b)).toBeLessThan(2 ** 28);
  });
  fc.assert(property, { seed: 1, numRuns: 1000 });
});

it("ranks 2^20 samples of the papers' basket, walking again where a construction's state does not fit", () => {
  const job = jobOf({ samples: 2 ** 20, replicates: 16, steps: 250, width: 10, channels: 3, ranked: true });
  expect(chooseLayout(job, { sourceState: 11, problemState: 2 }, 2 ** 20, false).replay).toBe(false);
  expect(chooseLayout(job, { sourceState: 171, problemState: 2 }, 2 ** 20, false).replay).toBe(true);
});
