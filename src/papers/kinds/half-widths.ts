/** A table of half-widths, with a column for plain Monte Carlo and one for each list of Korobov generators. */
import * as z from 'zod';
import { run } from '../../engine/run.ts';
import { fields } from '../../pipeline/fields.ts';
import { parseProblem, setUpProblem } from '../../scenario/parse.ts';
import type { Scenario } from '../../scenario/schema.ts';
import { printedField, referenceReplicatesField } from '../format.ts';
import { defineKind, sourceOf, type Line } from '../kind.ts';
import { generatorFor, generatorsField, printedFor } from '../lattice-tables.ts';
import { measured } from '../quantities.ts';
import { namedProblem } from '../references.ts';
import { judge } from '../verdicts.ts';

/** The headings of the columns whose printed figures are wrong. */
const disputedField = z.array(z.string()).default([]);

const rowSchema = fields({
  problem: z.string(),
  samples: z.int(),
  printed: z.array(printedField),
  reference: z.array(z.number().nullable()).optional(),
  disputed: disputedField,
});

export const kind = defineKind({
  parameters: {
    replicates: z.int().min(2),
    referenceReplicates: referenceReplicatesField,
    disputed: disputedField,
    generators: generatorsField,
    rows: z.array(rowSchema).min(1),
  },
  setUp({ replicates, referenceReplicates = Infinity, disputed, generators, rows }, paper) {
    const headings = ['MC', ...Object.keys(generators)];
    const jobs = rows.map(({ problem: name, samples, printed, ...row }, index) => {
      const { problem, references } = namedProblem(paper, name, `rows[${index}].problem`);
      const walk = setUpProblem(parseProblem(problem)).driver.kind === 'brownian' && { path: 'walk' };
      const methods = headings.map((heading, i) => ({
        name: heading,
        ...(i === 0
          ? { points: 'random' }
          : { points: 'korobov', generator: generatorFor(generators, heading, samples) }),
        ...walk,
      }));
      const scenario = { version: 1, name: `${paper.citation}: ${name}`, problem, methods, samples, replicates };
      const figures = printedFor(printed, headings.length, `rows[${index}]`).map((figure, i) => [
        headings[i],
        {
          printed: figure,
          reference: row.reference?.[i],
          disputed: [...disputed, ...row.disputed].includes(headings[i]),
        },
      ]);
      const line: Line = { keys: { Problem: name, Samples: samples }, figures: Object.fromEntries(figures), scenario };
      return { scenario, line, reference: references?.[0] };
    });
    return {
      lines: jobs.map(({ line }) => line),
      async fill(work) {
        const { backend, signal, seed = 1 } = work;
        // The small sizes of every problem come first, so that stopping early leaves a useful table.
        const chosen = jobs
          .filter(({ line }) => work.wants(line))
          .sort((a, b) => a.scenario.samples - b.scenario.samples);
        const total = chosen.reduce((sum, { scenario }) => sum + scenario.samples, 0);
        let done = 0;
        for (const { line, reference, ...job } of chosen) {
          const scenario = { ...job.scenario, replicates: work.replicates ?? replicates, seed } as Scenario;
          const { samples } = job.scenario;
          const result = await run(scenario, {
            backend,
            signal,
            onProgress: ({ fraction }) => work.report((done + fraction * samples) / total),
          });
          const standards = { replicates, referenceReplicates, reference };
          for (const row of result.rows) {
            const figure = line.figures[headings[row.methodIndex]];
            Object.assign(figure, measured('halfWidth', row, figure, standards));
          }
          line.scenario = scenario;
          judge(
            line,
            result.rows.map((row) => measured('estimate', row, {}, standards).matchesReference),
          );
          line.remarks = [...new Set(result.rows.flatMap((row) => row.notes))];
          done += samples;
          work.report(done / total, sourceOf(result));
        }
      },
    };
  },
});
