// The local volatility and its first two derivatives by the log price, from the spline of src/problems/smile/spline.ts.
fn localVolatility(step: u32, asset: u32, moneyness: f32) -> vec3f {
  let inverseWidth = localInverseWidth(step * ASSETS + asset);
  let y = clamp(moneyness * inverseWidth, -1e4, 1e4);
  let square = 1.0 / (1.0 + y * y);
  let root = sqrt(square);
  let half = 0.5 * f32(LOCAL_PIECES);
  let position = half + half * y * root;
  let piece = clamp(floor(position), 0.0, f32(LOCAL_PIECES - 1u));
  let t = position - piece;
  let cubic = localCubics((localFirstPiece(step * ASSETS + asset) + u32(i32(piece))) * ASSETS + asset);
  let pace = half * inverseWidth * square * root;
  let bend = cubic.z + 3.0 * t * cubic.w;
  let slope = pace * (cubic.y + t * (cubic.z + bend));
  return vec3f(
    cubic.x + t * (cubic.y + t * (cubic.z + t * cubic.w)),
    slope,
    2.0 * pace * pace * bend - 3.0 * y * square * inverseWidth * slope,
  );
}

// A step of weak order two (Kloeden and Platen 1992, section 14.2). The log price moves by a Z + b Z^2, less the
// logarithm of that move's mean growth, so the forward is exact. The limits act only where a step is too long.
fn modelStep(step: u32) {
  let length = localStep(step);
  for (var asset = 0u; asset < ASSETS; asset++) { // unroll
    var moneyness = localLevel[asset];
    if (CASH_DIVIDENDS) { moneyness += dividendDrop[asset]; }
    let here = localVolatility(step, asset, moneyness);
    volatility[asset] = here.x;
    var noise = factor(asset);
    if (QUANTO) { noise += quantoPull(step * ASSETS + asset); }
    let stretch = clamp(length * here.x * (0.25 * here.z - 0.75 * here.y), -0.5, 0.5);
    let linear = here.x + here.x * stretch;
    let steepest = min(0.5 * here.x / sqrt(length), 0.05 / length);
    let curved = clamp(0.5 * here.x * here.y, -steepest, steepest);
    let b = curved * length;
    let correction = 0.5 * linear * linear * length / (1.0 - 2.0 * b) + b * b * (1.0 + b * (4.0 / 3.0 + b * (2.0 + 3.2 * b)));
    localLevel[asset] += noise * (linear + curved * noise) - b - correction;
    growth[asset] = forwardGrowth(step, asset) + localLevel[asset];
  }
}
