// import engine/kernel
// Between two blocks of steps, `carry` keeps these and the carried arrays of every part.

fn saveSample() {
  if (GUARDED) { carry[0] = f32(fault); }
  if (WEIGHTED) { carry[1] = weight; }
  saveProblem();
}

fn loadSample() {
  if (GUARDED) { fault = carry[0] != 0.0; }
  if (WEIGHTED) { weight = carry[1]; }
  loadProblem();
}
