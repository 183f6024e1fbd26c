import type { Steps } from '../math/pace.ts';
import { isPowerOfTwo } from '../math/primes.ts';
import type { Method, PointSetName, Randomization, Settings } from '../pipeline/method.ts';
import type { ShaderPart } from '../compiler/shader-part.ts';

export interface Size {
  samples: number;
  dimensions: number;
}

/**
 * A pure function from the replicate's key, an index and a dimension to 32 bits. In WGSL it defines
 * `fn pointToken(index: u32) -> vec4u`, the work that a point's coordinates share, and
 * `fn pointCoordinate(token: vec4u, axis: u32, dimension: u32) -> u32`. The axis is the set's own dimension; it differs
 * from the problem's in a Latin supercube. Everything that a set's shader defines starts with `point`, so that a second
 * set can serve as padding.
 */
export interface PointSet {
  type: PointSetName;
  /** Those that make sense, the default first. None for a set that is random already. */
  randomizations: readonly Randomization[];
  /**
   * Where its points are spread more evenly than random ones: `nowhere`, along each of the `axes` alone as in a Latin
   * hypercube, or over the whole `cube`, which is low discrepancy.
   */
  evenOver: 'nowhere' | 'axes' | 'cube';
  /** The method's fields that only this set reads. */
  options?: readonly (keyof Method)[];
  maxDimensions?: number;
  /** A point does not depend on the size of the set, so a run can grow without wasting any. */
  extensible: boolean;
  /** The error of a replicate is often far from normal, as that of a shifted lattice is. */
  skewed?: boolean;
  /** A coordinate is so little code that loops over coordinates are worth unrolling. */
  short?: boolean;
  /** Checks the set's own options against the size, without heavy work. */
  check?(settings: Settings, size: Size): void;
  /** Defaults that depend on the size, and those that take a search. They are found once, and travel in the plan. */
  defaults?(settings: Settings, size: Size): Partial<Settings>;
  search?(settings: Settings, size: Size): Steps<Partial<Settings>>;
  notes?(settings: Settings, size: Size): string[];
  setUp(settings: Settings, size: Size): ShaderPart[] | Promise<ShaderPart[]>;
}

export function powerOfTwoNotes(name: string, samples: number): string[] {
  if (isPowerOfTwo(samples)) return [];
  const below = 2 ** Math.floor(Math.log2(samples));
  return [`${name} points do better when samples is a power of two, such as ${below} or ${2 * below}.`];
}
