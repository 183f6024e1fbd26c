import { mapInSteps, paced, type Steps } from '../../../math/pace.ts';
import type { Boundary, ExerciseSampler, FittedExercise } from '../../../pipeline/exercise.ts';
import { datesOfSteps, type Contract } from '../contract.ts';
import { shortfallsOf } from './dual.ts';
import { fitRule } from './regression.ts';
import { STATES, type Option, type Paths } from './rule.ts';

/** Each is a multiple of the effort, for `USUAL_DATES` or more. */
const SIZES = { training: 2, trunks: 1 / 4, branchSamples: 32, mostAtOnce: 1 / 32 };
/** Fewer dates cost less and leave a hedged path more variance, so they take more paths, up to `most` times as many. */
const USUAL_DATES = { count: 48, most: 4 };
/** The most states that the training paths keep. */
const MOST_STATES = 2 ** 24;

/** At each date, the level beyond which as many paths lie as the rule exercises on. */
function* boundaryOf(paths: Paths, exercising: number[], sign: number, times: number[]): Steps<Boundary> {
  const levels = yield* mapInSteps([...paths.keys()].slice(1), (date) => {
    const [[values], count] = [paths[date], exercising[date]];
    return count === 0 ? null : values.toSorted()[sign > 0 ? values.length - count : count - 1];
  });
  return { times: times.slice(1), levels };
}

/** `size` is the unit of the states. */
export async function fitExercise(
  contract: Contract,
  size: number,
  sampler: ExerciseSampler,
  effort: number,
): Promise<FittedExercise> {
  const { payoff, times, discountAt } = contract;
  const { today, mayToday } = payoff.earlyExercise!;
  const option: Option = { ...payoff.exercise!, size, discounts: times.map(discountAt) };
  const steps = [...datesOfSteps(contract).entries()].flatMap(([step, date]) => (date < times.length ? [step] : []));
  const columns = steps.flatMap((step) => Array.from({ length: STATES }, (_, state) => step * STATES + state));
  const more = Math.min(Math.max(USUAL_DATES.count / steps.length, 1), USUAL_DATES.most);
  const pathsOf = async (purpose: 'training' | 'trunks'): Promise<Paths> => {
    const count = Math.min(Math.round(SIZES[purpose] * effort * more), Math.floor(MOST_STATES / columns.length));
    const found = columns.length > 0 ? await sampler.states(purpose, count, columns) : [];
    const first = Array.from({ length: STATES }, (_, state) => new Float64Array(count).fill(state === 0 ? today : 0));
    return [first, ...steps.map((_, at) => found.slice(at * STATES, (at + 1) * STATES))];
  };
  const { signal } = sampler;
  const training = await pathsOf('training');
  const { rule, exercising } = await paced(fitRule(training, option), { signal });
  const boundaries: Boundary[] = [];
  for (const counts of exercising)
    boundaries.push(await paced(boundaryOf(training, counts, option.sign, times), { signal }));
  return {
    rule,
    boundaries,
    shortfalls: async () =>
      shortfallsOf(sampler, {
        rule,
        option,
        trunks: await pathsOf('trunks'),
        firstDate: mayToday ? 0 : 1,
        stepsTo: [0, ...steps.map((step) => step + 1)],
        budget: { samples: SIZES.branchSamples * effort * more, mostAtOnce: SIZES.mostAtOnce * effort * more },
      }),
  };
}
