// `signedExtreme` is the highest of `extremeSide` x the basket.
fn payoffObserve(date: u32) {
  lastBasket[0] = basket();
  let own = extremeSide * lastBasket[0];
  var before = own;
  if (HAS_BEGUN) { before = extremeSide * extremeSoFar; }
  signedExtreme[0] = max(select(signedExtreme[0], before, date == 0u), own);
}

fn payoffWatch(step: u32) {
  let bridge = watchBasket(step);
  let extreme = bridgeExtreme(step, bridge.start, bridge.end, bridge.variance, extremeSide);
  let furthest = extremeSide * max(extremeSide * extreme, extremeSide * bridge.after);
  signedExtreme[0] = max(signedExtreme[0], extremeSide * unscaled(furthest));
}

fn payoffValue(output: u32) -> f32 {
  if (FLOATING) { return signedExtreme[0] - extremeSide * lastBasket[0]; }
  return max(moneyness(extremeSide * signedExtreme[0], output), 0.0);
}
