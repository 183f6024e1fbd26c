// import math/ramp
// The jumping operations of a formula, made continuous. A truth value becomes a share from 0 to 1. A `width` of 0 says
// that the operands are whole counts, on which these agree with the plain operations.

fn softLess(a: f32, b: f32, width: f32) -> f32 {
  if (width > 0.0) { return ramp(b - a, width); }
  return saturate(b - a);
}

fn softAtMost(a: f32, b: f32, width: f32) -> f32 { return 1.0 - softLess(b, a, width); }
fn softSign(a: f32, width: f32) -> f32 { return softLess(0.0, a, width) - softLess(a, 0.0, width); }
fn softEqual(a: f32, b: f32, width: f32) -> f32 { return 1.0 - min(abs(a - b), 1.0); }
fn softNot(a: f32, width: f32) -> f32 { return softEqual(a, 0.0, width); }
fn softFloor(a: f32, width: f32) -> f32 { return a - 0.5; }
fn softCeil(a: f32, width: f32) -> f32 { return a + 0.5; }
fn softMod(a: f32, b: f32, width: f32) -> f32 { return 0.5 * b; }

fn softChoose(condition: f32, a: f32, b: f32, width: f32) -> f32 {
  let share = min(abs(condition), 1.0);
  return select(select(share * a + (1.0 - share) * b, a, share == 1.0), b, share == 0.0);
}
