/**
 * How far the best rule may beat a fitted one (Andersen and Broadie 2004). Along a path, branches value waiting under the
 * fitted rule at each date in the money. Those values make a martingale, and the most that any date could gain against it
 * bounds the shortfall. Noise in the branches can only raise the bound, so they take more samples where a decision is close.
 */
import { sum } from '../../../math/matrix.ts';
import { paced, type Steps } from '../../../math/pace.ts';
import { studentFactor } from '../../../math/student.ts';
import type { Branches, ExerciseSampler } from '../../../pipeline/exercise.ts';
import { waitingAt } from './regression.ts';
import type { Option, Paths, Rule } from './rule.ts';

const BRANCH_SAMPLES = 8;
/** A date takes enough samples to tell its two choices apart by this many standard errors. */
const CLEAR = 4;
const FEWEST_TRUNKS = 64;

export interface Budget {
  /** The samples of all branches, and the most from one date of one path. */
  samples: number;
  mostAtOnce: number;
}

/** A date in the money on a trunk. Its branches value waiting. */
interface Choice {
  date: number;
  branches: number;
  /** For each output: what exercise is worth today, and whether the rule takes it. */
  worths: number[];
  exercises: boolean[];
}

export interface Dual {
  rule: Rule;
  option: Option;
  trunks: Paths;
  /** The first date on which the holder may exercise, and the steps of a path up to each date. */
  firstDate: number;
  stepsTo: number[];
  budget: Budget;
}

/** The choices along each trunk. */
function* choicesOf({ rule, option, trunks, firstDate, budget }: Dual): Steps<Choice[][]> {
  const { sign, strikes, discounts } = option;
  const all = Array.from(trunks[0][0], (): Choice[] => []);
  for (let date = firstDate; date < trunks.length - 1; date++) {
    yield;
    const waiting = waitingAt(rule, option, trunks[date], date);
    all.forEach((choices, path) => {
      const worths = strikes.map((strike) => Math.max(sign * (trunks[date][0][path] - strike), 0));
      if (!worths.some(Boolean)) return;
      const advantages = worths.map((worth, output) => worth - waiting[output].values[path]);
      const wanted = advantages.map(
        (advantage, output) => (worths[output] && (CLEAR * waiting[output].deviations[path]) / advantage) || 1,
      );
      choices.push({
        date,
        branches: Math.ceil(Math.min(Math.max(...wanted.map((own) => own ** 2)), budget.mostAtOnce) / BRANCH_SAMPLES),
        worths: worths.map((worth) => discounts[date] * worth),
        exercises: advantages.map((advantage, output) => worths[output] > 0 && advantage >= 0),
      });
    });
  }
  return all;
}

/** For each output, the mean shortfall over the trunks and its 97.5% margin. */
export async function shortfallsOf(sampler: ExerciseSampler, dual: Dual): Promise<number[]> {
  const { rule, option, stepsTo, budget } = dual;
  const all = await paced(choicesOf(dual), { signal: sampler.signal });
  const perTrunk = (BRANCH_SAMPLES * sum(all.flat().map(({ branches }) => branches))) / all.length;
  const used = all.slice(0, Math.max(FEWEST_TRUNKS, budget.samples / perTrunk));
  const listed = used.flatMap((choices, path) =>
    choices.flatMap(({ date, branches }) => new Array<number[]>(branches).fill([path, date])),
  );
  if (listed.length === 0) return option.strikes.map(() => 0);
  const branches: Branches = {
    paths: Uint32Array.from(listed, ([path]) => path),
    dates: Uint32Array.from(listed, ([, date]) => date),
    steps: Uint32Array.from(listed, ([, date]) => stepsTo[date]),
    samples: BRANCH_SAMPLES,
  };
  return (await sampler.branches(rule, branches)).map((values, output) => {
    let end = 0;
    const gains = used.map((choices) => {
      // `regret` is what waiting would have gained at the dates on which the rule has exercised.
      let [regret, best] = [0, -Infinity];
      for (const { branches: count, worths, exercises } of choices) {
        const start = end;
        end += count * BRANCH_SAMPLES;
        const own = values.subarray(start, end);
        const advantage = worths[output] - sum(own) / own.length;
        if (worths[output] > 0) best = Math.max(best, regret + (exercises[output] ? 0 : advantage));
        if (exercises[output]) regret -= advantage;
      }
      return Math.max(best, regret);
    });
    const mean = sum(gains) / gains.length;
    const variance = sum(gains.map((gain) => (gain - mean) ** 2)) / (gains.length - 1);
    return mean + studentFactor(gains.length - 1) * Math.sqrt(variance / gains.length);
  });
}
