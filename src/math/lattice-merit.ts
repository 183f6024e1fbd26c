/** Figures of merit of the rank-1 lattice whose points are k z / n mod 1, for k from 0 to n - 1. */

/** The Bernoulli polynomial B2. */
export function bernoulli2(x: number): number {
  return x * (x - 1) + 1 / 6;
}

/** 2 pi^2 B2(x) is the sum over h other than 0 of exp(2 pi i h x) / h^2. */
export const P2_SCALE = 2 * Math.PI ** 2;

/**
 * The weighted P2 criterion, the squared worst-case error in the Korobov space of smoothness 2 (Sloan and Joe 1994):
 * the mean over the points of the product over j of (1 + weights[j] 2 pi^2 B2(x[j])), less 1. It takes O(n dimensions).
 */
export function latticeP2(n: number, vector: ArrayLike<number>, weights: ArrayLike<number>): number {
  // Points k and n - k give the same product. It is kept less its leading 1, which would swallow the digits.
  const excess = new Float64Array(Math.floor(n / 2) + 1);
  for (let j = 0; j < vector.length; j++) {
    const stride = vector[j] % n;
    const weight = weights[j] * P2_SCALE;
    for (let k = 0, position = 0; k < excess.length; k++) {
      excess[k] += weight * bernoulli2(position / n) * (1 + excess[k]);
      // Adds the stride modulo n without a branch: the sign bit says whether to give n back.
      position += stride - n;
      position += (position >> 31) & n;
    }
  }
  let total = 0;
  for (let k = 0; k < excess.length; k++) total += k === 0 || 2 * k === n ? excess[k] : 2 * excess[k];
  return total / n;
}

/**
 * The leading terms of P2 for the plane lattice (1, multiplier), up to a constant factor, in O(log n): the sum of
 * 1 / (h1 h2)^2 over the short dual vectors h that Euclid's algorithm passes through.
 */
export function planeMerit(n: number, multiplier: number): number {
  let merit = 0;
  for (let before = n, remainder = multiplier, earlier = 0, denominator = 1; remainder > 0;) {
    const product = remainder * denominator;
    merit += 1 / (product * product);
    const quotient = Math.floor(before / remainder);
    const rest = before - quotient * remainder;
    const later = earlier + quotient * denominator;
    before = remainder;
    remainder = rest;
    earlier = denominator;
    denominator = later;
  }
  return merit;
}

/**
 * The mean of B2(x) B2(y) over the plane lattice (1, multiplier), in O(n). It is of the order of 1 / n^2, so the sum
 * carries its own rounding along (Kahan).
 */
export function pairMean(n: number, multiplier: number): number {
  let total = 0;
  let lost = 0;
  for (let k = 0, position = 0; 2 * k <= n; k++) {
    const term = (k === 0 || 2 * k === n ? 1 : 2) * bernoulli2(k / n) * bernoulli2(position / n) - lost;
    const next = total + term;
    lost = next - total - term;
    total = next;
    position += (multiplier % n) - n;
    position += (position >> 31) & n;
  }
  return total / n;
}
