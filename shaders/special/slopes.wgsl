// What differentiation needs in both precisions; see docs/compiler.md. The slope of a special function `f` is `fSlope`.

// The derivative of x in a direction, which must be a constant. The compiler puts it in place of this body.
fn slope(x: f32, direction: u32) -> f32 { return 0.0; }

// The same for an x that holds a `slope`.
fn secondSlope(x: f32, direction: u32) -> f32 { return 0.0; }

// `value`, with the derivatives of `like`.
fn withSlopeOf(value: f32, like: f32) -> f32 { return value; }

fn expSlope(x: f32) -> f32 { return exp(x); }
fn logSlope(x: f32) -> f32 { return 1.0 / x; }
fn preciseLogSlope(x: f32) -> f32 { return 1.0 / x; }
fn logOnePlusSlope(x: f32) -> f32 { return 1.0 / (1.0 + x); }
fn expMinusOneSlope(x: f32) -> f32 { return exp(x); }
fn sineSlope(x: f32) -> f32 { return cosine(x); }
fn cosineSlope(x: f32) -> f32 { return -sine(x); }
fn arctangentSlope(x: f32) -> f32 { return 1.0 / (1.0 + x * x); }

fn normalCdfSlope(x: f32) -> f32 {
  let size = min(abs(x), select(13.0, 37.0, FLOAT64));
  return 0.3989422804014327 * exp(-0.5 * size * size);
}
