// Student's t and Wallace's w, which src/math/student.ts explains.

// WGSL's sqrt takes its accuracy from 1 / inverseSqrt, so nothing is promised at 0.
fn signedRoot(side: f32, square: f32) -> f32 {
  return sign(side) * sqrt(max(square, 1e-37));
}

fn studentOfWallace(w: f32, degrees: f32) -> f32 {
  return signedRoot(w, degrees * expMinusOne(w * w / degrees));
}

fn wallaceOfStudent(t: f32, degrees: f32) -> f32 {
  let size = min(abs(t), 1e18);
  return signedRoot(t, degrees * logOnePlus(size * size / degrees));
}
