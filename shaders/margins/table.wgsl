// Joins the two knots of table `index` that lie around the score; see src/margins/knots.ts.
fn tableMargin(score: f32, p: vec3f, index: u32) -> f32 {
  var low = knotStart(index);
  var high = knotStart(index + 1u) - 1u;
  while (high - low > 1u) {
    let middle = (low + high) >> 1u;
    let below = knotScore(middle) < score;
    low = select(low, middle, below);
    high = select(middle, high, below);
  }
  let start = knotScore(low);
  let value = knotValue(low);
  return value + (knotValue(high) - value) * saturate((score - start) / max(knotScore(high) - start, 1e-20));
}
