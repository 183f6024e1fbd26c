/** What one replicate says of each output and of each of its derivatives. */
import { ROUNDING, type Estimate } from '../../estimators/interval.ts';
import { meanEstimate, quantileEstimate } from '../../estimators/mean.ts';
import { DEFENSIVE } from '../../estimators/ways.ts';
import { scaleOf, type Output, type Problem } from '../../pipeline/problem.ts';
import type { ReplicateEstimate } from '../../pipeline/stages.ts';
import type { Outcome } from '../backends/backend.ts';
import type { Pipeline } from '../kernel/pipeline.ts';

/** Squares overflow float32 long before values do. */
const finite = (variance: number): number => (Number.isFinite(variance) ? Math.max(variance, 0) : 0);

/**
 * Rounding reaches a payoff only on the paths that pay. Weights and smoothing hide their share, which is then about 2
 * mean^2 over the second moment.
 */
function payingShare(
  { channels, plan }: Pipeline,
  { value, plainVariance, hits }: ReplicateEstimate,
  count: number,
): number {
  if (channels.weight === undefined && !plan.settings.preintegrate) return hits / count;
  return value ** 2 > 0 ? Math.min(1, (2 * value ** 2) / (value ** 2 + finite(plainVariance))) : 0;
}

/**
 * By the derivative's place in the plan, counted from 1 after the outputs themselves, and then by output. Those of
 * other views are missing.
 */
export function estimatesOf(
  problem: Problem,
  pipeline: Pipeline,
  { tally, tail }: Outcome,
  backend: 'gpu' | 'cpu',
): Estimate[][] {
  const { plan, channels, evaluator } = pipeline;
  const { settings, derivatives = [] } = plan;
  const { count } = tally;
  const rounding = ROUNDING[backend];
  const meanOf = (channel: number): ReplicateEstimate => {
    const control = evaluator.controlMeans && {
      channel: channels.means + channel,
      mean: evaluator.controlMeans[channel],
    };
    return meanEstimate(tally, channel, channels.weight !== undefined, control);
  };
  const lossControl =
    evaluator.lossMean === undefined ? undefined : { channel: channels.tail, mean: evaluator.lossMean };
  const grainOf = (channel: number): number =>
    Math.sqrt(finite(tally.squares[channel]) / count + tally.mean[channel] ** 2) / count;
  // A drift does not aim at a jump, so one may come on a path with the largest weight. Tail sampling does aim at it.
  const aimed = plan.tuning.copula && settings.allocation !== 'proportional';
  const leapOf = ({ leap = 0 }: Output): number => (aimed ? 0 : leap / count / (plan.tuning.drifts ? DEFENSIVE : 1));
  const jumps = ({ jumpsAt }: Output, order: number): boolean =>
    order >= (jumpsAt ?? Infinity) && !settings.preintegrate;
  const finished = (estimate: ReplicateEstimate, floor: number, grain: number): Estimate => {
    // Centring costs about one stratum's share of a paying sample.
    const centring = Math.sqrt((finite(estimate.plainVariance) * count) / Math.max(estimate.hits, 1)) / count;
    return {
      ...estimate,
      floor,
      ...(grain > 0 && { grain }),
      ...((settings.lhsd === 'centre' || settings.centred) && { centring }),
    };
  };

  let channel = -1;
  const values: Estimate[] = [];
  problem.outputs.forEach((output, at) => {
    if (output.view !== plan.view) return;
    const estimate = output.tail && tail ? quantileEstimate(output.tail, tail, tally, lossControl) : meanOf(++channel);
    if (output.settled) estimate.hits = count;
    const rounded = 2 * Math.abs(estimate.value) + payingShare(pipeline, estimate, count) * (output.magnitude ?? 0);
    const grain = Math.max(jumps(output, 0) ? grainOf(channel) : 0, leapOf(output));
    values[at] = finished(estimate, rounding * rounded + (output.resolution ?? 0), grain);
    if (leapOf(output) > 0) values[at].leap = leapOf(output);
    if (output.gridError) values[at].gridError = output.gridError(estimate.value);
  });
  const slopes = derivatives.map((derivative) =>
    problem.outputs.slice(0, problem.sensitivities!.outputs).map((output, at) => {
      const estimate = meanOf(++channel);
      const scale = scaleOf(problem, derivative, at);
      const grain = jumps(output, 1) ? Math.max(grainOf(channel), grainOf(at) / scale, leapOf(output) / scale) : 0;
      // A derivative may be 0 on every path, as that by an asset which the payoff does not read.
      const hits = output.settled ? count : estimate.hits || values[at].hits;
      return finished({ ...estimate, hits }, 4 * rounding * Math.abs(estimate.value) + values[at].floor / scale, grain);
    }),
  );
  return [values, ...slopes];
}
