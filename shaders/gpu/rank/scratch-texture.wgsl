// The functions of scratch-buffers.wgsl, on a texture whose rows hold buckets, indices and turns by turns.

@group(0) @binding(2) var scratch: texture_storage_2d<r32uint, read_write>;

fn scratchTexel(kind: u32, index: u32) -> vec2u {
  let texel = texelOf(start + index);
  return vec2u(texel.x, 3u * texel.y + kind);
}

fn bucketAt(bucket: u32) -> u32 { return textureLoad(scratch, scratchTexel(0u, bucket)).x; }
fn setBucket(bucket: u32, word: u32) { textureStore(scratch, scratchTexel(0u, bucket), vec4u(word)); }

fn indexAt(place: u32) -> u32 { return textureLoad(scratch, scratchTexel(1u, place)).x; }
fn setIndex(place: u32, index: u32) { textureStore(scratch, scratchTexel(1u, place), vec4u(index)); }

fn turnAt(index: u32) -> u32 { return textureLoad(scratch, scratchTexel(2u, index)).x; }
fn setTurn(index: u32, turn: u32) { textureStore(scratch, scratchTexel(2u, index), vec4u(turn)); }

fn turnsAt(first: u32) -> vec4u {
  return vec4u(turnAt(first), turnAt(first + 1u), turnAt(first + 2u), turnAt(first + 3u));
}

fn setTurns(first: u32, turns: vec4u) {
  for (var i = 0u; i < 4u; i++) { // unroll
    setTurn(first + i, turns[i]);
  }
}
