import type { Result } from '../../../engine/results/result.ts';
import { presets } from '../../../scenario/presets/index.ts';
import type { Scenario } from '../../../scenario/schema.ts';
import { valueAt } from '../../form/field.ts';
import { engine } from '../../worker/engine.ts';

export interface Workload {
  title: string;
  scenario: Pick<Scenario, 'problem' | 'methods'>;
}

export interface Speed {
  adapter: string;
  samplesPerSecond: number;
  /** From the first, small run, which has the same points on every back end. */
  estimate: number;
}

const REPLICATES = 4;
const FIRST_SAMPLES = 256;
const MOST_SAMPLES = 2 ** 20;
/** A run this long is no longer ruled by set-up and readback. */
export const ENOUGH_SECONDS = 0.75;
export const SEED = 1;

/** The papers' basket by three methods, and the first preset of each other kind of kernel. */
export function workloads(): Workload[] {
  const problems = presets.map(({ scenario }) => scenario.problem);
  const varianceGamma = problems.find((problem) => valueAt(problem, ['model', 'type']) === 'variance-gamma');
  const risk = problems.find(({ type }) => type === 'risk');
  const listed = [
    ['Basket, random points', problems[0], { points: 'random', path: 'walk' }],
    ['Basket, Sobol and PCA', problems[0], { points: 'sobol', path: 'pca' }],
    ['Basket, LHSD', problems[0], { points: 'random', path: 'walk', lhsd: 'centre' }],
    ['Variance gamma, LHSD', varianceGamma, { points: 'random', lhsd: 'centre' }],
    ['Portfolio risk, Sobol', risk, { points: 'sobol' }],
  ] as const;
  return listed.flatMap(([title, problem, method]) =>
    problem ? [{ title, scenario: { problem, methods: [method] } }] : [],
  );
}

/** Warms up, then grows the run until it is long enough. The time is the caller's: set-up and readback are in it. */
export async function measure({ scenario }: Workload, backend: 'gpu' | 'cpu', signal: AbortSignal): Promise<Speed> {
  const run = (samples: number): Promise<Result> =>
    engine.call('run', { scenario: { ...scenario, samples, replicates: REPLICATES, seed: SEED }, backend }, { signal });
  const { adapter, rows } = await run(FIRST_SAMPLES);
  for (let samples = FIRST_SAMPLES; ;) {
    const start = performance.now();
    const result = await run(samples);
    const seconds = (performance.now() - start) / 1000;
    if (result.backend !== backend) throw new Error(result.notes.join(' '));
    if (seconds >= ENOUGH_SECONDS || samples >= MOST_SAMPLES) {
      return { adapter, samplesPerSecond: (samples * REPLICATES) / seconds, estimate: rows[0].estimate };
    }
    samples = Math.min(MOST_SAMPLES, samples * 2 ** Math.min(4, Math.ceil(Math.log2(ENOUGH_SECONDS / seconds))));
  }
}
