// Arithmetic on numbers held as their logarithms. Each function keeps its relative precision over its whole domain.

// Below this logarithm, log(1 + x) and exp(x) - 1 both equal x.
const LOG_NEGLIGIBLE = select(-17.0, -37.0, FLOAT64);

// log(1 + exp(x))
fn softplus(x: f32) -> f32 {
  return max(x, 0.0) + logOnePlusNear(safeExp(-abs(x)));
}

// log(exp(a) + exp(b))
fn logSum(a: f32, b: f32) -> f32 {
  return max(a, b) + logOnePlusNear(safeExp(-abs(a - b)));
}

// log(1 - exp(x)), for negative x.
fn logComplement(x: f32) -> f32 {
  let near = safeLog(-expMinusOneNear(max(x, -0.7)));
  return select(logOnePlusNear(-safeExp(min(x, -0.69))), near, x > -0.6931471805599453);
}

// log|exp(x) - 1|
fn logExpMinusOne(x: f32) -> f32 {
  return max(x, 0.0) + logComplement(-abs(x));
}

// log(exp(t) - 1) from log t.
fn logOddsOfLog(logT: f32) -> f32 {
  return select(logExpMinusOne(safeExp(logT)), logT, logT < LOG_NEGLIGIBLE);
}

// The inverse of `logOddsOfLog`.
fn logOfLogOdds(logOdds: f32) -> f32 {
  return select(safeLog(softplus(logOdds)), logOdds, logOdds < LOG_NEGLIGIBLE);
}
