// Marshall and Olkin's algorithm with its first t_i = E_i / V given (Lemieux 2016). The family's `copulaStart(bits)`
// gives log s, where psi(s) is uniform. Its `copulaFrailtyGiven(log s)` then draws log V from the frailty's law tilted
// by v exp(-s v), with the next COPULA_FRAILTY_INPUTS coordinates.
//
// With COPULA_FROM_LARGEST, the sample's largest u comes first. The smallest of d exponentials has the rate d, so its t
// is s / d, and each other exponential exceeds it by a standard one.
fn copulaDraw() {
  let logS = copulaStart(copulaBits(0u));
  let first = logS - select(0.0, log(f32(COPULA_SIZE)), COPULA_FROM_LARGEST);
  let logV = copulaFrailtyGiven(logS);
  copulaPut(0u, copulaScore(first));
  for (var i = 1u; i < COPULA_SIZE; i++) {
    var logT = log(toExponential(copulaBits(COPULA_FRAILTY_INPUTS + i))) - logV;
    if (COPULA_FROM_LARGEST) { logT = logSum(first, logT); }
    copulaPut(i, copulaScore(logT));
  }
}
