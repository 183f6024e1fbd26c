// The growth of a price that a dividend has taken to 0. It is so low that even a geometric mean of many prices is 0.
const RUINED = -1e9;
const NEARLY_ALL = select(0.9999998, 0.999999999999, FLOAT64);

// `dividendDrop` is what all the dividends so far have taken off a log price. Amounts are shares of the spot.
fn payDividends(step: u32) {
  for (var asset = 0u; asset < ASSETS; asset++) { // unroll
    let amount = cashDividend(step * ASSETS + asset);
    if (amount > 0.0) {
      let share = amount / max(exp(max(growth[asset] + dividendDrop[asset], -80.0)), amount);
      dividendDrop[asset] = select(RUINED, dividendDrop[asset] + logOnePlus(-min(share, NEARLY_ALL)), share < NEARLY_ALL);
    }
    growth[asset] += dividendDrop[asset];
  }
}
