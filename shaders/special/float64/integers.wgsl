// The functions of float32/integers.wgsl. `multiplyHigh` is built in here.

fn bitLength(value: u32) -> u32 {
  return (highWord(f32(value)) >> 20u) - 1022u;
}

fn lowBits(whole: f32) -> u32 {
  return lowWord(whole + 0x1p52) & 0x3fffffu;
}
