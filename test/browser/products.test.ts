import { describe, expect, it } from 'vitest';
import { run } from '../../src/index.ts';
import references from '../fixtures/products.json' with { type: 'json' };
import { disagreements } from '../support/cases.ts';

const QUICK = ['continuous-up-and-out-call', 'autocallable-maturity', 'formula-cash-flows', 'bermudan-best-of-2'];

// test/long/products.test.ts runs every case as it stands, and has the rest.
describe.each(['gpu', 'cpu'])('on the %s', (backend) => {
  it.for(references.filter(({ name }) => QUICK.includes(name)))(
    '$name agrees with its reference',
    async (reference) => {
      const { problem } = reference.scenario;
      const { rows } = await run({ problem, methods: [{ path: 'bridge' }], samples: 2048 }, { backend });
      const asked = reference.outputs?.map((name) => rows.find(({ output }) => output === name)) ?? rows;
      expect(disagreements(asked, reference)).toEqual([]);
      expect(rows[0].standardError).toBeLessThan(0.004 * rows[0].estimate);
    },
  );
});
