/** Early exercise: a rule that is fitted on paths of its own, and a bound on what it misses. docs/products.md sets it out. */
import type { ShaderPart } from '../../../compiler/shader-part.ts';
import type { Branches, Exercise } from '../../../pipeline/exercise.ts';
import { datesOfSteps, overFixings, type Contract } from '../contract.ts';
import { BANDS, emptyRule, SPLITS, STATES, type Rule } from './rule.ts';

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

/** `prices` defines how the contract's prices move. */
export function exerciseOf(contract: Contract, prices: () => ShaderPart[]): Exercise {
  const recorder: ShaderPart = {
    files: ['problems/option/exercise-record'],
    integers: { dateCount: contract.times.length },
    tables: { dateOfStep: datesOfSteps(contract) },
  };
  return {
    states: { width: STATES, shader: () => [...prices(), statesPart(contract), recorder] },
    fit: async (sampler, effort) => (await import('./fit.ts')).fitExercise(contract, sizeOf(contract), sampler, effort),
  };
}
