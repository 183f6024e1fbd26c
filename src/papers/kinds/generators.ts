/** A table of the best Korobov generators. Each is searched for again, and the printed one is ranked. */
import * as z from 'zod';
import { regressionReport } from '../../analysis/regression-report.ts';
import { criterionNames } from '../../lattice/criteria.ts';
import { searchLattice } from '../../lattice/search.ts';
import { fields } from '../../pipeline/fields.ts';
import { defineKind, sourceOf, type Line } from '../kind.ts';
import { printedFor } from '../lattice-tables.ts';
import { namedProblem } from '../references.ts';
import { judge } from '../verdicts.ts';

const searchSchema = fields({
  label: z.string(),
  criterion: z.enum(criterionNames).exclude(['cbc']),
  /** For `spectral`. */
  spans: z.array(z.int()).optional(),
  /** For `br`. */
  problem: z.string().optional(),
  printed: z.array(z.int()),
  /** By size: the generator that a misprinted one stands for. */
  meant: z.record(z.string(), z.int()).default({}),
});

/** Of the regression behind `br`. */
const SAMPLES = 32_768;
const REPLICATES = 30;

export const kind = defineKind({
  parameters: { samples: z.array(z.int()).min(1), searches: z.array(searchSchema).min(1) },
  setUp({ samples, searches }, paper) {
    const columns = searches.map((search, index) => ({
      ...search,
      problem:
        search.problem === undefined
          ? undefined
          : namedProblem(paper, search.problem, `searches[${index}].problem`).problem,
      lines: printedFor(search.printed, samples.length, `searches[${index}]`).map((printed, i): Line => ({
        keys: { Search: search.label, Samples: samples[i] },
        figures: {
          // The weights of br are estimates, so near ties can fall either way.
          Generator: { printed, reference: search.meant[samples[i]], disputed: search.criterion === 'br' },
          'Rank of the printed one': { reference: search.criterion === 'br' ? undefined : 1 },
        },
      })),
    }));
    const lines = columns.flatMap((column) => column.lines);
    return {
      lines,
      async fill(work) {
        const { backend, signal, seed, replicates = REPLICATES } = work;
        const total = lines.filter(work.wants).length;
        let done = 0;
        for (const { criterion, spans, problem, printed, meant, lines: own } of columns) {
          const scenario = problem && { problem, seed };
          const request = { samples: SAMPLES, replicates: Math.max(replicates, 4) };
          const regression = scenario ? await regressionReport(scenario, request, { backend, signal }) : undefined;
          for (const [i, n] of samples.entries()) {
            if (!work.wants(own[i])) continue;
            const intended = meant[n] ?? printed[i];
            const onProgress = (fraction: number): void => work.report((done + fraction) / total);
            const found = await searchLattice(
              { n, criterion, spans, scenario, compare: [printed[i]] },
              { signal, onProgress, regression },
            );
            const tied = found.ties.includes(intended);
            Object.assign(own[i].figures.Generator, {
              ours: tied ? intended : found.generator,
              matchesPaper: found.ties.includes(printed[i]),
              matchesReference: intended === printed[i] ? undefined : tied,
            });
            own[i].figures['Rank of the printed one'].ours = found.compared[0].rank;
            judge(own[i]);
            if (intended !== printed[i]) own[i].remarks = [`${printed[i]} is a misprint of ${intended}.`];
            if (problem)
              own[i].scenario = { version: 1, problem, methods: [{ points: 'random' }, found.method], samples: n };
            done++;
            work.report(done / total, regression && sourceOf(regression));
          }
        }
      },
    };
  },
});
