// A Bermudan option under a fitted rule, less the gains of a hedge that is fitted with it. The hedge has the mean 0 and
// takes out most of the variance. src/problems/option/exercise/rule.ts lays the tables out.

fn cellAt(date: u32) -> u32 {
  let low = ruleEdges(2u * date);
  let high = ruleEdges(2u * date + 1u);
  let x = vec4f(exerciseSign * states[0]);
  let band = date * BANDS + u32(dot(vec4f(x < low), vec4f(1.0)) + dot(vec4f(x < high), vec4f(1.0)));
  let splits = ruleSplits(band);
  return band * SPLITS + u32(states[1] > splits.x) + u32(states[1] > splits.y);
}

fn payoffObserve(date: u32) {
  observeStates(date);
  let gains = vec4f(states[5], states[6], states[7], states[8]);
  let cell = cellAt(date);
  let centre = ruleCentres(cell);
  let x = (states[0] - centre.x) / exerciseSize;
  let y = (states[1] - centre.y) / exerciseSize;
  let z = (states[2] - centre.z) / exerciseSize;
  // A branch goes on from its date as if the holder had waited there.
  var first = 0u;
  var may = date > 0u || MAY_TODAY;
  if (BRANCHED) {
    first = branchDate(sampleIndex / BRANCH_SAMPLES);
    may = date > first;
  }
  for (var output = 0u; output < OUTPUTS; output++) {
    let at = 5u * (cell * OUTPUTS + output);
    let waiting = dot(ruleTerms(at), vec4f(1.0, x, y, z)) + dot(ruleTerms(at + 1u), vec4f(x * x, x * y, y * y, z * z))
      + dot(ruleTerms(at + 2u).xyz, vec3f(y * z, states[3] / exerciseSize, states[4] / exerciseSize));
    let own = 4u * output;
    let hedged = dot(vec4f(holdings[own], holdings[own + 1u], holdings[own + 2u], holdings[own + 3u]), gains);
    let worth = moneyness(states[0], output);
    let exercises = may & (exercised[output] == 0.0) & (worth > 0.0) & (worth >= waiting);
    paidEarly[output] += select(0.0, worth * discountAt(date), exercises) - hedged;
    exercised[output] = select(exercised[output], 1.0, exercises);
    let held = (1.0 - exercised[output]) * f32(date >= first) * discountAt(date);
    let ofFirst = ruleTerms(at + 3u);
    let ofSecond = ruleTerms(at + 4u);
    holdings[own] = held * dot(ofFirst.xyz, vec3f(1.0, x, y));
    holdings[own + 1u] = held * dot(ofSecond.xyz, vec3f(1.0, x, y));
    holdings[own + 2u] = held * (ofFirst.w + ofSecond.w * z);
    holdings[own + 3u] = held * ruleTerms(at + 2u).w;
  }
}

fn payoffValue(output: u32) -> f32 {
  return 0.0;
}
