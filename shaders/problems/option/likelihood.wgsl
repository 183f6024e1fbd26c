// Likelihood ratios of lognormal paths. src/problems/option/greeks/likelihood.ts sets the method out.

// Only the derivatives of `score` count: they are those of the log density of the prices, with the prices held fixed.
fn scoreStep(step: u32) {
  for (var asset = 0u; asset < ASSETS; asset++) { // unroll
    let pull = (whitened[asset] - lastWhitened[asset]) * inverseVolatility(step * ASSETS + asset) * inverseStep(step);
    let logPrice = logSpot(asset) + growth[asset];
    score[0] += pull * (logPrice - lastLogPrice[asset]);
    firstPull[asset] = select(firstPull[asset], pull, step == 0u);
    lastWhitened[asset] = whitened[asset];
    lastLogPrice[asset] = logPrice;
  }
}

// The continuous part of what an output is worth on this path, in the two versions.
fn softParts(output: u32, value: f32) -> vec2f {
  if (SOFTENED) { return discountOf(output) * vec2f(softValue(output), fineValue(output)); }
  return vec2f(value);
}

// The rest of it, as a number whose derivatives have the right means.
fn scored(output: u32, rest: f32) -> f32 {
  return withSlopeOf(rest, 0.0) * withSlopeOf(1.0, score[0] + scoreOffset + log(discountOf(output)));
}

// The second derivative by the spots i and j, from the first derivatives of the continuous part and from the rest.
fn scoredCurvature(i: u32, j: u32, softSlopes: vec2f, rest: f32) -> f32 {
  let spots = vec2f(spot(i), spot(j));
  let scores = vec2f(firstPull[i], firstPull[j]) / spots;
  let bend = inverseCorrelation(i * ASSETS + j) * inverseVolatility(i) * inverseVolatility(j) * inverseStep(0u);
  var total = 0.5 * (softSlopes.x * scores.y + softSlopes.y * scores.x);
  if (SOFTENED) { total += rest * (scores.x * scores.y - bend / spots.x / spots.y); }
  if (i == j) { total -= (softSlopes.x + rest * scores.x) / spots.x; }
  return total;
}
