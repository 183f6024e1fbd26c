/** Finds stale quotes without a model: they could be traded against their neighbours at a sure profit. */

/** The undiscounted bid and ask of a call. */
export interface CallRange {
  strike: number;
  low: number;
  high: number;
}

/** How many strikes on each side a quote is compared with. */
const REACH = 4;
/** The middle of a butterfly counts a little more than its wings, so that it is the one to go in a tie. */
const MIDDLE_WEIGHT = 1.01;

/** How often each call takes part in a spread or a butterfly that pays to hold. */
function offences(calls: CallRange[]): number[] {
  const counts = calls.map(() => 0);
  calls.forEach((middle, j) => {
    for (let i = Math.max(0, j - REACH); i < j; i++) {
      const left = calls[i];
      const callRises = middle.low > left.high;
      const putFalls = left.low - middle.high > middle.strike - left.strike;
      if (callRises || putFalls) {
        counts[i]++;
        counts[j]++;
      }
      for (let k = j + 1; k <= Math.min(calls.length - 1, j + REACH); k++) {
        const right = calls[k];
        const share = (middle.strike - left.strike) / (right.strike - left.strike);
        if (middle.low <= (1 - share) * left.high + share * right.high) continue;
        counts[i]++;
        counts[j] += MIDDLE_WEIGHT;
        counts[k]++;
      }
    }
  });
  return counts;
}

/** The calls, by rising strike, that are left when the worst offender has been taken out until none remains. */
export function freeOfArbitrage<Call extends CallRange>(calls: Call[]): Call[] {
  const kept = [...calls];
  for (;;) {
    const counts = offences(kept);
    const worst = counts.reduce((best, count, i) => (count > counts[best] ? i : best), 0);
    if (!counts[worst]) return kept;
    kept.splice(worst, 1);
  }
}
