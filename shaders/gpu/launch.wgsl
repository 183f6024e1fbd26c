// What every kernel binds. A batch is `paths` samples: `span` of each of some replicates. Buffers hold one channel or
// column of all the paths after another, so neighbouring invocations touch neighbouring words.

// The fields are listed in src/engine/backends/gpu/launch-fields.ts.
struct Launch {
  first: u32,
  end: u32,
  paths: u32,
  span: u32,
  firstIndex: u32,
  firstReplicate: u32,
  firstStep: u32,
  lastStep: u32,
  firstCarried: u32,
  carriedPaths: u32,
  channels: u32,
  partnerOffset: u32,
  weightChannel: u32,
  rangeStart: u32,
  rangeLength: u32,
  firstSegment: u32,
  sizeBits: u32,
  stage: u32,
  lowBit: u32,
  outputStart: u32,
  outputLength: u32,
  ticket: u32,
}

@group(0) @binding(0) var<uniform> launch: Launch;
@group(0) @binding(4) var<storage, read_write> readout: array<u32>;
// The readout's first word, which any number of invocations may raise at once.
@group(0) @binding(4) var<storage, read_write> alarm: atomic<u32>;
@group(0) @binding(8) var<storage, read_write> finished: atomic<u32>;

// Every entry ends with this. A device may drop work and report no error, so the host checks the total at each readback.
fn countFinished(invocation: u32) {
  if (invocation % 64u == 0u) { atomicAdd(&finished, launch.ticket); }
}
