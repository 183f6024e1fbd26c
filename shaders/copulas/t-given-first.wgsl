// import math/student

// Given the first entry y, the others are normals times sqrt((degrees + y^2) / a chi-square with degrees + 1).
fn copulaSpherical() {
  let w = copulaCurveAt(1u, toNormal(copulaBits(0u)));
  copulaVector[0] = studentOfWallace(w, copulaDegrees);
  let logRatio = w * w / copulaDegrees - copulaCurveAt(2u, toNormal(copulaBits(1u)));
  let scale = exp(0.5 * logRatio) * sqrt(copulaDegrees / (copulaDegrees + 1.0));
  for (var i = 1u; i < COPULA_SIZE; i++) {
    copulaVector[i] = scale * toNormal(copulaBits(i + 1u));
  }
}
