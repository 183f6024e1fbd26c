// Normals over the root of a chi-square variable, which plays the part of the frailty.
fn copulaSpherical() {
  let scale = exp(-0.5 * copulaCurveAt(1u, toNormal(copulaBits(0u))));
  for (var i = 0u; i < COPULA_SIZE; i++) { // unroll
    copulaVector[i] = scale * toNormal(copulaBits(i + 1u));
  }
}
