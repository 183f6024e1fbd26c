/** What is done alike to every point set: antithetic pairs, Latin supercube blocks, shift, tent and padding. */
import type { Settings } from '../pipeline/method.ts';
import type { ShaderPart } from '../compiler/shader-part.ts';
import { pointSets } from './index.ts';
import type { Size } from './point-set.ts';

/** The size of the set behind a method: antithetic pairs share a point, and blocks and padding limit the dimension. */
export function pointSetSize({ antithetic, blockSize, padAfter }: Settings, { samples, dimensions }: Size): Size {
  return {
    samples: antithetic ? Math.ceil(samples / 2) : samples,
    dimensions: Math.max(1, Math.min(dimensions, blockSize ?? Infinity, padAfter ?? Infinity)),
  };
}

/**
 * Defines `fn coordinatesBegin(index: u32)` and `fn coordinate(dimension: u32) -> u32`. With `remap`, dimension j reads
 * dimension remap[j] of the points, and `size` counts the points' dimensions.
 */
export async function setUpCoordinates(
  settings: Settings,
  size: Size,
  remap?: ArrayLike<number>,
): Promise<ShaderPart[]> {
  const { antithetic = false, tent = false } = settings;
  const set = pointSets[settings.points];
  const { samples, dimensions: block } = pointSetSize(settings, size);
  const leading = Math.min(size.dimensions, settings.padAfter ?? Infinity);
  const blocked = block < leading;
  const padded = leading < size.dimensions;
  const shifted = settings.randomize === 'shift';
  const points = await set.setUp(settings, { samples, dimensions: block });
  const paddingSet = pointSets[(padded && settings.padding) || 'random'];
  const padding = await paddingSet.setUp({ points: paddingSet.type }, { samples, dimensions: size.dimensions });

  return [
    ...points,
    ...padding.map((part): ShaderPart => ({ ...part, rename: ['point', 'padding'] })),
    {
      files: ['points/coordinates'],
      constants: {
        ANTITHETIC: antithetic,
        BLOCKED: blocked,
        PADDED: padded,
        SHIFTED: shifted,
        TENT: tent,
        REMAPPED: remap !== undefined,
        SHORT_POINTS: !!(set.short && paddingSet.short) && !blocked && settings.randomize !== 'linear',
      },
      integers: { blockSize: block, setSize: samples, leadingDimensions: leading },
      tables: { remappedDimension: Uint32Array.from(remap ?? []) },
    },
  ];
}
