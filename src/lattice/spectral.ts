/**
 * The spectral test M(t1, ..., td) of L'Ecuyer and Lemieux (2000), as in section 4.1.1 of Taniguchi (2013): the worst,
 * over some projections, of the length of the shortest dual vector divided by a bound on that length for any lattice
 * of n points. The spans t1 to td name the projections: the first 2 to t1 dimensions, pairs within t2 dimensions,
 * triples within t3, and so on.
 */
import type { Steps } from '../math/pace.ts';

/** Hermite's constant to the power of the dimension, for the dimensions 2 to 8. */
const HERMITE = [4 / 3, 2, 4, 8, 64 / 3, 64, 256];

/** Rogers's bound on the centre density of a sphere packing in 9 to 24 dimensions: Conway and Sloane, Table 1.2. */
const ROGERS = [
  0.06007, 0.05953, 0.06136, 0.06559, 0.07253, 0.08278, 0.09735, 0.11774, 0.14624, 0.18629, 0.24308, 0.32454, 0.44289,
  0.61722, 0.87767, 1.27241,
];

/** Leech's approximation of that bound, for more than 24 dimensions: Conway and Sloane, chapter 1. */
function leechDensity(t: number): number {
  const { E, PI, log2, sqrt } = Math;
  return 2 ** ((t / 2) * log2(t / (4 * PI * E)) + 1.5 * log2(t) - log2(E / sqrt(PI)) + 5.25 / (t + 2.5));
}

/** No lattice of n points in t dimensions has a shortest dual vector whose squared length is above this. */
function squaredLengthBound(n: number, t: number): number {
  const hermitePower = t <= 8 ? HERMITE[t - 2] : 4 ** t * (t <= 24 ? ROGERS[t - 9] : leechDensity(t)) ** 2;
  return (hermitePower * n * n) ** (1 / t);
}

/** Every component is a unit, so a dual vector has at least two entries that are not 0. */
const LEAST_SQUARED_LENGTH = 2;

function subsets(size: number, from: number, to: number): number[][] {
  if (size === 0) return [[]];
  return Array.from({ length: Math.max(0, to - from) }, (_, i) => from + i).flatMap((first) =>
    subsets(size - 1, first + 1, to).map((rest) => [first, ...rest]),
  );
}

/** The projections beyond pairs, each as the powers of the generator that follow the leading 1. */
function projectionsOf([successive, ...spans]: readonly number[]): number[][] {
  const projections = spans.flatMap((span, i) => (i === 0 ? [] : subsets(i + 1, 1, span)));
  for (let t = Math.max(3, spans.length + 2); t <= successive; t++)
    projections.push(Array.from({ length: t - 1 }, (_, i) => i + 1));
  return projections;
}

/** The squared length of the shortest dual vector of (1, multiplier). It is one that Euclid's algorithm passes. */
function shortestInPlane(n: number, multiplier: number): number {
  let shortest = Infinity;
  for (let [before, remainder, earlier, denominator] = [n, multiplier, 0, 1]; remainder > 0;) {
    shortest = Math.min(shortest, remainder ** 2 + denominator ** 2);
    const quotient = Math.floor(before / remainder);
    [before, remainder] = [remainder, before - quotient * remainder];
    [earlier, denominator] = [denominator, earlier + quotient * denominator];
  }
  return shortest;
}

/**
 * The squared length of the shortest dual vector of (1, components), or `bound` if none is shorter. The bound is
 * what the other projections have already scored, so the ball to look through is small. Only vectors whose first entry
 * has a square of `firstSquare` or more are sure to be seen.
 */
function shortestBelow(n: number, components: Int32Array, count: number, bound: number, firstSquare: number): number {
  let shortest = bound;
  // `length` and `residue` come from the entries after `index`. Of h and -h, only one is visited.
  const extend = (index: number, length: number, residue: number): void => {
    const component = components[index];
    const reach = Math.floor(Math.sqrt(shortest - firstSquare - length));
    const lowest = length > 0 ? -reach : index > 0 ? 0 : 1;
    let position = (((residue + lowest * component) % n) + n) % n;
    for (let h = lowest; h <= reach; h++) {
      const longer = length + h * h;
      if (index === 0) {
        const first = Math.min(position, n - position);
        shortest = Math.min(shortest, longer + first * first);
      } else if (longer + firstSquare < shortest) extend(index - 1, longer, position);
      position += position + component < n ? component : component - n;
    }
  };
  extend(count - 1, 0, 0);
  return shortest;
}

/** The figure of merit, from 0 to 1, of every generator of the cycle. Larger is better. */
export function* spectralScores(n: number, cycle: Uint32Array, spans: readonly number[]): Steps<Float64Array> {
  const { length } = cycle;
  const [, pairSpan = 2] = spans;
  const projections = projectionsOf(spans);
  const mostDimensions = Math.max(spans[0], spans.length);
  const greatest = Array.from({ length: mostDimensions - 1 }, (_, i) => squaredLengthBound(n, i + 2));
  const planes = Float64Array.from(cycle, (multiplier) => shortestInPlane(n, multiplier) / greatest[0]);
  const components = new Int32Array(mostDimensions - 1);
  const scores = new Float64Array(length);
  for (let place = 0; 2 * place <= length; place++) {
    let worst = 1;
    for (let power = 1; power < pairSpan; power++) worst = Math.min(worst, planes[(place * power) % length]);
    for (const powers of projections) {
      const bound = worst * greatest[powers.length - 1];
      if (bound <= LEAST_SQUARED_LENGTH) continue;
      for (let i = 0; i < powers.length; i++) components[i] = cycle[(place * powers[i]) % length];
      // In successive dimensions a dual vector can be moved to the front, so that its first entry is not 0.
      const firstSquare = powers.at(-1) === powers.length ? 1 : 0;
      const shortest = shortestBelow(n, components, powers.length, bound, firstSquare);
      if (shortest < bound) worst = shortest / greatest[powers.length - 1];
    }
    // The inverse generator has the same projections in reverse.
    scores[place] = scores[(length - place) % length] = Math.sqrt(worst);
    yield (2 * place) / length;
  }
  return scores;
}
