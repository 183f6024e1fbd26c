import fc from 'fast-check';
import { expect, it } from 'vitest';
import { chooseLayout, grownSizes } from '../../src/engine/backends/gpu/layout.ts';

const jobOf = ({ samples, replicates, steps, width, channels, ranked }) => ({
  pipeline: { ranked, source: { steps, width }, channels: { count: channels, tail: channels } },
  replicates: new Array(replicates).fill(0),
  from: 0,
  to: samples,
});

const settingOf = (own) => ({
  software: false,
  numbers: 2 ** 22,
  scratchWords: 0,
  deepest: 400,
  problemState: 3,
  ...own,
});

it('keeps any run of jobs within 256 MiB and each buffer within 128 MiB, or says what would fit', () => {
  const size = (most) => fc.integer({ min: 1, max: most });
  const shapes = fc.record({
    bits: size(30),
    replicates: size(10000),
    steps: size(10000),
    width: size(100),
    channels: size(130),
    ranked: fc.boolean(),
  });
  const property = fc.property(fc.array(shapes), fc.boolean(), fc.constantFrom(0, 3), (all, software, scratchWords) => {
    let held;
    for (const shape of all) {
      const job = jobOf({ ...shape, samples: 2 ** (shape.ranked ? Math.min(shape.bits, 20) : shape.bits) });
      let needed;
      try {
        needed = chooseLayout(job, settingOf({ sourceState: 17 * shape.width, software, scratchWords })).sizes;
      } catch (error) {
        expect(shape.ranked).toBe(true);
        expect(error.message).toMatch(/need over 256 MiB of GPU memory at once; \d+ would fit/);
        continue;
      }
      held = grownSizes(held, needed, scratchWords);
      const buffers = { ...held, staging: needed.staging };
      expect(Object.keys(needed).filter((name) => buffers[name] < needed[name])).toEqual([]);
      const sizes = [needed.staging, scratchWords * buffers.buckets, ...Object.values(buffers)];
      expect(4 * Math.max(...sizes)).toBeLessThanOrEqual(2 ** 27);
      expect(4 * sizes.reduce((a, b) => a + b)).toBeLessThan(2 ** 28);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

it("ranks 2^20 samples of the papers' basket, walking again where a construction's state does not fit", () => {
  const job = jobOf({ samples: 2 ** 20, replicates: 16, steps: 250, width: 10, channels: 3, ranked: true });
  expect(chooseLayout(job, settingOf({ sourceState: 11, numbers: 2 ** 20 })).replay).toBe(false);
  expect(chooseLayout(job, settingOf({ sourceState: 171, numbers: 2 ** 20 })).replay).toBe(true);
});
