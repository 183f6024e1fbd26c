/** What is done alike to every point set: antithetic pairs, Latin supercube blocks, shift, tent and padding. */
import type { Settings } from '../pipeline/method.ts';
import type { ShaderPart } from '../compiler/shader-part.ts';
import { pointSets } from './index.ts';
import type { Size } from './point-set.ts';

/** Where each dimension's block of a Latin supercube starts. The last size repeats. */
export function blockStarts(
  { blockSize, blockSizes = [blockSize ?? Infinity] }: Settings,
  dimensions: number,
): Uint32Array {
  const starts = new Uint32Array(dimensions);
  for (let block = 0, start = 0; start < dimensions; block++) {
    const end = start + blockSizes[Math.min(block, blockSizes.length - 1)];
    starts.fill(start, start, end);
    start = end;
  }
  return starts;
}

export function isSupercube({ blockSize, blockSizes }: Settings): boolean {
  return Boolean(blockSize ?? blockSizes);
}

/** How many leading points of a sequence are left out. A congruential generator's `start` is its state instead. */
export function skippedPoints({ points, start = 0 }: Settings): number {
  return points === 'lcg' ? 0 : start;
}

/** The size of the set behind a method: antithetic pairs share a point, and blocks and padding limit the dimension. */
export function pointSetSize(settings: Settings, { samples, dimensions }: Size): Size {
  const starts = blockStarts(settings, Math.min(dimensions, settings.padAfter ?? Infinity));
  return {
    samples: settings.antithetic ? Math.ceil(samples / 2) : samples,
    dimensions: starts.reduce((longest, start, dimension) => Math.max(longest, dimension - start + 1), 1),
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
  const skipped = skippedPoints(settings);
  const points = await set.setUp(settings, { samples: samples + skipped, dimensions: block });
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
      integers: { setSize: samples, setSkip: skipped, leadingDimensions: leading },
      tables: {
        remappedDimension: Uint32Array.from(remap ?? []),
        blockStart: blockStarts(settings, blocked ? leading : 0),
      },
    },
  ];
}
