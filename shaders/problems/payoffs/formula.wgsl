fn formulaBasket() -> f32 {
  var total = 0.0;
  for (var asset = 0u; asset < ASSETS; asset++) { // unroll
    total += formulaUnits(asset) * price[asset];
  }
  return total;
}

// The highest performance for a `side` of 1, and the lowest for -1.
fn formulaExtreme(side: f32) -> f32 {
  var extreme = -FORMULA_LIMIT;
  for (var asset = 0u; asset < ASSETS; asset++) { // unroll
    extreme = max(extreme, side * (growth[asset] + formulaHeadStart(asset)));
  }
  return formulaExp(side * extreme);
}

// A decision at a first date that is today, where it is `known`.
fn formulaDecided(value: f32, known: f32, step: u32) -> f32 {
  return select(value, known, (step == 0u) & (value <= FORMULA_LIMIT));
}

fn payoffObserve(date: u32) {
  formulaStep(date);
}

fn payoffValue(output: u32) -> f32 {
  return formulaValue(output);
}
