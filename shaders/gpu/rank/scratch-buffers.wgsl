// What serial.wgsl keeps of its segment, in buffers. Turns fill the first half of the segment's `notes`.

@group(0) @binding(5) var<storage, read_write> buckets: array<u32>;
@group(0) @binding(6) var<storage, read_write> places: array<u32>;

// Each bucket's count, and later where it starts.
fn bucketAt(bucket: u32) -> u32 { return buckets[start + bucket]; }
fn setBucket(bucket: u32, word: u32) { buckets[start + bucket] = word; }

// The indices in the order of their buckets.
fn indexAt(place: u32) -> u32 { return places[start + place]; }
fn setIndex(place: u32, index: u32) { places[start + place] = index; }

// For each key, its turn in its bucket above the bucket: singly, or four from a multiple of four.
fn turnAt(index: u32) -> u32 { return notes[noteStart + index / 4u][index % 4u]; }
fn setTurn(index: u32, turn: u32) { notes[noteStart + index / 4u][index % 4u] = turn; }
fn turnsAt(first: u32) -> vec4u { return notes[noteStart + (first >> 2u)]; }
fn setTurns(first: u32, turns: vec4u) { notes[noteStart + (first >> 2u)] = turns; }
