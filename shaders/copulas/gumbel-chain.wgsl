// With x = W^(1 / theta), the k-th derivative is exp(-x) x^(k - k theta) times a polynomial in 1 / x. When x grows by
// exp(s), h(s) = x (exp(s) - 1) + k (theta - 1) s.

var<private> copulaX: f32;
var<private> copulaSlope: f32;

fn copulaRest(s: f32) -> vec2f {
  let rise = copulaX * expMinusOne(s);
  return vec2f(rise + copulaSlope * s, rise + copulaX + copulaSlope);
}

fn copulaStart(bits: u32) -> f32 {
  copulaX = toExponential(bits);
  return copulaTheta * log(copulaX);
}

fn copulaNext(order: u32, exponential: f32) -> f32 {
  let logX = log(copulaX);
  copulaSlope = f32(order) * copulaThetaLessOne;
  copulaWeigh(order, order, -logX, 1.0);
  let s = copulaSolve(exponential, logOnePlus(exponential / copulaX));
  copulaX += copulaX * expMinusOne(s);
  return copulaTheta * logX + logExpMinusOne(copulaTheta * s);
}
