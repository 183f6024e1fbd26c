// The samples of src/copulas/tail-source.ts. The last edge, 2^32, is stored as 0, so differences wrap to the right width.

// index 2^32 / samples
fn leadSliceStart(index: u32) -> u32 {
  return index * leadSlice + multiplyHigh(index, leadSliceFraction);
}

fn sourceBegin() {}

fn sourceStep(step: u32) {
  var bits = coordinate(0u);
  if (leadGroupSize > 0u) {
    let first = sampleIndex - sampleIndex % leadGroupSize;
    let start = leadSliceStart(first);
    bits = start + multiplyHigh(bits, leadSliceStart(min(first + leadGroupSize, leadSamples)) - start);
  }
  var k = 0u;
  for (var jump = LEAD_STRATA / 2u; jump > 0u; jump >>= 1u) {
    k += select(0u, jump, leadShare(k + jump) <= bits);
  }
  var ratio = leadRatio(k);
  copulaLead = leadEdge(k) + min(u32((f32(bits - leadShare(k)) + 0.5) * ratio), leadEdge(k + 1u) - leadEdge(k) - 1u);
  copulaSample(LEAD_PLACED);

  if (LEAD_PLACED == 1u) {
    let place = multiplyHigh(coordinate(1u), WIDTH);
    let score = row[0];
    row[0] = row[place];
    row[place] = score;
  }
  if (LEAD_ANY) {
    var density = 0.0;
    for (var i = 0u; i < WIDTH; i++) {
      var own = 0u;
      for (var jump = LEAD_STRATA / 2u; jump > 0u; jump >>= 1u) {
        own += select(0u, jump, leadEdgeScore(own + jump) <= row[i]);
      }
      density += 1.0 / leadRatio(own);
    }
    ratio = f32(WIDTH) / density;
  }
  weight *= ratio;
}
