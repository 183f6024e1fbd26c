// import math/fraction
// import points/keys

fn pointToken(index: u32) -> vec4u {
  return vec4u(streamKey(index), index % pointCells, index / pointCells);
}

// A cut axis has four words: its number of intervals, how many cells apart their numbers lie, and their width.
fn pointCoordinate(token: vec4u, axis: u32, dimension: u32) -> u32 {
  var bits = streamWord(token.xy, dimension);
  if (axis < pointCutAxes) {
    // Each round, and each block of a Latin supercube, visits the cells in an order of its own.
    let cell = permute(token.z, pointCells, streamWord(vec2u(replicateKey.z, dimensionKey(dimension - axis)), token.w));
    let at = 4u * axis;
    bits = stratum((cell / pointAxis(at + 1u)) % pointAxis(at), bits, vec2u(pointAxis(at + 2u), pointAxis(at + 3u)));
  }
  return bits;
}
