// import math/ramp

fn softObserve(date: u32) {
  let width = softSize * softWidth(date);
  var touches = ramp(barrierSide * (lastBasket[0] - barrierLevel), width);
  if (TWO_BARRIERS) { touches += (1.0 - touches) * ramp(barrierSide * (barrierOtherLevel - lastBasket[0]), width); }
  if (WATCHED_TODAY) { touches = select(touches, touchedToday, date == 0u); }
  let fresh = (1.0 - softTouched[0]) * touches;
  softTouched[0] += fresh;
  softRebate[0] += fresh * discountOfHit(date);
}

fn softValue(output: u32) -> f32 {
  return barrierValue(output, softTouched[0], softRebate[0]);
}
