// import gpu/launch
// import math/hash
// import special/float32/integers
// Deals keys that are spread like a normal or a uniform sample into buckets, in order and about evenly.

// A bucket with more keys than this raises the alarm, and the bitonic sort does the work again.
const CAPACITY = 255u;
const CROWDED = 2u;

// The mean of some keys of the segment at `first`, and the scale that takes five of their deviations to 1.
fn spreadOf(first: u32, count: u32) -> vec2f {
  var sums = vec2f();
  for (var pick = 0u; pick < 128u; pick++) {
    let key = clamp(bitcast<f32>(columnWord(first + multiplyHigh(pick * GOLDEN, count))), -1e9, 1e9);
    sums += vec2f(key, key * key) / 128.0;
  }
  return vec2f(sums.x, 0.2 * inverseSqrt(max(sums.y - sums.x * sums.x, 1e-20)));
}

// One of 2 x half buckets. The curve is near the normal distribution function, and stays monotone under rounding.
// Working on the bits spares software adapters their slow clamps and conversions.
fn bucketOf(bits: u32, spread: vec2f, half: u32) -> u32 {
  let x = bitcast<i32>((bitcast<f32>(bits) - spread.x) * spread.y);
  let inward = 1.0 - bitcast<f32>(min(x & 0x7fffffff, bitcast<i32>(1.0f)));
  let depth = bitcast<u32>((inward * inward) * (inward * inward) * f32(i32(half) - 1) + 0x1p23f) & (half - 1u);
  return depth ^ select(0u, 2u * half - 1u, x > 0);
}
