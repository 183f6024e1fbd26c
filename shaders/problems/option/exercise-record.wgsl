// Shows a probe the states at each date, from today's on.
fn recordStates(step: u32) {
  if (step == 0u) {
    setPrices();
    observeStates(0u);
  }
  moveGrowth(step);
  if (dateOfStep(step) < dateCount) {
    setPrices();
    observeStates(dateOfStep(step));
  }
}
