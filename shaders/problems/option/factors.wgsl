// The Brownian factors of a market in which today, or a correlation, has moved. See src/problems/option/greeks/factors.ts.
var<private> shiftedFactor: array<f32, WIDTH>;

fn shiftFactors(step: u32) {
  for (var j = 0u; j < WIDTH; j++) { // unroll
    shiftedFactor[j] = row[j];
    if (STRETCHED && READS_INCREMENTS) { shiftedFactor[j] += stepStretch(step) * row[j]; }
    if (STRETCHED && !READS_INCREMENTS) {
      stretched[j] += stepStretch(step) * (row[j] - lastFactor[j]);
      lastFactor[j] = row[j];
      shiftedFactor[j] += stretched[j];
    }
  }
  shiftPairs();
}

fn shiftPair(i: u32, j: u32, by: f32) {
  shiftedFactor[i] += 0.5 * by * whitened[j];
  shiftedFactor[j] += 0.5 * by * whitened[i];
}
