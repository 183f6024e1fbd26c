/** Fast component-by-component construction of rank-1 lattices (Nuyens and Cools 2006). */
import { cyclicCorrelator } from './cyclic-correlation.ts';
import { bernoulli2, P2_SCALE } from './lattice-merit.ts';
import { dot } from './matrix.ts';
import { powersMod, primitiveRoot } from './modular.ts';
import { mapInSteps, type Steps } from './pace.ts';
import { isPowerOfTwo, isPrime } from './primes.ts';

/** Whether the units of n, with z and n - z counted as one, are the powers of one number that we know. */
export function hasUnitCycle(n: number): boolean {
  return n >= 3 && (isPowerOfTwo(n) || isPrime(n));
}

/**
 * The units of a prime or a power of two, each as the smaller of z and n - z, in the order of the powers of one of
 * them. Multiplying two units adds their places, which turns sums over a lattice into cyclic correlations.
 */
export function unitCycle(n: number): Uint32Array {
  const powers = n % 2 === 0 ? powersMod(5, n / 4, n) : powersMod(primitiveRoot(n), (n - 1) / 2, n);
  return powers.map((power) => Math.min(power, n - power));
}

/**
 * B2(k / n) along each orbit of the points k under the units. A prime has one orbit. A power of two has one for each
 * power of two that divides k, each half as long as the last. Every entry stands for k and n - k; the points 0 and
 * n / 2, which no unit moves, are left out.
 */
export function bernoulliOrbits(n: number, cycle: Uint32Array): Float64Array[] {
  const orbit = (modulus: number, length: number): Float64Array =>
    new Float64Array(length).map((_, place) => bernoulli2((cycle[place] % modulus) / modulus));
  if (n % 2) return [orbit(n, cycle.length)];
  const orbits = [];
  for (let modulus = n; modulus >= 4; modulus /= 2) orbits.push(orbit(modulus, modulus / 4));
  return orbits;
}

/** Scores that differ by less than this, relative to the largest possible, are equal but for the FFT's rounding. */
const ROUNDING = 4e-15;

/**
 * A generating vector, each component minimizing the weighted P2 criterion given those before it, in
 * O(n log n) a component. `n` must have a unit cycle. Ties go to the smallest. No unit comes twice (nor its mirror
 * image n - z) until all have come, because small weights would otherwise repeat one for ever (Dick and Kritzer 2016).
 */
export function* componentByComponent(n: number, weights: number[]): Steps<number[]> {
  const cycle = unitCycle(n);
  const kernels = bernoulliOrbits(n, cycle);
  const orbits = yield* mapInSteps(kernels, (kernel) => ({
    kernel,
    norm: Math.sqrt(dot(kernel, kernel)),
    correlate: cyclicCorrelator(kernel),
    /** Each point's product over the components so far, less 1. */
    excess: new Float64Array(kernel.length),
  }));
  yield;
  const used = new Uint8Array(cycle.length);
  const scores = new Float64Array(cycle.length);
  const vector: number[] = [];

  for (const [dimension, weight] of weights.entries()) {
    if (dimension % cycle.length === 0) used.fill(0);
    let tolerance = 0;
    // From the shortest orbit up: the scores so far repeat with the period of the last one.
    let period = 1;
    scores[0] = 0;
    for (const { correlate, excess, norm } of orbits.toReversed()) {
      const correlation = correlate(excess);
      for (let place = excess.length - 1; place >= 0; place--)
        scores[place] = scores[place & (period - 1)] + correlation[place];
      period = excess.length;
      tolerance += ROUNDING * norm * Math.sqrt(dot(excess, excess));
      yield dimension / weights.length;
    }
    const best = lowestUnused(scores, used, cycle, tolerance);
    used[best] = 1;
    vector.push(cycle[best]);

    const scale = weight * P2_SCALE;
    for (const { kernel, excess } of orbits) {
      for (let place = 0, image = best % kernel.length; place < kernel.length; place++) {
        excess[place] += scale * kernel[image] * (1 + excess[place]);
        if (++image === kernel.length) image = 0;
      }
    }
  }
  return vector;
}

function lowestUnused(scores: Float64Array, used: Uint8Array, cycle: Uint32Array, tolerance: number): number {
  let lowest = Infinity;
  for (let place = 0; place < scores.length; place++)
    if (!used[place] && scores[place] < lowest) lowest = scores[place];
  let best = -1;
  for (let place = 0; place < scores.length; place++) {
    if (!used[place] && scores[place] <= lowest + tolerance && (best < 0 || cycle[place] < cycle[best])) best = place;
  }
  return best;
}
