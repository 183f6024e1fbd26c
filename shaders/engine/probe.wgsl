// Records some coordinates, columns, prices or states of an exercise rule in place of the problem's results.

fn problemBegin() {}

fn probed(place: u32) -> f32 {
  if (OF_PRICES) { return price[place]; }
  if (OF_STATES) { return states[place]; }
  return row[place];
}

fn problemStep(step: u32) {
  if (OF_PRICES) { movePrices(step); }
  if (OF_STATES) { recordStates(step); }
  for (var place = 0u; place < PROBED_WIDTH; place++) {
    let channel = probeChannel(step * PROBED_WIDTH + place);
    if (channel > 0u) { values[channel - 1u] = probed(place); }
  }
}

fn problemFinish() {
  for (var channel = 0u; channel < probedPoints; channel++) { wholeValues[channel] = coordinate(probedDimension(channel)); }
}
