// import gpu/launch
// What the stages of a sample bind as well.

@group(0) @binding(5) var<storage, read_write> values: array<u32>;
@group(0) @binding(6) var<storage, read_write> carry: array<u32>;
// The first of the kernel's numbers again. A GPU reads these without giving them registers.
@group(0) @binding(9) var<uniform> header: array<vec4u, 1024>;
