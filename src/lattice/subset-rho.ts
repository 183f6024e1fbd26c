/**
 * Spearman's rho between two distinct points of a randomly shifted rank-1 lattice, over any subset of its dimensions:
 * Proposition 3.1.13 of Taniguchi (2013), with the factor 1 / (n - 1) that the thesis misprints. For a subset I and
 * d = 2 |I| it is (d + 1) / (2^d - d - 1) times the mean over k from 1 to n - 1 of
 * prod_{j in I} (1 + 2 B2(k z_j / n mod 1)) - 1.
 */
import type { Steps } from '../math/pace.ts';
import { bernoulli2 } from '../math/lattice-merit.ts';
import { powerMod } from '../math/modular.ts';

export interface SubsetRho {
  /** Counted from 1. */
  dimensions: number[];
  /** Of the lattice that the search found. */
  rho: number;
  /** Of each compared generator. */
  compared: number[];
}

/** The terms nearly cancel, so they are summed in blocks of this many to keep the rounding small. */
const BLOCK = 2048;

function* rhoOfComponents(n: number, components: number[]): Steps<number> {
  let total = 0;
  for (let from = 1; from < n; from += BLOCK) {
    let block = 0;
    for (let k = from; k < Math.min(n, from + BLOCK); k++) {
      let excess = 0;
      for (const component of components) excess += 2 * bernoulli2(((k * component) % n) / n) * (1 + excess);
      block += excess;
    }
    total += block;
    yield from / n;
  }
  const d = 2 * components.length;
  return (((d + 1) / (2 ** d - d - 1)) * total) / (n - 1);
}

/**
 * Each lattice is a Korobov generator or a generating vector. The first is the one found, and the others are compared.
 */
export function* subsetRhos(n: number, lattices: (number | number[])[], subsets: number[][]): Steps<SubsetRho[]> {
  const found: SubsetRho[] = [];
  for (const dimensions of subsets) {
    const rhos: number[] = [];
    for (const lattice of lattices) {
      const components = dimensions.map((j) => (Array.isArray(lattice) ? lattice[j - 1] : powerMod(lattice, j - 1, n)));
      rhos.push(yield* rhoOfComponents(n, components));
    }
    found.push({ dimensions, rho: rhos[0], compared: rhos.slice(1) });
  }
  return found;
}
