import { inQuads } from '../compiler/shader-part.ts';
import type { Source } from '../pipeline/stages.ts';
import { noStrata, type Strata } from '../estimators/strata.ts';
import { placesOf, type Construction, type Motion } from './construction.ts';
import { RotationChain } from './rotation-chain.ts';

/**
 * Past this many motions, the mixing is a loop that reads its matrix from memory. Unrolled, it would be slow to
 * compile.
 */
const WIDEST_UNROLLED = 11;

/** A unit direction among a construction's normals that takes the first dimension of the points. */
export interface Turn {
  direction: Float64Array;
  /** The direction is left at 0 and takes no dimension, because the problem integrates it out. */
  preintegrated: boolean;
}

/** The dimension of the points behind each input of the turn: its direction, then the construction's draws. */
function inputDimensions(construction: Construction, draws: number, turn?: Turn): Uint32Array {
  const own = construction.dimensions ?? Uint32Array.from({ length: draws }, (_, draw) => draw);
  if (!turn) return own;
  const dimensions = new Uint32Array(draws);
  dimensions.set(
    placesOf(own.subarray(0, -1)).map((place) => place + (turn.preintegrated ? 0 : 1)),
    1,
  );
  return dimensions;
}

/**
 * With one correlation for all pairs, each column of the factor is constant below the diagonal, and mixing is linear.
 */
function isEqualBelow(mixing: Float64Array, width: number): boolean {
  const last = mixing.subarray(-width);
  return mixing.every(
    (entry, at) => at % width >= Math.floor(at / width) || Math.abs(entry - last[at % width]) < 1e-12,
  );
}

/** Correlated Brownian levels: coordinates to normals, through the turn if there is one, then the construction. */
export function brownianSource(
  motion: Motion,
  construction: Construction,
  turn?: Turn,
  strata: Strata = noStrata,
): Source {
  const width = motion.scales.length;
  const draws = motion.times.length * width;
  const dimensions = inputDimensions(construction, draws, turn);
  const count = Math.max(1, draws - (turn?.preintegrated ? 1 : 0));
  const wide = width > WIDEST_UNROLLED;
  const equalBelow = construction.triangular && isEqualBelow(construction.mixing, width);
  const chain = turn && new RotationChain([turn.direction]);
  return {
    dimensions: count,
    steps: motion.times.length,
    width,
    margin: 'normal',
    deviations: motion.times.map(Math.sqrt),
    weighted: strata.weighted,
    shader: () => [
      ...construction.shader(),
      ...strata.shader(),
      {
        files: ['paths/brownian', chain ? 'paths/turn' : 'paths/straight'],
        constants: {
          TRIANGULAR: construction.triangular,
          EQUAL_BELOW: equalBelow,
          SHORT_MIXING: equalBelow || !wide,
          MIXING_QUADS: wide ? Math.ceil(width / 4) : 0,
          PREINTEGRATED: !!turn?.preintegrated,
        },
        vectors: { mixing: construction.mixing },
        quads: { wideMixing: wide ? inQuads(construction.mixing, width) : [] },
        integers: { lastDimension: count - 1 },
        // With a turn, each draw takes the next input, and the last has none.
        tables: {
          listedDimension: chain ? dimensions.map((_, draw) => dimensions[draw + 1] ?? 0) : dimensions,
          turnRotation: chain?.rotations ?? [],
        },
        carried: { motion: width, ...(chain && { turnState: 1 }) },
      },
    ],
  };
}
