var<private> drawnBits: array<u32, WIDTH>;

// A draw's coordinate. Its dimension is `listed` in a table, or else follows from the draw.
fn coordinateOfDraw(draw: u32, listed: bool) -> u32 {
  if (listed) { return coordinate(listedDimension(draw)); }
  return coordinate(plainDimension(draw));
}

// The normal of one of the draws that a construction takes before its first step.
fn leadingNormal(draw: u32) -> f32 {
  return turned(draw, toNormal(coordinateOfDraw(draw, true)));
}

// Takes WIDTH draws from `first` on, whose normals `drawnNormal` then gives. Software adapters do better with the two
// apart than with one long loop.
fn drawRow(first: u32, listed: bool) {
  for (var j = 0u; j < WIDTH; j++) { // unroll if SHORT_POINTS
    drawnBits[j] = coordinateOfDraw(first + j, listed);
  }
}

fn drawnNormal(first: u32, j: u32) -> f32 {
  return turned(first + j, toNormal(drawnBits[j]));
}

fn sourceBegin() {
  turnBegin();
  pathBegin();
}

// Past the last motion the mixing is 0.
fn motionQuad(first: u32) -> vec4f {
  let last = WIDTH - 1u;
  return vec4f(motion[first], motion[min(first + 1u, last)], motion[min(first + 2u, last)], motion[min(first + 3u, last)]);
}

fn sourceStep(step: u32) {
  pathStep(step);
  var earlier = 0.0;
  for (var asset = 0u; asset < WIDTH; asset++) { // unroll if SHORT_MIXING
    var level = 0.0;
    if (EQUAL_BELOW) {
      level = earlier + mixing(asset * WIDTH + asset) * motion[asset];
      earlier += mixing((WIDTH - 1u) * WIDTH + asset) * motion[asset];
    } else if (MIXING_QUADS > 0u) {
      for (var quad = 0u; quad < MIXING_QUADS; quad++) { // unroll
        level += dot(wideMixing(asset * MIXING_QUADS + quad), motionQuad(4u * quad));
      }
    } else if (TRIANGULAR) {
      for (var j = 0u; j <= asset; j++) { // unroll
        level += mixing(asset * WIDTH + j) * motion[j];
      }
    } else {
      for (var j = 0u; j < WIDTH; j++) { // unroll
        level += mixing(asset * WIDTH + j) * motion[j];
      }
    }
    row[asset] = level;
  }
}
