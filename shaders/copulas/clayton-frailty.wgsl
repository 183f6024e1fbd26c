// A gamma variable with the shape 1 + 1 / theta and the rate 1 + s.
fn copulaFrailtyGiven(logS: f32) -> f32 {
  return copulaCurveAt(0u, toNormal(copulaBits(1u))) + logOnePlus(copulaInverseTheta) - softplus(logS);
}
