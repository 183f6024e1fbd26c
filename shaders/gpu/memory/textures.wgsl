// The functions of buffers.wgsl, for an adapter that reads textures faster. Binding 2 is gpu/rank/scratch-texture.wgsl's.

@group(0) @binding(1) var numbers: texture_2d<u32>;
@group(0) @binding(3) var columns: texture_storage_2d<r32uint, read_write>;

// Rows have 4,096 texels.
fn texelOf(index: u32) -> vec2u {
  return vec2u(index & 4095u, index >> 12u);
}

fn numberWord(index: u32) -> u32 {
  let texel = textureLoad(numbers, texelOf(index >> 2u), 0);
  let pair = select(texel.xy, texel.zw, (index & 2u) != 0u);
  return select(pair.x, pair.y, (index & 1u) != 0u);
}

fn numberQuad(index: u32) -> vec4f {
  return bitcast<vec4f>(textureLoad(numbers, texelOf(index), 0));
}

fn columnWord(index: u32) -> u32 {
  return textureLoad(columns, texelOf(index)).x;
}

fn setColumnWord(index: u32, word: u32) {
  textureStore(columns, texelOf(index), vec4u(word));
}
