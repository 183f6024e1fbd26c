// The step that src/copulas/derivatives.ts sets out. The family defines `copulaRest(s)`, the value and slope of h.

const COPULA_STEPS = select(40u, 100u, FLOAT64);
// Newton's method squares the error, so a relative step this small leaves only rounding.
const COPULA_TOLERANCE = select(2e-4, 1e-7, FLOAT64);

var<private> copulaWeight: array<f32, COPULA_SIZE>;
var<private> copulaTerms: u32;

// Takes the polynomial of `order`, with `terms` terms, at x = sign exp(logX).
fn copulaWeigh(order: u32, terms: u32, logX: f32, sign: f32) {
  copulaTerms = terms;
  // Powers count from the dominant end, so that a huge logX does not round the coefficients away.
  let origin = select(0.0, f32(terms - 1u), logX > 0.0);
  var largest = -1e30;
  for (var i = 0u; i < terms; i++) {
    let logTerm = copulaCoefficient(order * COPULA_SIZE + i) + (f32(i) - origin) * logX;
    copulaWeight[i] = logTerm;
    largest = max(largest, logTerm);
  }
  for (var i = 0u; i < terms; i++) {
    copulaWeight[i] = safeExp(copulaWeight[i] - largest) * select(1.0, sign, (i & 1u) == 1u);
  }
}

// The s at which G + h reaches `goal`, known to be at most `bound`.
fn copulaSolve(goal: f32, bound: f32) -> f32 {
  var s = 0.0;
  for (var iteration = 0u; iteration < COPULA_STEPS; iteration++) {
    let y = safeExp(-s);
    var value = 0.0;
    var moment = 0.0;
    var total = 0.0;
    var lost = 0.0;
    for (var i = copulaTerms; i > 0u; i--) {
      let term = copulaWeight[i - 1u];
      lost = lost * y + total;
      total += term;
      value = value * y + term;
      moment = moment * y + f32(i - 1u) * term;
    }
    // total - value = (1 - y) lost, which keeps G's precision when s is small.
    total = max(total, select(1e-7, 1e-16, FLOAT64));
    value = max(value, select(1e-30, 1e-280, FLOAT64));
    let fall = -select(logOnePlus(expMinusOne(-s) * lost / total), log(value / total), value < 0.5 * total);
    let rest = copulaRest(s);
    let change = (goal - fall - rest.x) / max(moment / value + rest.y, select(1e-20, 1e-280, FLOAT64));
    let last = s;
    s = min(max(s + change, 0.125 * s), bound);
    if (abs(s - last) <= COPULA_TOLERANCE * s) { break; }
  }
  return s;
}
