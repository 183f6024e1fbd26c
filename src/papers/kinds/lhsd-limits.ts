/** A table of n times LHSD's variance at growing n. Its reference is the limit, which we compute. */
import * as z from 'zod';
import { lhsdApproach } from '../../analysis/lhsd-approach.ts';
import { fields } from '../../pipeline/fields.ts';
import { defineKind, sourceOf, type Line } from '../kind.ts';
import { namedProblem } from '../references.ts';
import { estimateMatches, judge } from '../verdicts.ts';

const HEADING = 'n × variance';

export const kind = defineKind({
  parameters: {
    samples: z.array(z.int()).min(1),
    /** From this size on, the variance must have reached its limit. */
    settled: z.int(),
    replicates: z.int(),
    entries: z.array(fields({ problem: z.string() })).min(1),
  },
  setUp({ samples, settled, replicates, entries }, paper) {
    const jobs = entries.map(({ problem: name }, index) => ({
      problem: namedProblem(paper, name, `entries[${index}].problem`).problem,
      lines: samples.map((n): Line => ({ keys: { Problem: name, n }, figures: { [HEADING]: {} } })),
    }));
    return {
      lines: jobs.flatMap(({ lines }) => lines),
      async fill(work) {
        const { backend, signal, seed } = work;
        const request = { samples, replicates: Math.max(work.replicates ?? replicates, 8) };
        for (const [index, { problem, lines }] of jobs.entries()) {
          const onProgress = (fraction: number): void => work.report((index + fraction) / jobs.length);
          const found = await lhsdApproach({ problem, seed }, request, { backend, signal, onProgress });
          const limit = found.lhsd;
          // That of a normal sample's variance at the limit: too much variance must not widen its own tolerance.
          const standardError = limit.estimate * Math.sqrt(2 / (request.replicates - 1));
          found.measured.forEach(({ estimate, standardError: error }, i) => {
            const matches = estimateMatches(
              { ...request, estimate, standardError },
              limit.estimate,
              limit.standardError,
            );
            const matchesReference = samples[i] >= settled ? matches : undefined;
            lines[i].figures[HEADING] = { ours: estimate, error, reference: limit.estimate, matchesReference };
            lines[i].scenario = found.scenario;
            judge(lines[i]);
          });
          work.report((index + 1) / jobs.length, sourceOf(found));
        }
      },
    };
  },
});
