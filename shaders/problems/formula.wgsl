fn problemBegin() {}

fn problemStep(step: u32) {
  formulaStep(step);
}

fn problemFinish() {
  result[0] = formulaValue(0u);
}
