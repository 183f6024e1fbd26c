// import copulas/tail-strata
// Follows the rank step under tail sampling; see src/copulas/tail-ranks.ts.

// The copula's score at a score of the sampling law. A cell has a start and a bend, and the last entry only ends one.
fn lawQuantile(table: u32, score: f32) -> f32 {
  let first = table * (lawCells + 1u);
  var cell = 0u;
  for (var jump = LAW_ROOM / 2u; jump > 0u; jump >>= 1u) {
    let next = min(cell + jump, lawCells - 1u);
    cell = select(cell, next, lawScore(first + next) <= score);
  }
  let start = lawScore(first + cell);
  let share = saturate((score - start) / max(lawScore(first + cell + 1u) - start, 1e-12));
  let bent = share + lawBend(first + cell) * share * (1.0 - share);
  return lawKnot(cell) + bent * (lawKnot(cell + 1u) - lawKnot(cell));
}

// Only a Gaussian copula is led along a direction here, so its scores are its variables.
fn lawDensity() -> f32 {
  if (LEAD_ANY) { return leadDensityOfAny(); }
  var lead = select(row[LEAD_OFFSET], 0.0, LAW_ALONG);
  for (var i = 0u; i < LEAD_SIZE; i++) {
    let value = row[LEAD_OFFSET + i];
    if (LAW_ALONG) { lead += lawLoading(i) * value; } else { lead = max(lead, value); }
  }
  return leadDensityAt(lead);
}

fn driftStep(step: u32) {
  for (var i = 0u; i < LEAD_SIZE; i++) {
    row[LEAD_OFFSET + i] = lawQuantile(lawTable(i), row[LEAD_OFFSET + i]);
  }
  lawDensities[0] += lawDensity();
}

fn driftFinish() {
  weight *= f32(leadSteps) / lawDensities[0];
}
