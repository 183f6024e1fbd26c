import { describe, expect, it } from 'vitest';
import { run } from '../../src/index.ts';
import references from '../fixtures/markets.json' with { type: 'json' };
import { disagreements } from '../support/cases.ts';
import { hestonAsian } from '../support/market-cases.ts';

// test/long/markets.test.ts runs each case to its tolerance, and has the Greeks.
describe.each(['gpu', 'cpu'])('on the %s', (backend) => {
  it.for(references)('$name agrees with its reference', async (reference) => {
    const { problem } = reference.scenario;
    const { rows } = await run({ problem, methods: [{ path: 'bridge' }], samples: 1024 }, { backend });
    expect(disagreements(rows, reference)).toEqual([]);
    expect(rows[0].standardError).toBeLessThan(0.01 * rows[0].estimate);
  });

  it("takes the error of long steps out of Heston's Asian with the geometric control", async () => {
    const { problem } = hestonAsian;
    const { rows } = await run(
      { problem, methods: [{ path: 'bridge', control: 'geometric' }], samples: 1024 },
      { backend },
    );
    expect(disagreements(rows, hestonAsian)).toEqual([]);
    expect(rows[0].high - rows[0].estimate).toBeLessThan(0.004);
  });
});
