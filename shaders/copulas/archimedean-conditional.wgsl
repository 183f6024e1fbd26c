// The conditional method walks through t_1, t_2, ... With W the sum of the first k, the next t solves
// psi^(k)(W + t) = v psi^(k)(W). The family's `copulaStart(bits)` gives log t_1, and `copulaNext(k, -log v)` the next.
//
// With COPULA_FROM_LARGEST, the sample's largest u comes first. The smallest t exceeds m with probability psi(d m), and
// given m the excesses of the others over it are the rest of a chain that began with d m.
fn copulaDraw() {
  let first = copulaStart(copulaBits(0u)) - select(0.0, log(f32(COPULA_SIZE)), COPULA_FROM_LARGEST);
  copulaPut(0u, copulaScore(first));
  for (var i = 1u; i < COPULA_SIZE; i++) {
    var logT = copulaNext(i, toExponential(copulaBits(i)));
    if (COPULA_FROM_LARGEST) { logT = logSum(first, logT); }
    copulaPut(i, copulaScore(logT));
  }
}
