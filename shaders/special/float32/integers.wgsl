// value >> bits, for 10 bits or more. SwiftShader shifts one lane at a time, so there the leading bits are added to a
// float whose last place is worth 2^bits, and arrive at the end of its mantissa. Every step is exact.
fn shiftRight(value: u32, bits: u32) -> u32 {
  if (!SLOW_SHIFTS) { return value >> bits; }
  let anchor = (150u + bits) << 23u;
  let leading = f32(i32((value & (0xffffffffu << bits)) ^ 0x80000000u));
  return bitcast<u32>(leading + bitcast<f32>(anchor + (0x80000000u >> bits))) ^ anchor;
}

// The upper 32 bits of a product.
fn multiplyHigh(a: u32, b: u32) -> u32 {
  let aLow = a & 0xffffu;
  let aHigh = shiftRight(a, 16u);
  let bLow = b & 0xffffu;
  let bHigh = shiftRight(b, 16u);
  let first = aHigh * bLow + shiftRight(aLow * bLow, 16u);
  let second = aLow * bHigh + (first & 0xffffu);
  return aHigh * bHigh + shiftRight(first, 16u) + shiftRight(second, 16u);
}

// Read from the exponent of a float, for values below 2^31; clearing the second bit stops it rounding up. This is much
// quicker than countLeadingZeros on software adapters.
fn bitLength(value: u32) -> u32 {
  return (bitcast<u32>(f32(i32(value & ~(value >> 1u)))) >> 23u) - 126u;
}

// The lowest 22 bits of a whole number from 2^23 to 2^24, which are those of its mantissa.
fn lowBits(whole: f32) -> u32 {
  return bitcast<u32>(whole) & 0x3fffffu;
}
