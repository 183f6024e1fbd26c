fn payoffObserve(date: u32) {
  lastBasket[0] = basket();
  touched[0] = select(touched[0], 1.0, barrierSide * (lastBasket[0] - barrierLevel) >= 0.0);
  if (WATCHED_TODAY) { touched[0] = select(touched[0], touchedToday, date == 0u); }
}

fn payoffValue(output: u32) -> f32 {
  return select(barrierRebate, max(moneyness(lastBasket[0], output), 0.0), touched[0] == barrierAlive);
}
