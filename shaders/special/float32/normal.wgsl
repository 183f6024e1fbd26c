const CELL = 0x1p-32f;

// The middle of a coordinate's cell. Rounding to float32 could reach 1, so it stops just below.
fn toUniform(bits: u32) -> f32 {
  return min((f32(bits) + 0.5) * CELL, 0x1.fffffep-1f);
}

// The positive x whose upper tail has the probability `tail`, from 2^-33 to 1/2: Wichura's PPND7 (1988).
// Both ranges are computed and share one division, because neighbouring invocations rarely agree on a branch.
fn upperQuantile(tail: f32) -> f32 {
  let q = 0.5 - tail;
  let r = 0.180625 - q * q;
  let s = sqrt(-0.69314718056 * log2(tail)) - 1.6;
  let central = vec2f(
    q * (((59.109374720 * r + 159.29113202) * r + 50.434271938) * r + 3.3871327179),
    ((67.187563600 * r + 78.757757664) * r + 17.895169469) * r + 1.0,
  );
  let outer = vec2f(
    ((0.17023821103 * s + 1.3067284816) * s + 2.7568153900) * s + 1.4234372777,
    (0.12021132975 * s + 0.73700164250) * s + 1.0,
  );
  let ratio = select(outer, central, r >= 0.0);
  return ratio.x / ratio.y;
}

// Works from the nearer end, so that both tails keep all 32 bits.
fn toNormal(bits: u32) -> f32 {
  let upper = i32(bits) < 0;
  let x = upperQuantile((f32(i32(select(bits, ~bits, upper))) + 0.5) * CELL);
  return select(-x, x, upper);
}

// The normal score of u from `tail`, which is 1 - u if `upper` and u otherwise.
// It adds the third range of Wichura's PPND7, since a copula's tails go beyond those of its coordinates.
fn scoreOfTail(tail: f32, upper: bool) -> f32 {
  let bounded = max(tail, 1e-20);
  let r = sqrt(-0.69314718056 * log2(bounded)) - 5.0;
  let s = max(r, 0.0);
  let far = (((0.017337203997 * s + 0.42868294337) * s + 3.0812263860) * s + 6.6579051150)
    / ((0.012258202635 * s + 0.24197894225) * s + 1.0);
  let x = select(upperQuantile(bounded), far, r > 0.0);
  return select(-x, x, upper);
}

// The standard normal distribution function. The tail is exp(-x^2 / 2) t p(2t - 1) with t = 1 / (1 + 0.3 |x|), where p
// is a least-squares fit with a relative error of 4e-8 for |x| up to 14.
fn normalCdf(x: f32) -> f32 {
  let size = min(abs(x), 13.0);
  let t = 1.0 / (1.0 + 0.3 * size);
  let s = 2.0 * t - 1.0;
  let p = (((((((((2.53804375e-6 * s - 4.50277023e-5) * s + 7.66381459e-5) * s + 2.84622525e-4) * s - 5.7071828e-4) * s
    - 2.42465743e-3) * s + 1.81635797e-3) * s + 0.027760468) * s + 0.0865496833) * s + 0.164579481) * s + 0.221970613;
  let tail = exp(-0.5 * size * size) * t * p;
  return select(tail, 1.0 - tail, x > 0.0);
}
