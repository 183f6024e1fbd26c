// import math/ramp

fn softObserve(date: u32) {
  var touches = ramp(barrierSide * (lastBasket[0] - barrierLevel), softSize * softWidth(date));
  if (WATCHED_TODAY) { touches = select(touches, touchedToday, date == 0u); }
  softTouched[0] += (1.0 - softTouched[0]) * touches;
}

fn softValue(output: u32) -> f32 {
  let alive = select(1.0 - softTouched[0], softTouched[0], barrierAlive == 1.0);
  return barrierRebate + alive * (max(moneyness(lastBasket[0], output), 0.0) - barrierRebate);
}
