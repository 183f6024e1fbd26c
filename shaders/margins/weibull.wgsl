fn weibullMargin(score: f32, p: vec3f, curve: u32) -> f32 {
  return p.x * safeExp(marginCurveAt(curve, score) * p.y);
}
