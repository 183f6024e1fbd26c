/**
 * Preintegration. Along one standard normal x the underlying is U(x) = sum of a_i exp(c_i x), with a_i its terms at
 * x = 0 and c_i their loadings. Where every a_i c_i has one sign, U crosses a strike once, and the payoff's mean over x
 * has a closed form in that crossing.
 *
 * Fixing that crossing where the mean of U has its own gives a lower bound, whose price is known (Rogers and Shi
 * 1995). It serves as a control with the coefficient 1, so only the small gap above it is left to sample.
 */
import { dot } from '../../math/matrix.ts';
import type { ShaderPart } from '../../compiler/shader-part.ts';
import type { Payoff } from '../payoffs/payoff.ts';
import { forwards, type Contract } from './contract.ts';
import { geometricOption } from './controls.ts';
import { isLognormal, logMap, type GuidedContract } from './lognormal.ts';
import { crossingsOf, seriesPart, type MomentSeries } from './moment-series.ts';

/** Past these the series needs too many terms, and float32 too many digits. */
const WIDEST_SPREAD = 1;
const LARGEST_LOADING = 3;
/** Terms that all have one loading need no series, and stay within float32 up to this one. */
const LARGEST_COMMON_LOADING = 11;

/** The loadings of the log prices by fixing, from those of the levels, with x turned so that the underlying rises. */
export function priceLoadings(contract: GuidedContract, levelLoadings: Float64Array): Float64Array {
  const { payoff } = contract;
  const loadings = logMap(contract).moves(levelLoadings);
  const rise = dot(
    payoff.underlying.units.map((units, at) => units * loadings[at]),
    forwards(contract),
  );
  return rise < 0 ? loadings.map((loading) => -loading) : loadings;
}

function loadingRange({ underlying }: Payoff, loadings: Float64Array): { middle: number; spread: number } {
  const used = loadings.filter((_, at) => underlying.units[at] !== 0);
  const low = used.reduce((a, b) => Math.min(a, b), Infinity);
  const high = used.reduce((a, b) => Math.max(a, b), -Infinity);
  return { middle: (low + high) / 2, spread: (high - low) / 2 };
}

export function whyNoPreintegration(contract: Contract, levelLoadings?: Float64Array): string | undefined {
  const { shape, underlying } = contract.payoff;
  if (!isLognormal(contract)) return 'the closed form along one direction holds only for lognormal prices';
  if (!shape) return 'this payoff has no closed form along one direction';
  if (!levelLoadings || shape.kind === 'geometric') return undefined;
  const loadings = priceLoadings(contract, levelLoadings);
  if (underlying.units.some((units, at) => Math.sign(units) * loadings[at] < -1e-12)) {
    return 'the payoff is not monotone in the steepest direction';
  }
  const { middle, spread } = loadingRange(contract.payoff, loadings);
  const largest = spread < 1e-6 ? LARGEST_COMMON_LOADING : LARGEST_LOADING;
  if (spread > WIDEST_SPREAD || Math.abs(middle) + spread > largest) return 'the prices vary too widely along it';
  return undefined;
}

/** What a contract's preintegration rests on. It stays as it is while Greeks move the contract. */
export interface Expansion {
  series: MomentSeries;
  /** For each strike, the crossing and the price of the lower bound. */
  bound?: ReturnType<typeof crossingsOf>;
}

function offsetsOf({ underlying }: Payoff, loadings: Float64Array, { middle }: MomentSeries): Float64Array {
  return loadings.map((loading, at) => (underlying.units[at] === 0 ? 0 : loading - middle));
}

const strikesOf = ({ exercise, underlying }: Payoff): number[] =>
  (exercise?.strikes ?? []).map((strike) => strike - underlying.constant);

/** Weights would make the bound's known price vary, so `weighted` samples go without it. */
export function expansionOf(contract: GuidedContract, loadings: Float64Array, weighted = false): Expansion {
  const { payoff } = contract;
  const series = { ...loadingRange(payoff, loadings), sign: payoff.exercise?.sign ?? 1 };
  if (weighted || payoff.shape?.kind !== 'ramp') return { series };
  const means = forwards(contract).map(
    (forward, at) => payoff.underlying.units[at] * forward * Math.exp(-(loadings[at] ** 2) / 2),
  );
  return { series, bound: crossingsOf(series, means, offsetsOf(payoff, loadings, series), strikesOf(payoff)) };
}

/** The payoff's conditional mean, as a payoff of the path that leaves x out. */
export function preintegrated(
  contract: GuidedContract,
  loadings: Float64Array,
  { series, bound }: Expansion,
): ShaderPart[] {
  const { payoff } = contract;
  if (payoff.shape?.kind === 'geometric') {
    return [{ ...geometricOption(contract, payoff.shape.mean, 0, loadings).shader, rename: ['control', 'payoff'] }];
  }
  const cash = payoff.shape?.kind === 'step' ? payoff.shape.cash : undefined;
  return [
    seriesPart(series),
    {
      constants: { PAYS_CASH: cash !== undefined, BOUNDED: !!bound },
      scalars: { paidCash: cash ?? 0 },
      tables: {
        termUnits: payoff.underlying.units,
        termOffset: offsetsOf(payoff, loadings, series),
        crossedStrike: strikesOf(payoff),
        ...(bound && { boundPivot: bound.crossings, boundMean: bound.paid }),
      },
    },
  ];
}
