/** How far the quotes of a surface had to move, to be smooth and free of arbitrage. */
import { significant } from '../../math/significant.ts';
import { impliedVolatility, type FittedSlice } from './fit.ts';
import type { QuotedSmile, Surface } from './surface.ts';

export interface SurfaceFit {
  /** The fit's implied volatility. It is NaN in a row without quotes, and so far out that a price has no digits. */
  volatilityAt(row: number, strike: number): number;
  /** Fitted less quoted, in the shape of the table. */
  moves: (number | null)[][];
}

export function surfaceFit(surface: Surface, smiles: QuotedSmile[], fit: FittedSlice[]): SurfaceFit {
  const volatilityAt = (row: number, strike: number): number => {
    const at = smiles.findIndex((smile) => smile.row === row);
    return at < 0 ? NaN : impliedVolatility(fit[at], strike / smiles[at].unit);
  };
  const moves = surface.volatilities.map((quotes, row) =>
    quotes.map((quote, column) => {
      const move = quote === null ? NaN : volatilityAt(row, surface.strikes[column]) - quote;
      return Number.isNaN(move) ? null : move;
    }),
  );
  return { volatilityAt, moves };
}

/** Quotes that move by less than this many volatility points are not listed. */
const LISTED = { points: 0.05, count: 3 };

export function movesNote(surface: Surface, smiles: QuotedSmile[], fit: FittedSlice[], asset: number): string {
  const { times, strikes } = surface;
  const all = surfaceFit(surface, smiles, fit)
    .moves.flatMap((own, row) =>
      own.flatMap((move, column) => (move === null ? [] : [{ row, column, points: 100 * move }])),
    )
    .sort((a, b) => Math.abs(b.points) - Math.abs(a.points));
  const moved = all.filter(({ points }) => Math.abs(points) > LISTED.points);
  const unpriced = smiles.flatMap(({ quotes }) => quotes).length - all.length;
  const ending = unpriced > 0 ? ` Another ${unpriced} are too far out of the money to count.` : '';
  if (moved.length === 0) {
    const largest = significant(Math.max(Math.abs(all[0]?.points ?? 0), 0.001), 1);
    return `The local volatility of asset ${asset + 1} gives ${all.length} quotes within about ${largest} volatility points.${ending}`;
  }
  const largest = moved
    .slice(0, LISTED.count)
    .map(
      ({ row, column, points }) =>
        `${points > 0 ? '+' : ''}${points.toFixed(2)} at ${times[row]}, strike ${strikes[column]}`,
    );
  return (
    `To be smooth and free of arbitrage, the fit moved ${moved.length} of the ${all.length} quotes of asset ${asset + 1} ` +
    `by over ${LISTED.points} volatility points. The largest: ${largest.join('; ')}.${ending}`
  );
}
