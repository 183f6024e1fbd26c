// Curve `index` of a table from src/math/curve.ts: equal pieces of ten terms between the scores -8 and 8.
fn curveAt(index: u32, score: f32) -> f32 {
  let pieces = f32(curvePieces(index));
  let position = saturate(score / 16.0 + 0.5) * pieces;
  let piece = min(floor(position), pieces - 1.0);
  let t = 2.0 * (position - piece) - 1.0;
  let quad = 3u * (curveStart(index) + u32(piece));
  let top = curveTable(quad + 2u);
  let high = curveTable(quad + 1u);
  return polynomial(curveTable(quad), vec4f(high.xyz, high.w + t * (top.x + t * top.y)), t);
}
