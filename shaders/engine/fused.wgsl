// import engine/kernel

// Without a rank step a sample goes through all stages at once, and its path never touches memory.
fn simulate() {
  beginSample();
  coordinatesBegin(sampleIndex);
  sourceBegin();
  problemBegin();
  // The test comes last because SwiftShader runs a loop's body once more, masked, when it comes first.
  var step = 0u;
  loop {
    if (PROBED && stepCount == 0u) { break; }
    sourceStep(step);
    driftStep(step);
    problemStep(step);
    continuing {
      step++;
      break if step >= stepCount;
    }
  }
  finishSample();
}
