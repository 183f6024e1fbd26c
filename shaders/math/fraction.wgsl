// Exact fractions in fixed point, whose words come from src/math/fraction.ts.

// The whole part of count x fraction, and the leading 32 bits of the rest. For the words of a / m, that is exactly
// floor(2^32 (count a mod m) / m), whenever count and m are at most 2^32.
fn multiple(count: u32, fraction: vec3u) -> vec2u {
  let middle = count * fraction.y;
  let carry = u32(middle + multiplyHigh(count, fraction.z) < middle);
  let high = count * fraction.x;
  let rest = high + multiplyHigh(count, fraction.y) + carry;
  return vec2u(multiplyHigh(count, fraction.x) + u32(rest < high), rest);
}

// The coordinate that lies the share `jitter` / 2^32 of the way through a stratum. Where edges fall between
// coordinates, two cells of margin keep it inside.
fn stratum(index: u32, jitter: u32, width: vec2u) -> u32 {
  let margin = select(2u, 0u, width.y == 0u);
  return index * width.x + multiplyHigh(index, width.y) + margin + multiplyHigh(jitter, width.x - margin);
}
