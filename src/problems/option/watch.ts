/**
 * Watching a payoff at every instant. Between two steps a price is taken to be a Brownian bridge with the model's
 * volatility. Where that is not exact the model gets a time grid, so the error is measured like any other of its steps.
 */
import type { ShaderPart } from '../../compiler/shader-part.ts';
import { dot } from '../../math/matrix.ts';
import { SAME_TIME } from '../market/dates.ts';
import { leadingFactor } from '../models/model.ts';
import type { Contract } from './contract.ts';

/** The bridge makes a touch a continuous matter, unless a price gets there without any volatility. */
export function isWatchedSmoothly({ market, model, maturity }: Contract): boolean {
  const dropsAtEnd = market.assets.some(({ cashDividends }) =>
    cashDividends.some(({ time }) => Math.abs(time - maturity) < SAME_TIME),
  );
  return model.driver.kind === 'brownian' && model.typicalVolatilities.every(Boolean) && !dropsAtEnd;
}

export function watchPart({ market, model, payoff, discountAt }: Contract): ShaderPart {
  const { driver, times } = model;
  const size = market.assets.length;
  const factor = driver.kind === 'brownian' ? leadingFactor(driver, size) : new Float64Array(size * size);
  const rowOf = (asset: number): Float64Array => factor.subarray(asset * size, (asset + 1) * size);
  return {
    files: ['problems/option/watch'],
    constants: { DRAWS_EXTREME: !!payoff.watch!.drawsExtreme && driver.kind === 'brownian' },
    vectors: { watchCorrelation: factor.map((_, cell) => dot(rowOf(Math.floor(cell / size)), rowOf(cell % size))) },
    tables: {
      watchLength: times.map((end, step) => end - (times[step - 1] ?? 0)),
      watchDiscount: times.map((end, step) => discountAt((end + (times[step - 1] ?? 0)) / 2)),
    },
    carried: { watchedBefore: 1, lastExtremeLevel: 1 },
  };
}

/** The same part once some correlations have moved. Any other part stays as it is. */
export function withMovedCorrelations(part: ShaderPart, moves: { pair: number[]; by: number }[]): ShaderPart {
  const given = part.vectors?.watchCorrelation;
  if (!given) return part;
  const [watchCorrelation, size] = [Float64Array.from(given), Math.sqrt(given.length)];
  for (const { pair, by } of moves) {
    const [i, j] = pair;
    for (const cell of [i * size + j, j * size + i]) watchCorrelation[cell] += by;
  }
  return { ...part, vectors: { watchCorrelation } };
}
