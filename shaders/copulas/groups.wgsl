// The coordinate whose cell holds this score. It works from the nearer end, so that both tails keep all 32 bits.
fn bitsOfScore(score: f32) -> u32 {
  let bits = u32(normalCdf(-abs(score)) * 0x1p32);
  return select(bits, ~bits, score > 0.0);
}
