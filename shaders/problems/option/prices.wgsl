// The assets at the step in hand. `growth` is log(price / spot), which the model sets.
var<private> growth: array<f32, ASSETS>;
var<private> price: array<f32, ASSETS>;
var<private> volatility: array<f32, ASSETS>;
// The growth before this step's jumps and cash dividends, and the growth as if there had been no cash dividends.
var<private> unbroken: array<f32, ASSETS>;
var<private> modelGrowth: array<f32, ASSETS>;

fn factor(j: u32) -> f32 {
  if (FACTORS_SHIFT) { return shiftedFactor[j]; }
  return row[j];
}

fn moveGrowth(step: u32) {
  if (READS_INCREMENTS) {
    for (var j = 0u; j < WIDTH; j++) { // unroll
      let level = row[j];
      row[j] = level - lastLevel[j];
      lastLevel[j] = level;
    }
  }
  if (WHITENED) { whiten(); }
  if (FACTORS_SHIFT) { shiftFactors(step); }
  modelStep(step);
  for (var asset = 0u; asset < ASSETS; asset++) { // unroll
    unbroken[asset] = growth[asset];
    if (JUMPS) { unbroken[asset] += jumped[asset]; }
    if (CASH_DIVIDENDS) { unbroken[asset] += dividendDrop[asset]; }
  }
  if (JUMPS) { addJumps(step); }
  for (var asset = 0u; asset < ASSETS; asset++) { // unroll
    modelGrowth[asset] = growth[asset];
  }
  if (CASH_DIVIDENDS) { payDividends(step); }
}

fn setPrices() {
  for (var asset = 0u; asset < ASSETS; asset++) { // unroll
    price[asset] = spot(asset) * exp(growth[asset]);
  }
}

fn movePrices(step: u32) {
  moveGrowth(step);
  setPrices();
}
