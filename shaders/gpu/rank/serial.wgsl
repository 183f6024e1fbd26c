// import gpu/rank/dealing
// Ranks by buckets with one invocation for a whole segment, which suits an adapter with few lanes and large caches.
// It needs no atomics, and equal keys stay in the order of their indices. Loops take eight keys a round, and keep
// arithmetic apart from memory access, which SwiftShader compiles better. One of the scratch files goes with it.

// The second half of a segment's notes lists the ranges of places with a bucket too full for the window.
@group(0) @binding(7) var<storage, read_write> notes: array<vec4u>;

const LAST_KEY = 0x7fffffffi;

// Where the segment starts in the columns, in the scratch, and in the two halves of its notes.
var<private> keyStart: u32;
var<private> start: u32;
var<private> noteStart: u32;
var<private> rangeStart: u32;
var<private> span: u32;

// Floats in the order of signed integers, with -0 equal to 0.
fn signedKey(index: u32) -> i32 {
  let bits = columnWord(keyStart + index);
  return i32(select(bits, 0x80000000u - bits, i32(bits) < 0));
}

fn takeTurn(bucket: u32) -> u32 {
  let turn = bucketAt(bucket);
  setBucket(bucket, turn + 1u);
  return turn * 0x10000u + bucket;
}

fn countKeys(size: u32) {
  for (var first = 0u; first < size; first += 8u) {
    for (var i = 0u; i < 8u; i++) { // unroll
      setBucket(first + i, 0u);
    }
  }
  let spread = spreadOf(keyStart, span);
  let half = size >> 1u;
  for (var first = 0u; first + 8u <= span; first += 8u) {
    var held: array<u32, 8>;
    for (var i = 0u; i < 8u; i++) { // unroll
      held[i] = columnWord(keyStart + first + i);
    }
    for (var i = 0u; i < 8u; i++) { // unroll
      held[i] = bucketOf(held[i], spread, half);
    }
    for (var i = 0u; i < 8u; i++) { // unroll
      held[i] = takeTurn(held[i]);
    }
    setTurns(first, vec4u(held[0], held[1], held[2], held[3]));
    setTurns(first + 4u, vec4u(held[4], held[5], held[6], held[7]));
  }
  for (var index = span & ~7u; index < span; index++) {
    setTurn(index, takeTurn(bucketOf(columnWord(keyStart + index), spread, half)));
  }
}

// Turns counts into starts, and lists the ranges. It gives their number, or -1 if a bucket is over capacity.
fn sumBuckets(size: u32) -> i32 {
  var total = 0u;
  var listed = 0u;
  var fullest = 0i;
  for (var first = 0u; first < size; first += 8u) {
    let before = total;
    var most = 0i;
    for (var i = 0u; i < 8u; i++) { // unroll
      let count = bucketAt(first + i);
      setBucket(first + i, total);
      total += count;
      most = max(most, i32(count));
    }
    if (most > i32(WINDOW) + 1) {
      notes[rangeStart + listed] = vec4u(before, total, 0u, 0u);
      listed++;
    }
    fullest = max(fullest, most);
  }
  return select(i32(listed), -1, fullest > i32(CAPACITY));
}

fn placeKey(index: u32, turn: u32) {
  setIndex(bucketAt(turn & 0xffffu) + (turn >> 16u), index);
}

fn orderByBuckets() {
  for (var first = 0u; first + 8u <= span; first += 8u) {
    let turns = array(turnsAt(first), turnsAt(first + 4u));
    for (var i = 0u; i < 8u; i++) { // unroll
      placeKey(first + i, turns[i / 4u][i % 4u]);
    }
  }
  for (var index = span & ~7u; index < span; index++) { placeKey(index, turnAt(index)); }
}

// Insertion sorts as a single loop, which gives up before the 65,535 rounds that some drivers allow an invocation.
fn sortRanges(count: u32) {
  var done = 0u;
  // The key that is being inserted, and where it has got to, both counted from the range's second place.
  var next = 0u;
  var at = 0u;
  for (var rounds = 0u; done < count; rounds++) {
    if (rounds == 20000u) {
      atomicMax(&alarm, CROWDED);
      return;
    }
    let range = notes[rangeStart + done].xy;
    let place = range.x + at;
    let earlier = indexAt(place);
    let later = indexAt(place + 1u);
    let swapped = signedKey(earlier) > signedKey(later);
    if (swapped) {
      setIndex(place, later);
      setIndex(place + 1u, earlier);
    }
    if (swapped && at > 0u) {
      at--;
    } else {
      next++;
      if (range.x + next + 1u == range.y) {
        done++;
        next = 0u;
      }
      at = next;
    }
  }
}

// A key's rank is its place, less the larger keys just before it, plus the smaller ones just after it. The arrays hold
// the last keys of the round before, then this round's.
fn rankInWindow() {
  var indices: array<u32, WINDOW + 8u>;
  var keys: array<i32, WINDOW + 8u>;
  var ranks: array<u32, WINDOW + 8u>;
  for (var i = 0u; i < WINDOW; i++) { // unroll
    keys[i] = -LAST_KEY;
  }
  for (var first = 0u; first < span + WINDOW; first += 8u) {
    for (var i = 0u; i < 8u; i++) { // unroll
      indices[WINDOW + i] = indexAt(u32(min(i32(first + i), i32(span) - 1)));
    }
    for (var i = 0u; i < 8u; i++) { // unroll
      keys[WINDOW + i] = select(LAST_KEY, signedKey(indices[WINDOW + i]), i32(first + i) < i32(span));
    }
    for (var i = 0u; i < 8u; i++) { // unroll
      ranks[WINDOW + i] = first + i;
      for (var j = 0u; j < WINDOW; j++) { // unroll
        let larger = u32(keys[i + j] > keys[WINDOW + i]);
        ranks[i + j] += larger;
        ranks[WINDOW + i] -= larger;
      }
    }
    for (var i = 0u; i < 8u; i++) { // unroll
      if (first + i - WINDOW < span) { setColumnWord(keyStart + indices[i], ranks[i]); }
    }
    for (var i = 0u; i < WINDOW; i++) { // unroll
      indices[i] = indices[8u + i];
      keys[i] = keys[8u + i];
      ranks[i] = ranks[8u + i];
    }
  }
}

@compute @workgroup_size(8)
fn rankSegments(@builtin(global_invocation_id) id: vec3u) {
  let segment = launch.first + id.x;
  if (segment >= launch.end) { return; }
  let size = 1u << launch.sizeBits;
  span = launch.span;
  keyStart = (launch.firstSegment + segment) * span;
  start = segment * size;
  noteStart = start / 2u;
  rangeStart = noteStart + size / 4u;
  countKeys(size);
  let listed = sumBuckets(size);
  if (listed < 0) {
    atomicMax(&alarm, CROWDED);
  } else {
    orderByBuckets();
    sortRanges(u32(listed));
    rankInWindow();
  }
  countFinished(id.x);
}
