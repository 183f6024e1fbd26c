// import gpu/launch

@group(0) @binding(7) var<storage, read_write> pairs: array<vec2u>;

// Floats in the order of unsigned integers, with -0 equal to 0.
fn sortKey(bits: u32) -> u32 {
  return select(bits | 0x80000000u, ~bits, bits > 0x80000000u);
}

// The order of pairs of key and index. Equal keys go by index, so every rank is distinct.
fn comesAfter(a: vec2u, b: vec2u) -> bool {
  return (a.x > b.x) | ((a.x == b.x) & (a.y > b.y));
}
