// The chain that src/copulas/odds-chain.ts sets out. The family defines `copulaFirstOdds(bits)`, which gives
// log(exp(t) - 1), log |x| and log(1 + x) at the first u.

var<private> copulaLogX: f32;
var<private> copulaLogBase: f32;

fn copulaRest(s: f32) -> vec2f {
  if (!COPULA_POWERED) { return vec2f(s, 1.0); }
  let t = select(0.0, softplus(logExpMinusOne(s) - copulaLogBase), s > 0.0);
  return copulaAlphaComplement * vec2f(s, 1.0) + copulaAlpha * vec2f(t, safeExp(s - copulaLogBase - t));
}

fn copulaStart(bits: u32) -> f32 {
  let values = copulaFirstOdds(bits);
  copulaLogX = values.y;
  copulaLogBase = values.z;
  return logOfLogOdds(values.x);
}

fn copulaNext(order: u32, exponential: f32) -> f32 {
  copulaWeigh(order, order + COPULA_EXTRA_TERMS, copulaLogX, select(1.0, -1.0, COPULA_NEGATIVE));
  var bound = 80.0;
  if (COPULA_POWERED) { bound = softplus(copulaLogBase + logExpMinusOne(exponential / copulaAlpha)); }
  let s = copulaSolve(exponential, bound);
  let logOdds = logExpMinusOne(s) - copulaLogBase;
  copulaLogX -= s;
  if (COPULA_NEGATIVE) {
    copulaLogBase = logComplement(copulaLogX);
  } else {
    copulaLogBase = softplus(copulaLogX);
  }
  return logOfLogOdds(logOdds);
}
