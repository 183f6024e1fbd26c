/**
 * P2 and R2 of every Korobov generator. Each is the mean over the points of the product over j of
 * (1 + weights[j] kernel(x[j])), less 1. Along an orbit, the next dimension is the last one turned by the generator's
 * place in the unit cycle, so no index is ever multiplied.
 */
import FFT from 'fft.js';
import type { Steps } from '../math/pace.ts';
import { cyclicCorrelator } from '../math/cyclic-correlation.ts';
import { bernoulliOrbits } from '../math/lattice-construction.ts';
import { P2_SCALE } from '../math/lattice-merit.ts';
import { sum } from '../math/matrix.ts';

export interface Kernel {
  /** Its values along the orbits of `bernoulliOrbits`. */
  orbits: Float64Array[];
  /** Its values at the points that every generator shares: 0 and, if n is even, n / 2. */
  fixed: number[];
}

/** The sum over all h but 0 of exp(2 pi i h x) / h^2. */
export function p2Kernel(n: number, cycle: Uint32Array): Kernel {
  return {
    orbits: bernoulliOrbits(n, cycle).map((orbit) => orbit.map((value) => P2_SCALE * value)),
    fixed: n % 2 ? [P2_SCALE / 6] : [P2_SCALE / 6, -P2_SCALE / 12],
  };
}

/** The same sum over -n / 2 < h <= n / 2 only: a Fourier transform, which for a prime is a correlation (Rader). */
export function r2Kernel(n: number, cycle: Uint32Array): Kernel {
  if (n % 2) {
    const coefficients = Float64Array.from(cycle, (h) => 2 / h ** 2);
    const cosines = Float64Array.from(cycle, (k) => Math.cos((2 * Math.PI * k) / n));
    return { orbits: [cyclicCorrelator(cosines)(coefficients)], fixed: [sum(coefficients)] };
  }
  const spectrum = new Float64Array(2 * n);
  const coefficients = new Float64Array(2 * n);
  for (let h = 1; h < n; h++) coefficients[2 * h] = 1 / Math.min(h, n - h) ** 2;
  new FFT(n).transform(spectrum, coefficients);
  const orbits = bernoulliOrbits(n, cycle).map((orbit, halvings) =>
    orbit.map((_, place) => spectrum[2 * ((cycle[place] * 2 ** halvings) % n)]),
  );
  return { orbits, fixed: [spectrum[0], spectrum[n]] };
}

/** out = (1 + a)(1 + scale b') - 1, where b' is b turned by `turn`. `out` may be `a`, but not `b`. */
function multiply(out: Float64Array, a: Float64Array, b: Float64Array, scale: number, turn: number): void {
  const split = out.length - turn;
  for (let k = 0; k < split; k++) out[k] = a[k] + scale * b[k + turn] * (1 + a[k]);
  for (let k = split; k < out.length; k++) out[k] = a[k] + scale * b[k - split] * (1 + a[k]);
}

/** Makes the function from a generator's place to the sum over one orbit of the products, each less 1. */
function orbitSummer(orbit: Float64Array, weights: number[], equal: boolean): (place: number) => number {
  const { length } = orbit;
  let [product, spare] = [new Float64Array(length), new Float64Array(length)];
  return (place) => {
    for (let k = 0; k < length; k++) product[k] = weights[0] * orbit[k];
    if (!equal) {
      for (let j = 1; j < weights.length; j++) multiply(product, product, orbit, weights[j], (place * j) % length);
      return sum(product);
    }
    // With equal weights, the product over the next `done` dimensions is that over the first, turned.
    for (let bit = 30 - Math.clz32(weights.length), done = 1; bit >= 0; bit--) {
      multiply(spare, product, product, 1, (place * done) % length);
      [product, spare] = [spare, product];
      done *= 2;
      if ((weights.length >> bit) & 1) {
        multiply(product, product, orbit, weights[0], (place * done) % length);
        done++;
      }
    }
    return sum(product);
  };
}

/** The part of the criterion that no generator changes. In many dimensions it swamps the rest, so it is kept apart. */
export function sharedPart(n: number, { fixed }: Kernel, weights: number[]): number {
  return sum(fixed.map((value) => weights.reduce((excess, weight) => excess + weight * value * (1 + excess), 0))) / n;
}

/** The criterion less its shared part, in O(n^2 log dimensions) for equal weights and O(n^2 dimensions) otherwise. */
export function* productScores(n: number, { orbits }: Kernel, weights: number[]): Steps<Float64Array> {
  const equal = weights.every((weight) => weight === weights[0]);
  const scores = new Float64Array(orbits[0].length);
  for (const orbit of orbits.toReversed()) {
    const summer = orbitSummer(orbit, weights, equal);
    const sums = new Float64Array(orbit.length);
    for (let place = 0; place < orbit.length; place++) {
      // The inverse generator has the same dimensions in reverse.
      sums[place] = equal && 2 * place > orbit.length ? sums[orbit.length - place] : summer(place);
      // Each orbit is four times the work of the one before, so the progress runs from share / 4 to share.
      const share = (orbit.length / scores.length) ** 2;
      yield (share * (1 + 3 * Math.min(1, ((equal ? 2 : 1) * place) / orbit.length))) / 4;
    }
    for (let place = 0; place < scores.length; place++) scores[place] += (2 * sums[place % orbit.length]) / n;
  }
  return scores;
}
