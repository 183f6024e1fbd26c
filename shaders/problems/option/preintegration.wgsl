// src/problems/option/preintegration.ts sets the method out. The underlying U(x) = sum of a_i exp(c_i x) is kept as its
// moments M_p = sum of a_i (c_i - c)^p about the middle loading c: U(x) = exp(c x) times the sum of M_p x^p / p!.

// Where exp(c x) passes this, U is far above any strike.
const LARGEST_EXPONENT = select(85.0, 700.0, FLOAT64);

fn payoffObserve(date: u32) {
  var sums: array<f32, MOMENTS>;
  for (var asset = 0u; asset < ASSETS; asset++) { // unroll
    let offset = termOffset(date * ASSETS + asset);
    var term = termUnits(date * ASSETS + asset) * price[asset];
    for (var p = 0u; p < MOMENTS; p++) { // unroll
      sums[p] += term;
      term *= offset;
    }
  }
  for (var p = 0u; p < MOMENTS; p++) { // unroll
    moments[p] += sums[p];
  }
}

fn underlyingAt(x: f32) -> f32 {
  var series = 0.0;
  for (var p = 0u; p < MOMENTS; p++) { // unroll
    series = series * x + moments[MOMENTS - 1u - p] * inverseFactorial(MOMENTS - 1u - p);
  }
  return series * exp(min(middleLoading * x, LARGEST_EXPONENT));
}

fn underlyingSlopeAt(x: f32) -> f32 {
  var series = 0.0;
  for (var p = 0u; p < MOMENTS; p++) { // unroll
    if (p > 0u) { series = series * x + moments[MOMENTS - p] * inverseFactorial(MOMENTS - 1u - p); }
  }
  return series * exp(min(middleLoading * x, LARGEST_EXPONENT)) + middleLoading * underlyingAt(x);
}

// Where a rising U reaches the strike: bisection to a bracket of about 1e-3, or 1e-6 in float64, then a straight line.
fn crossing(strike: f32) -> f32 {
  var low = -crossingReach;
  var width = 2.0 * crossingReach;
  for (var halving = 0u; halving < select(14u, 24u, FLOAT64); halving++) {
    width *= 0.5;
    low += select(0.0, width, underlyingAt(low + width) < strike);
  }
  let start = underlyingAt(low);
  let rise = max(underlyingAt(low + width) - start, select(1e-30, 1e-300, FLOAT64));
  return low + width * clamp(strike - start, 0.0, rise) / rise;
}

// Gives a crossing its derivatives. Each step of Newton's method, with the slope held fixed, makes one more order right.
fn followed(strike: f32, x: f32) -> f32 {
  let rise = underlyingSlopeAt(withSlopeOf(x, 0.0));
  let crosses = (abs(x) < crossingReach - 0.01) & (rise > select(1e-30, 1e-300, FLOAT64));
  let inverse = withSlopeOf(select(0.0, 1.0 / select(1.0, rise, crosses), crosses), 0.0);
  var root = withSlopeOf(x, 0.0);
  for (var order = 0u; order < 2u; order++) { // unroll
    root = withSlopeOf(x, root - (underlyingAt(root) - strike) * inverse);
  }
  return root;
}

// The mean of paidSide (U - strike), counted only above x for a call and only below it for a put. With I_p the mean of
// x^p exp(c x) over that side, I_(p+1) = c I_p + p I_(p-1) + the edge's term, by parts.
fn paidBeyond(strike: f32, x: f32) -> f32 {
  var before = 0.0;
  var current = exp(0.5 * middleLoading * middleLoading) * normalCdf(paidSide * (middleLoading - x));
  var edge = paidSide * 0.3989422804014327 * exp((middleLoading - 0.5 * x) * x);
  var total = 0.0;
  for (var p = 0u; p < MOMENTS; p++) { // unroll
    total += moments[p] * inverseFactorial(p) * current;
    let next = middleLoading * current + f32(p) * before + edge;
    before = current;
    current = next;
    edge *= x;
  }
  return paidSide * (total - strike * normalCdf(-paidSide * x));
}

fn payoffValue(output: u32) -> f32 {
  let strike = crossedStrike(output);
  let x = followed(strike, crossing(strike));
  if (PAYS_CASH) { return paidCash * normalCdf(-paidSide * x); }
  let paid = paidBeyond(strike, x);
  var value = paid;
  if (BOUNDED) { value = paid - paidBeyond(strike, boundPivot(output)) + boundMean(output); }
  return withSlopeOf(max(value, 0.0), paid);
}
