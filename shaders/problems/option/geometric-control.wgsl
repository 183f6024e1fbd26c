fn controlObserve(date: u32) {
  var total = 0.0;
  for (var asset = 0u; asset < ASSETS; asset++) { // unroll
    total += controlExponent(date * ASSETS + asset) * growth[asset];
  }
  controlTotal[0] += total;
}

// The option on a lognormal whose logarithm still has the deviation `controlDeviation`, which may be 0.
fn controlValue(output: u32) -> f32 {
  let strike = controlStrike(output);
  let mean = controlScale * exp(controlTotal[0] + 0.5 * controlDeviation * controlDeviation);
  var chances = vec2f(1.0);
  if (controlDeviation > 0.0 && strike > 0.0) {
    let distance = (log(controlScale / strike) + controlTotal[0]) / controlDeviation;
    chances = vec2f(normalCdf(controlSign * (distance + controlDeviation)), normalCdf(controlSign * distance));
  }
  return max(controlSign * (mean * chances.x - strike * chances.y), 0.0);
}
