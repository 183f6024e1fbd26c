// Given the others, the last u has the distribution u + a u (1 - u), where a = alpha prod (1 - 2 u_i).
fn copulaDraw() {
  var a = copulaAlpha;
  for (var i = 0u; i < COPULA_LAST; i++) { // unroll
    let bits = copulaBits(i);
    a *= f32(i32(bits ^ 0x7fffffffu)) * 0x1p-31 + 0x1p-32; // 1 - 2 u
    copulaPut(i, toNormal(bits));
  }
  let bits = copulaBits(COPULA_LAST);
  // 1 - u has the same law with -a.
  let upper = i32(bits) < 0;
  let tail = toUniform(select(bits, ~bits, upper));
  let b = 1.0 + select(a, -a, upper);
  copulaPut(COPULA_LAST, scoreOfTail(2.0 * tail / (b + sqrt(b * b - 4.0 * (b - 1.0) * tail)), upper));
}
