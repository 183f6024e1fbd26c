// import gpu/rank/dealing
// import gpu/rank/key
// The ranks of the bitonic sort in linear time. Keys are dealt into 2^sizeBits buckets in order;
// a rank is the keys in earlier buckets plus the smaller ones in its own.

// A bucket holds its count, and later, above that, where it starts within its chunk.
@group(0) @binding(5) var<storage, read_write> counters: array<atomic<u32>>;
@group(0) @binding(5) var<storage, read_write> buckets: array<u32>;
// Twice a segment's size for each. First, for each key, its bucket above its turn there, and later the bucket's start
// above its count. Then the segment's mean and scale, and the start of each chunk.
@group(0) @binding(6) var<storage, read_write> places: array<u32>;

const CHUNK_BITS = 4u;
const CHUNK = 16u;

// A segment: its padded size and true length, and where it starts in `buckets` and `pairs`, in `columns`, and in the
// two halves of `places`.
struct Segment {
  size: u32,
  span: u32,
  buckets: u32,
  keys: u32,
  places: u32,
  summary: u32,
}

fn segmentAt(segment: u32) -> Segment {
  let size = 1u << launch.sizeBits;
  let span = launch.span;
  let start = segment * size;
  return Segment(size, span, start, (launch.firstSegment + segment) * span, 2u * start, 2u * start + size);
}

// An invocation takes CHUNK keys of one segment, from `first` in steps of `stride`.
struct Share {
  segment: Segment,
  first: u32,
  stride: u32,
}

fn shareOf(task: u32) -> Share {
  let segment = segmentAt(task >> (launch.sizeBits - CHUNK_BITS));
  let stride = segment.size >> CHUNK_BITS;
  return Share(segment, task & (stride - 1u), stride);
}

@compute @workgroup_size(64)
fn measureSegments(@builtin(global_invocation_id) id: vec3u) {
  if (launch.first + id.x >= launch.end) { return; }
  let segment = segmentAt(launch.first + id.x);
  let spread = bitcast<vec2u>(spreadOf(segment.keys, segment.span));
  places[segment.summary] = spread.x;
  places[segment.summary + 1u] = spread.y;
  countFinished(id.x);
}

@compute @workgroup_size(64)
fn emptyBuckets(@builtin(global_invocation_id) id: vec3u) {
  if (launch.first + id.x >= launch.end) { return; }
  let first = CHUNK * (launch.first + id.x);
  for (var i = 0u; i < CHUNK; i++) { // unroll
    buckets[first + i] = 0u;
  }
  countFinished(id.x);
}

@compute @workgroup_size(64)
fn dealKeys(@builtin(global_invocation_id) id: vec3u) {
  if (launch.first + id.x >= launch.end) { return; }
  let share = shareOf(launch.first + id.x);
  let segment = share.segment;
  let spread = bitcast<vec2f>(vec2u(places[segment.summary], places[segment.summary + 1u]));
  let half = segment.size >> 1u;
  for (var index = share.first; index < segment.span; index += share.stride) {
    let bucket = bucketOf(columnWord(segment.keys + index), spread, half);
    let turn = atomicAdd(&counters[segment.buckets + bucket], 1u);
    places[segment.places + index] = (bucket << 8u) | min(turn, CAPACITY);
  }
  countFinished(id.x);
}

@compute @workgroup_size(64)
fn sumChunks(@builtin(global_invocation_id) id: vec3u) {
  if (launch.first + id.x >= launch.end) { return; }
  let first = CHUNK * (launch.first + id.x);
  let segment = segmentAt(first >> launch.sizeBits);
  var total = 0u;
  var largest = 0u;
  for (var i = 0u; i < CHUNK; i++) { // unroll
    let count = buckets[first + i];
    buckets[first + i] = total * 256u + (count & CAPACITY);
    total += count;
    largest |= count;
  }
  places[segment.summary + 2u + ((first - segment.buckets) >> CHUNK_BITS)] = total;
  if (largest > CAPACITY) { atomicMax(&alarm, CROWDED); }
  countFinished(id.x);
}

// Two chunks a round keep the largest segment under the 65,535 rounds that some drivers allow.
@compute @workgroup_size(64)
fn sumSegments(@builtin(global_invocation_id) id: vec3u) {
  if (launch.first + id.x >= launch.end) { return; }
  let first = segmentAt(launch.first + id.x).summary + 2u;
  var total = 0u;
  for (var at = first; at < first + (1u << (launch.sizeBits - CHUNK_BITS)); at += 2u) {
    let counts = vec2u(places[at], places[at + 1u]);
    places[at] = total;
    places[at + 1u] = total + counts.x;
    total += counts.x + counts.y;
  }
  countFinished(id.x);
}

@compute @workgroup_size(64)
fn fillBuckets(@builtin(global_invocation_id) id: vec3u) {
  if (launch.first + id.x >= launch.end) { return; }
  let share = shareOf(launch.first + id.x);
  let segment = share.segment;
  for (var index = share.first; index < segment.span; index += share.stride) {
    let place = places[segment.places + index];
    let bucket = place >> 8u;
    let whole = buckets[segment.buckets + bucket] + 256u * places[segment.summary + 2u + (bucket >> CHUNK_BITS)];
    pairs[segment.buckets + (whole >> 8u) + (place & CAPACITY)] = vec2u(sortKey(columnWord(segment.keys + index)), index);
    places[segment.places + index] = whole;
  }
  countFinished(id.x);
}

@compute @workgroup_size(64)
fn rankInBuckets(@builtin(global_invocation_id) id: vec3u) {
  if (launch.first + id.x >= launch.end) { return; }
  let share = shareOf(launch.first + id.x);
  let segment = share.segment;
  for (var index = share.first; index < segment.span; index += share.stride) {
    let place = places[segment.places + index];
    let own = vec2u(sortKey(columnWord(segment.keys + index)), index);
    var rank = place >> 8u;
    var at = segment.buckets + rank;
    let end = at + (place & CAPACITY);
    loop {
      rank += u32(comesAfter(own, pairs[at]));
      continuing {
        at++;
        break if at >= end;
      }
    }
    setColumnWord(segment.keys + index, rank);
  }
  countFinished(id.x);
}
