// For a payoff that pays before its last date.
fn pay(date: u32, output: u32, amount: f32) {
  paidEarly[output] += discountAt(date) * amount;
}

fn observe(date: u32) {
  payoffObserve(date);
  if (SOFTENED) {
    softObserve(date);
    fineObserve(date);
  }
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

fn problemStep(step: u32) {
  movePrices(step);
  if (SCORED) { scoreStep(step); }
  if (!STEPS_BETWEEN_DATES) {
    observe(FIRST_DATE + step);
  } else if (dateOfStep(step) < dateCount) {
    observe(dateOfStep(step));
  }
}

fn problemFinish() {
  for (var output = 0u; output < OUTPUTS; output++) {
    var value = discount * payoffValue(output);
    if (PAYS_EARLY) { value += paidEarly[output]; }
    result[output] = value;
    var control = 0.0;
    if (CONTROLLED) {
      control = discount * controlValue(output);
      result[MEANS + output] = control;
    }
    if (MEANS > OUTPUTS) { derive(output, value, control); }
  }
}
