/** The very samples that a run of a risk problem draws, as losses by risk. */
import { riskNames } from '../margins/names.ts';
import { ScenarioError } from '../pipeline/errors.ts';
import type { Settings } from '../pipeline/method.ts';
import { messageOf } from '../pipeline/notes.ts';
import type { ProblemParameters } from '../scenario/schema.ts';
import { BackendSupervisor } from './backends/supervisor.ts';
import { setUpPipeline } from './kernel/pipeline.ts';
import { chooseMethod } from './planning/auto.ts';
import { methodLabel } from './planning/describe.ts';
import { prepareProblem } from './planning/check.ts';
import { checkSamples } from './planning/rules.ts';
import { tunePlans } from './planning/tune.ts';
import type { RunOptions } from './results/result.ts';
import { collect } from './sample.ts';

/** The problem and the method are those of a checked scenario. */
interface LossesRequest {
  problem: ProblemParameters;
  method: Settings | 'auto';
  samples: number;
  seed: number;
  replicate: number;
}

export interface Losses {
  /** Each risk and the total, for each view, and last the likelihood ratio, whose mean is 1. */
  columns: { name: string; values: Float64Array }[];
  notes: string[];
}

export async function simulatedLosses(request: LossesRequest, options: RunOptions = {}): Promise<Losses> {
  const { problem: parameters, method, samples, seed } = request;
  if (parameters.type !== 'risk')
    throw new ScenarioError('problem.type', `only a "risk" problem has losses, and this is "${parameters.type}"`);
  const supervisor = await BackendSupervisor.open(options);
  const context = { parameters, problem: await prepareProblem(parameters, options.signal), seed, supervisor };
  const settings = method === 'auto' ? (await chooseMethod(context)).settings : method;
  checkSamples(context.problem, settings, samples);
  const tuned = await tunePlans(context, settings, samples);
  const names = riskNames(parameters.margins);
  const columns: Losses['columns'] = [];
  let weights: Float64Array | null = null;
  // Each view has a plan, tuned for the measures that were asked for. Contributions make its kernel leave every loss.
  for (const { plan } of tuned) {
    const pipeline = await setUpPipeline({
      ...plan,
      problem: { ...parameters, measures: [{ type: 'es-contribution', level: 0.5 }] },
      settings: { ...plan.settings, control: undefined },
    });
    const found = await collect(supervisor, pipeline, request);
    const column = (name: string, channel: number): Losses['columns'][number] => ({
      name: plan.view ? `${name}, ${plan.view}` : name,
      values: found.channel(channel),
    });
    columns.push(...names.map((name, i) => column(name, i + 1)), column('total', 0));
    ({ weights } = found);
  }
  return {
    columns: [...columns, { name: 'weight', values: weights ?? new Float64Array(samples).fill(1) }],
    notes: [...supervisor.notes, `${samples} samples by ${methodLabel(settings)}.`, ...tuned[0].notes.map(messageOf)],
  };
}
