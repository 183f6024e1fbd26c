/** The sums of a range of samples, for each channel. Values are weighted by their likelihood ratios. */
export interface Tally {
  count: number;
  mean: Float64Array;
  /** The sum of squared distances from the mean. */
  squares: Float64Array;
  /** The same for the product with the channel's partner, which is its control. */
  cross: Float64Array;
  /** The sum of weight x value^2, from which plain Monte Carlo's variance follows. */
  plainSquares: Float64Array;
  /** How many values were not 0. */
  hits: Float64Array;
}

export function emptyTally(channels: number): Tally {
  const zeros = (): Float64Array => new Float64Array(channels);
  return { count: 0, mean: zeros(), squares: zeros(), cross: zeros(), plainSquares: zeros(), hits: zeros() };
}

/** Adds `part` to `total` (Chan, Golub and LeVeque 1979). Channel c has the partner c + `partnerOffset`, cyclically. */
export function addTally(total: Tally, part: Tally, partnerOffset: number): Tally {
  const channels = total.mean.length;
  const count = total.count + part.count;
  const spread = (total.count * part.count) / count;
  for (let c = 0; c < channels; c++) {
    const partner = (c + partnerOffset) % channels;
    const gap = part.mean[c] - total.mean[c];
    total.squares[c] += part.squares[c] + spread * gap * gap;
    total.cross[c] += part.cross[c] + spread * gap * (part.mean[partner] - total.mean[partner]);
    total.plainSquares[c] += part.plainSquares[c];
    total.hits[c] += part.hits[c];
  }
  for (let c = 0; c < channels; c++) total.mean[c] += ((part.mean[c] - total.mean[c]) * part.count) / count;
  total.count = count;
  return total;
}

/** The tally of whole channels of values. */
export function tallyOf(values: Float64Array[], weights: Float64Array | undefined, partnerOffset: number): Tally {
  const tally = emptyTally(values.length);
  const count = values[0]?.length ?? 0;
  tally.count = count;
  values.forEach((channel, c) => {
    let total = 0;
    for (let i = 0; i < count; i++) total += channel[i] * (weights ? weights[i] : 1);
    tally.mean[c] = total / count;
  });
  values.forEach((channel, c) => {
    const partner = (c + partnerOffset) % values.length;
    for (let i = 0; i < count; i++) {
      const weight = weights ? weights[i] : 1;
      const distance = weight * channel[i] - tally.mean[c];
      tally.squares[c] += distance * distance;
      tally.cross[c] += distance * (weight * values[partner][i] - tally.mean[partner]);
      tally.plainSquares[c] += weight * channel[i] * channel[i];
      if (channel[i] !== 0) tally.hits[c]++;
    }
  });
  return tally;
}
