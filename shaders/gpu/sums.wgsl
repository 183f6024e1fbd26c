// import gpu/bindings
// Each invocation sums up to 256 samples of one channel, as 16 sums of 16, measured from the first of them so that
// little is lost to rounding. Float64 adds up the blocks. A replicate's range has `outputLength` blocks, whose samples interleave.

fn valueAt(channel: u32, path: u32) -> f32 {
  return bitcast<f32>(values[channel * launch.paths + path]);
}

// The weighted values of a channel and of its partner, and the channel's value without the weight.
fn termsAt(channel: u32, partner: u32, path: u32) -> vec3f {
  let value = valueAt(channel, path);
  var weighted = vec2f(value, 0.0);
  if (CONTROLLED) { weighted.y = valueAt(partner, path); }
  if (WEIGHTED) { weighted *= valueAt(launch.weightChannel, path); }
  return vec3f(weighted, value);
}

@compute @workgroup_size(64)
fn sumBlocks(@builtin(global_invocation_id) id: vec3u) {
  let task = launch.first + id.x;
  if (task >= launch.end) { return; }
  let blocks = launch.outputLength;
  let channel = (task / blocks) % launch.channels;
  let partner = (channel + launch.partnerOffset) % launch.channels;
  let start = (task / blocks / launch.channels) * launch.span + launch.rangeStart;
  let end = start + launch.rangeLength;
  var path = start + task % blocks;
  let centre = termsAt(channel, partner, path).xy;
  var sums = vec4f();
  var hits = 0.0;
  while (path < end) {
    var part = vec4f();
    for (let stop = min(end, path + 16u * blocks); path < stop; path += blocks) {
      let terms = termsAt(channel, partner, path);
      let distance = terms.xy - centre;
      part += vec4f(distance.x, distance.x * distance, terms.x * terms.z);
      hits += f32(terms.z != 0.0);
    }
    sums += part;
  }
  var words = array(centre.x, sums.x, sums.y, sums.z, sums.w, hits);
  for (var word = 0u; word < 6u; word++) { // unroll
    readout[launch.outputStart + 6u * task + word] = bitcast<u32>(words[word]);
  }
  countFinished(id.x);
}
