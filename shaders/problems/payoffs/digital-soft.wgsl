// import math/ramp

fn softObserve(date: u32) {}

fn softValue(output: u32) -> f32 {
  return digitalCash * ramp(moneyness(lastBasket[0], output), softSize * softWidth(dateCount - 1u));
}
