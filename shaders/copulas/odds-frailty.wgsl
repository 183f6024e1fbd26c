// The frailties of the odds families, given s, are 1 plus a negative binomial count of the shape 1 (Frank), 2
// (Ali-Mikhail-Haq) or 1 - alpha (Joe), with the odds x that `copulaStart` leaves in `copulaLogX`.

// The logarithm of `least` plus a geometric count with this mean. From e^16 on, rounding is below what float32 resolves.
fn copulaLogCount(least: f32, logMean: f32, bits: u32) -> f32 {
  let logSize = log(toExponential(~bits)) - logOfLogOdds(-logMean);
  return select(logSize, safeLog(least + floor(safeExp(logSize))), logSize < 16.0);
}

fn copulaFrailtyGiven(logS: f32) -> f32 {
  var logMean = copulaLogX;
  if (COPULA_POWERED) {
    // A shape r below 1 is the shape 1 with its mean times a beta(r, 1 - r) variable, here from two gamma variables.
    let own = copulaCurveAt(0u, toNormal(copulaBits(2u))) + log(copulaAlphaComplement);
    let other = copulaCurveAt(1u, toNormal(copulaBits(3u))) + log(copulaAlpha);
    logMean -= softplus(other - own);
  }
  var logV = copulaLogCount(1.0, logMean, copulaBits(1u));
  if (COPULA_EXTRA_TERMS == 1u) { logV = logSum(logV, copulaLogCount(0.0, logMean, copulaBits(2u))); }
  return logV;
}
