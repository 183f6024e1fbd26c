// Curve `index` of a table from src/math/curve.ts: 256 cubic pieces between the scores -8 and 8.
fn curveAt(index: u32, score: f32) -> f32 {
  let position = clamp(score * 16.0, -128.0, 127.99999);
  let piece = floor(position);
  let t = position - piece;
  let cubic = curveTable(index * 256u + u32(i32(piece) + 128));
  return ((cubic.w * t + cubic.z) * t + cubic.y) * t + cubic.x;
}
