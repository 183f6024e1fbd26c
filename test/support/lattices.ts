/** Lattice criteria straight from their definitions, in time that only a small n can afford. */

export const gcd = (a, b) => (b === 0 ? a : gcd(b, a % b));
export const range = (length, start = 0) => Array.from({ length }, (_, i) => start + i);
export const total = (values) => values.reduce((sum, value) => sum + value, 0);
export const unitsOf = (n) => range(n - 1, 1).filter((a) => gcd(a, n) === 1);

export function korobovVector(n, generator, dimensions) {
  const vector = [1];
  while (vector.length < dimensions) vector.push((vector.at(-1) * generator) % n);
  return vector;
}

/** Proposition 3.1.13 of Taniguchi (2013) for the projection (1, z). */
export function spearman(n, z) {
  const copulaMean = (k) => 1 / 3 - ((k / n) * (1 - k / n)) / 2;
  return (80 / 11) * (total(range(n - 1, 1).map((k) => copulaMean(k) * copulaMean((k * z) % n))) / (n - 1) - 1 / 16);
}

/**
 * Spearman's rho of (U, V) from its definition, the rescaled mean of prod (1 - U_j)(1 - V_j) over all pairs of distinct
 * points and all shifts. Between multiples of 1 / n that is quadratic in a shift, so Gauss's two nodes are exact.
 */
export function spearmanByDefinition(n, components) {
  const shifts = range(n).flatMap((cell) => [-1, 1].map((side) => (cell + 0.5 + side / Math.sqrt(12)) / n));
  const overShifts = (u, v) => total(shifts.map((w) => (1 - ((u + w) % 1)) * (1 - ((v + w) % 1)))) / shifts.length;
  const pairs = range(n).flatMap((i) => range(n).flatMap((k) => (i === k ? [] : [[i, k]])));
  const products = pairs.map(([i, k]) =>
    components.reduce((product, z) => product * overShifts((i * z) / n, (k * z) / n), 1),
  );
  const d = 2 * components.length;
  const [independent, comonotone] = [2 ** -d, 1 / (d + 1)];
  return (total(products) / pairs.length - independent) / (comonotone - independent);
}

function productCriterion(n, vector, weights, kernel) {
  const values = range(n).map((k) => kernel(k / n));
  return (
    total(range(n).map((k) => vector.reduce((product, z, j) => product * (1 + weights[j] * values[(k * z) % n]), 1))) /
      n -
    1
  );
}

export function p2(n, vector, weights) {
  return productCriterion(n, vector, weights, (x) => 2 * Math.PI ** 2 * (x * x - x + 1 / 6));
}

export function r2(n, vector, weights) {
  const frequencies = range(n, -Math.floor((n - 1) / 2)).filter((h) => h !== 0);
  return productCriterion(n, vector, weights, (x) =>
    total(frequencies.map((h) => Math.cos(2 * Math.PI * h * x) / h ** 2)),
  );
}

/** Hermite's constants for the dimensions 2 to 8. */
const HERMITE = [2 / Math.sqrt(3), 2 ** (1 / 3), Math.SQRT2, 8 ** (1 / 5), (64 / 3) ** (1 / 6), 64 ** (1 / 7), 2];

/** The shortest dual vector over the longest that there could be, by trying the whole box that must hold it. */
function spectralMerit(n, vector) {
  const longest = Math.sqrt(HERMITE[vector.length - 2]) * n ** (1 / vector.length);
  let shortest = longest ** 2 + 1e-9;
  const visit = (j, length, residue) => {
    if (length >= shortest) return;
    if (j === vector.length) return void (length > 0 && residue % n === 0 && (shortest = length));
    for (let h = -Math.floor(longest); h <= longest; h++) visit(j + 1, length + h * h, residue + h * vector[j]);
  };
  visit(0, 0, 0);
  return Math.sqrt(shortest) / longest;
}

export function spectral(n, generator, [successive, pairs, triples, quadruples] = [8, 24, 12, 8]) {
  const z = korobovVector(n, generator, 32);
  const projections = range(successive - 1, 2).map((size) => z.slice(0, size));
  for (let i = 1; i < 32; i++) {
    if (i < pairs) projections.push([1, z[i]]);
    for (let j = i + 1; j < 32; j++) {
      if (j < triples) projections.push([1, z[i], z[j]]);
      for (let k = j + 1; k < quadruples; k++) projections.push([1, z[i], z[j], z[k]]);
    }
  }
  return Math.min(...projections.map((vector) => spectralMerit(n, vector)));
}
