// The functions of float32/elementary.wgsl, and `exp` and `log`. The tables are from src/math/special-tables.ts.

// log 2 in two parts. Whole multiples of the first are exact.
const LOG_TWO_HIGH = 0x1.62e42feep-1;
const LOG_TWO_LOW = 1.9082149292705877e-10;
// Adding this rounds a number to a whole one, and leaves that in the lower word.
const ROUNDER = 0x1.8p52;
const WORD_OF_ONE = 0x3ff00000u;

// 2^(k / 256) from a table, times a Taylor polynomial of the rest. It is 0 below 2^-1022, and infinite from 2^1024.
fn exp(x: f32) -> f32 {
  let bounded = clamp(x, -709.0, 710.0);
  let shifted = bounded * (256.0 / 0.6931471805599453) + ROUNDER;
  let k = lowWord(shifted);
  let whole = shifted - ROUNDER;
  let r = (bounded - whole * (LOG_TWO_HIGH / 256.0)) - whole * (LOG_TWO_LOW / 256.0);
  let rise = r + (r * r) * (0.5 + r * (1.0 / 6.0 + r * (1.0 / 24.0)));
  let root = rootOfTwo(k & 255u);
  return (root + root * rise) * fromHighWord(((k << 12u) & 0xfff00000u) + WORD_OF_ONE);
}

// With x = 2^k (1 + f) and 1 + f within a root of 2 of 1, log(1 + f) is 2 atanh(s) for s = f / (2 + f). Its leading
// terms are written as f - f^2 / 2, so that the rounding of s reaches only the small ones.
fn log(x: f32) -> f32 {
  let octaves = (highWord(x) - 0x3fe6a09eu) & 0xfff00000u;
  let f = x * fromHighWord(WORD_OF_ONE - octaves) - 1.0;
  let k = f32(i32(octaves) >> 20u);
  let s = f / (2.0 + f);
  let z = s * s;
  let w = z * z;
  let odd = z * (2.0 / 3.0 + w * (2.0 / 7.0 + w * (2.0 / 11.0 + w * (2.0 / 15.0 + w * (2.0 / 19.0)))));
  let even = w * (2.0 / 5.0 + w * (2.0 / 9.0 + w * (2.0 / 13.0 + w * (2.0 / 17.0 + w * (2.0 / 21.0)))));
  let half = 0.5 * f * f;
  return k * LOG_TWO_HIGH + (f - (half - (s * (half + (odd + even)) + k * LOG_TWO_LOW)));
}

fn safeLog(x: f32) -> f32 {
  return log(max(x, 1e-300));
}

fn safeExp(x: f32) -> f32 {
  return exp(clamp(x, -700.0, 700.0));
}

// The second term puts back what rounding 1 + x has lost.
fn logOnePlus(x: f32) -> f32 {
  let bounded = max(x, 0x1p-53 - 1.0);
  let sum = 1.0 + bounded;
  return log(sum) + (bounded - (sum - 1.0)) / sum;
}

fn logOnePlusNear(x: f32) -> f32 {
  return logOnePlus(x);
}

// The series at x / 4, doubled twice.
fn expMinusOneNear(x: f32) -> f32 {
  let y = 0.25 * x;
  let far = 1.0 / 40320.0 + y * (1.0 / 362880.0 + y * (1.0 / 3628800.0 + y * (1.0 / 39916800.0)));
  let middle = 1.0 / 24.0 + y * (1.0 / 120.0 + y * (1.0 / 720.0 + y * (1.0 / 5040.0 + y * far)));
  let quarter = y + y * y * (0.5 + y * (1.0 / 6.0 + y * middle));
  let half = quarter * (quarter + 2.0);
  return half * (half + 2.0);
}

fn expMinusOne(x: f32) -> f32 {
  let near = clamp(x, -0.69, 0.69);
  return select(safeExp(x) - 1.0, expMinusOneNear(near), near == x);
}

fn preciseLog(x: f32) -> f32 {
  return log(x);
}

fn binarySize(x: f32) -> i32 {
  return i32((highWord(x) & 0x7fffffffu) - WORD_OF_ONE);
}

// The polynomial with these eight coefficients, the lowest first.
fn polynomial(low: vec4f, high: vec4f, t: f32) -> f32 {
  return low.x + t * (low.y + t * (low.z + t * (low.w + t * (high.x + t * (high.y + t * (high.z + t * high.w))))));
}

// Which of 64 equal pieces of 0 to 1 holds x, and the place within it, from -1 to 1.
struct Piece {
  quad: u32,
  place: f32,
}

fn pieceOf(x: f32) -> Piece {
  let piece = min(floor(64.0 * x), 63.0);
  return Piece(2u * (lowWord(piece + ROUNDER) & 63u), 128.0 * x - 2.0 * piece - 1.0);
}

fn arctangent(x: f32) -> f32 {
  let size = abs(x);
  let a = min(size, 1.0) / max(size, 1.0);
  let piece = pieceOf(a);
  let near = a * polynomial(arctangentRatio(piece.quad), arctangentRatio(piece.quad + 1u), piece.place);
  let angle = select(near, 1.5707963267948966 - near, size > 1.0);
  return select(angle, -angle, x < 0.0);
}

fn sine(angle: f32) -> f32 {
  return sin(angle);
}

fn cosine(angle: f32) -> f32 {
  return cos(angle);
}
