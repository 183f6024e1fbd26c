/** A table whose lines are ordinary runs: a problem, a method and a size. */
import * as z from 'zod';
import type { Result, Row } from '../../engine/results/result.ts';
import { run } from '../../engine/run.ts';
import { Recent } from '../../math/recent.ts';
import { ScenarioError, within } from '../../pipeline/errors.ts';
import { fields } from '../../pipeline/fields.ts';
import { methodSchema } from '../../pipeline/method.ts';
import { parseScenario, setUpProblem } from '../../scenario/parse.ts';
import type { Scenario } from '../../scenario/schema.ts';
import { printedField, type Paper } from '../format.ts';
import { defineKind, sourceOf, type Figure, type Line, type Work } from '../kind.ts';
import { agrees, namedProblem, type Reference } from '../references.ts';

const given = (value: number | null, change: (value: number) => number): number | null =>
  value === null ? null : change(value);

const QUANTITIES = {
  estimate: { heading: 'Estimate', of: (row) => row.estimate },
  deviation: { heading: 'Deviation', of: (row) => row.standardDeviation },
  variance: { heading: 'Variance', of: (row) => given(row.standardDeviation, (deviation) => deviation ** 2) },
  halfWidth: { heading: 'Half-width', of: (row) => given(row.high, (high) => high - row.estimate) },
  deviationRatio: { heading: 'Deviation ratio', of: (row) => given(row.varianceRatio, Math.sqrt) },
  varianceRatio: { heading: 'Variance ratio', of: (row) => row.varianceRatio },
  minutes: { heading: 'Minutes', of: (row) => row.seconds / 60 },
} satisfies Record<string, { heading: string; of(row: Row): number | null }>;

type Quantity = keyof typeof QUANTITIES;
const quantities = Object.keys(QUANTITIES) as [Quantity, ...Quantity[]];
const sizesField = z.union([z.int(), z.array(z.int())]).optional();

const runSchema = fields({
  problem: z.string(),
  label: z.string(),
  method: methodSchema,
  samples: sizesField,
  printed: z.partialRecord(z.enum(quantities), z.array(printedField)).default({}),
  remark: z.string().optional(),
});

/** A summary table repeats the runs of earlier ones. */
const recentResults = new Recent<{ result?: Result }>(64);

async function simulate(scenario: Scenario, work: Work, onFraction: (fraction: number) => void): Promise<Result> {
  const { backend, signal } = work;
  const kept = recentResults.get(JSON.stringify([backend, { ...scenario, name: '' }]), () => ({}));
  return (kept.result ??= await run(scenario, { backend, signal, onProgress: ({ fraction }) => onFraction(fraction) }));
}

interface Job {
  scenario: Scenario;
  lines: Line[];
  references: (Reference | undefined)[];
  remarks: string[];
  cost: number;
}

function jobOf(entry: z.output<typeof runSchema>, paper: Paper, shown: Quantity[], replicates: number): Job {
  const { problem, references: ofOutputs } = namedProblem(paper, entry.problem, 'problem');
  if (entry.samples === undefined) throw new ScenarioError('samples', 'is missing, here and in the table');
  const name = `${paper.citation}: ${entry.label}, ${entry.problem}`;
  const scenario = { version: 1, name, problem, methods: [entry.method], samples: entry.samples, replicates, seed: 1 };
  const { outputs } = setUpProblem(parseScenario(scenario).problem);
  if (ofOutputs && ofOutputs.length !== outputs.length) {
    throw new ScenarioError('problem', `has ${ofOutputs.length} reference values for ${outputs.length} outputs`);
  }
  const cases = [entry.samples]
    .flat()
    .flatMap((samples) => outputs.map(({ name }, output) => ({ samples, name, output })));
  for (const [quantity, figures] of Object.entries(entry.printed)) {
    if (figures.length === cases.length) continue;
    throw new ScenarioError(`printed.${quantity}`, `has ${figures.length} figures for ${cases.length} lines`);
  }
  const references = cases.map(({ output }) => ofOutputs?.[output]);
  const remarks = entry.remark ? [entry.remark] : [];
  const lines = cases.map(({ samples, name }, index): Line => {
    const figure = (quantity: Quantity): Figure => ({
      printed: entry.printed[quantity]?.[index],
      ...(quantity === 'estimate' && { reference: references[index]?.value, digits: 6 }),
    });
    return {
      keys: { Problem: entry.problem, Method: entry.label, Samples: samples, Output: name },
      figures: Object.fromEntries(shown.map((quantity) => [QUANTITIES[quantity].heading, figure(quantity)])),
      remarks,
      scenario,
    };
  });
  const cost = cases.reduce((total, { samples }) => total + samples, 0) * (entry.method.lhsd ? 8 : 1);
  return { scenario: scenario as Scenario, lines, references, remarks, cost };
}

export const kind = defineKind({
  parameters: {
    samples: sizesField,
    replicates: z.int().min(1),
    show: z.array(z.enum(quantities)).default([]),
    runs: z.array(runSchema).min(1),
  },
  setUp({ samples, replicates, show, runs }, paper) {
    const wanted = quantities.filter((name) => show.includes(name) || runs.some(({ printed }) => printed[name]));
    const shown: Quantity[] = wanted.length > 0 ? wanted : ['estimate'];
    const jobs = runs.map((entry, index) =>
      within(`runs[${index}]`, () => jobOf({ ...entry, samples: entry.samples ?? samples }, paper, shown, replicates)),
    );
    const total = jobs.reduce((sum, { cost }) => sum + cost, 0);
    return {
      lines: jobs.flatMap(({ lines }) => lines),
      async fill(work) {
        let done = 0;
        for (const { lines, references, remarks, cost, ...job } of jobs) {
          // A table of one replicate has points that are not randomized, and more would only repeat it.
          const count = replicates === 1 ? 1 : (work.replicates ?? replicates);
          const scenario = { ...job.scenario, replicates: count, seed: work.seed ?? job.scenario.seed };
          const result = await simulate(scenario, work, (fraction) => work.report((done + fraction * cost) / total));
          lines.forEach((line, index) => {
            const row = result.rows[index];
            for (const quantity of shown) {
              const { heading, of } = QUANTITIES[quantity];
              line.figures[heading].ours = of(row);
              if (quantity === 'estimate') line.figures[heading].error = row.standardError;
            }
            const reference = references[index];
            Object.assign(line, {
              scenario,
              agrees: reference && agrees(row, reference),
              remarks: [...remarks, ...row.notes],
            });
          });
          work.report((done += cost) / total, sourceOf(result));
        }
      },
    };
  },
});
