// import points/keys

// A point set defines `pointToken(index)`, which holds what all the coordinates of a point share, and
// `pointCoordinate(token, axis, dimension)`. The axis is the set's own, which starts again in each block of a Latin
// supercube. The dimension is the sample's, and picks the randomization.

var<private> setIndex: u32;
var<private> setToken: vec4u;
var<private> paddingKey: vec4u;
var<private> mirror: u32;

fn coordinatesBegin(index: u32) {
  setIndex = index;
  if (ANTITHETIC) {
    setIndex = index >> 1u;
    mirror = 0u - (index & 1u);
  }
  if (!BLOCKED) { setToken = pointToken(setSkip + setIndex); }
  if (PADDED) { paddingKey = paddingToken(setIndex); }
}

fn leadingCoordinate(dimension: u32) -> u32 {
  var token = setToken;
  var axis = dimension;
  if (BLOCKED) {
    axis = dimension - blockStart(dimension);
    token = pointToken(setSkip + permute(setIndex, setSize, streamWord(replicateKey.yz, dimension - axis)));
  }
  var bits = pointCoordinate(token, axis, dimension);
  if (SHIFTED) { bits += dimensionKey(dimension); }
  if (TENT) { bits = (bits << 1u) ^ u32(i32(bits) >> 31u); }
  return bits;
}

fn coordinate(requested: u32) -> u32 {
  var dimension = requested;
  if (REMAPPED) { dimension = remappedDimension(requested); }
  var bits: u32;
  if (PADDED) {
    if (dimension < leadingDimensions) {
      bits = leadingCoordinate(dimension);
    } else {
      bits = paddingCoordinate(paddingKey, dimension, dimension);
    }
  } else {
    bits = leadingCoordinate(dimension);
  }
  if (ANTITHETIC) { bits ^= mirror; }
  return bits;
}
