// Under a curve, the sum of volatility x increment is taken by parts, so that no rounding gathers while a volatility
// stays the same. `gbmFall` is how far it falls after the step.
fn modelStep(step: u32) {
  for (var asset = 0u; asset < ASSETS; asset++) { // unroll
    if (GBM_CURVED) {
      let at = step * ASSETS + asset;
      volatility[asset] = gbmStepVolatility(at);
      growth[asset] = forwardGrowth(step, asset) + volatility[asset] * factor(asset) + gbmOffset[asset];
      gbmOffset[asset] += gbmFall(at) * factor(asset);
    } else {
      volatility[asset] = gbmVolatility(asset);
      growth[asset] = forwardGrowth(step, asset) + volatility[asset] * factor(asset);
    }
  }
}
