// import math/hash

// Takes the digits in reverse: the first digit is the lowest bit.
fn scrambleBits(reversed: u32, key: u32) -> u32 {
  if (SCRAMBLE_OWEN) {
    // Owen's nested scrambling, as a hash in which each digit depends on the earlier ones only (Vegdahl 2021).
    var x = (reversed ^ (reversed * 0x3d20adeau)) + key;
    x *= (key >> 16u) | 1u;
    x ^= x * 0x05526c56u;
    return reverseBits(x ^ (x * 0x53a22864u));
  } else if (SCRAMBLE_LINEAR) {
    // Matousek's: a random lower-triangular matrix with a unit diagonal, then a digital shift.
    var x = key;
    var digit = 0u;
    for (var rest = reversed; rest != 0u; rest >>= 1u) {
      x ^= (rest & 1u) * ((streamWord(vec2u(key, GOLDEN), digit) | 0x80000000u) >> digit);
      digit++;
    }
    return x;
  } else {
    // The only permutations of two digits are shifts.
    return reverseBits(reversed) ^ select(0u, key, SCRAMBLE_SHIFT || SCRAMBLE_PERMUTE);
  }
}
