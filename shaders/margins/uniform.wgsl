fn uniformMargin(score: f32, p: vec3f, curve: u32) -> f32 {
  // In float32 the far upper tail would round to 1.
  return p.x + p.y * min(-expMinusOne(-exp(marginCurveAt(curve, score))), select(0x1.fffffep-1, 1.0, FLOAT64));
}
