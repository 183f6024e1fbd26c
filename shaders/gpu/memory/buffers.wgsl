// How a kernel reaches its numbers and its columns. Every module has this file or textures.wgsl.

// One buffer, bound twice.
@group(0) @binding(1) var<storage, read> numbers: array<u32>;
@group(0) @binding(2) var<storage, read> quads: array<vec4f>;
@group(0) @binding(3) var<storage, read_write> columns: array<u32>;

fn numberWord(index: u32) -> u32 {
  return numbers[index];
}

fn numberQuad(index: u32) -> vec4f {
  return quads[index];
}

fn columnWord(index: u32) -> u32 {
  return columns[index];
}

fn setColumnWord(index: u32, word: u32) {
  columns[index] = word;
}
