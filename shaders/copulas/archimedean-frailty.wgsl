// Marshall and Olkin (1988): t_i = E_i / V, with standard exponentials E_i and the frailty V.
fn copulaDraw() {
  var logV = copulaCurveAt(0u, toNormal(copulaBits(0u))) + copulaLogScale;
  // From e^16 on, rounding a frailty changes it by less than float32 resolves.
  if (COPULA_WHOLE_FRAILTY) { logV = select(logV, log(max(floor(safeExp(logV)), 1.0)), logV < 16.0); }
  for (var i = 0u; i < COPULA_SIZE; i++) { // unroll
    copulaPut(i, copulaScore(log(toExponential(copulaBits(i + 1u))) - logV));
  }
}
