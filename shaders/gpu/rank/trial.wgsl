// import gpu/launch
// Gives a ranker the same keys in every segment, and copies the first segment's ranks to the readout.

@compute @workgroup_size(64)
fn dealTrialKeys(@builtin(global_invocation_id) id: vec3u) {
  let at = launch.first + id.x;
  if (at >= launch.end) { return; }
  setColumnWord(at, numberWord(at % launch.span));
  countFinished(id.x);
}

@compute @workgroup_size(64)
fn copyTrialRanks(@builtin(global_invocation_id) id: vec3u) {
  let at = launch.first + id.x;
  if (at >= launch.end) { return; }
  readout[at] = columnWord(at);
  countFinished(id.x);
}
