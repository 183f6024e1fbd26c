// import math/scores
// Places a draw in a row of columns: mirrored for a survival copula, and with its scores kept within the limit.

var<private> copulaFirst: u32;
var<private> copulaLead: u32;

fn copulaBits(k: u32) -> u32 {
  var bits = coordinate(copulaFirst + k);
  if (COPULA_LED) { bits = select(bits, copulaLead, k == 0u); }
  return select(bits, ~bits, COPULA_MIRRORED);
}

fn copulaPut(i: u32, score: f32) {
  row[COPULA_OFFSET + i] = clamp(select(score, -score, COPULA_MIRRORED), -SCORE_LIMIT, SCORE_LIMIT);
}

fn copulaSample(first: u32) {
  copulaFirst = first;
  var place = 0u;
  if (COPULA_PLACED) {
    place = multiplyHigh(coordinate(first), COPULA_SIZE);
    // A high lead gives a high score, also in a place that is turned round.
    if (COPULA_FLIPPED) { copulaLead = select(copulaLead, ~copulaLead, copulaSign(place) < 0.0); }
  }
  copulaDraw();
  if (COPULA_PLACED) {
    let score = row[COPULA_OFFSET];
    row[COPULA_OFFSET] = row[COPULA_OFFSET + place];
    row[COPULA_OFFSET + place] = score;
  }
  if (COPULA_FLIPPED) {
    for (var i = 0u; i < COPULA_SIZE; i++) { // unroll
      row[COPULA_OFFSET + i] *= copulaSign(i);
    }
  }
}
