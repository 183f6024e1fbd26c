// All but the last coordinate are independent. With q = prod (1 - u_i) over them, D = 1 - alpha q (1 - u) and
// w = alpha (1 - u) / D, the last has the distribution H(u) = (u / D) sum b_m w^m, where the b_m come from
// differentiating the geometric series of C one coordinate at a time. H is inverted by secant steps in log odds,
// where it is nearly a line of slope 1.

const COPULA_SMALLEST = select(1e-15, 1e-30, FLOAT64);
const COPULA_TOLERANCE = select(1e-5, 1e-12, FLOAT64);
const COPULA_STEPS = select(24u, 60u, FLOAT64);

var<private> copulaTerm: array<f32, COPULA_SIZE>;

// log((1 - H) / H) from log((1 - u) / u).
fn copulaConditional(logOdds: f32, product: f32, gap: f32) -> f32 {
  let odds = safeExp(logOdds);
  let u = 1.0 / (1.0 + odds);
  let ratio = copulaAlpha / (gap + copulaAlpha * product * u);
  let w = ratio * (odds * u);
  var sum = 0.0;
  for (var m = COPULA_LAST; m > 0u; m--) {
    sum = sum * w + copulaTerm[m];
  }
  return logOdds + log(max(gap - ratio * u * sum, COPULA_SMALLEST) / max(1.0 + w * sum, COPULA_SMALLEST));
}

fn copulaDraw() {
  var product = 1.0;
  var gap = 1.0 - copulaAlpha;
  for (var i = 0u; i < COPULA_LAST; i++) {
    let bits = copulaBits(i);
    let u = toUniform(bits);
    let rest = toUniform(~bits);
    copulaTerm[i + 1u] = 0.0;
    var power = 1.0;
    var lower = 1.0;
    for (var m = 1u; m <= i + 1u; m++) {
      let old = copulaTerm[m];
      copulaTerm[m] = power * ((rest - f32(m) * u) * old - f32(m) * u * product * lower);
      lower = old;
      power *= rest;
    }
    gap += copulaAlpha * product * u;
    product *= rest;
    copulaPut(i, toNormal(bits));
  }
  let bits = copulaBits(COPULA_LAST);
  let goal = log(toUniform(~bits) / toUniform(bits));
  var logOdds = goal;
  var miss = copulaConditional(logOdds, product, gap) - goal;
  var slope = 1.0;
  for (var iteration = 0u; iteration < COPULA_STEPS && abs(miss) > COPULA_TOLERANCE; iteration++) {
    let change = clamp(-miss / slope, -4.0, 4.0);
    logOdds += change;
    let next = copulaConditional(logOdds, product, gap) - goal;
    slope = clamp((next - miss) / change, 0.25, 4.0);
    miss = next;
  }
  copulaPut(COPULA_LAST, scoreOfLogOdds(logOdds - clamp(miss / slope, -1e-4, 1e-4)));
}
