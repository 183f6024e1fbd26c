fn turnBegin() {}

fn plainDimension(draw: u32) -> u32 {
  return draw;
}

fn turned(draw: u32, normal: f32) -> f32 {
  return normal;
}
