import { expect, it } from 'vitest';
import { run } from '../../src/index.ts';
import { disagreements, referenceCase } from '../support/cases.ts';
import { allCombinations } from '../support/combinations.ts';

it('prices asian-16 by every point set, construction and variance reduction', { timeout: 1_800_000 }, async () => {
  const reference = referenceCase('asian-16');
  const missed = [];
  for (const method of allCombinations) {
    const { rows } = await run(
      { problem: reference.problem, methods: [method], samples: 512, replicates: 32 },
      { backend: 'cpu' },
    );
    // Among 3,060 rows, four errors would be passed by chance. Student's law passes five and a half once in 200,000.
    const widened = rows.map((row) => ({ ...row, standardError: (row.standardError * 5.5) / 4 }));
    // The biases that rows declare are of the order of the payoff's deviation, which is under 3, over the samples.
    const tolerance = /biased/.test(rows[0].notes.join()) ? 3 / 512 : 0;
    missed.push(...disagreements(widened, { ...reference, tolerance }));
  }
  expect(missed).toEqual([]);
});
