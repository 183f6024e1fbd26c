// import gpu/rank/dealing
// import gpu/rank/key
// The ranks of the bitonic sort in linear time. Keys are dealt into 2^sizeBits buckets in order;
// a rank is the keys in earlier buckets plus the smaller ones in its own.

// A bucket holds its count, and later, above that, where it starts within its chunk.
@group(0) @binding(5) var<storage, read_write> counters: array<atomic<u32>>;
@group(0) @binding(5) var<storage, read_write> buckets: array<u32>;
// Twice a segment's size for each. First, for each key, its bucket above its turn there, and later the bucket's start
// above its count. Then the segment's mean and scale, where each chunk starts in its group, and where each group starts.
@group(0) @binding(6) var<storage, read_write> places: array<u32>;

const CHUNK_BITS = 4u;
const CHUNK = 16u;
// A group has up to 256 chunks.
const GROUP_BITS = 12u;

// A segment: its padded size and true length, and where it starts in `buckets` and `pairs`, in `columns`, and in the
// parts of `places`.
struct Segment {
  size: u32,
  span: u32,
  buckets: u32,
  keys: u32,
  places: u32,
  summary: u32,
  chunkStarts: u32,
  groupStarts: u32,
}

fn segmentAt(segment: u32) -> Segment {
  let size = 1u << launch.sizeBits;
  let span = launch.span;
  let start = segment * size;
  let keys = (launch.firstSegment + segment) * span;
  let summary = 2u * start + size;
  return Segment(size, span, start, keys, 2u * start, summary, summary + 2u, summary + 2u + (size >> CHUNK_BITS));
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
  places[segment.chunkStarts + ((first - segment.buckets) >> CHUNK_BITS)] = total;
  if (largest > CAPACITY) { atomicMax(&alarm, CROWDED); }
  countFinished(id.x);
}

// Replaces some counts by the sum of those before each, and gives the sum of all.
fn accumulate(first: u32, count: u32) -> u32 {
  var total = 0u;
  for (var at = first; at < first + count; at++) {
    let own = places[at];
    places[at] = total;
    total += own;
  }
  return total;
}

@compute @workgroup_size(64)
fn sumGroups(@builtin(global_invocation_id) id: vec3u) {
  let task = launch.first + id.x;
  if (task >= launch.end) { return; }
  let groupBits = min(launch.sizeBits, GROUP_BITS);
  let segment = segmentAt(task >> (launch.sizeBits - groupBits));
  let group = task & ((segment.size >> groupBits) - 1u);
  let chunks = 1u << (groupBits - CHUNK_BITS);
  places[segment.groupStarts + group] = accumulate(segment.chunkStarts + group * chunks, chunks);
  countFinished(id.x);
}

// Only for segments of more than one group.
@compute @workgroup_size(64)
fn sumSegments(@builtin(global_invocation_id) id: vec3u) {
  if (launch.first + id.x >= launch.end) { return; }
  let segment = segmentAt(launch.first + id.x);
  accumulate(segment.groupStarts, segment.size >> GROUP_BITS);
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
    var before = places[segment.chunkStarts + (bucket >> CHUNK_BITS)];
    if (launch.sizeBits > GROUP_BITS) { before += places[segment.groupStarts + (bucket >> GROUP_BITS)]; }
    let whole = buckets[segment.buckets + bucket] + 256u * before;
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
