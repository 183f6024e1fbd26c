// What an exercise rule knows at a date; src/problems/option/exercise/rule.ts names the nine numbers. The first five
// describe the market. The last four are what some holdings gained since the date before, and have the mean 0.
var<private> states: array<f32, 9>;

// An asset's holding is that of its rank among the terms, when the highest or the lowest counts.
fn observeGains(date: u32) {
  var gains = vec4f(0.0);
  for (var asset = 0u; asset < ASSETS; asset++) { // unroll
    let at = date * ASSETS + asset;
    let held = heldTerm[asset];
    let gain = isHedged(asset) * held * (exp(modelGrowth[asset] - heldGrowth[asset] - meanGrowth(at)) - 1.0);
    let sided = exerciseSide * held;
    let within = vec3f(f32(sided >= heldRanks[0]), f32(sided >= heldRanks[1]), f32(sided >= heldRanks[2]));
    if (RANKED_TERMS) {
      gains += gain * vec4f(within.x, within.y - within.x, within.z - within.y, 1.0 - within.z);
    } else {
      gains += vec4f(gain, 0.0, 0.0, 0.0);
    }
  }
  states[5] = gains.x;
  states[6] = gains.y;
  states[7] = gains.z;
  states[8] = gains.w;
}

fn observeStates(date: u32) {
  observeGains(date);
  var ranks = vec3f(-1e30);
  var leader = vec2f(0.0);
  var sums = vec4f(0.0);
  for (var asset = 0u; asset < ASSETS; asset++) { // unroll
    let term = exerciseUnits(asset) * price[asset];
    let risk = term * volatility[asset] / exerciseSize;
    let carry = term * exerciseCarry(asset);
    let sided = exerciseSide * term;
    leader = select(leader, vec2f(risk * exerciseSize, carry), sided > ranks.x);
    ranks = vec3f(max(ranks.x, sided), clamp(sided, ranks.y, ranks.x), clamp(sided, ranks.z, ranks.y));
    sums += vec4f(term, abs(risk), risk * risk, carry);
    heldTerm[asset] = term;
    heldGrowth[asset] = modelGrowth[asset];
  }
  heldRanks[0] = ranks.x;
  heldRanks[1] = ranks.y;
  heldRanks[2] = ranks.z;
  if (RANKED_TERMS) {
    states[0] = exerciseSide * ranks.x;
    states[1] = select(0.0, ranks.x - ranks.y, ASSETS > 1u);
    states[2] = select(0.0, ranks.x - ranks.z, ASSETS > 2u);
    states[3] = leader.x;
    states[4] = leader.y;
  } else {
    states[0] = sums.x;
    states[1] = exerciseSize * sums.y;
    states[2] = exerciseSize * sqrt(sums.z + 1e-20);
    states[3] = 0.0;
    states[4] = sums.w;
  }
}
