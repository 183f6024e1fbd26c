// import math/hash

// Far more than the 63 tries that the lowest coordinate needs on average.
const COPULA_MOST_TRIES = 512u;

// s V is a gamma variable of the shape 1 - 1 / theta, plus s times a stable variable tilted by exp(-s v). That takes
// rejection. A try succeeds with the chance exp(-x), so the variable is summed from ceil(x) pieces (Hofert 2011). In the
// upper tail x is small, and the first try, which reads a coordinate, nearly always serves. Later ones read a hash.
fn copulaFrailtyGiven(logS: f32) -> f32 {
  let pieces = ceil(copulaX);
  let logScale = logS - copulaTheta * log(pieces);
  var logTotal = copulaCurveAt(0u, toNormal(copulaBits(1u))) + log(copulaThetaLessOne / copulaTheta);
  var bits = copulaBits(2u);
  // The first coordinate stays out of the key, because tail sampling rounds it differently in each precision.
  let key = vec2u(mixBits(bits), mixBits(copulaBits(1u)));
  var accepted = 0.0;
  var tries = 0u;
  loop {
    let logPiece = logScale + copulaCurveAt(1u, toNormal(bits));
    if (logPiece < log(toExponential(streamWord(key, 2u * tries)))) {
      logTotal = logSum(logTotal, logPiece);
      accepted += 1.0;
    }
    bits = streamWord(key, 2u * tries + 1u);
    continuing {
      tries++;
      break if accepted >= pieces || tries >= COPULA_MOST_TRIES;
    }
  }
  return logTotal - logS;
}
