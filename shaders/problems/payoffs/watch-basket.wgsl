// A basket over one step: where it starts, where it ends before any jump or cash dividend and after them, and its variance.
struct Bridge {
  start: f32,
  end: f32,
  after: f32,
  variance: f32,
}

fn scaled(value: f32) -> f32 {
  if (IN_LOGARITHMS) { return log(max(value / watchedSize, 1e-30)); }
  return value / watchedSize;
}

fn unscaled(level: f32) -> f32 {
  if (IN_LOGARITHMS) { return watchedSize * exp(level); }
  return watchedSize * level;
}

fn watchBasket(step: u32) -> Bridge {
  var end = 0.0;
  var after = 0.0;
  var moves: array<f32, ASSETS>;
  for (var asset = 0u; asset < ASSETS; asset++) { // unroll
    let term = basketUnits(asset) * spot(asset) * exp(unbroken[asset]);
    end += term;
    after += basketUnits(asset) * spot(asset) * exp(growth[asset]);
    moves[asset] = term * volatility[asset];
  }
  var size = watchedSize;
  if (IN_LOGARITHMS) { size = max(end, 1e-20 * watchedSize); }
  var variance = 0.0;
  for (var i = 0u; i < ASSETS; i++) { // unroll
    var joined = 0.0;
    for (var j = 0u; j < ASSETS; j++) { // unroll
      joined += watchCorrelation(i * ASSETS + j) * moves[j];
    }
    variance += (moves[i] / size) * (joined / size);
  }
  let start = select(lastWatched[0], watchedToday, isFirstWatch());
  lastWatched[0] = scaled(after);
  return Bridge(start, scaled(end), lastWatched[0], variance * watchLength(step));
}
