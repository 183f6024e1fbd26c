// p is scale / shape, the shape and the location. The cap keeps the value under 1e33.
fn generalizedParetoMargin(score: f32, p: vec3f, curve: u32) -> f32 {
  return p.z + p.x * expMinusOne(min(exp(marginCurveAt(curve, score)) * p.y, 75.9 - log(max(p.x, 1.0))));
}
