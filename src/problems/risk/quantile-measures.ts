/** Value at risk, expected shortfall and its contributions, from one replicate's largest losses. */
import { sum } from '../../math/matrix.ts';
import type { Influence } from '../../pipeline/problem.ts';
import type { ReplicateEstimate, Tail } from '../../pipeline/stages.ts';

/** n (1 - level), as a whole number where only rounding says otherwise: 10 (1 - 0.9) is just under 1. */
export function tailMass(samples: number, level: number): number {
  const mass = samples * (1 - level);
  const whole = Math.round(mass);
  return whole > 0 && Math.abs(mass - whole) <= 4 * Number.EPSILON * samples ? whole : mass;
}

/** The first loss, in descending order, that does not fit wholly into `mass`, and the mass of those before it. */
export function boundary({ results, weights }: Tail, mass: number): { index: number; before: number } {
  const last = results[0].length - 1;
  let [index, before] = [0, 0];
  for (; index < last; index++) {
    const next = before + (weights ? weights[index] : 1);
    if (next > mass) break;
    before = next;
  }
  return { index, before };
}

/** Losses around the quantile, over which its density and the contributions there are averaged. */
function neighbourhood(tail: Tail, mass: number): [ReturnType<typeof boundary>, ReturnType<typeof boundary>] {
  const width = Math.max(Math.min(mass, tail.samples - mass) / 4, Math.min(mass / 2, 2));
  return [boundary(tail, mass - width), boundary(tail, mass + width)];
}

/** 1 / f, for the density f of the loss at the quantile. */
function inverseDensityAt(tail: Tail, mass: number): number {
  const [losses] = tail.results;
  const [inner, outer] = neighbourhood(tail, mass);
  return (tail.samples * (losses[inner.index] - losses[outer.index])) / (outer.before - inner.before || 1);
}

/** The mean of a result where the loss is at the quantile. */
function meanAt(tail: Tail, mass: number, result: number): number {
  const [inner, outer] = neighbourhood(tail, mass);
  const around = tail.results[result].subarray(inner.index, outer.index + 1);
  return sum(around) / around.length;
}

/** The loss with this much mass above it, if each loss stands in the middle of its own mass and lines join them. */
function interpolated(tail: Tail, mass: number): number {
  const { results, weights } = tail;
  const [losses] = results;
  const { index, before } = boundary(tail, mass);
  const half = (i: number): number => (weights ? weights[i] : 1) / 2;
  const offset = mass - before - half(index);
  const other = index + Math.sign(offset);
  if (other < 0 || other >= losses.length) return losses[index];
  return losses[index] + ((losses[other] - losses[index]) * Math.abs(offset)) / (half(index) + half(other));
}

/**
 * The smallest loss that at most 1 - level of the mass exceeds. Evenly spread points put that at the same place in
 * every replicate, up to half a spacing off the quantile: a bias that can dwarf their error. So it is reported, and
 * weighted losses, which have no customary order statistic, are interpolated instead. One plain sample's variance is
 * level (1 - level) / f^2, with the density f.
 */
export function valueAtRisk(tail: Tail, level: number): ReplicateEstimate {
  const [losses] = tail.results;
  const mass = tailMass(tail.samples, level);
  const { index } = boundary(tail, mass);
  const inverseDensity = inverseDensityAt(tail, mass);
  const smooth = interpolated(tail, mass);
  const value = tail.weights ? smooth : losses[index];
  return { value, bias: value - smooth, plainVariance: level * (1 - level) * inverseDensity ** 2, hits: index };
}

/**
 * The mean of a result over the top 1 - level of the mass, of which the loss at the quantile fills what is left. For
 * the loss itself, result 0, that is the integral of the quantile; for one risk, it is that risk's contribution.
 */
export function shortfall(tail: Tail, level: number, result = 0): ReplicateEstimate {
  const { samples, weights } = tail;
  const values = tail.results[result];
  const mass = tailMass(samples, level);
  const { index, before } = boundary(tail, mass);

  // To first order the error is that of the mean of (value - its mean at the quantile) beyond the quantile.
  const centre = result === 0 ? values[index] : meanAt(tail, mass, result);

  let [excess, square] = [0, 0];
  for (let i = 0; i <= index; i++) {
    const weight = i < index ? (weights?.[i] ?? 1) : mass - before;
    excess += weight * (values[i] - centre);
    square += weight * (values[i] - centre) ** 2;
  }
  const plainVariance = (square / samples - (excess / samples) ** 2) / (1 - level) ** 2;
  return { value: centre + excess / mass, plainVariance, hits: index };
}

export function valueAtRiskInfluence(tail: Tail, level: number): Influence {
  const mass = tailMass(tail.samples, level);
  const quantile = tail.results[0][boundary(tail, mass).index];
  const inverseDensity = inverseDensityAt(tail, mass);
  return ([losses], sample) => (losses[sample] > quantile ? inverseDensity : 0);
}

/** The influences of the contributions add up to that of the shortfall. */
export function shortfallInfluence(tail: Tail, level: number, result: number): Influence {
  const mass = tailMass(tail.samples, level);
  const quantile = tail.results[0][boundary(tail, mass).index];
  // The losses around the quantile do not average to it exactly, and the risks share the gap equally.
  const gap = (quantile - meanAt(tail, mass, 0)) / (result === 0 ? 1 : tail.results.length - 1);
  const centre = meanAt(tail, mass, result) + gap;
  return (results, sample) => (results[0][sample] > quantile ? (results[result][sample] - centre) / (1 - level) : 0);
}
