// import engine/kernel
// import math/fraction
// With a rank step, a block of steps is produced, its columns are replaced by their ranks, and those are consumed.
// The block runs from `firstStep` to just before `lastStep`, and `carry` keeps what a sample needs for the next.
// Loops over steps test last, as in fused.wgsl.

var<private> rowRanks: array<u32, WIDTH>;

fn produce() {
  beginSample();
  coordinatesBegin(sampleIndex);
  var step = select(firstStep, 0u, REPLAY);
  if (step == 0u) { sourceBegin(); } else { loadSource(); }
  loop {
    sourceStep(step);
    if (!REPLAY || step >= firstStep) {
      let start = (step - firstStep) * WIDTH;
      for (var j = 0u; j < WIDTH; j++) { // unroll
        columns[start + j] = row[j];
      }
    }
    continuing {
      step++;
      break if step >= lastStep;
    }
  }
  if (lastStep < stepCount) { saveSource(); }
}

fn quantileOfRank(rank: u32, stream: vec2u, column: u32) -> f32 {
  if (RANK_CENTRED) { return rankQuantile(rank); }
  // Points take their words from the start of a sample's stream, so these come from its end.
  return toMargin(stratum(rank, streamWord(stream, ~column), vec2u(rankWidthHigh, rankWidthLow)));
}

fn consume() {
  beginSample();
  let stream = streamKey(sampleIndex);
  if (firstStep == 0u) { problemBegin(); } else { loadSample(); }
  var step = firstStep;
  loop {
    let deviation = columnDeviation(step);
    let start = (step - firstStep) * WIDTH;
    for (var j = 0u; j < WIDTH; j++) { // unroll
      rowRanks[j] = ranks[start + j];
      row[j] = deviation * quantileOfRank(rowRanks[j], stream, step * WIDTH + j);
    }
    driftStep(step);
    problemStep(step);
    continuing {
      step++;
      break if step >= lastStep;
    }
  }
  if (lastStep == stepCount) { finishSample(); } else { saveSample(); }
}
