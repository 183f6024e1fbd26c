// The functions of float32/normal.wgsl. The tables are from src/math/special-tables.ts.

fn toUniform(bits: u32) -> f32 {
  return (f32(bits) + 0.5) * 0x1p-32;
}

// Each octave of the distance from the nearer end has 64 pieces with a quintic, so the exponent and six bits of that
// distance pick the piece. It takes no logarithm, division or branch, and its absolute error is under 5e-15.
fn toNormal(bits: u32) -> f32 {
  let cells = f32(i32(bits) ^ (i32(bits) >> 31u)) + 0.5;
  let high = highWord(cells);
  let t = cells - fromHighWord(high & 0xffffc000u);
  let quad = ((high >> 14u) - (1022u << 6u)) << 1u;
  let low = normalPiece(quad);
  let top = normalPiece(quad + 1u);
  let size = low.x + t * (low.y + t * (low.z + t * (low.w + t * (top.x + t * top.y))));
  return size * fromHighWord((bits & 0x80000000u) ^ 0xbff00000u);
}

// Wichura's PPND16 (1988), whose three ranges each have a ratio of polynomials.
fn scoreOfTail(tail: f32, upper: bool) -> f32 {
  let q = 0.5 - tail;
  var r = 0.180625 - q * q;
  var size = q * polynomial(
    vec4f(3.3871328727963665, 133.14166789178438, 1971.5909503065513, 13731.69376550946),
    vec4f(45921.95393154987, 67265.7709270087, 33430.57558358813, 2509.0809287301227), r,
  ) / polynomial(
    vec4f(1.0, 42.31333070160091, 687.1870074920579, 5394.196021424751),
    vec4f(21213.794301586597, 39307.89580009271, 28729.085735721943, 5226.495278852854), r,
  );
  if (r < 0.0) {
    let root = sqrt(-safeLog(min(tail, 1.0 - tail)));
    if (root <= 5.0) {
      r = root - 1.6;
      size = polynomial(
        vec4f(1.4234371107496835, 4.630337846156546, 5.769497221460691, 3.6478483247632045),
        vec4f(1.2704582524523684, 0.2417807251774506, 0.022723844989269184, 7.745450142783414e-4), r,
      ) / polynomial(
        vec4f(1.0, 2.053191626637759, 1.6763848301838038, 0.6897673349851),
        vec4f(0.14810397642748008, 0.015198666563616457, 5.475938084995345e-4, 1.0507500716444169e-9), r,
      );
    } else {
      r = root - 5.0;
      size = polynomial(
        vec4f(6.657904643501103, 5.463784911164114, 1.7848265399172913, 0.29656057182850487),
        vec4f(0.026532189526576124, 0.0012426609473880784, 2.7115555687434876e-5, 2.0103343992922881e-7), r,
      ) / polynomial(
        vec4f(1.0, 0.599832206555888, 0.1369298809227358, 0.014875361290850615),
        vec4f(7.868691311456133e-4, 1.8463183175100548e-5, 1.421511758316446e-7, 2.0442631033899397e-15), r,
      );
    }
    size *= sign(q);
  }
  return select(-size, size, upper);
}

// The tail is exp(-x^2 / 2) t p(t) with t = 1 / (1 + 0.3 |x|), where p is a polynomial on each of 64 pieces.
fn normalCdf(x: f32) -> f32 {
  let size = min(abs(x), 40.0);
  let t = 1.0 / (1.0 + 0.3 * size);
  let piece = pieceOf(t);
  let tail = exp(-0.5 * size * size) * t * polynomial(normalTail(piece.quad), normalTail(piece.quad + 1u), piece.place);
  return select(tail, 1.0 - tail, x > 0.0);
}
