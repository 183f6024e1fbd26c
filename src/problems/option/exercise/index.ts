/** Early exercise: a rule that is fitted on paths of its own, and a bound on what it misses. docs/products.md sets it out. */
import type { ShaderPart } from '../../../compiler/shader-part.ts';
import type { Boundary, Branches, Exercise, ExerciseSampler } from '../../../pipeline/exercise.ts';
import { datesOfSteps, overFixings, type Contract } from '../contract.ts';
import { shortfallsOf } from './dual.ts';
import { BANDS, emptyRule, fitRule, SPLITS, STATES, type Option, type Paths, type Rule } from './rule.ts';

/** Each is a multiple of the effort. */
const SIZES = { training: 2, trunks: 1 / 4, branchSamples: 32, mostAtOnce: 1 / 32 };
/** The most states that the training paths keep. */
const MOST_STATES = 2 ** 24;

/** The unit of the states, which stays as it is when a Greek moves the market. */
function sizeOf({ market, payoff }: Contract): number {
  const { assets } = market.quoted ?? market;
  return Math.max(...assets.map(({ spot }, asset) => Math.abs(payoff.earlyExercise!.units[asset]) * spot)) || 1;
}

function statesPart(contract: Contract): ShaderPart {
  const { market, model, payoff, maturity } = contract;
  const { side, units } = payoff.earlyExercise!;
  const width = market.assets.length;
  const growths = overFixings(
    contract,
    (asset, time) => market.assets[asset].carry.integral(time) + (model.quantoDrifts?.[asset].integral(time) ?? 0),
  );
  return {
    files: ['problems/option/exercise-state'],
    constants: { RANKED_TERMS: side !== 0 },
    scalars: { exerciseSide: side, exerciseSize: sizeOf(contract) },
    vectors: {
      exerciseUnits: units,
      exerciseCarry: (market.quoted ?? market).assets.map(({ carry }) => carry.integral(maturity) / maturity),
      // A holding's gains have the mean 0 only if its drift is known.
      isHedged: market.assets.map(({ quanto }) => Number(!quanto || !!model.quantoDrifts)),
    },
    tables: { meanGrowth: growths.map((growth, at) => growth - (growths[at - width] ?? 0)) },
    carried: { heldTerm: width, heldGrowth: width, heldRanks: 3 },
  };
}

/** What defines `payoffObserve` and `payoffValue` under a rule. Without one, the holder exercises as soon as that pays. */
export function exerciseParts(contract: Contract, given: unknown, branches?: Branches): ShaderPart[] {
  const { payoff, times } = contract;
  const outputs = payoff.outputs.length;
  const rule = (given as Rule | undefined) ?? emptyRule(times.length, outputs);
  return [
    statesPart(contract),
    {
      files: ['problems/option/exercise'],
      constants: { BANDS, SPLITS, MAY_TODAY: payoff.earlyExercise!.mayToday, BRANCHED: !!branches },
      tables: { branchDate: branches?.dates ?? new Uint32Array() },
      quads: { ruleEdges: rule.edges, ruleSplits: rule.splits, ruleCentres: rule.centres, ruleTerms: rule.terms },
      carried: { holdings: 4 * outputs, exercised: outputs },
    },
  ];
}

/** At each date, the level beyond which as many paths lie as the rule exercises on. */
function boundaryOf(paths: Paths, exercising: number[], sign: number, times: number[]): Boundary {
  const levels = paths.slice(1).map(([values], at) => {
    const count = exercising[at + 1];
    return count === 0 ? null : values.toSorted()[sign > 0 ? values.length - count : count - 1];
  });
  return { times: times.slice(1), levels };
}

/** `prices` defines how the contract's prices move. */
export function exerciseOf(contract: Contract, prices: () => ShaderPart[]): Exercise {
  const { payoff, times, discountAt } = contract;
  const { today, mayToday } = payoff.earlyExercise!;
  const option: Option = { ...payoff.exercise!, size: sizeOf(contract), discounts: times.map(discountAt) };
  const dateOfStep = datesOfSteps(contract);
  const steps = [...dateOfStep.keys()].filter((step) => dateOfStep[step] < times.length);
  const columns = steps.flatMap((step) => Array.from({ length: STATES }, (_, state) => step * STATES + state));
  const pathsOf = async (sampler: ExerciseSampler, purpose: 'training' | 'trunks', wanted: number): Promise<Paths> => {
    const count = Math.min(wanted, Math.floor(MOST_STATES / columns.length));
    const found = columns.length > 0 ? await sampler.states(purpose, count, columns) : [];
    const first = Array.from({ length: STATES }, (_, state) => new Float64Array(count).fill(state === 0 ? today : 0));
    return [first, ...steps.map((_, at) => found.slice(at * STATES, (at + 1) * STATES))];
  };
  const recorder: ShaderPart = {
    files: ['problems/option/exercise-record'],
    integers: { dateCount: times.length },
    tables: { dateOfStep },
  };
  return {
    states: { width: STATES, shader: () => [...prices(), statesPart(contract), recorder] },
    async fit(sampler, effort) {
      const training = await pathsOf(sampler, 'training', SIZES.training * effort);
      const { rule, exercising } = fitRule(training, option);
      return {
        rule,
        boundaries: exercising.map((counts) => boundaryOf(training, counts, option.sign, times)),
        shortfalls: async () =>
          shortfallsOf(sampler, {
            rule,
            option,
            trunks: await pathsOf(sampler, 'trunks', SIZES.trunks * effort),
            firstDate: mayToday ? 0 : 1,
            stepsTo: [0, ...steps.map((step) => step + 1)],
            budget: { samples: SIZES.branchSamples * effort, mostAtOnce: SIZES.mostAtOnce * effort },
          }),
      };
    },
  };
}
