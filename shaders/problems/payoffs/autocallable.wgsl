// Performances and levels are logarithms. These are the places in `note`:
const ENDED = 0u; // 1 once it is called
const MISSED = 1u; // the coupons missed from today on, less those paid
const KNOCKED = 2u; // the chance that the knock-in is hit from today on
const PAID = 3u; // its discounted payments
const CALLED_AT = 4u; // the number of the fixing that called it, from 1
const WORST = 5u; // the worst performance

// Today's decisions are those of the market as it is quoted.
fn noteWorst(date: u32) -> f32 {
  var worst = growth[0] + noteHeadStart(0u);
  for (var asset = 0u; asset < ASSETS; asset++) { // unroll
    worst = min(worst, growth[asset] + noteHeadStart(asset));
  }
  note[WORST] = worst;
  return select(worst, noteWorstToday, FIRST_DATE == 1u && date == 0u);
}

fn knocksAt(date: u32) -> bool {
  return !KNOCKS_AT_END || date + 1u == dateCount;
}

// The share of the notional that a note which is alive at the end does not repay, given the chance of a knock-in.
fn noteShortfall(knocked: f32) -> f32 {
  return select(knocked, 1.0, noteKnocked == 1.0) * (1.0 - exp(min(note[WORST], 0.0)));
}

fn payoffObserve(date: u32) {
  let worst = noteWorst(date);
  note[KNOCKED] = select(note[KNOCKED], 1.0, knocksAt(date) & (worst < noteKnockLevel));
  let fixing = noteFixing(date);
  if (fixing < NOTE_FIXINGS) {
    let alive = 1.0 - note[ENDED];
    let pays = f32(worst >= noteCouponLevel);
    let calls = alive * f32(worst >= noteCallLevel(fixing));
    let owed = 1.0 + noteMissed + note[MISSED];
    var flow = calls + alive * pays * owed * noteCoupon;
    note[MISSED] = noteMemory * (1.0 - pays) * owed - noteMissed;
    note[ENDED] += calls;
    note[CALLED_AT] += calls * f32(fixing + 1u);
    if (date + 1u == dateCount) { flow += (1.0 - note[ENDED]) * (1.0 - noteShortfall(note[KNOCKED])); }
    noteFlow[fixing] = flow;
    note[PAID] += flow * discountAt(date);
  }
}

// The assets' bridges are taken as independent, which is right in the limit of short steps.
fn payoffWatch(step: u32) {
  var stays = 1.0 - note[KNOCKED];
  for (var asset = 0u; asset < ASSETS; asset++) { // unroll
    let above = noteHeadStart(asset) - max(noteKnockLevel, -1e6);
    let variance = volatility[asset] * volatility[asset] * watchLength(step);
    stays *= staysAbove(above + lastPerformance[asset], above + unbroken[asset], variance);
    stays = select(stays, 0.0, above + growth[asset] < 0.0);
    lastPerformance[asset] = growth[asset];
  }
  note[KNOCKED] = select(1.0 - stays, 0.0, noteKnockLevel < -1e6);
}

// The outputs are the price, a call at each fixing, a loss, the life, and the cash flow at each fixing.
fn payoffValue(output: u32) -> f32 {
  if (output == 0u) { return noteNotional * note[PAID] / discount; }
  if (output < LOSS_OUTPUT) { return f32(note[CALLED_AT] == f32(output)); }
  if (output == LOSS_OUTPUT) {
    return (1.0 - note[ENDED]) * select(note[KNOCKED], 1.0, noteKnocked == 1.0) * f32(note[WORST] < 0.0);
  }
  if (output == LOSS_OUTPUT + 1u) { return noteTime(select(NOTE_FIXINGS, u32(note[CALLED_AT]), note[ENDED] == 1.0) - 1u); }
  return noteFlow[output - LOSS_OUTPUT - 2u];
}
