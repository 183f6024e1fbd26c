// src/problems/mortgage-pool.ts derives the formula. mortgagePool holds the surviving share and the discount factor.

fn problemBegin() {
  mortgagePool[0] = 1.0;
  mortgagePool[1] = mortgageFirstDiscount;
}

fn problemStep(step: u32) {
  let growth = mortgageSigma * (row[0] - 0.5 * mortgageSigma * f32(step + 1u));
  let rate = mortgageRate * exp(clamp(growth, -40.0, 40.0));
  let prepaid = saturate(mortgageBase + mortgageScale * arctangent(mortgageSlope * rate + mortgageOffset));
  // Taking away a small part rounds better than multiplying by a factor near 1.
  mortgagePool[0] -= mortgagePool[0] * prepaid;
  let perGrown = mortgagePool[1] / (1.0 + rate);
  mortgagePool[1] -= perGrown * rate;
  let balance = mortgagePool[0] * mortgageAnnuity(step);
  let spread = perGrown * (mortgageRate - rate);
  for (var claim = 0u; claim < MORTGAGE_CLAIMS; claim++) { // unroll
    mortgageGain[claim] += spread * clamp(balance - mortgageJunior(claim), 0.0, mortgagePrincipal(claim));
  }
}

fn problemFinish() {
  for (var claim = 0u; claim < MORTGAGE_CLAIMS; claim++) { // unroll
    result[claim] = mortgagePrincipal(claim) + mortgageGain[claim];
  }
}
