// p is the scale, 1 / shape, and a cap on the exponent that keeps the value within float32.
fn paretoMargin(score: f32, p: vec3f, curve: u32) -> f32 {
  return p.x * expMinusOne(min(exp(marginCurveAt(curve, score)) * p.y, p.z));
}
