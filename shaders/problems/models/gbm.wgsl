fn modelStep(step: u32) {
  for (var asset = 0u; asset < ASSETS; asset++) { // unroll
    growth[asset] = forwardGrowth(step, asset) + gbmVolatility(asset) * factor(asset);
  }
}
