// import gpu/launch
// import math/hash
// import special/float32/integers
// Gives a ranker the same shuffled keys in every segment, and raises the alarm if a rank is not the one that was dealt.

fn dealtRank(at: u32) -> u32 {
  return permute(at & (launch.span - 1u), launch.span, GOLDEN);
}

@compute @workgroup_size(64)
fn dealTrialKeys(@builtin(global_invocation_id) id: vec3u) {
  let at = launch.first + id.x;
  if (at >= launch.end) { return; }
  setColumnWord(at, bitcast<u32>(f32(dealtRank(at)) - f32(launch.span / 2u)));
  countFinished(id.x);
}

@compute @workgroup_size(64)
fn checkTrialRanks(@builtin(global_invocation_id) id: vec3u) {
  let at = launch.first + id.x;
  if (at >= launch.end) { return; }
  if (columnWord(at) != dealtRank(at)) { atomicMax(&alarm, 1u); }
  countFinished(id.x);
}
