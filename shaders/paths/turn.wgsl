// The chain of src/paths/rotation-chain.ts for one direction, over all the normals of a path.

fn turnBegin() {
  if (!PREINTEGRATED) { turnState[0] = toNormal(placeInStratum(coordinate(0u))); }
}

// The last draw's own normal is never used, so it may repeat a dimension.
fn plainDimension(draw: u32) -> u32 {
  return u32(min(i32(draw + u32(!PREINTEGRATED)), i32(lastDimension)));
}

fn turned(draw: u32, passing: f32) -> f32 {
  let cosine = turnRotation(2u * draw);
  let sine = turnRotation(2u * draw + 1u);
  let kept = turnState[0];
  turnState[0] = cosine * kept - sine * passing;
  return sine * kept + cosine * passing;
}
