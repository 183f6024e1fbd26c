// src/problems/models/heston-scheme.ts sets the scheme out.

// Keeps roots and quotients finite where a variance is 0.
const HESTON_TINY = select(1e-16, 1e-60, FLOAT64);

// The next variance; its move from its mean, times `pull` over xi; and the logarithm of the mean of exp(that move).
struct VarianceStep {
  next: f32,
  pulled: f32,
  correction: f32,
}

// The next variance has this mean, and the variance xi^2 `spread`.
fn varianceStep(mean: f32, spread: f32, xi: f32, pull: f32, normal: f32) -> VarianceStep {
  let deviation = sqrt(spread + HESTON_TINY);
  let variation = min(xi * deviation / max(mean, HESTON_TINY), 1e6);
  let psi = variation * variation;
  // Far from 0 it is mean (1 + c Z)^2 / (1 + c^2).
  let room = 2.0 - min(psi, 1.5);
  let shrink = 1.0 / sqrt(room + sqrt(2.0 * room));
  let c = min(variation, 1.25) * shrink;
  let share = 1.0 / (1.0 + c * c);
  let size = pull * deviation * shrink * share;
  let root = 1.0 + c * normal;
  var next = mean * share * root * root;
  var pulled = size * (2.0 * normal + c * (normal * normal - 1.0));
  var logged = -2.0 * size * c;
  var correction = 2.0 * size * size / (1.0 + logged) - size * c;
  if (psi > 1.5) {
    // Near 0 it is exponential with the chance `alive`, and 0 otherwise.
    let alive = 2.0 / (psi + 1.0);
    let scale = mean / alive;
    next = scale * max(log(alive / max(normalCdf(-normal), 1e-30)), 0.0);
    let slope = pull / xi;
    pulled = slope * (next - mean);
    logged = slope * mean / (1.0 - slope * scale);
    correction = -slope * mean;
  }
  return VarianceStep(next, pulled, correction + select(-0.5, 1.0, psi > 1.5) * logOnePlus(logged));
}

fn modelStep(step: u32) {
  for (var asset = 0u; asset < ASSETS; asset++) { // unroll
    let at = step * ASSETS + asset;
    // The next variance's mean and spread, each as a multiple of this variance plus a constant.
    let moments = hestonMoments(at);
    // The integral of the variance is x (this + next) + y. That of its root by B is z (next - mean) / xi.
    let integral = hestonIntegral(at);
    let inverseRoot = integral.w;
    let rho = hestonRho(asset);
    let xi = hestonXi(asset);
    let ofPrice = factor(asset) * inverseRoot;
    let own = factor(ASSETS + asset) * inverseRoot;
    let variance = select(hestonVariance[asset], hestonStart(asset), step == 0u);
    let mean = moments.x * variance + moments.y;
    let spread = moments.z * variance + moments.w;
    let pull = rho * (integral.z - 0.5 * rho * xi * integral.x);
    let moved = varianceStep(mean, spread, xi, pull, rho * ofPrice + hestonOther(asset) * own);
    let known = integral.x * variance + integral.y;
    let total = known + integral.x * moved.next;
    // What the two ends of the step do not tell of the integral by B moves with the price's own normal.
    let untold = max(known + integral.x * mean - integral.z * integral.z * spread, 0.0);
    let apart = total + rho * rho * (untold - total);
    let noise = sqrt(max(apart, 0.0) + HESTON_TINY) * (hestonOther(asset) * ofPrice - rho * own);
    hestonLevel[asset] += moved.pulled - moved.correction + noise - 0.5 * apart;
    volatility[asset] = sqrt(total + HESTON_TINY) * inverseRoot;
    if (QUANTO) { hestonLevel[asset] += quantoPull(at) * volatility[asset]; }
    hestonVariance[asset] = moved.next;
    growth[asset] = forwardGrowth(step, asset) + hestonLevel[asset];
  }
}
