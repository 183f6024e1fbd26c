// The upper 32 bits of a product.
fn multiplyHigh(a: u32, b: u32) -> u32 {
  let aLow = a & 0xffffu;
  let aHigh = a >> 16u;
  let bLow = b & 0xffffu;
  let bHigh = b >> 16u;
  let first = aHigh * bLow + ((aLow * bLow) >> 16u);
  let second = aLow * bHigh + (first & 0xffffu);
  return aHigh * bHigh + (first >> 16u) + (second >> 16u);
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
