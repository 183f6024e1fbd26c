// A step from 0 to 1 at a gap of 0, spread over a width. Its slope is continuous.
fn ramp(gap: f32, width: f32) -> f32 {
  let t = 0.5 + clamp(gap, -0.5 * width, 0.5 * width) / width;
  return t * t * (3.0 - 2.0 * t);
}
