// import points/keys
// What the stages of a sample share; see src/pipeline/stages.ts. The back end gives `sampleIndex`, the position
// `replicate` in the job, and the sample's own `values`, one for each channel.

var<private> row: array<f32, WIDTH>;
var<private> result: array<f32, RESULTS>;
var<private> weight: f32 = 1.0;
var<private> fault: bool;

fn toMargin(bits: u32) -> f32 {
  if (NORMAL_MARGIN) { return toNormal(bits); }
  return toUniform(bits);
}

fn beginSample() {
  let key = 4u * replicate;
  replicateKey = vec4u(replicateKeys(key), replicateKeys(key + 1u), replicateKeys(key + 2u), replicateKeys(key + 3u));
}

fn finishSample() {
  driftFinish();
  problemFinish();
  if (!PROBED) {
    for (var channel = 0u; channel < RESULTS; channel++) { // unroll
      values[channel] = result[channel];
    }
  }
  if (WEIGHTED) { values[RESULTS] = weight; }
  if (GUARDED) { values[RESULTS + u32(WEIGHTED)] = f32(fault); }
}
