// import points/keys
// Each run of BRANCH_SAMPLES samples follows one path of random.wgsl's points for some dimensions, and then goes its own
// ways, in antithetic pairs.

var<private> trunkKey: vec2u;
var<private> branchKey: vec2u;
var<private> trunkDimensions: u32;
var<private> branchMirror: u32;

fn coordinatesBegin(index: u32) {
  let branch = index / BRANCH_SAMPLES;
  trunkKey = streamKey(branchPath(branch));
  trunkDimensions = branchDimensions(branch);
  branchKey = streamKey(0x80000000u + (index >> 1u));
  branchMirror = 0u - (index & 1u);
}

fn coordinate(dimension: u32) -> u32 {
  let onTrunk = dimension < trunkDimensions;
  return streamWord(select(branchKey, trunkKey, onTrunk), dimension) ^ select(branchMirror, 0u, onTrunk);
}
