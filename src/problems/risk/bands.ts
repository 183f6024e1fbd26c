/** One replicate's largest losses, made small enough to keep and to pool with the others. */
import type { Pool, Tail } from '../../pipeline/stages.ts';
import { boundary, tailMass } from './quantile-measures.ts';

/** A band spans at most this share of its distance from the replicate's quantile, both in mass and in loss. */
const NARROW = 1 / 3;
/** Losses that differ by this share are one atom, added up in float32 in another order. */
const TIE = 4e-7;

/** The quantile of the loss, or the mean of a result beyond it. */
export function poolOf(tail: Tail, level: number, of: Pool['of'], result = 0): Pool {
  const { samples, results, weights } = tail;
  const [losses] = results;
  const mass = tailMass(samples, level);
  const { index } = boundary(tail, mass);
  const bands: Pool['bands'] = [];
  let [at, before] = [0, 0];
  // No other replicate's quantile lies further down than this.
  while (at < losses.length && before < 4 * mass + 64) {
    const loss = losses[at];
    let [tied, total] = [0, 0];
    do {
      const weight = weights ? weights[at] : 1;
      tied += weight;
      total += weight * results[result][at];
    } while (++at < losses.length && loss - losses[at] <= TIE * Math.abs(loss));
    before += tied;
    const [high, , chance, totalSoFar] = bands.at(-1) ?? [0, 0, 0, 0];
    const joins =
      bands.length > 0 &&
      chance * samples + tied <= NARROW * Math.abs(before - mass) &&
      high - loss <= NARROW * Math.abs(loss - losses[index]);
    if (joins) bands[bands.length - 1] = [high, loss, chance + tied / samples, totalSoFar + total / samples];
    else bands.push([loss, loss, tied / samples, total / samples]);
  }
  return { bands, chance: mass / samples, grain: (weights?.[index] ?? 1) / samples, of, offset: 0, sign: 1 };
}
