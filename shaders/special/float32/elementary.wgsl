// `exp` and `log` are built in here. Arguments are clamped so that no side of a `select` is infinite.

fn safeLog(x: f32) -> f32 {
  return log(max(x, 1e-37));
}

fn safeExp(x: f32) -> f32 {
  return exp(clamp(x, -85.0, 85.0));
}

// log(1 + x) for x from -1/2 to 1, as 2 atanh(x / (2 + x)). WGSL's log is only good to 2^-21 absolute near 1.
fn logOnePlusNear(x: f32) -> f32 {
  let s = x / (2.0 + x);
  let q = s * s;
  return s * (2.0 + q * (2.0 / 3.0 + q * (0.4 + q * (2.0 / 7.0 + q * (2.0 / 9.0 + q * (2.0 / 11.0 + q * 0.17))))));
}

// exp(x) - 1 for |x| up to log 2.
fn expMinusOneNear(x: f32) -> f32 {
  let high = 1.0 / 120.0 + x * (1.0 / 720.0 + x * (1.0 / 5040.0 + x * (1.0 / 40320.0 + x * (1.0 / 362880.0))));
  return x * (1.0 + x * (0.5 + x * (1.0 / 6.0 + x * (1.0 / 24.0 + x * high))));
}

fn logOnePlus(x: f32) -> f32 {
  let near = clamp(x, -0.5, 1.0);
  return select(safeLog(1.0 + x), logOnePlusNear(near), near == x);
}

fn expMinusOne(x: f32) -> f32 {
  let near = clamp(x, -0.69, 0.69);
  return select(safeExp(x) - 1.0, expMinusOneNear(near), near == x);
}

// A logarithm that keeps its relative precision near 1, where it sums the series of 2 atanh.
fn preciseLog(x: f32) -> f32 {
  let s = (x - 1.0) / (x + 1.0);
  let t = s * s;
  let series = 1.0 + t * (1.0 / 3 + t * (1.0 / 5 + t * (1.0 / 7 + t * (1.0 / 9 + t * (1.0 / 11 + t * (1.0 / 13))))));
  return select(log(x), 2.0 * s * series, (x >= 0.5) & (x <= 2.0));
}

// 2^20 log2|x| to within a tenth of a binary digit, from the bits of x.
fn binarySize(x: f32) -> i32 {
  return i32((bitcast<u32>(x) & 0x7fffffffu) >> 3u) - 127 * 0x100000;
}

// WGSL promises its own atan only to 4096 ULP. This odd polynomial, a least-squares fit on [0, 1], is within 2e-9.
fn arctangent(x: f32) -> f32 {
  let size = abs(x);
  let a = min(size, 1.0) / max(size, 1.0);
  let t = a * a;
  let series = (((((((-0.001814916012 * t + 0.01104124210) * t - 0.03148709100) * t + 0.05836238750) * t
    - 0.08434356186) * t + 0.1096613879) * t - 0.1426781897) * t + 0.1999901140) * t - 0.3333332113;
  let near = a + a * t * series;
  let angle = select(near, 1.570796327 - near, size > 1.0);
  return select(angle, -angle, x < 0.0);
}

// The built-in sine and cosine may be wrong in the fourth digit, so these are Taylor polynomials.

// sin(2 pi turns), for at most a quarter of a turn.
fn quarterSine(turns: f32) -> f32 {
  let x = 6.283185307179586 * turns;
  let t = x * x;
  let tail = 1.0 / 362880 - t * (1.0 / 39916800 - t * (1.0 / 6227020800.0));
  return x * (1.0 - t * (1.0 / 6 - t * (1.0 / 120 - t * (1.0 / 5040 - t * tail))));
}

fn turnsOf(angle: f32) -> f32 {
  let turns = angle * 0.15915494309189535;
  return clamp(turns - round(turns), -0.5, 0.5);
}

fn sine(angle: f32) -> f32 {
  let turns = turnsOf(angle);
  return sign(turns) * quarterSine(min(abs(turns), 0.5 - abs(turns)));
}

fn cosine(angle: f32) -> f32 {
  return quarterSine(0.25 - abs(turnsOf(angle)));
}
