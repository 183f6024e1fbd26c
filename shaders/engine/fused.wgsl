// import engine/kernel

// Without a rank step a sample goes through all stages at once, and its path never touches memory. A path that is CUT
// goes from `firstStep` to just before `lastStep`, and leaves its state in `carry`.
fn simulate() {
  beginSample();
  coordinatesBegin(sampleIndex);
  var step = 0u;
  var end = stepCount;
  if (CUT) {
    step = firstStep;
    end = lastStep;
  }
  if (!CUT || firstStep == 0u) {
    sourceBegin();
    problemBegin();
  } else {
    loadSource();
    loadSample();
  }
  // The test comes last because SwiftShader runs a loop's body once more, masked, when it comes first.
  loop {
    if (PROBED && stepCount == 0u) { break; }
    sourceStep(step);
    driftStep(step);
    problemStep(step);
    continuing {
      step++;
      break if step >= end;
    }
  }
  if (!CUT || lastStep == stepCount) {
    finishSample();
  } else {
    saveSource();
    saveSample();
  }
}
