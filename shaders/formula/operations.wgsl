// The operations of a formula. WGSL leaves NaN and infinity indeterminate, so none is ever kept: a value that would
// not be finite becomes FORMULA_MISSING, which passes through everything but a branch that is not taken. Every other
// value is at most FORMULA_LIMIT in size, so no sum of two can overflow.
const FORMULA_LIMIT = select(0x1p124, 0x1p1020, FLOAT64);
const FORMULA_MISSING = 4.0 * FORMULA_LIMIT;
const FORMULA_TINY = 1.0 / FORMULA_MISSING;
// The `binarySize` of half the limit, which foresees an overflow cheaply, and the range of an exponent within it.
const FORMULA_SIZE = select(123, 1019, FLOAT64) * 0x100000;
const FORMULA_EXPONENTS = select(vec2f(-87.0, 85.0), vec2f(-708.0, 707.0), FLOAT64);

fn formulaMissing() -> f32 { return FORMULA_MISSING; }

// `value`, unless `operand` (the largest of the operands) is missing or the operation `fails`.
fn formulaUnless(value: f32, operand: f32, fails: bool) -> f32 {
  return select(value, FORMULA_MISSING, (operand > FORMULA_LIMIT) | fails);
}

fn formulaChecked(value: f32) -> f32 {
  let missing = value > FORMULA_LIMIT;
  fault = fault | missing;
  return select(value, 0.0, missing);
}

fn formulaAdd(a: f32, b: f32) -> f32 { return formulaUnless(a + b, max(a, b), abs(a + b) > FORMULA_LIMIT); }
fn formulaSubtract(a: f32, b: f32) -> f32 { return formulaUnless(a - b, max(a, b), abs(a - b) > FORMULA_LIMIT); }

fn formulaMultiply(a: f32, b: f32) -> f32 {
  let fails = binarySize(a) + binarySize(b) > FORMULA_SIZE;
  return formulaUnless(a * select(b, 0.0, fails), max(a, b), fails);
}

// A GPU's quotient may be off by 2.5 ULP, so one that should be whole is made so: floor(date / 3) must not fall short.
fn formulaDivide(a: f32, b: f32) -> f32 {
  let fails = (abs(b) < FORMULA_TINY) | (binarySize(a) - binarySize(b) > FORMULA_SIZE);
  let divisor = select(b, 1.0, fails);
  let quotient = a / divisor;
  let whole = round(quotient);
  let exact = select(quotient, whole, !FLOAT64 && whole * divisor == a);
  return formulaUnless(withSlopeOf(exact, quotient), max(a, b), fails);
}

// Float32 starts from the nearest multiple, because an inexact quotient may fall on the wrong side of a whole number.
fn formulaMod(a: f32, b: f32) -> f32 {
  let quotient = formulaDivide(a, b);
  var rest = a - b * round(select(quotient, 0.0, quotient > FORMULA_LIMIT));
  if (FLOAT64) { rest = remainder(a, b); }
  return formulaUnless(select(rest, rest + b, sign(rest) == -sign(b)), quotient, false);
}

fn formulaLess(a: f32, b: f32) -> f32 { return formulaUnless(f32(a < b), max(a, b), false); }
fn formulaAtMost(a: f32, b: f32) -> f32 { return formulaUnless(f32(a <= b), max(a, b), false); }
fn formulaEqual(a: f32, b: f32) -> f32 { return formulaUnless(f32(a == b), max(a, b), false); }
fn formulaNot(a: f32) -> f32 { return formulaUnless(f32(a == 0.0), a, false); }

fn formulaChoose(condition: f32, a: f32, b: f32) -> f32 {
  return formulaUnless(select(b, a, condition != 0.0), condition, false);
}

fn formulaNegate(a: f32) -> f32 { return formulaUnless(-a, a, false); }
fn formulaMin(a: f32, b: f32) -> f32 { return formulaUnless(min(a, b), max(a, b), false); }
fn formulaMax(a: f32, b: f32) -> f32 { return max(a, b); }
fn formulaAbs(a: f32) -> f32 { return abs(a); }
fn formulaSign(a: f32) -> f32 { return formulaUnless(sign(a), a, false); }
fn formulaFloor(a: f32) -> f32 { return floor(a); }
fn formulaCeil(a: f32) -> f32 { return ceil(a); }

fn formulaSqrt(a: f32) -> f32 {
  return formulaUnless(select(sqrt(max(a, FORMULA_TINY)), 0.0, a < FORMULA_TINY), a, a < 0.0);
}

fn formulaExp(a: f32) -> f32 {
  let value = exp(clamp(a, FORMULA_EXPONENTS.x, FORMULA_EXPONENTS.y));
  return formulaUnless(select(value, 0.0, a < FORMULA_EXPONENTS.x), a, a > FORMULA_EXPONENTS.y);
}

fn formulaLog(a: f32) -> f32 { return formulaUnless(preciseLog(max(a, FORMULA_TINY)), a, a < FORMULA_TINY); }

fn formulaPower(a: f32, b: f32) -> f32 {
  let zero = abs(a) < FORMULA_TINY;
  // A larger exponent gives 0, 1 or an overflow all the same.
  let size = formulaExp(clamp(b, -0x1p40f, 0x1p40f) * formulaLog(clamp(abs(a), FORMULA_TINY, FORMULA_LIMIT)));
  let odd = floor(0.5 * b) != 0.5 * b;
  let value = select(select(size, -size, (a < 0.0) & odd), f32(b == 0.0), zero);
  if (FLOAT64) { return formulaUnless(withSlopeOf(pow(a, b), value), max(a, b), !(abs(pow(a, b)) <= FORMULA_LIMIT)); }
  let fails = select((size > FORMULA_LIMIT) | ((a < 0.0) & (floor(b) != b)), b < 0.0, zero);
  return formulaUnless(value, max(a, b), fails);
}

fn formulaSin(a: f32) -> f32 { return formulaUnless(sine(a), a, false); }
fn formulaCos(a: f32) -> f32 { return formulaUnless(cosine(a), a, false); }
fn formulaAtan(a: f32) -> f32 { return formulaUnless(arctangent(a), a, false); }
fn formulaNormalCdf(a: f32) -> f32 { return formulaUnless(normalCdf(a), a, false); }
