// 2^32 over the golden ratio: its multiples spread neighbouring integers apart.
const GOLDEN = 0x9e3779b9u;

// A bijection of 32 bits in which every input bit reaches every output bit (multipliers by Wellons).
fn mixBits(value: u32) -> u32 {
  var x = (value ^ (value >> 16u)) * 0x21f0aaadu;
  x = (x ^ (x >> 15u)) * 0x735a2d97u;
  return x ^ (x >> 15u);
}

// The word at `position` of the random stream that a key selects.
fn streamWord(key: vec2u, position: u32) -> u32 {
  var x = key.x + position * GOLDEN;
  x = (x ^ (x >> 16u)) * 0xed5ad4bbu + key.y;
  x = (x ^ (x >> 15u)) * 0xac4c1b51u;
  return (x ^ (x >> 14u)) * 0x31848babu;
}

// A keyed bijection of 0 to size - 1. Rounds of multiply and shift permute the enclosing power of two, and are
// repeated until they land inside. A last rotation makes each image uniform.
fn permute(index: u32, size: u32, key: u32) -> u32 {
  let second = mixBits(key ^ GOLDEN);
  let third = mixBits(second + GOLDEN);
  var x = index;
  if (size > 2u) {
    let bits = bitLength(max(size - 1u, 15u));
    let mask = (1u << bits) - 1u;
    let half = (bits + 1u) >> 1u;
    loop {
      x = ((x ^ key) * 0xed5ad4bbu) & mask;
      x = (((x ^ (x >> half)) + second) * 0xac4c1b51u) & mask;
      x = (((x ^ (x >> half)) + (key >> 16u)) * ((second >> 8u) | 1u)) & mask;
      x = (((x ^ (x >> half)) + (second >> 20u)) * 0x31848babu) & mask;
      x ^= x >> half;
      if (x < size) { break; }
    }
  }
  x += multiplyHigh(third, size);
  return select(x, x - size, x >= size);
}
