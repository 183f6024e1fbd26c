import { describe, expect, it } from 'vitest';
import { run } from '../../src/engine/run.ts';
import { disagreements, referenceCases } from '../support/cases.ts';
import { makeCopula } from '../support/copulas.ts';

describe.each(['gpu', 'cpu'] as const)('on the %s', (backend) => {
  it.each(referenceCases.filter(({ name }) => /^(vg|risk)-/.test(name)))(
    '$name agrees with each sampler',
    async (reference) => {
      const { problem } = reference;
      const { samplers } = makeCopula(problem.copula ?? problem.model.copula, 2);
      const methods = samplers.map((sampler) => ({ points: 'sobol', sampler }));
      const samples = problem.type === 'risk' ? 8192 : 2048;
      const result = await run({ version: 1, problem, methods, samples, replicates: 16 }, { backend });
      expect(result.backend).toBe(backend);
      expect(disagreements(result.rows, reference)).toEqual([]);
    },
  );
});
