fn softObserve(date: u32) {
  softFormulaStep(date);
}

fn softValue(output: u32) -> f32 {
  return softFormulaValue(output);
}
