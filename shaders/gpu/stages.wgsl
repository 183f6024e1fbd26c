// import gpu/bindings
// Takes each sample of a batch through a compiled `program`, and gives that what src/compiler/wgsl/emit.ts lists.

var<private> pathIndex: u32;
var<private> sampleIndex: u32;
var<private> replicate: u32;
var<private> firstStep: u32;
var<private> lastStep: u32;
var<private> paths: u32;
var<private> carryIndex: u32;
var<private> carriedPaths: u32;

fn storeValues(channel: u32, bits: u32) { values[channel * paths + pathIndex] = bits; }
fn loadCarry(index: u32) -> u32 { return carry[index * carriedPaths + carryIndex]; }
fn storeCarry(index: u32, bits: u32) { carry[index * carriedPaths + carryIndex] = bits; }
fn loadColumns(column: u32) -> u32 { return columnWord(column * paths + pathIndex); }
fn storeColumns(column: u32, bits: u32) { setColumnWord(column * paths + pathIndex, bits); }

// Some drivers silently end every loop once an invocation has run 65,535 iterations. A last loop finds that out, and
// raises the alarm.
fn checkLoops() {
  var rounds = 0u;
  for (var left = min(paths, 1u) + 2u; left > 0u; left >>= 1u) { rounds++; }
  if (rounds < 2u) { atomicMax(&alarm, 1u); }
}

@compute @workgroup_size(64)
fn main(@builtin(global_invocation_id) id: vec3u) {
  pathIndex = launch.first + id.x;
  if (pathIndex >= launch.end) { return; }
  let inBatch = pathIndex / launch.span;
  replicate = launch.firstReplicate + inBatch;
  sampleIndex = launch.firstIndex + pathIndex - inBatch * launch.span;
  firstStep = launch.firstStep;
  lastStep = launch.lastStep;
  paths = launch.paths;
  carryIndex = pathIndex - launch.firstCarried;
  carriedPaths = launch.carriedPaths;
  program();
  checkLoops();
  countFinished(id.x);
}
