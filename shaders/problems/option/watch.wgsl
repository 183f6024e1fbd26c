// What a payoff that is watched between its dates can ask of a step. src/problems/option/watch.ts sets it up.

fn isFirstWatch() -> bool {
  return watchedBefore[0] == 0.0;
}

fn bridgeExponential(product: f32, variance: f32) -> f32 {
  return exp(-min(2.0 * product / max(variance, 1e-20), 80.0));
}

// The chance that a Brownian bridge stays above 0.
fn staysAbove(start: f32, end: f32, variance: f32) -> f32 {
  return 1.0 - bridgeExponential(max(start, 0.0) * max(end, 0.0), variance);
}

// The chance that it stays between 0 and `width`, from its reflections in the two levels.
fn staysBetween(start: f32, end: f32, width: f32, variance: f32) -> f32 {
  let x = clamp(start, 0.0, width);
  let y = clamp(end, 0.0, width);
  var chance = 0.0;
  for (var at = 0u; at < 5u; at++) { // unroll
    let shift = (f32(at) - 2.0) * width;
    chance += bridgeExponential(shift * (shift + y - x), variance) - bridgeExponential((shift + x) * (shift + y), variance);
  }
  return select(0.0, saturate(chance), (min(x, y) > 0.0) & (max(x, y) < width));
}

// A draw of its highest point, or for a `side` of -1 its lowest. It takes a factor of its own.
fn bridgeExtreme(step: u32, start: f32, end: f32, variance: f32, side: f32) -> f32 {
  var exponential = 0.0;
  if (DRAWS_EXTREME) {
    let level = factor(WIDTH - 1u);
    let normal = (level - select(lastExtremeLevel[0], 0.0, READS_INCREMENTS)) / sqrt(watchLength(step));
    lastExtremeLevel[0] = level;
    exponential = -log(max(normalCdf(-normal), 1e-30));
  }
  let rise = end - start;
  return 0.5 * (start + end + side * sqrt(rise * rise + 2.0 * max(variance * exponential, 0.0) + 1e-24));
}

fn watch(step: u32) {
  payoffWatch(step);
  watchedBefore[0] = 1.0;
}
