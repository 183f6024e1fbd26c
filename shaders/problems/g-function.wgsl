// Points at a corner, which only unrandomized sets have, can double the product at every step. The limit leaves
// room for its square.
const G_FUNCTION_LIMIT = select(1e15, 1e150, FLOAT64);

fn problemBegin() {
  gFunctionProduct[0] = 1.0;
}

fn problemStep(step: u32) {
  let change = gFunctionScale(step) * (abs(4.0 * row[0] - 2.0) - 1.0);
  gFunctionProduct[0] = min(gFunctionProduct[0] + gFunctionProduct[0] * change, G_FUNCTION_LIMIT);
  if (gFunctionProduct[0] >= G_FUNCTION_LIMIT) { fault = true; }
}

fn problemFinish() {
  result[0] = gFunctionProduct[0];
}
