/** The Greeks by each point of a curve or a surface. Their rows' names follow from the scenario. */
import type { Result } from '../../engine/results/result.ts';
import type { Time } from '../../problems/market/dates.ts';
import { isRecord } from '../session/scenario-input.ts';

export interface Ladder {
  greek: string;
  /** The place of its asset. The rate has none. */
  asset?: number;
  times: Time[];
  /** Only for a surface. */
  strikes?: number[];
  /** What follows the price's name in the row of a point. */
  nameAt(row: number, column: number): string;
}

export function laddersOf({ scenario: { problem } }: Result): Ladder[] {
  if (problem.type !== 'option') return [];
  const { model, greeks = [] } = problem;
  const ladder = (greek: (typeof greeks)[number], table: unknown, asset?: number): Ladder[] => {
    if (!greeks.includes(greek) || !isRecord(table)) return [];
    const { times, strikes } = table as Pick<Ladder, 'times' | 'strikes'>;
    const owner = asset === undefined || model.assets.length === 1 ? '' : ` ${model.assets[asset].name || asset + 1}`;
    const nameAt = (row: number, column: number): string =>
      `${greek}${owner} at ${times[row]}${strikes ? `, strike ${strikes[column]}` : ''}`;
    return [{ greek, asset, times, strikes, nameAt }];
  };
  const assets: Record<string, unknown>[] = model.assets;
  return [
    ...assets.flatMap(({ volatility, surface }, at) => ladder('vega', volatility ?? surface, at)),
    ...ladder('rho', model.rate),
    ...assets.flatMap(({ dividend }, at) => ladder('dividend', dividend, at)),
  ];
}

/** Tells the outputs that are a Greek of one point. */
export function pointTest(result: Result): (output: string) => boolean {
  const names = new Set(
    laddersOf(result).flatMap(({ times, strikes = [0], nameAt }) =>
      times.flatMap((_, row) => strikes.map((_, column) => nameAt(row, column))),
    ),
  );
  return (output) => names.has(output.slice(output.indexOf(': ') + 2));
}
