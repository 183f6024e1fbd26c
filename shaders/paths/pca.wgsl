// The chain of src/paths/rotation-chain.ts, for all motions at once. The state is in the order of the rotations.

// Each component pushes the earlier ones along. No index into the state varies, so it can stay in registers.
fn pathBegin() {
  var first = 0u;
  loop {
    var drawn: array<f32, WIDTH>;
    for (var j = 0u; j < WIDTH; j++) { drawn[j] = leadingNormal(first + j); }
    for (var turn = 0u; turn < COMPONENTS; turn++) { // unroll if ROW_UNROLLED
      for (var j = 0u; j < WIDTH; j++) { // unroll
        let kept = pcaState[turn * WIDTH + j];
        pcaState[turn * WIDTH + j] = drawn[j];
        drawn[j] = kept;
      }
    }
    continuing {
      first += WIDTH;
      break if first == COMPONENTS * WIDTH;
    }
  }
}

fn pathStep(step: u32) {
  let deviation = stepDeviation(step);
  var rotations: array<vec4f, PAIRS>;
  for (var pair = 0u; pair < PAIRS; pair++) { // unroll
    rotations[pair] = pcaRotations(step * PAIRS + pair);
  }
  // The last rows need no input, and one of their rotations discards it. Repeating the last draws saves a branch.
  let first = u32(min(i32(step + COMPONENTS), i32(stepCount) - 1)) * WIDTH;
  if (COMPLETED) { drawRow(first, false); }
  for (var j = 0u; j < WIDTH; j++) { // unroll
    var passing = 0.0;
    if (COMPLETED) { passing = drawnNormal(first, j); }
    for (var turn = 0u; turn < COMPONENTS; turn++) { // unroll
      let rotation = select(rotations[turn / 2u].xy, rotations[turn / 2u].zw, turn % 2u == 1u);
      let kept = pcaState[turn * WIDTH + j];
      pcaState[turn * WIDTH + j] = rotation.x * kept - rotation.y * passing;
      passing = rotation.y * kept + rotation.x * passing;
    }
    motion[j] += deviation * passing;
  }
}
