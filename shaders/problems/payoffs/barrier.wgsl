// `touched` is 0 or 1 at fixings. Under continuous monitoring it is the chance of a touch, given the steps.
fn touch(chance: f32, discounting: f32) {
  let fresh = (1.0 - touched[0]) * chance;
  touched[0] += fresh;
  if (REBATE_AT_HIT) { rebatePaid[0] += fresh * discounting; }
}

fn isBeyond(value: f32) -> bool {
  return (barrierSide * (value - barrierLevel) >= 0.0) | (TWO_BARRIERS && barrierSide * (value - barrierOtherLevel) <= 0.0);
}

fn discountOfHit(date: u32) -> f32 {
  if (REBATE_AT_HIT) { return discountAt(date); }
  return 0.0;
}

fn payoffObserve(date: u32) {
  lastBasket[0] = basket();
  var touches = f32(!WATCHED && isBeyond(lastBasket[0]));
  if (WATCHED_TODAY) { touches = select(touches, touchedToday, date == 0u); }
  touch(touches, discountOfHit(date));
}

fn payoffWatch(step: u32) {
  let bridge = watchBasket(step);
  let start = barrierSide * (barrierLevel - bridge.start);
  let end = barrierSide * (barrierLevel - bridge.end);
  var stays = staysAbove(start, end, bridge.variance);
  if (TWO_BARRIERS) { stays = staysBetween(start, end, barrierSide * (barrierLevel - barrierOtherLevel), bridge.variance); }
  touch(select(1.0 - stays, 1.0, isBeyond(bridge.after)), watchDiscount(step));
}

// What is paid, carried to the last date, given the chance of a touch from today on and the discounted chance of one.
fn barrierValue(output: u32, chance: f32, discounted: f32) -> f32 {
  let ever = select(chance, 1.0, touchedBefore == 1.0);
  let alive = select(1.0 - ever, ever, barrierAlive == 1.0);
  var value = alive * max(moneyness(lastBasket[0], output), 0.0) + (1.0 - alive) * barrierRebate;
  if (REBATE_AT_HIT) { value += (1.0 - touchedBefore) * barrierHitRebate * discounted / discount; }
  return value;
}

fn payoffValue(output: u32) -> f32 {
  return barrierValue(output, touched[0], rebatePaid[0]);
}
