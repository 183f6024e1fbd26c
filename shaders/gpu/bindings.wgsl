// import gpu/launch
// What the stages of a sample bind as well.

@group(0) @binding(5) var<storage, read_write> values: array<u32>;
@group(0) @binding(6) var<storage, read_write> carry: array<u32>;
