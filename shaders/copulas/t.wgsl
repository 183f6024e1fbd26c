// import math/student

fn copulaScoreOf(value: f32) -> f32 {
  return copulaCurveAt(0u, wallaceOfStudent(value, copulaDegrees));
}

fn copulaDraw() {
  copulaSpherical();
  copulaMix();
  for (var i = 0u; i < COPULA_SIZE; i++) { // unroll
    copulaPut(i, copulaScoreOf(copulaVector[i]));
  }
}
