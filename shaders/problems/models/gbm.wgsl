// Under a curve, the sum of volatility x increment is taken by parts, so that no rounding gathers while a volatility
// stays the same. `gbmFall` is how far it falls after the step.
fn modelStep(step: u32) {
  for (var asset = 0u; asset < ASSETS; asset++) { // unroll
    if (GBM_CURVED) {
      let at = step * ASSETS + asset;
      growth[asset] = forwardGrowth(step, asset) + gbmStepVolatility(at) * factor(asset) + gbmOffset[asset];
      gbmOffset[asset] += gbmFall(at) * factor(asset);
    } else {
      growth[asset] = forwardGrowth(step, asset) + gbmVolatility(asset) * factor(asset);
    }
  }
}
