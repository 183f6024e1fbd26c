import { expect, it } from 'vitest';
import { expectRightPrices, withAdapters } from '../support/adapters.ts';

it('takes the way of a real GPU, with its uniforms, trials of rankers and wide batches, to the same prices', async () => {
  const info = { vendor: 'a', architecture: 'card', isFallbackAdapter: false };
  const { software } = await withAdapters(async (_, request) =>
    Object.defineProperty(await request(), 'info', { value: info }),
  );
  expect(software).toBe(false);
  await expectRightPrices();
});
