/** A table whose lines are ordinary runs: a problem, a method and a size. */
import * as z from 'zod';
import type { Result } from '../../engine/results/result.ts';
import { run } from '../../engine/run.ts';
import { Recent } from '../../math/recent.ts';
import { ScenarioError, within } from '../../pipeline/errors.ts';
import { fields } from '../../pipeline/fields.ts';
import { methodSchema } from '../../pipeline/method.ts';
import { parseScenario, setUpProblem } from '../../scenario/parse.ts';
import type { Scenario } from '../../scenario/schema.ts';
import { printedField, referenceReplicatesField, type Paper } from '../format.ts';
import { defineKind, sourceOf, type Figure, type Line, type Work } from '../kind.ts';
import { measured, QUANTITIES, quantities, type Quantity, type Standards } from '../quantities.ts';
import { namedProblem, type Reference } from '../references.ts';
import { judge } from '../verdicts.ts';

const sizesField = z.union([z.int(), z.array(z.int())]).optional();
const quantitiesField = z.array(z.enum(quantities)).default([]);
const referencesField = z
  .partialRecord(z.enum(quantities).exclude(['estimate', 'minutes']), z.array(z.number().nullable()))
  .default({});

const runSchema = fields({
  problem: z.string(),
  label: z.string(),
  method: methodSchema,
  samples: sizesField,
  printed: z.partialRecord(z.enum(quantities), z.array(printedField)).default({}),
  reference: referencesField,
  /** References that ours may beat. */
  bound: referencesField,
  disputed: quantitiesField,
  /** Single printed figures that are wrong. */
  misprints: z.array(printedField).default([]),
  remark: z.string().optional(),
});

/** A summary table repeats the runs of earlier ones. */
const recentResults = new Recent<{ result?: Result }>(64);

async function simulate(scenario: Scenario, work: Work, onFraction: (fraction: number) => void): Promise<Result> {
  const { backend, signal } = work;
  const kept = recentResults.get(JSON.stringify([backend, { ...scenario, name: '' }]), () => ({}));
  kept.result ??= await run(scenario, { backend, signal, onProgress: ({ fraction }) => onFraction(fraction) });
  return kept.result;
}

/** For the progress, a sample under LHSD counts as this many others. */
const LHSD_COST = 8;

interface Job {
  scenario: Scenario;
  lines: Line[];
  references: (Reference | undefined)[];
  bounded: string[];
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
  for (const part of ['printed', 'reference', 'bound'] as const) {
    for (const [quantity, figures] of Object.entries(entry[part])) {
      if (figures.length === cases.length) continue;
      throw new ScenarioError(`${part}.${quantity}`, `has ${figures.length} figures for ${cases.length} lines`);
    }
  }
  const stated: Partial<Record<Quantity, (number | null)[]>> = { ...entry.bound, ...entry.reference };
  const references = cases.map(({ output }) => ofOutputs?.[output]);
  const remarks = entry.remark ? [entry.remark] : [];
  const lines = cases.map(({ samples, name }, index): Line => {
    const figure = (quantity: Quantity): Figure => ({
      printed: entry.printed[quantity]?.[index],
      reference: stated[quantity]?.[index],
      ...(quantity === 'estimate' && { reference: references[index]?.value, digits: 6 }),
      disputed: entry.disputed.includes(quantity) || entry.misprints.includes(entry.printed[quantity]?.[index] ?? null),
    });
    return {
      keys: { Problem: entry.problem, Method: entry.label, Samples: samples, Output: name },
      figures: Object.fromEntries(shown.map((quantity) => [QUANTITIES[quantity].heading, figure(quantity)])),
      remarks,
      scenario,
    };
  });
  const cost = cases.reduce((total, { samples }) => total + samples, 0) * (entry.method.lhsd ? LHSD_COST : 1);
  const bounded = Object.keys(entry.bound).filter((quantity) => !(quantity in entry.reference));
  return { scenario: scenario as Scenario, lines, references, bounded, remarks, cost };
}

export const kind = defineKind({
  parameters: {
    samples: sizesField,
    replicates: z.int().min(1),
    referenceReplicates: referenceReplicatesField,
    show: quantitiesField,
    disputed: quantitiesField,
    runs: z.array(runSchema).min(1),
  },
  setUp({ samples, replicates, referenceReplicates = Infinity, show, disputed, runs }, paper) {
    const stated = runs.flatMap(({ printed, reference, bound }) => Object.keys({ ...printed, ...reference, ...bound }));
    const wanted = quantities.filter((name) => show.includes(name) || stated.includes(name));
    const shown: Quantity[] = wanted.length > 0 ? wanted : ['estimate'];
    const jobs = runs.map((entry, index) => {
      const whole = { ...entry, samples: entry.samples ?? samples, disputed: [...disputed, ...entry.disputed] };
      return within(`runs[${index}]`, () => jobOf(whole, paper, shown, replicates));
    });
    return {
      lines: jobs.flatMap(({ lines }) => lines),
      async fill(work) {
        const chosen = jobs.filter(({ lines }) => lines.some(work.wants));
        const total = chosen.reduce((sum, { cost }) => sum + cost, 0);
        let done = 0;
        for (const { lines, references, bounded, remarks, cost, ...job } of chosen) {
          // A table of one replicate has points that are not randomized, and more would only repeat it.
          const count = replicates === 1 ? 1 : (work.replicates ?? replicates);
          const scenario = { ...job.scenario, replicates: count, seed: work.seed ?? job.scenario.seed };
          const result = await simulate(scenario, work, (fraction) => work.report((done + fraction * cost) / total));
          lines.forEach((line, index) => {
            const row = result.rows[index];
            const standards: Standards = {
              replicates,
              referenceReplicates,
              reference: references[index],
              deviation: line.figures[QUANTITIES.deviation.heading],
              bounded,
            };
            for (const quantity of shown) {
              const figure = line.figures[QUANTITIES[quantity].heading];
              Object.assign(figure, measured(quantity, row, figure, standards));
            }
            Object.assign(line, { scenario, remarks: [...remarks, ...row.notes] });
            // The estimate is checked even where the table does not show it.
            judge(line, [measured('estimate', row, {}, standards).matchesReference]);
          });
          done += cost;
          work.report(done / total, sourceOf(result));
        }
      },
    };
  },
});
