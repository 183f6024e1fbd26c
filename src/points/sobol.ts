import { Recent } from '../math/recent.ts';
import { digitRandomizations, scrambleConstants } from './digits.ts';
import { directionNumbers, SOBOL_DIMENSIONS } from './joe-kuo/direction-numbers.ts';
import { powerOfTwoNotes, type PointSet } from './point-set.ts';

/** This many dimensions interleave, so that one fetch from memory serves them all. */
const TILE = 4;

/**
 * An index of up to this many bits is looked up in two groups. A longer one takes four, or the table would be too
 * large.
 */
const TWO_GROUPS = { usual: 16, many: 14 };
const MANY_DIMENSIONS = 4096;

function reverseBits(value: number): number {
  let x = ((value >>> 1) & 0x55555555) | ((value & 0x55555555) << 1);
  x = ((x >>> 2) & 0x33333333) | ((x & 0x33333333) << 2);
  x = ((x >>> 4) & 0x0f0f0f0f) | ((x & 0x0f0f0f0f) << 4);
  x = ((x >>> 8) & 0x00ff00ff) | ((x & 0x00ff00ff) << 8);
  return ((x >>> 16) | (x << 16)) >>> 0;
}

/** Where a dimension's entries start. They are TILE words apart. */
const startOf = (axis: number, entries: number): number => (axis & -TILE) * entries + (axis & (TILE - 1));

/**
 * A coordinate is the XOR of the direction numbers at the set bits of the index's Gray code. The code is cut into
 * groups of `bits` bits, and the table holds every group's possible XORs, bit-reversed as the scrambling wants them.
 */
function groupTable(numbers: Uint32Array, dimensions: number, groups: number, bits: number): Uint32Array {
  const table = new Uint32Array((Math.ceil(dimensions / TILE) * TILE * groups) << bits);
  for (let axis = 0; axis < dimensions; axis++) {
    for (let group = 0; group < groups; group++) {
      const start = startOf(axis, groups << bits) + TILE * (group << bits);
      for (let bit = 0; bit < bits; bit++) {
        const direction = reverseBits(numbers[32 * axis + group * bits + bit]);
        const length = TILE << bit;
        for (let at = start; at < start + length; at += TILE) table[at + length] = table[at] ^ direction;
      }
    }
  }
  return table;
}

const tables = new Recent<Uint32Array>(4);

/** Sobol's sequence in Gray-code order, with the direction numbers of Joe and Kuo (2008). */
export const sobol: PointSet = {
  type: 'sobol',
  evenOver: 'cube',
  randomizations: digitRandomizations,
  maxDimensions: SOBOL_DIMENSIONS,
  options: ['start'],
  extensible: true,
  short: true,
  notes: ({ start = 0 }, { samples }) => [
    ...powerOfTwoNotes('Sobol', samples),
    ...(start % samples === 0 ? [] : ['Sobol points are less even when start is not a multiple of samples.']),
  ],
  async setUp({ randomize }, { samples, dimensions }) {
    const indexBits = Math.max(1, Math.ceil(Math.log2(samples)));
    const groups = indexBits <= TWO_GROUPS[dimensions > MANY_DIMENSIONS ? 'many' : 'usual'] ? 2 : 4;
    const bits = Math.ceil(indexBits / groups);
    const numbers = await directionNumbers(dimensions);
    const table = tables.get(`${dimensions} ${groups} ${bits}`, () => groupTable(numbers, dimensions, groups, bits));
    return [
      scrambleConstants(randomize),
      {
        files: ['points/sobol'],
        constants: { POINT_GROUPS: groups, POINT_TILE: TILE },
        integers: { pointBits: bits, pointStride: groups << bits },
        tables: { pointTable: table },
      },
    ];
  },
};
