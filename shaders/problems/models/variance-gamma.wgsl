fn modelStep(step: u32) {
  for (var asset = 0u; asset < ASSETS; asset++) { // unroll
    var shape = 0u;
    if (!GAMMA_ONE_SHAPE) { shape = gammaShapeIndex(step * ASSETS + asset); }
    gammaLevel[asset] += gammaUpScale(asset) * gammaQuantile(shape, asset)
      - gammaDownScale(asset) * gammaQuantile(shape, ASSETS + asset);
    growth[asset] = forwardGrowth(step, asset) + gammaLevel[asset];
  }
}
