// import math/ramp
// The price of autocallable.wgsl, with each decision a share from 0 to 1. `softNote` keeps the first four of `note`.

fn softAbove(date: u32, level: f32) -> f32 {
  var share = ramp(note[WORST] - level, softWidth(date));
  if (FIRST_DATE == 1u) { share = select(share, f32(noteWorstToday >= level), date == 0u); }
  return share;
}

fn softObserve(date: u32) {
  if (WATCHED) {
    softNote[KNOCKED] = note[KNOCKED];
  } else if (knocksAt(date)) {
    softNote[KNOCKED] = 1.0 - (1.0 - softNote[KNOCKED]) * softAbove(date, noteKnockLevel);
  }
  let fixing = noteFixing(date);
  if (fixing < NOTE_FIXINGS) {
    let alive = 1.0 - softNote[ENDED];
    let pays = softAbove(date, noteCouponLevel);
    let calls = alive * softAbove(date, noteCallLevel(fixing));
    let owed = 1.0 + noteMissed + softNote[MISSED];
    var flow = calls + alive * pays * owed * noteCoupon;
    softNote[MISSED] = noteMemory * (1.0 - pays) * owed - noteMissed;
    softNote[ENDED] += calls;
    if (date + 1u == dateCount) { flow += (1.0 - softNote[ENDED]) * (1.0 - noteShortfall(softNote[KNOCKED])); }
    softNote[PAID] += flow * discountAt(date);
  }
}

fn softValue(output: u32) -> f32 {
  return noteNotional * softNote[PAID] / discount;
}
