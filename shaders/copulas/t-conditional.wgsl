// import math/student

// Given k entries y, the next is a t with degrees + k, times sqrt((degrees + sum y^2) / (degrees + k)).
fn copulaSpherical() {
  var logRadius = 0.0;
  for (var k = 0u; k < COPULA_SIZE; k++) {
    let w = copulaCurveAt(k + 1u, toNormal(copulaBits(k)));
    let rise = w * w / (copulaDegrees + f32(k));
    copulaVector[k] = exp(0.5 * logRadius) * signedRoot(w, copulaDegrees * expMinusOne(rise));
    // The limit keeps the vector within float32 when many coordinates are extreme at once.
    logRadius = min(logRadius + rise, 80.0);
  }
}
