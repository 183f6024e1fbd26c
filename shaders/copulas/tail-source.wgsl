// import copulas/tail-strata
// The samples of src/copulas/tail-source.ts. The last edge, 2^32, is stored as 0, so differences wrap to the right width.

// Where a sample's slice of the first coordinate starts: index x 2^32 / samples.
fn leadSliceStart(index: u32) -> u32 {
  return index * leadSlice + multiplyHigh(index, leadSliceFraction);
}

// Sets the lead from the point's first coordinate, and gives its stratum.
fn leadTowardsTail() -> u32 {
  var bits = coordinate(0u);
  if (leadGroupSize > 0u) {
    let first = sampleIndex - sampleIndex % leadGroupSize;
    let start = leadSliceStart(first);
    bits = start + multiplyHigh(bits, leadSliceStart(min(first + leadGroupSize, leadSamples)) - start);
  }
  var k = 0u;
  for (var jump = LEAD_ROOM / 2u; jump > 0u; jump >>= 1u) {
    k += select(0u, jump, k + jump < leadStrata && leadShare(k + jump) <= bits);
  }
  let place = u32((f32(bits - leadShare(k)) + 0.5) * leadRatio(k));
  ledLead = leadEdge(k) + min(place, leadEdge(k + 1u) - leadEdge(k) - 1u);
  return k;
}

// Leaves the lead with its own law, and gives its stratum.
fn leadAsItComes(bits: u32) -> u32 {
  ledLead = bits;
  var k = 0u;
  for (var jump = LEAD_ROOM / 2u; jump > 0u; jump >>= 1u) {
    k += select(0u, jump, k + jump < leadStrata && leadEdge(k + jump) <= bits);
  }
  return k;
}

fn sourceBegin() {}

fn sourceStep(step: u32) {
  let first = LEAD_FIRST + step * LEAD_STRIDE;
  var k: u32;
  if (LEAD_FIRST == 0u) {
    k = leadTowardsTail();
  } else if (step == multiplyHigh(coordinate(1u), leadSteps)) {
    k = leadTowardsTail();
  } else {
    k = leadAsItComes(coordinate(first));
  }
  ledSample(first + LEAD_PLACED);
  sampleOthers(first);

  // Any of the steps could have been chosen, so their densities are averaged too.
  if (LEAD_ANY) { leadDensities[0] += leadDensityOfAny(); } else { leadDensities[0] += 1.0 / leadRatio(k); }
  if (step + 1u == leadSteps) { weight *= f32(leadSteps) / leadDensities[0]; }
}
