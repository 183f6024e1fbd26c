var<private> copulaVector: array<f32, COPULA_SIZE>;

// Reflects the first axis onto a row of the factor picked at random, so that the first input alone gives that variable.
fn copulaPivot() {
  let at = multiplyHigh(copulaBits(COPULA_INPUTS - 1u), COPULA_SIZE) * COPULA_SIZE;
  // Of the two reflections that would do, this is the one whose normal, row + side e_1, cannot vanish.
  let side = select(1.0, -1.0, copulaFactor(at) < 0.0);
  copulaVector[0] *= -side;
  var overlap = side * copulaVector[0];
  for (var k = 0u; k < COPULA_SIZE; k++) {
    overlap += copulaFactor(at + k) * copulaVector[k];
  }
  overlap /= 1.0 + abs(copulaFactor(at));
  for (var k = 0u; k < COPULA_SIZE; k++) {
    copulaVector[k] -= overlap * copulaFactor(at + k);
  }
  copulaVector[0] -= overlap * side;
}

fn copulaMix() {
  if (COPULA_PIVOTED) { copulaPivot(); }
  var input: array<f32, COPULA_SIZE>;
  for (var i = 0u; i < COPULA_SIZE; i++) { // unroll
    input[i] = copulaVector[i];
  }
  for (var i = 0u; i < COPULA_SIZE; i++) {
    var sum = 0.0;
    for (var k = 0u; k < select(COPULA_SIZE, i + 1u, COPULA_TRIANGULAR); k++) {
      sum += copulaFactor(i * COPULA_SIZE + k) * input[k];
    }
    copulaVector[i] = sum;
  }
}
