/** Exact fractions in fixed point, for shaders/math/fraction.wgsl. */

/** The lowest 96 bits of a number, as three words with the highest first. */
export function wordsOf(value: bigint): number[] {
  return [64n, 32n, 0n].map((shift) => Number((value >> shift) & 0xffffffffn));
}

/** The fractional part of numerator / denominator in 96 bits, rounded up. */
export function fractionOf(numerator: number, denominator: number): number[] {
  const divisor = BigInt(denominator);
  return wordsOf(((BigInt(numerator % denominator) << 96n) + divisor - 1n) / divisor);
}

/** The width of one of `count` equal strata, as two words of 1 / count. */
export function stratumWidth(count: number): [number, number] {
  const [, high, low] = wordsOf(count === 1 ? 2n ** 64n - 1n : 2n ** 64n / BigInt(count));
  return [high, low];
}
