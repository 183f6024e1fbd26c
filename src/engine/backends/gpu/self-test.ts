/** Some drivers compile a kernel wrongly and say nothing. So a new kernel's samples are compared with float64's. */
import { sum } from '../../../math/matrix.ts';
import { setUpPipeline, type Pipeline } from '../../kernel/pipeline.ts';
import { BackendError, type Job, type Outcome } from '../backend.ts';
import { prepare as prepareFloat64 } from '../cpu/prepare.ts';
import { simulate } from '../cpu/simulate.ts';
import type { Gpu } from './device.ts';
import { execute } from './execute.ts';
import { prepare } from './prepare.ts';

/** The sizes that are tried until enough samples pay, while they stay within so many path steps. */
const SIZES = [32, 512, 8192, 131_072];
const MOST_STEPS = 2 ** 22;
const ENOUGH_PAYING = 4;
/**
 * Far above float32's rounding and far below a miscompiled kernel's errors: of a channel's size, and of its magnitude.
 */
const TOLERANCE = { size: 0.01, magnitude: 4e-6 };
/** Rounding swaps two ranks or crosses a barrier in at most this share of the samples that pay, and in one more. */
const STRAYS = 1 / 16;
const LARGEST_FLOAT32 = 3e38;

/** A channel as it counts in the estimates: a mean's values are weighted. */
function termsOf({ channels: { tail, weight } }: Pipeline, values: Float64Array[]): Float64Array[] {
  return values.map((channel, c) =>
    c < tail && weight !== undefined ? channel.map((value, i) => value * values[weight][i]) : channel,
  );
}

/**
 * A channel in float64, how far the adapter may be from it, and how many of its samples are further than that from 0.
 */
interface Expected {
  terms: Float64Array;
  tolerance: number;
  paying: number;
}

function expectedOf(pipeline: Pipeline, values: Float64Array[]): Expected[] {
  const { channels, magnitudes } = pipeline;
  return termsOf(pipeline, values).map((terms, c) => {
    const size = terms.reduce((largest, term) => Math.max(largest, Math.abs(term)), 1e-30);
    // A control has the magnitude of its output.
    const tolerance =
      TOLERANCE.size * size + (c < channels.tail ? TOLERANCE.magnitude * magnitudes[c % channels.means] : 0);
    return { terms, tolerance, paying: terms.filter((term) => Math.abs(term) > tolerance).length };
  });
}

/** Whether a kernel that gave only zeros would fail. */
function isTelling({ channels }: Pipeline, expected: Expected[]): boolean {
  return expected.slice(0, channels.means || 1).some(({ paying }) => paying >= ENOUGH_PAYING);
}

/** The smallest trial that is telling, or else the largest, with its values in float64. */
async function trialOf(job: Job): Promise<{ trial: Job; values: Float64Array[]; expected: Expected[] }> {
  const { plan, source, ranked, channels } = job.pipeline;
  for (let at = 0; ; at++) {
    const samples = Math.min(SIZES[at], plan.samples);
    const pipeline = ranked ? await setUpPipeline({ ...plan, samples }) : job.pipeline;
    const trial = { pipeline, seed: job.seed, replicates: [-1], from: 0, to: samples, collect: true };
    const values = simulate(prepareFloat64(trial), { ...trial, replicate: 0 }, (all) =>
      all.map((channel) => channel.slice()),
    );
    const expected = expectedOf(pipeline, values);
    const mayGrow = samples < plan.samples && SIZES[at + 1] * (source.dimensions + channels.count) <= MOST_STEPS;
    if (isTelling(pipeline, expected) || !mayGrow) return { trial, values, expected };
  }
}

function agrees(pipeline: Pipeline, { collected = [], tally }: Outcome, expected: Expected[]): boolean {
  return termsOf(pipeline, collected).every((found, c) => {
    const { terms, tolerance, paying } = expected[c];
    const wrong = terms.filter((term, i) => !(Math.abs(found[i] - term) <= tolerance));
    const summed =
      c >= pipeline.channels.tail ||
      Math.abs(sum(found) - tally.mean[c] * found.length) <= TOLERANCE.size * sum(found.map(Math.abs)) + 1e-30;
    return summed && wrong.length <= 1 + STRAYS * paying;
  });
}

/**
 * Throws if the kernels of a job are wrong. Gives false if its samples could not tell, so that the next job is tested
 * too.
 */
export async function selfTest(gpu: Gpu, job: Job): Promise<boolean> {
  const { trial, values, expected } = await trialOf(job);
  const { fault } = job.pipeline.channels;
  // Results beside a fault or an overflow are arbitrary, and the run is about to report that itself.
  if (fault !== undefined && values[fault].some(Boolean)) return false;
  if (values.some((channel) => channel.some((value) => Math.abs(value) > LARGEST_FLOAT32))) return false;
  const outcomes: Outcome[] = [];
  await execute(gpu, await prepare(gpu, trial), { onOutcome: (_, outcome) => outcomes.push(outcome) });
  if (!agrees(trial.pipeline, outcomes[0], expected))
    throw new BackendError(`the adapter's results differ from float64's in a self-test`);
  return isTelling(trial.pipeline, expected);
}
