fn pathBegin() {}

fn pathStep(step: u32) {
  let deviation = stepDeviation(step);
  drawRow(step * WIDTH, false);
  for (var j = 0u; j < WIDTH; j++) { // unroll
    motion[j] += deviation * drawnNormal(step * WIDTH, j);
  }
}
