/**
 * Greeks of a payoff f that jumps, under lognormal prices. With g a continuous version of it,
 *
 *     d/dx E f = E dg/dx + E (f - g) d/dx log density.
 *
 * That is exact for any g. The second term is 0 away from the jumps, so it has far less variance than likelihood ratios
 * on all of f (the localization of Fournié, Lasry, Lebuchoux, Lions and Touzi 1999). Gamma takes the ratio once more.
 *
 * The larger a score, the narrower g should be. A spot's score is about 1 / the deviation of the first step, and takes
 * the `soft` version. That of a volatility or a correlation grows with the number of steps, and takes the `fine` one.
 */
import type { ShaderPart } from '../../../compiler/shader-part.ts';
import { sum } from '../../../math/matrix.ts';
import { stepDeviations } from '../../../paths/construction.ts';
import type { Contract } from '../contract.ts';
import { isLognormal } from '../lognormal.ts';
import { whitenPart, type FactorMap } from './factors.ts';
import type { Quoted } from './inputs.ts';

/** A smaller deviation of a step, given the other assets' steps, is lost in float32's rounding of the prices. */
const LEAST_DEVIATION = 1e-6;
/** The variances of the two terms balance where a jump is spread over about this many times 1 / the score's size. */
const SPREAD = { soft: 3.5, fine: 2.5 };
/** A narrower spread would hold too few of float32's numbers. */
const LEAST_WIDTH = 1e-5;
/** How much of its usual move a jump is taken to keep, once vega has been turned about it. */
const LEAST_MOVE = 0.05;

/** For each asset, the share of its volatility that is left once the others' moves are known. */
function ownShares({ contract, inverse }: Quoted): number[] {
  return contract.market.assets.map((_, at, { length }) => 1 / Math.sqrt(inverse![at * (length + 1)]));
}

/** Whether lognormal prices have a density. */
export function hasLikelihood(quoted: Quoted): boolean {
  const { contract, inverse } = quoted;
  if (!inverse || !isLognormal(contract)) return false;
  const [deviations, shares] = [stepDeviations(contract.model.times), ownShares(quoted)];
  return contract.model.volatilities.every(
    (volatility, at) =>
      volatility * shares[at % shares.length] * deviations[Math.floor(at / shares.length)] > LEAST_DEVIATION,
  );
}

/**
 * On one asset, a rise in volatility is a stretch of the log price about the level of the jumps, plus a move of the spot
 * and of the dividend. The stretch hardly moves a jump, and the other two have small scores. So vega is split in three.
 */
export interface Pivot {
  /** How far the spot and the dividend move with the volatility. */
  moves: [number, number];
  /** How far the jumps lie from that level, in logarithms. */
  distance: number;
}

export function pivotOf({ market, model, payoff, maturity }: Contract): Pivot | undefined {
  const levels = market.assets.length === 1 && payoff.jumpLevels?.();
  if (!levels || levels.length === 0 || !levels.every(Number.isFinite)) return undefined;
  const [[{ spot }], [volatility]] = [market.assets, model.typicalVolatilities];
  const [low, high] = [Math.min(...levels), Math.max(...levels)];
  const carry = Math.log(market.forward(0, maturity) / spot) / maturity;
  return {
    moves: [(spot * (low + high)) / 2 / volatility, carry / volatility + volatility / 2],
    distance: (high - low) / 2,
  };
}

function widthTables(quoted: Quoted, pivot?: Pivot): Record<'softWidth' | 'fineWidth', number[]> {
  const { times, model } = quoted.contract;
  const own = ownShares(quoted).map((share, asset) => share * model.typicalVolatilities[asset]);
  const deviationAt = (time: number): number => (sum(own) / own.length) * Math.sqrt(time || model.times[0]);
  const moveAt = (time: number): number =>
    Math.min(deviationAt(time), Math.hypot(pivot?.distance ?? Infinity, LEAST_MOVE * deviationAt(time)));
  return {
    softWidth: times.map(() => Math.max(SPREAD.soft * deviationAt(0), LEAST_WIDTH)),
    fineWidth: times.map((time) =>
      Math.max((SPREAD.fine * moveAt(time)) / Math.sqrt(2 * model.times.length), LEAST_WIDTH),
    ),
  };
}

/** What does not move with the inputs. */
export function likelihoodParts(quoted: Quoted, pivot?: Pivot): ShaderPart[] {
  const { market, model, payoff } = quoted.contract;
  const assets = market.assets.length;
  const softened = payoff.continuous ? [] : payoff.softened!();
  return [
    whitenPart(quoted),
    ...softened,
    ...softened.map((part): ShaderPart => ({ ...part, rename: ['soft', 'fine'] })),
    {
      files: ['problems/option/likelihood'],
      constants: { SCORED: true, SOFTENED: !payoff.continuous },
      vectors: { pivotMove: pivot?.moves ?? [] },
      tables: {
        inverseVolatility: model.volatilities!.map((volatility) => 1 / volatility),
        inverseStep: stepDeviations(model.times).map((deviation) => deviation ** -2),
        ...widthTables(quoted, pivot),
      },
      carried: { score: 1, firstPull: assets, lastWhitened: assets, lastLogPrice: assets },
    },
  ];
}

/**
 * The score's numbers that move with a Greek. The offset holds the Jacobian from the Brownian levels to the log prices.
 */
export function scorePart({ market, model }: Contract, quoted: Contract, map: FactorMap): ShaderPart {
  // Only its slopes count. Measuring from the quoted volatilities keeps their digits.
  const logJacobian =
    sum(model.volatilities!.map((own, at) => Math.log(own / quoted.model.volatilities![at]))) + map.logDeterminant;
  return {
    scalars: { scoreOffset: -logJacobian },
    vectors: { logSpot: market.assets.map(({ spot }) => Math.log(spot)) },
  };
}
