// The strata of src/copulas/tail-strata.ts. Their tables are padded to LEAD_ROOM entries, a power of two.

// The sampling law's density against the copula's own, where the lead has this score.
fn leadDensityAt(score: f32) -> f32 {
  var k = 0u;
  for (var jump = LEAD_ROOM / 2u; jump > 0u; jump >>= 1u) {
    k += select(0u, jump, k + jump < leadStrata && leadEdgeScore(k + jump) <= score);
  }
  return 1.0 / leadRatio(k);
}

// Any of the coordinates could have led, so their densities are averaged.
fn leadDensityOfAny() -> f32 {
  var density = 0.0;
  for (var i = 0u; i < LEAD_SIZE; i++) {
    density += leadDensityAt(row[LEAD_OFFSET + i]);
  }
  return density / f32(LEAD_SIZE);
}
