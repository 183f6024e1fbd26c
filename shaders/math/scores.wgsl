// import math/logarithms
// A probability u travels as its normal score, the normal quantile of u, which resolves both tails alike.

const SCORE_LIMIT = 8.0;

fn scoreOfLog(logU: f32) -> f32 {
  let upper = logU > -0.6931471805599453;
  return scoreOfTail(select(safeExp(logU), -expMinusOneNear(clamp(logU, -0.7, 0.0)), upper), upper);
}

// The score of u from log((1 - u) / u).
fn scoreOfLogOdds(logOdds: f32) -> f32 {
  return scoreOfTail(1.0 / (1.0 + safeExp(abs(logOdds))), logOdds < 0.0);
}

// -log u of a coordinate: a standard exponential that falls as the coordinate grows.
fn toExponential(bits: u32) -> f32 {
  return -select(log(toUniform(bits)), logOnePlusNear(-min(toUniform(~bits), 0.5)), i32(bits) < 0);
}
