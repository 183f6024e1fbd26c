// For a payoff that pays before its last date.
fn pay(date: u32, output: u32, amount: f32) {
  paidEarly[output] += discountAt(date) * amount;
}

fn observe(date: u32) {
  payoffObserve(date);
  if (SOFTENED) { softObserve(date); }
  if (SOFTENED && SCORED) { fineObserve(date); }
  if (CONTROLLED) { controlObserve(date); }
}

fn problemBegin() {
  if (FIRST_DATE == 1u) {
    for (var asset = 0u; asset < ASSETS; asset++) { // unroll
      price[asset] = spot(asset);
    }
    observe(0u);
  }
}

fn takeStep(step: u32) {
  moveGrowth(step);
  if (SCORED) { scoreStep(step); }
  if (WATCHED && (!TAKES_EVERY_STEP || modelStepOf(step) < stepCount)) { watch(step); }
  var date = FIRST_DATE + step;
  if (STEPS_BETWEEN_DATES) { date = dateOfStep(step); }
  if (!STEPS_BETWEEN_DATES || date < dateCount) {
    setPrices();
    observe(date);
  }
}

// On a coarser grid than the path's, the model sees the levels at only some of its steps. One that reads a
// copula has no levels, so it takes every step and is watched at only some.
fn problemStep(step: u32) {
  var own = step;
  if (HAS_GRID && !TAKES_EVERY_STEP) { own = modelStepOf(step); }
  if (!HAS_GRID || own < stepCount) { takeStep(own); }
}

fn discountOf(output: u32) -> f32 {
  if (SOME_UNDISCOUNTED) { return select(1.0, discount, isDiscounted(output) == 1u); }
  return discount;
}

fn problemFinish() {
  for (var output = 0u; output < OUTPUTS; output++) {
    var value = discountOf(output) * payoffValue(output);
    if (PAYS_EARLY) { value += paidEarly[output]; }
    result[output] = value;
    var control = 0.0;
    if (CONTROLLED) {
      control = discount * controlValue(output);
      result[MEANS + output] = control;
    }
    if (MEANS > OUTPUTS && (WITH_GREEKS == OUTPUTS || output < WITH_GREEKS)) { derive(output, value, control); }
  }
}
