/** What a reader of an option's rows should know. docs/accuracy.md explains the warnings. */
import { normalQuantile } from '../../math/normal.ts';
import type { Settings } from '../../pipeline/method.ts';
import { present, type Note } from '../../pipeline/notes.ts';
import type { LastStratum } from '../../pipeline/problem.ts';
import { isFirstAxisEven } from '../../points/evenness.ts';
import type { Contract } from './contract.ts';
import type { Greek } from './greeks/field.ts';

/** The variance of the log price that varies most. */
export function largestVariance({ model, maturity }: Contract): number {
  return Math.max(...model.typicalVolatilities) ** 2 * maturity;
}

function mayGrowWithPrices({ payoff }: Contract): boolean {
  const { exercise, shape, underlying, bounded } = payoff;
  const plainPut = exercise?.sign === -1 && underlying.units.every((units) => units >= 0);
  return shape?.kind !== 'step' && !plainPut && !bounded;
}

/** The payoff may grow with a price whose mean comes largely from rare paths. */
export function hasRarePaths(contract: Contract): boolean {
  return largestVariance(contract) > 1 && mayGrowWithPrices(contract);
}

/**
 * Beyond z, a normal's excess is about exponential with mean 1 / z. So in the last stratum, a lognormal price's
 * deviation is its slope divided by z. The skewness is a line through those measured for calls with deviations from 0.2
 * to 1.5.
 */
export function lastStratumOf(contract: Contract, samples: number, settings: Settings): LastStratum | undefined {
  if (!mayGrowWithPrices(contract)) return undefined;
  const z = -normalQuantile(0.5 / Math.max(samples, 16));
  // Past this the formula would fall again, as the plain variance comes from beyond the last stratum.
  const deviation = Math.min(Math.sqrt(largestVariance(contract)), (2 * z) / 3);
  // Each step of a walk has a last stratum of its own, and their sum is less skewed.
  const steps = settings.path === 'walk' && !settings.stratify ? contract.payoff.times.length - contract.firstDate : 1;
  return {
    skewness: (1.75 + 1.3 * deviation) / Math.sqrt(Math.max(steps, 1)),
    variance: Math.exp(2 * deviation * z - 1.5 * deviation ** 2) / z ** 2,
  };
}

/** Tail sampling of a copula moves one step, which does not reach paths that are rare in every step. */
const dealsWithTail = ({ importance, preintegrate, sampler }: Settings): boolean =>
  Boolean((importance && !sampler) || preintegrate);

/** A call's skewness is about 1.5 exp(1.5 variance), and a mean's is that over the root of its samples. */
export function rarePathSkewness(contract: Contract, samples: number, settings: Settings): number {
  if (!hasRarePaths(contract) || dealsWithTail(settings)) return 0;
  const variance = largestVariance(contract);
  // More strata only move the last one further out, where its one sample makes most of the error.
  const ofLastStratum = isFirstAxisEven(settings) || settings.lhsd ? 2 + Math.sqrt(variance) : 0;
  return Math.max((1.5 * Math.exp(1.5 * Math.min(variance, 100))) / Math.sqrt(samples), ofLastStratum);
}

/** The prices' means come from so far out that a replicate has no sample there. */
function missesRarePaths(contract: Contract, samples: number, settings: Settings): boolean {
  return hasRarePaths(contract) && !dealsWithTail(settings) && largestVariance(contract) > 0.7 * Math.log(samples);
}

export function optionNotes(contract: Contract, greeks: readonly Greek[], samples: number, settings: Settings): Note[] {
  const { market, model, payoff, schedule } = contract;
  const ofPairs = greeks.filter((greek) => greek === 'correlation' || greek === 'cross-gamma');
  return present([
    ...market.notes,
    ...(model.notes?.(settings, mayGrowWithPrices(contract)) ?? []),
    ...(payoff.notes ?? []),
    schedule[0] === 0 &&
      (schedule.length > 1
        ? `Today's spot counts as the first of ${schedule.length} fixings.`
        : 'The last fixing is today, so the payoff is known.'),
    market.assets.length === 1 && ofPairs.length > 0 && `One asset has no ${ofPairs.join(' and no ')}.`,
    missesRarePaths(contract, samples, settings) && {
      code: 'rare-paths',
      message:
        'Volatility is so high that rare paths carry much of the value, and the interval may be too narrow. Try importance sampling.',
    },
  ]);
}
