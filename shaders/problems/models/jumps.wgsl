// The sum of an asset's jumps since the last fixing, from the upper tail of one normal. The tail falls between the
// chances of two counts, and where it falls between them is a uniform of its own, which gives the size.
fn sumOfJumps(step: u32, asset: u32, tail: f32) -> f32 {
  var at = jumpTailsStart(step * ASSETS + asset);
  var count = 0.0;
  var above = 1.0;
  var below = jumpTails(at);
  while (tail < below) {
    count += 1.0;
    at++;
    above = below;
    below = jumpTails(at);
  }
  var total = 0.0;
  if (count > 0.0) {
    let nearer = min(above - tail, tail - below) / (above - below);
    let normal = scoreOfTail(max(nearer, select(3e-8, 1e-16, FLOAT64)), tail - below < above - tail);
    total = count * jumpMean(asset) + sqrt(count) * jumpDeviation(asset) * normal;
  }
  return total;
}

// `jumpScale` is 0 at a step that ends at no fixing.
fn addJumps(step: u32) {
  let scale = jumpScale(step);
  for (var asset = 0u; asset < ASSETS; asset++) { // unroll
    jumpLevel[asset] = select(0.0, jumpLevel[asset], READS_INCREMENTS) + factor(FIRST_JUMP_FACTOR + asset);
    if (scale > 0.0) {
      jumped[asset] += sumOfJumps(step, asset, normalCdf(scale * (lastJumpLevel[asset] - jumpLevel[asset])));
      lastJumpLevel[asset] = jumpLevel[asset];
    }
    growth[asset] += jumped[asset];
  }
}
