fn copulaScoreOf(value: f32) -> f32 {
  return value;
}

fn copulaDraw() {
  for (var i = 0u; i < COPULA_SIZE; i++) { // unroll
    copulaVector[i] = toNormal(copulaBits(i));
  }
  copulaMix();
  for (var i = 0u; i < COPULA_SIZE; i++) { // unroll
    copulaPut(i, copulaScoreOf(copulaVector[i]));
  }
}
