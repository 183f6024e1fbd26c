// The loss of risk i from its margin; see src/margins/terms.ts. The parts are never subtracted, so that a layer's
// atoms are exact however large the margin is.
fn termsLoss(i: u32, margin: f32) -> f32 {
  let scaling = termsTable(2u * i);
  let layer = termsTable(2u * i + 1u);
  let y = scaling.y + scaling.x * margin;
  let above = y - layer.x;
  return layer.z * clamp(above, 0.0, layer.y) + layer.w * (min(y, layer.x) + max(above - layer.y, 0.0));
}

// Under a negative weight, the margin's low scores are the high losses.
fn termsScore(i: u32, score: f32) -> f32 {
  return score * termsTable(2u * i).z;
}
