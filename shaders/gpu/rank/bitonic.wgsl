// import gpu/bindings
// import gpu/rank/key
// A segmented bitonic sort. A segment is `span` floats of `columns`, padded to 2^sizeBits pairs of key and index.
// Each invocation holds 16 pairs in registers, so a pass makes four rounds of comparisons and needs no barrier.

var<private> held: array<vec2u, 16>;

// Puts two of the pairs in order.
fn order(low: u32, high: u32) {
  let a = held[low];
  let b = held[high];
  let difference = (a ^ b) & vec2u(select(0u, 0xffffffffu, comesAfter(a, b)));
  held[low] = a ^ difference;
  held[high] = b ^ difference;
}

// One round of the network inside runs of `run` pairs, which rise and fall in turn.
fn compareAcross(distance: u32, run: u32) {
  for (var half = 0u; half < 8u; half++) { // unroll
    let low = half + (half & ~(distance - 1u));
    let falling = select(0u, distance, (low & run) != 0u);
    order(low + falling, low + distance - falling);
  }
}

fn mergeHeld() {
  compareAcross(8u, 16u);
  compareAcross(4u, 16u);
  compareAcross(2u, 16u);
  compareAcross(1u, 16u);
}

// Runs of 2^stage pairs rise and fall in turn. A falling run is sorted with all its bits flipped.
fn flipOf(position: u32, stage: u32) -> vec2u {
  return vec2u(select(0u, 0xffffffffu, stage < launch.sizeBits && ((position >> stage) & 1u) == 1u));
}

fn sortedWord(index: u32) -> u32 {
  if (OF_VALUES) { return values[index]; }
  return columnWord(index);
}

// Loads the 16 keys from `position` on, and leaves them held as a sorted run.
fn holdRun(position: u32) {
  let start = (launch.firstSegment + (position >> launch.sizeBits)) * launch.span;
  let span = launch.span;
  let first = position & ((1u << launch.sizeBits) - 1u);
  let flip = flipOf(position, 4u);
  for (var i = 0u; i < 16u; i++) { // unroll
    let key = sortKey(sortedWord(start + min(first + i, span - 1u)));
    held[i] = vec2u(select(0xffffffffu, key, first + i < span), first + i) ^ flip;
  }
  compareAcross(1u, 2u);
  compareAcross(2u, 4u);
  compareAcross(1u, 4u);
  compareAcross(4u, 8u);
  compareAcross(2u, 8u);
  compareAcross(1u, 8u);
  mergeHeld();
  for (var i = 0u; i < 16u; i++) { // unroll
    held[i] ^= flip;
  }
}

@compute @workgroup_size(64)
fn sortRuns(@builtin(global_invocation_id) id: vec3u) {
  if (launch.first + id.x >= launch.end) { return; }
  let position = 16u * (launch.first + id.x);
  holdRun(position);
  for (var i = 0u; i < 16u; i++) { // unroll
    pairs[position + i] = held[i];
  }
  countFinished(id.x);
}

// The four rounds of a stage whose distances are 2^lowBit to 2^(lowBit + 3). Repeating a round changes nothing.
@compute @workgroup_size(64)
fn mergeRuns(@builtin(global_invocation_id) id: vec3u) {
  if (launch.first + id.x >= launch.end) { return; }
  let stride = 1u << launch.lowBit;
  let below = (launch.first + id.x) & (stride - 1u);
  let position = 16u * (launch.first + id.x - below) + below;
  let flip = flipOf(position, launch.stage);
  for (var i = 0u; i < 16u; i++) { // unroll
    held[i] = pairs[position + i * stride] ^ flip;
  }
  mergeHeld();
  for (var i = 0u; i < 16u; i++) { // unroll
    pairs[position + i * stride] = held[i] ^ flip;
  }
  countFinished(id.x);
}

// Replaces each float of the sorted segments by its rank.
@compute @workgroup_size(64)
fn writeRanks(@builtin(global_invocation_id) id: vec3u) {
  let position = launch.first + id.x;
  let rank = position & ((1u << launch.sizeBits) - 1u);
  if (position >= launch.end) { return; }
  if (rank < launch.span) {
    setColumnWord((launch.firstSegment + (position >> launch.sizeBits)) * launch.span + pairs[position].y, rank);
  }
  countFinished(id.x);
}

// Copies the samples with the largest keys to the readout, largest first: `channels` channels from the sorted one on.
@compute @workgroup_size(64)
fn writeTails(@builtin(global_invocation_id) id: vec3u) {
  if (launch.first + id.x >= launch.end) { return; }
  let segment = (launch.first + id.x) / launch.outputLength;
  let place = launch.first + id.x - segment * launch.outputLength;
  let index = pairs[(segment << launch.sizeBits) + launch.span - 1u - place].y;
  for (var channel = 0u; channel < launch.channels; channel++) {
    readout[launch.outputStart + (segment * launch.channels + channel) * launch.outputLength + place] =
      values[(launch.firstSegment + segment) * launch.span + channel * launch.paths + index];
  }
  countFinished(id.x);
}
