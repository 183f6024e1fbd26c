// Multiples of the golden ratio, from a random start, spread any run of samples evenly over the 1,024 slots.
fn ownDrift() -> u32 {
  let start = streamWord(streamKey(0xffffffffu), 0x80000000u);
  return driftOfSlot((start + sampleIndex * 0x9e3779b9u) >> 22u);
}

fn driftStep(step: u32) {
  let own = (ownDrift() * stepCount + step) * WIDTH;
  for (var j = 0u; j < WIDTH; j++) { // unroll
    row[j] += driftShift(own + j);
  }
  for (var drift = 0u; drift < driftCount; drift++) {
    var exponent = 0.0;
    for (var j = 0u; j < WIDTH; j++) { // unroll
      exponent += driftTilt((drift * stepCount + step) * WIDTH + j) * row[j];
    }
    driftExponent[drift] += exponent;
  }
}

fn driftFinish() {
  var density = 0.0;
  for (var drift = 0u; drift < driftCount; drift++) {
    density += exp(clamp(driftExponent[drift] + driftOffset(drift), -80.0, select(82.0, 700.0, FLOAT64)));
  }
  weight /= density;
}
